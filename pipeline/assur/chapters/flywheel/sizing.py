"""The flywheel by Wittenbauer and by Mertsalov, and the fluctuation that a given inertia leaves."""

from __future__ import annotations

from functools import partial

import numpy as np

from assur.chapters.flywheel.assignment import gearing_data
from assur.chapters.flywheel.energy_mass import EnergyMass
from assur.chapters.flywheel.working import Working
from assur.document.chart import Panel
from assur.document.formula import Expr, Var, arctan, total, var
from assur.document.symbols import Symbol, sym
from assur.dynamics.flywheel import Sizing
from assur.dynamics.steady import Steady, Tangents, spare_energy
from assur.linkage.kinematics import Peak
from assur.messages import Amount


def write_drive(working: Working) -> None:
    """The constant inertia that the assignment gives: the rotor, the gearing and a given flywheel."""
    note, say, design, dynamics = working.note, working.say, working.design, working.dynamics
    terms = [j * u**2 for j, u in (gearing_data(working, n + 1) for n in range(len(design.gearing)))]
    if design.motor.inertia:
        rotor = working.named("J", "motor", "kgm2").of(design.motor.inertia)
        terms.insert(0, rotor * working.ratio("motor", design.motor.ratio) ** 2 if design.motor.ratio != 1 else rotor)
    geared = design.inertia and design.ratio != 1
    if not (design.drive_inertia or geared):
        return
    note.heading(2, say("flywheel.drive.title"))
    note.paragraph(say("flywheel.drive.rule"), say("flywheel.drive.intro") if design.drive_inertia else "")
    if design.drive_inertia:
        note.work(working.drive.symbol, total(terms), "kgm2", found=design.drive_inertia)
    if design.inertia and geared:
        note.paragraph(say("flywheel.drive.flywheel"))
        formula = working.own.of(design.inertia) * working.ratio("flywheel", design.ratio) ** 2
        note.work(working.flywheel.symbol, formula, "kgm2", found=dynamics.inertia)


def write_constant(working: Working) -> Var:
    """The sentence and the line for all that turns with the driver besides the links."""
    note, dynamics = working.note, working.dynamics
    parts = [working.flywheel.of(dynamics.inertia), working.drive.of(working.design.drive_inertia)]
    if not dynamics.shaft_inertia:
        note.paragraph(working.say("flywheel.drive.nothing", inertia=working.constant.of(0)))
        return working.constant.of(0)
    note.paragraph(working.say("flywheel.drive.constant"))
    given = total(part for part in parts if part.value)
    return note.work(working.constant.symbol, given, "kgm2", found=dynamics.shaft_inertia)


def write_flywheel(working: Working, steady: Steady) -> None:
    sizing = working.dynamics.sizing
    if sizing and steady.fluctuation:
        limit = var("[δ]", working.design.fluctuation or 0.0)
        _write_wittenbauer(working, sizing, limit)
        _write_mertsalov(working, sizing, limit)
    if not sizing or steady.tangents is not sizing.tangents:
        _write_achieved(working, steady)


def _write_speeds(working: Working, tangents: Tangents, fluctuation: Var) -> list[Var]:
    mean, half = working.mean_speed, fluctuation / 2
    return [
        working.note.work(working.extreme("ω", which), mean * factor, "rad/s", found=found)
        for which, factor, found in (("max", 1 + half, tangents.fastest), ("min", 1 - half, tangents.slowest))
    ]


def _write_spare(working: Working, symbol: Symbol, peak: Peak, speed: Var) -> Var:
    at = np.array([peak.turned])
    surplus = working.surplus.of(working.reduction.surplus(at)[0])
    inertia = working.inertia.of(working.reduction.inertia(at)[0])
    return working.note.work(symbol, surplus - inertia * speed**2 / 2, "J", found=peak.value)


def _places(tangents: Tangents) -> dict[str, Amount]:
    return {key: Amount(round(getattr(tangents, key).turned, 6), "deg") for key in ("upper", "lower")}


def _write_touching(working: Working, tangents: Tangents, speeds: list[Var]) -> Expr:
    """Gives the difference of the two energies."""
    working.note.paragraph(working.say("flywheel.wittenbauer.touching", **_places(tangents)))
    upper = _write_spare(working, sym("E_a"), tangents.upper, speeds[0])
    return upper - _write_spare(working, sym("E_b"), tangents.lower, speeds[1])


def _write_diagram(working: Working, tangents: Tangents, speeds: list[Var]) -> EnergyMass:
    note, say, diagram = working.note, working.say, EnergyMass(working, tangents)
    scales = [say.scale("J", diagram.across, "kgm2"), say.scale("E", diagram.up, "J")]
    note.paragraph(
        say("flywheel.wittenbauer.diagram", figure=note.next_figure(), scales=scales),
        say("flywheel.wittenbauer.origin", origin=var("J_0", diagram.origin, "kgm2")) if diagram.origin else "",
        say("flywheel.wittenbauer.lines"),
    )
    for which, speed in zip(("max", "min"), speeds, strict=True):
        slope = var("μ_J", diagram.across) * speed**2 / (2 * var("μ_E", diagram.up))
        note.work(working.extreme("ψ", which), arctan(slope), "deg")
    note.figure(diagram.draw(), say("flywheel.wittenbauer.caption"))
    return diagram


def _less_drive(working: Working, inertia: Expr) -> Expr:
    return inertia - working.drive.of(drive) if (drive := working.design.drive_inertia) else inertia


def _write_wittenbauer(working: Working, sizing: Sizing, limit: Var) -> None:
    note, say, design, tangents, mean = working.note, working.say, working.design, sizing.tangents, working.mean_speed
    note.heading(2, say("flywheel.wittenbauer.title"))
    note.paragraph(say("flywheel.wittenbauer.speeds", mean=mean))
    speeds = _write_speeds(working, tangents, limit)
    diagram = _write_diagram(working, tangents, speeds)
    gap = _write_touching(working, tangents, speeds)
    note.paragraph(say("flywheel.wittenbauer.less_drive" if design.drive_inertia else "flywheel.wittenbauer.needed"))
    chosen = design.inertia is None and sizing.needed > 0
    symbol = working.flywheel.symbol if chosen else working.named("J", "needed").symbol
    needed = note.work(symbol, _less_drive(working, gap / (limit * mean**2)), "kgm2", found=sizing.needed)
    length = (diagram.cuts[0] - diagram.cuts[1]) / diagram.up
    if length > 5:  # a ruler can tell nothing from less
        segment, origin = var(Symbol("ab"), round(length, 1) / 1000, "mm"), var("J_0", diagram.origin, "kgm2")
        note.paragraph(say("flywheel.wittenbauer.ruler", segment=segment))
        ruled = segment * var("μ_E", diagram.up) / (limit * mean**2)
        note.work(Symbol("J", "ab"), _less_drive(working, ruled - origin if diagram.origin else ruled), "kgm2")
    if sizing.needed <= 0:
        note.paragraph(say("flywheel.wittenbauer.not_needed"))
    elif design.ratio != 1:
        note.paragraph(say("flywheel.wittenbauer.shaft"))
        own = working.own if chosen else working.named("J", "needed_on_shaft")
        note.work(own.symbol, needed / working.ratio("flywheel", design.ratio) ** 2, "kgm2")


def _write_mertsalov(working: Working, sizing: Sizing, limit: Var) -> None:
    note, say, extremes, mean = working.note, working.say, sizing.at_mean_speed, working.mean_speed
    note.heading(2, say("flywheel.mertsalov.title"))
    note.paragraph(say("flywheel.mertsalov.intro", figure=note.next_figure(), **_places(extremes)))
    upper = _write_spare(working, working.extreme("ΔT", "max"), extremes.upper, mean)
    lower = _write_spare(working, working.extreme("ΔT", "min"), extremes.lower, mean)
    curves = working.curves(partial(spare_energy, working.reduction, mean.value))
    panel = Panel(Symbol("ΔT"), "J", curves, [(e.value, e.symbol) for e in (upper, lower)], height=50, from_zero=False)
    working.figure([panel], say("flywheel.caption", what=say("flywheel.mertsalov.figure")))
    own = var(Symbol("J", working.inertia.symbol.sub + "1"), sizing.driver_inertia, "kgm2")
    formula = (upper - lower) / (limit * mean**2)
    less = own.value or working.design.drive_inertia
    note.paragraph(say("flywheel.mertsalov.less" if less else "flywheel.mertsalov.needed"))
    formula = _less_drive(working, formula - own if own.value else formula)
    rough = note.work(working.named("J", "mertsalov").symbol, formula, "kgm2", found=sizing.mertsalov)
    if sizing.needed > 0:
        exact = working.flywheel if working.design.inertia is None else working.named("J", "needed", "kgm2")
        note.paragraph(say("flywheel.mertsalov.compare"))
        note.work("Δ", (rough - exact.of(sizing.needed)) / exact.of(sizing.needed) * 100, "%")
    else:
        note.paragraph(say("flywheel.mertsalov.disagrees" if rough.value > 0 else "flywheel.mertsalov.agrees"))


def _write_achieved(working: Working, steady: Steady) -> None:
    note, say, limit = working.note, working.say, working.design.fluctuation
    note.heading(2, say("flywheel.achieved.title" if working.dynamics.inertia else "flywheel.achieved.title_without"))
    constant, fluctuation = write_constant(working), var("δ", steady.fluctuation)
    if not fluctuation.value:
        note.paragraph(say("flywheel.achieved.uniform"))
        return
    note.paragraph(say("flywheel.achieved.intro", mean=working.mean_speed, fluctuation=fluctuation))
    speeds = _write_speeds(working, steady.tangents, fluctuation)
    if not limit:
        _write_diagram(working, steady.tangents, speeds)
    gap = _write_touching(working, steady.tangents, speeds)
    if constant.value:
        note.paragraph(say("flywheel.achieved.proof"))
        note.work("δ", gap / (constant * working.mean_speed**2), found=steady.fluctuation)
    else:
        note.paragraph(say("flywheel.achieved.equal"))
    if limit:
        within = working.meets_limit(steady)
        note.paragraph(say(f"flywheel.achieved.{'within' if within else 'beyond'}", limit=var("[δ]", limit)))
