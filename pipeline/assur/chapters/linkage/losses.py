"""The chapter on friction: the loss in each pair, over the cycle, and the efficiency and power that follow."""

from __future__ import annotations

from collections import Counter

import numpy as np

from assur.chapters.linkage.cycle import Column, Rows, count_tables, cycle_axis
from assur.chapters.linkage.study import Study, italic, lettered
from assur.document.chart import Curve, Panel, chart
from assur.document.formula import Expr, Var, largest, total, var
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.symbols import Symbol, Text, sym, upright
from assur.linkage.losses import Losses, Rubbing
from assur.linkage.pairs import Pair
from assur.linkage.pose import travel


def write_losses(note: Note, study: Study, losses: Losses) -> None:
    note.heading(1, note.say("losses.title"))
    _write_method(note, study, losses)
    if losses.pairs:
        _write_position(note, study, losses)
        if study.has_cycle:
            _write_cycle(note, study, losses)
    _write_power(note, study, losses)


def _symbol(say: Phrasing, base: str, word: str) -> Symbol:
    return Symbol(base, upright(say.catalogue.entry(f"losses.subscript.{word}")))


def _of_pair(study: Study, base: str, pair: Pair) -> Symbol:
    return Symbol(base, study.numbers(*pair.links))


def _name(say: Phrasing, study: Study, pair: Pair) -> Text:
    if pair.slider:
        return say("losses.pair.guide", slider=study.number(pair.slider), along=study.number(pair.other(pair.slider)))
    first, second = map(study.number, pair.links)
    return say("losses.pair.pin", point=italic(pair.pin), first=first, second=second)


def _coefficient(say: Phrasing, losses: Losses, of_guides: bool) -> Var:
    if of_guides:
        return var(_symbol(say, "f", "guide"), losses.friction.guides)
    return var(_symbol(say, "f", "pin"), losses.friction.pins)


def _write_method(note: Note, study: Study, losses: Losses) -> None:
    say, pairs = note.say, losses.pairs
    note.paragraph(say("losses.method.intro"), "" if pairs else say("losses.method.none"))
    if any(not pair.slider for pair in pairs):
        coefficient = _coefficient(say, losses, False)
        note.paragraph(say("losses.method.pins", coefficient=coefficient))
        note.equation(sym("P_ij"), coefficient * var("R_ij") * (var("d") / 2) * abs(var("ω_j") - var("ω_i")))
    if sliders := [pair.slider for pair in pairs if pair.slider]:
        coefficient = _coefficient(say, losses, True)
        note.paragraph(say("losses.method.guides", coefficient=coefficient))
        note.equation(sym("P_ij"), coefficient * var("R_ij") * var("v_ij"))
        if losses.friction.slider_lengths.keys() & sliders:
            note.paragraph(say("losses.method.length"))
    note.paragraph(
        *(say("losses.method.couple", number=study.number(link)) for link in losses.uncounted_couples),
        *(
            say("losses.method.compound", point=italic(point), number=study.number(study.structure.holders[point]))
            for point, count in Counter(pair.point for pair in pairs).items()
            if point and count > 1
        ),
        say("losses.method.left_out") if losses.left_out else "",
        say("losses.method.indeterminate") if set(pairs) & set(losses.forces.indeterminate) else "",
    )


def _write_position(note: Note, study: Study, losses: Losses) -> None:
    say = note.say
    note.heading(2, say("losses.position.title", position=study.position))
    note.paragraph(say("losses.position.intro"))
    powers = []
    for rubbing in losses.table:
        formula = (_guide_loss if rubbing.pair.slider else _pin_loss)(note, study, losses, rubbing)
        powers.append(note.work(_of_pair(study, "P", rubbing.pair), formula, "W", found=rubbing.power[study.position]))
    note.paragraph(say("losses.position.total"))
    note.work(_symbol(say, "P", "friction"), total(powers), "W")


def _pin_loss(note: Note, study: Study, losses: Losses, rubbing: Rubbing) -> Expr:
    say, pair = note.say, rubbing.pair
    diameter = var(Symbol("d", lettered(pair.pin)), losses.diameter(pair), "m")
    note.paragraph(say("losses.position.pin", pair=_name(say, study, pair), diameter=diameter))
    turning = [link for link in reversed(pair.links) if not study.translates(link)]
    speeds = [study.of_link("ω", link, float(study.poses[link].omega), "rad/s") for link in turning]
    relative = speeds[0] - speeds[1] if len(speeds) == 2 else total(speeds)
    reaction = var(_of_pair(study, "R", pair), rubbing.normal[study.position], "N")
    return _coefficient(say, losses, False) * reaction * (diameter / 2) * abs(relative)


def _guide_loss(note: Note, study: Study, losses: Losses, rubbing: Rubbing) -> Expr:
    say, pair, index = note.say, rubbing.pair, study.position
    assert pair.slider
    sliding = travel(study.poses[pair.slider], study.poses[pair.other(pair.slider)], 0j)[1]
    speed = var(_of_pair(study, "v", pair), abs(float(sliding)), "m/s")
    pressed: Expr = var(_of_pair(study, "R", pair), rubbing.normal[index], "N")
    name = _name(say, study, pair)
    lead = say("losses.position.guide", pair=name, speed=speed)
    if (size := losses.friction.slider_lengths.get(pair.slider)) and rubbing.couple[index]:
        length = var(_of_pair(study, "b", pair), size, "m")
        couple = var(Symbol("M′", study.numbers(*pair.links)), rubbing.couple[index], "Nm")
        lead = say("losses.position.couple", pair=name, speed=speed, length=length, couple=couple)
        pressed = largest(pressed, 2 * couple / length)
    note.paragraph(lead)
    return _coefficient(say, losses, True) * pressed * speed


def _write_cycle(note: Note, study: Study, losses: Losses) -> None:
    say, forces = note.say, losses.forces
    note.heading(2, say("losses.cycle.title"))
    symbol, mean = _symbol(say, "P", "friction"), _symbol(say, "P", "mean_friction")
    rows = Rows(forces.kinematics)
    columns = [Column(_of_pair(study, "P", r.pair), "W", r.power) for r in losses.rubbing(forces.balance(rows.motion))]
    columns.append(Column(symbol, "W", np.sum([column.values for column in columns], axis=0)))
    tables = note.in_coming("table", count_tables(columns))
    note.paragraph(say("losses.cycle.intro", tables=tables, figure=note.next_figure()))
    rows.write(note, "losses.cycle.table", columns, study.position)
    curves = [Curve(forces.fine.motion.turned, np.sum([r.power for r in losses.fine], axis=0))]
    if (numbered := forces.table.motion.turned).size <= 48:
        curves.append(Curve(numbered, np.sum([r.power for r in losses.table], axis=0), None))
    panel = Panel(symbol, "W", curves, [(losses.lost, mean)], 50)
    note.figure(chart(say, cycle_axis(say, forces.kinematics), [panel]), say("losses.cycle.figure"))
    means = losses.means
    note.paragraph(say("losses.cycle.means", duration=var("T", means.duration, "s"), table=note.next_table()))
    powers = np.append(means.pairs, losses.lost)
    note.table(
        say("losses.cycle.means_table"),
        [say("losses.cycle.pair"), say.heading(say("losses.cycle.mean"), "W"), say("losses.cycle.share")],
        zip(
            [*(_name(say, study, pair) for pair in losses.pairs), say("losses.cycle.all")],
            say.column(powers, "W"),
            say.column(100 * powers / (losses.lost or np.nan), decimals=1),
            strict=True,
        ),
        "lr",
    )


def _write_power(note: Note, study: Study, losses: Losses) -> None:
    say, balancing = note.say, losses.means.balancing
    note.heading(2, say("losses.power.title"))
    lost = var(_symbol(say, "P", "mean_friction" if study.has_cycle else "friction"), losses.lost, "W")
    drive = var(_symbol(say, "η", "drive"), losses.friction.drive_efficiency)
    net = var(_symbol(say, "P", "useful" if balancing > 0 else "indicated"), abs(balancing), "W")
    span = "cycle" if losses.forces.kinematics.cycle.closed else "sweep" if study.has_cycle else "position"
    if span == "cycle" and study.linkage.driver.acceleration:
        span = "accelerating"
    note.paragraph(say(f"losses.power.{span}", lost=lost))
    needed: Expr
    if balancing > 0:
        note.paragraph(say("losses.power.useful", power=net))
        needed = net + lost
        note.work("η", net / needed, found=losses.efficiency)
    elif losses.delivers:
        note.paragraph(say("losses.power.engine", power=net))
        note.work("η", (net - lost) / net, found=losses.efficiency)
        geared = drive.value < 1
        note.paragraph(say("losses.power.delivered_through", drive=drive) if geared else say("losses.power.delivered"))
        spare = (net - lost) * drive if geared else net - lost
        note.work(_symbol(say, "P", "effective"), spare, "W", found=losses.delivered_power)
        return
    else:
        note.paragraph(say("losses.power.too_weak", power=net) if balancing else say("losses.power.no_work"))
        needed = lost - net if balancing else lost
    note.paragraph(say("losses.power.motor_through", drive=drive) if drive.value < 1 else say("losses.power.motor"))
    note.work(_symbol(say, "P", "motor"), needed / drive if drive.value < 1 else needed, "W", found=losses.motor_power)
    if span == "cycle" and losses.motor_power:
        note.paragraph(say("losses.power.rating"))
