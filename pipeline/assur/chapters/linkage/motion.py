"""The motion over the whole cycle: tables, diagrams and pressure angles."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache, partial

import numpy as np

from assur.chapters.linkage.cycle import Column, Rows, count_tables, cycle_axis
from assur.chapters.linkage.study import Study, lettered
from assur.document.chart import Curve, Panel, chart
from assur.document.formula import var
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.scene import BLUE, GREEN, INK, RED, Pen
from assur.document.symbols import Symbol, Words, sym
from assur.linkage.kinematics import PRESSURE_ANGLE_LIMIT, Kinematics, Motion
from assur.linkage.pose import travel
from assur.messages import Amount
from assur.numerics import Reals, maximum

# Colours and dashes both change, so that curves that coincide, or a print in grey, can still be read.
_DASHES = ((), (3.0, 1.4), (0.6, 0.9))
_PENS = [Pen(0.45, (BLUE, RED, GREEN, INK)[index % 4], _DASHES[index % 3]) for index in range(12)]


def pen_for(index: int) -> Pen:
    return _PENS[index % len(_PENS)]


def write_motion(note: Note, study: Study, kinematics: Kinematics, rows: Rows) -> None:
    say = note.say
    if not study.has_cycle:
        return
    note.heading(2, say("kinematics.cycle.title" if kinematics.cycle.closed else "kinematics.cycle.sweep_title"))
    tables = [_columns(say, study, rows.motion, order) for order in range(3)]
    note.paragraph(
        say("kinematics.cycle.intro", tables=note.in_coming("table", sum(map(count_tables, tables)))),
        say("kinematics.cycle.sliders") if study.sliders else "",
    )
    for caption, columns in zip(("positions", "velocities", "accelerations"), tables, strict=True):
        rows.write(note, f"kinematics.cycle.{caption}", columns, study.position)
    if study.structure.groups:
        _write_output(note, study, kinematics)
        _write_turning(note, study, kinematics)


def _columns(say: Phrasing, study: Study, motion: Motion, order: int) -> list[Column]:
    columns, driver = [], study.linkage.driver
    if order == 0:
        columns.append(Column(study.turned_symbol, driver.unit, motion.turned))
    else:
        for link in study.structure.numbers:
            for point, local in study.marked[link].items():
                owners = [name for name in study.structure.numbers if point in study.marked[name]]
                if owners[0] == link and not any(map(study.translates, owners)):
                    size = np.abs(motion.poses[link].track(local)[order])
                    if np.ptp(size) > 1e-9 * size.max():  # else it is as in the worked position
                        columns.append(Column(Symbol(" va"[order], lettered(point)), ("", "m/s", "m/s2")[order], size))
    for link in [driver.link] * (not driver.slides and (order == 0 or driver.actual)) + study.turning:
        pose = motion.poses[link]
        values = (pose.omega, pose.epsilon)[order - 1] if order else study.link_angles(link, motion)
        columns.append(Column(Symbol("φωε"[order], str(study.number(link))), ("deg", "rad/s", "rad/s2")[order], values))
    for link in study.sliders:
        guide = study.linkage.links[link].guide
        assert guide
        values = travel(motion.poses[link], motion.poses[guide.along], guide.through)[order]
        columns.append(Column(study.sliding_symbol(say, "sva"[order], link), ("mm", "m/s", "m/s2")[order], values))
    return columns or [
        Column(
            Symbol(" ωε"[order], "1"),
            ("", "rad/s", "rad/s2")[order],
            motion.poses[study.linkage.driver.link][3 + order],
        )
    ]


def shown_link(study: Study) -> str:
    """The link whose diagrams are drawn: the output, or else the last one attached."""
    return study.linkage.output.link if study.linkage.output else study.structure.groups[-1].links[-1]


def _shown_motion(study: Study, kinematics: Kinematics, turned: Reals, order: int) -> Reals:
    """That link's coordinate or its derivative by time, positive along the working stroke."""
    motion, output = kinematics.motion(turned), study.linkage.output
    value, first, second = kinematics.cycle.coordinate(shown_link(study), turned, motion.unit_poses)
    speed, gain = (study.linkage.driver.sense * rate for rate in (motion.speed, motion.acceleration))
    return np.asarray((output.sense if output else 1) * (value, first * speed, second * speed**2 + first * gain)[order])


@lru_cache(maxsize=1)  # the conclusions ask again
def shown_peaks(study: Study, kinematics: Kinematics) -> Mapping[str, object]:
    """The greatest sizes of that link's velocity and acceleration, and where they are reached, as placeholders."""
    units = ("m/s", "m/s2") if study.linkage.links[shown_link(study)].guide else ("rad/s", "rad/s2")

    def size(order: int, turned: Reals) -> Reals:
        return np.abs(_shown_motion(study, kinematics, turned, order))

    peaks: dict[str, object] = {}
    noise = 0.0
    for order, name in ((1, "velocity"), (2, "acceleration")):
        turned, value = maximum(partial(size, order), 0, kinematics.cycle.period)
        if value <= noise:  # a link that moves uniformly, such as a parallelogram's, has only round-off here
            turned, value = 0.0, 0.0
        noise = 1e-8 * value * abs(kinematics.speed) / study.linkage.stride
        place = var(study.turned_symbol, round(kinematics.cycle.within(turned), 7), study.linkage.driver.unit)
        peaks |= {name: Amount(value, units[order - 1]), f"{name}_at": place}
    return peaks


def _write_output(note: Note, study: Study, kinematics: Kinematics) -> None:
    say, cycle, output, link = note.say, kinematics.cycle, study.linkage.output, shown_link(study)
    sense, number = output.sense if output else 1, study.number(link)
    slides = study.linkage.links[link].guide
    letters, units = ("sva", ("mm", "m/s", "m/s2")) if slides else ("ψωε", ("deg", "rad/s", "rad/s2"))
    zero = kinematics.output.low if kinematics.output else float(cycle.coordinate(link, cycle.grid)[0][0])

    def series(turned: Reals, order: int) -> Reals:
        return _shown_motion(study, kinematics, turned, order) - sense * zero * (order == 0)

    numbered = kinematics.table.turned
    panels = [
        Panel(
            Symbol(letter),
            unit,
            [
                Curve(cycle.grid, series(cycle.grid, order)),
                *[Curve(numbered, series(numbered, order), None)] * (numbered.size <= 48),
            ],
        )
        for order, (letter, unit) in enumerate(zip(letters, units, strict=True))
    ]
    note.paragraph(
        say(
            f"kinematics.diagrams.{'slides' if slides else 'turns'}",
            figure=note.next_figure(),
            link=study.called(say, link),
        ),
        say("kinematics.diagrams.from_dead_centre" if kinematics.output else "kinematics.diagrams.from_start"),
        say("kinematics.diagrams.peaks", **shown_peaks(study, kinematics)),
    )
    note.figure(chart(say, cycle_axis(say, kinematics), panels), say("kinematics.diagrams.caption", number=number))


def _write_turning(note: Note, study: Study, kinematics: Kinematics) -> None:
    if not study.turning:
        return
    say, fine = note.say, kinematics.fine
    panels = [
        Panel(
            Symbol(letter),
            unit,
            [
                Curve(fine.turned, fine.poses[link][part], pen_for(index), Symbol(letter, str(study.number(link))))
                for index, link in enumerate(study.turning)
            ],
            height=36,
        )
        for letter, unit, part in (("ω", "rad/s", 4), ("ε", "rad/s2", 5))
    ]
    note.paragraph(say("kinematics.diagrams.turning", figure=note.next_figure()))
    note.figure(chart(say, cycle_axis(say, kinematics), panels), say("kinematics.diagrams.turning_caption"))


def write_pressure_angles(note: Note, study: Study, kinematics: Kinematics) -> None:
    say, ends, grid, unit = note.say, kinematics.output, kinematics.cycle.grid, study.linkage.driver.unit
    if not kinematics.pressure_angles:
        return
    note.heading(2, say("kinematics.pressure.title"))
    limit, on_stroke = var("[α]", PRESSURE_ANGLE_LIMIT, "deg"), ends and ends.idle
    note.paragraph(
        say("kinematics.pressure.intro", limit=limit, table=note.next_table()),
        say("kinematics.pressure.drawn", figure=note.next_figure()) if study.has_cycle else "",
    )
    table: list[list[Words]] = []
    for group, peak in kinematics.pressure_angles.items():
        values = [float(kinematics.pressure_angle(group, kinematics.table.turned)[study.position])]
        values += [kinematics.peak_pressure_angle(group, ends.begin, ends.end).value] if ends and on_stroke else []
        cells = say.column(values + [peak.value] * study.has_cycle, "deg", decimals=2)
        if study.has_cycle:
            varies = np.nanmax(np.abs(kinematics.pressure_angle(group, grid[::20]) - peak.value)) > 1e-9
            cells += say.column([peak.turned if varies else np.nan], unit, decimals=1)
        table.append([study.formula_of(group), say(f"kinematics.pressure.{group.kind}"), *cells])
    columns = ["group", "between", "worked", *["working"] * bool(on_stroke), *["cycle", "where"] * study.has_cycle]
    where = say.heading(study.turned_symbol, unit)
    head = [say(f"kinematics.pressure.{column}", position=study.position, place=where) for column in columns]
    note.table(say("kinematics.pressure.caption"), head, table, "clc")
    if not study.has_cycle:
        return
    curves = [
        Curve(grid, kinematics.pressure_angle(group, grid), pen_for(index), study.formula_of(group))
        for index, group in enumerate(kinematics.pressure_angles)
    ]
    near_limit = max(peak.value for peak in kinematics.pressure_angles.values()) > PRESSURE_ANGLE_LIMIT / 2
    panel = Panel(sym("α"), "deg", curves, [(PRESSURE_ANGLE_LIMIT, limit.symbol)] * near_limit, height=36)
    note.figure(chart(say, cycle_axis(say, kinematics), [panel]), say("kinematics.pressure.figure"))


def write_regularity(note: Note, study: Study, kinematics: Kinematics) -> None:
    """What stands for the pressure angle in a group that has none."""
    say, mechanism, cycle = note.say, kinematics.cycle.mechanism, kinematics.cycle
    if not (kinematics.least_regularity and study.has_cycle):
        return
    note.heading(2, say("kinematics.singular.title"))
    sentences, curves = [say("kinematics.singular.intro", figure=note.next_figure())], []
    for index, (group, peak) in enumerate(kinematics.least_regularity.items()):
        place = var(study.turned_symbol, round(cycle.within(peak.turned), 7), study.linkage.driver.unit)
        sentences.append(say("kinematics.singular.least", group=study.formula_of(group), least=peak.value, place=place))
        values = mechanism.regularity(study.structure.parts.index(group), cycle.angle(cycle.grid[::4]))
        curves.append(Curve(cycle.grid[::4], values / values.max(), pen_for(index), study.formula_of(group)))
    note.paragraph(*sentences)
    note.figure(
        chart(say, cycle_axis(say, kinematics), [Panel(sym("σ"), "", curves, height=30)]),
        say("kinematics.singular.caption"),
    )
