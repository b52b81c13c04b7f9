"""The reduced inertia, the reduced torque and the work: at the worked position, and over the cycle."""

from __future__ import annotations

import cmath
from dataclasses import replace

import numpy as np

from assur.chapters.flywheel.working import Quantity, Working
from assur.chapters.linkage.loads import load_symbol
from assur.chapters.linkage.study import lettered
from assur.document.chart import Curve, Panel
from assur.document.formula import PI, Expr, Var, cos, total, var
from assur.document.scene import RED, Pen
from assur.document.symbols import Symbol
from assur.linkage.loads import Applied
from assur.linkage.model import FRAME
from assur.numerics import dot, without_noise

_LINE = Pen(0.35, RED)


def write_reduction(working: Working) -> None:
    note, say, study = working.note, working.say, working.study
    note.heading(2, say(f"flywheel.inertia.title_{working.kind}"))
    note.paragraph(say(f"flywheel.model.{working.kind}"), say(f"flywheel.model.signs_{working.kind}"))
    massive = [name for name in study.structure.numbers if _has_inertia(working, name)]
    if massive:
        _write_inertia(working, massive)
    else:
        note.paragraph(say("flywheel.inertia.none", inertia=working.inertia.of(0)))
    note.heading(2, say(f"flywheel.torque.title_{working.kind}"))
    _write_torque(working)


def _has_inertia(working: Working, name: str) -> bool:
    return name != FRAME and working.reduction.inertia_of(working.kinematics.fine, [name])[0].max() > (
        1e-12 * working.reduction.inertia_size
    )


def _speed_of(working: Working, link: str, local: complex) -> tuple[Var, complex]:
    study = working.study
    velocity = complex(study.poses[link].track(local).velocity)
    if abs(velocity) < 1e-10 * study.linkage.size * abs(study.driver_speed.value) / study.linkage.stride:
        velocity = 0j
    return var(Symbol("v", lettered(study.mark_at(link, local))), abs(velocity), "m/s"), velocity


def _omega(working: Working, link: str) -> Var:
    return working.study.of_link("ω", link, float(working.study.poses[link].omega), "rad/s")


def _share(working: Working, link: str) -> Quantity:
    symbol = working.inertia.symbol
    return replace(working.inertia, symbol=Symbol(symbol.base, symbol.sub + str(working.study.number(link))))


def _write_inertia(working: Working, links: list[str]) -> None:
    note, say, study, reduction = working.note, working.say, working.study, working.reduction
    driver, shares = study.driver_speed, []
    rates: list[Expr] = []
    note.paragraph(say("flywheel.inertia.intro", inertia=working.inertia.symbol, position=study.position))
    for name in links:
        link, pose, terms = study.linkage.links[name], study.poses[name], []
        if link.mass and study.centre(name) not in study.linkage.links[FRAME].points:
            mass, (speed, velocity) = study.of_link("m", name, link.mass, "kg"), _speed_of(working, name, link.centre)
            terms.append(mass * speed**2)
            along = dot(pose.track(link.centre).acceleration, velocity) / (abs(velocity) or 1.0)
            if (tangential := var(Symbol("a", speed.symbol.sub, "τ"), along, "m/s2")).value:
                rates.append(mass * speed * tangential)
        if link.inertia and not study.translates(name):
            inertia = var(Symbol("J", lettered(study.centre(name))), link.inertia, "kgm2")
            terms.append(inertia * _omega(working, name) ** 2)
            if (epsilon := study.of_link("ε", name, float(pose.epsilon), "rad/s2")).value:
                rates.append(inertia * _omega(working, name) * epsilon)
        share = _share(working, name)
        found = reduction.inertia_of(working.kinematics.table, [name])[0][study.position]
        shares.append(note.work(share.symbol, total(terms) / driver**2, share.unit, found=found))
    whole = note.work(working.inertia.symbol, total(shares), share.unit, found=working.here(reduction.inertia))
    _write_slope(working, whole, rates)
    motion = working.rows.motion
    columns = [_share(working, name).column(reduction.inertia_of(motion, [name])[0]) for name in links]
    columns.append(working.inertia.column(reduction.inertia(motion.turned)))
    columns.append(working.slope.column(reduction.slope(motion.turned)))
    least, most = reduction.least(reduction.inertia)[1], reduction.greatest(reduction.inertia)[1]
    ends = [say.shown(value, share.unit) for value in (least, most)]
    note.paragraph(
        say("flywheel.inertia.cycle", tables=working.in_tables(columns), figure=note.next_figure()),
        say("flywheel.inertia.range", inertia=whole.symbol, least=ends[0], most=ends[1]) if ends[0] != ends[1] else "",
    )
    working.table(f"flywheel.inertia.title_{working.kind}", columns)
    panel = Panel(whole.symbol, share.unit, working.curves(reduction.inertia), height=45)
    working.figure([panel], say("flywheel.caption", what=say(f"flywheel.inertia.title_{working.kind}")))


def _write_slope(working: Working, inertia: Var, rates: list[Expr]) -> None:
    note, say, study = working.note, working.say, working.study
    note.paragraph(say("flywheel.inertia.slope", slope=working.slope.symbol, turned=working.turned.symbol))
    rate: Expr = note.work(working.named("P", "kinetic").symbol, total(rates), "W")
    driver, value = study.driver_speed, working.kinematics.table.acceleration[study.position]
    if (acceleration := var(Symbol(working.acceleration.symbol.base, "1"), value, working.acceleration.unit)).value:
        rate = rate - inertia * driver * acceleration
    found = working.here(working.reduction.slope)
    note.work(working.slope.symbol, 2 * rate / abs(driver) ** 3, working.slope.unit, found=found)


def _load_symbol(working: Working, load: Applied, base: str) -> Symbol:
    study = working.study
    if load.kind == "weight":
        return Symbol("G", str(study.number(load.link)))
    return load_symbol(
        working.say, study, next(given for given in study.linkage.loads if given.name == load.name), base
    )


def _write_torque(working: Working) -> None:
    note, say, study, reduction = working.note, working.say, working.study, working.reduction
    terms: dict[Symbol, list[Expr]] = {}
    for load in reduction.loads(working.kinematics.table):
        force, couple = complex(load.force[study.position]), float(load.torque[study.position])
        (speed, velocity), own = _speed_of(working, load.link, load.at), []
        if velocity and abs(dot(force, velocity)) > 1e-9 * abs(force * velocity) > 0:
            angle = var("α", abs(cmath.phase(force / velocity)), "deg")
            own.append(var(_load_symbol(working, load, "F"), abs(force), "N") * speed * cos(angle))
        if couple and _omega(working, load.link).value:
            own.append(var(_load_symbol(working, load, "M"), couple, "Nm") * _omega(working, load.link))
        if own:
            symbol = _load_symbol(working, load, "P")
            terms.setdefault(Symbol("P", "G" * (load.kind == "weight") + symbol.sub), []).extend(own)
    said = "flywheel.torque.intro" if terms else "flywheel.torque.no_power"
    note.paragraph(
        say(f"flywheel.torque.meaning_{working.kind}"), say(said, position=study.position, torque=working.torque.of(0))
    )
    if terms:
        powers = [note.work(symbol, total(own), "W") for symbol, own in terms.items()]
        formula = total(powers) / abs(study.driver_speed)
        note.work(working.torque.symbol, formula, working.torque.unit, found=working.here(reduction.torque))
    motion, base, shares = working.rows.motion, working.torque.symbol.base, dict[Symbol, list[Applied]]()
    for load in reduction.loads(motion):
        of = "G" if load.kind == "weight" else _load_symbol(working, load, base).sub
        shares.setdefault(Symbol(base, f"{working.torque.symbol.sub},{of}"), []).append(load)
    size = 10 * reduction.torque_size
    columns = [
        Quantity(symbol, working.torque.unit).column(without_noise(reduction.torque_of(motion, loads), size))
        for symbol, loads in shares.items()
        if len(shares) > 1  # a lone share would repeat the whole
    ]
    columns.append(working.torque.column(reduction.torque(motion.turned)))
    note.paragraph(
        say("flywheel.torque.cycle", tables=working.in_tables(columns)),
        say("flywheel.torque.shares") if len(shares) > 1 else "",
    )
    working.table(f"flywheel.torque.title_{working.kind}", columns)


def write_work(working: Working) -> None:
    note, say, reduction, turned = working.note, working.say, working.reduction, working.rows.motion.turned
    note.heading(2, say("flywheel.work.title"))
    whole = working.named("A", "cycle", "J").of(reduction.cycle_work)
    method = say("flywheel.work.method", torque=working.torque.symbol, turned=working.turned.symbol)
    torques, works = working.curves(reduction.torque), working.curves(reduction.work)
    columns, more = [working.work.column(reduction.work(turned))], []
    if working.kinematics.cycle.closed:
        note.paragraph(method, say("flywheel.work.cycle", work=whole))
        _write_balance(working, whole)
        along, level = np.linspace(0, reduction.period, 50), -reduction.driving_torque
        opposite = Symbol("−M", working.driving.symbol.sub), Symbol("−A", working.driving.symbol.sub)
        if level:
            torques.append(Curve(along, 0 * along + level, _LINE, opposite[0]))
            works.append(Curve(along, along * level, _LINE, opposite[1]))
        columns.append(working.named("A", "driving", "J").column(reduction.driving_torque * turned))
        columns.append(working.surplus.column(reduction.surplus(turned)))
        more = [Panel(working.surplus.symbol, "J", working.curves(reduction.surplus), height=34)]
        note.paragraph(say("flywheel.work.shown", table=note.next_table(), figure=note.next_figure()))
    else:
        shown = say("flywheel.work.shown_stroke", table=note.next_table(), figure=note.next_figure())
        note.paragraph(method, say("flywheel.work.stroke", work=working.work.of(reduction.cycle_work)), shown)
    working.table("flywheel.work.title", columns)
    panels = [
        Panel(working.torque.symbol, working.torque.unit, torques, height=34),
        Panel(working.work.symbol, "J", works, height=34),
    ]
    what = say("flywheel.work.figure") if more else say(f"flywheel.work.figure_{working.kind}")
    working.figure(panels + more, say("flywheel.caption", what=what))


def _write_balance(working: Working, whole: Var) -> None:
    note, say, reduction = working.note, working.say, working.reduction
    formula = -whole / (round(reduction.period / np.pi) * PI)
    torque = note.work(working.driving.symbol, formula, "Nm", found=reduction.driving_torque)
    turned = var("φ", working.here(lambda turned: turned), "rad")
    work = working.work.of(working.here(reduction.work))
    note.paragraph(
        say("flywheel.work.resists") if torque.value < 0 else "",
        say("flywheel.work.surplus", position=working.study.position, turned=turned, work=work),
    )
    note.work(working.surplus.symbol, work + torque * turned, "J", found=working.here(reduction.surplus))
