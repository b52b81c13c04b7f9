"""The chapter on kinematics: the positions, the working for one of them, and the whole cycle."""

from __future__ import annotations

import math

import numpy as np

from assur.chapters.linkage.chords import write_chords
from assur.chapters.linkage.cycle import Rows
from assur.chapters.linkage.four_bars import write_four_bars
from assur.chapters.linkage.geometry import Geometry
from assur.chapters.linkage.motion import write_motion, write_pressure_angles, write_regularity
from assur.chapters.linkage.polygon import ACCELERATION, VELOCITY, Polygon
from assur.chapters.linkage.polygon_working import PolygonWorking
from assur.chapters.linkage.positions import positions_plan
from assur.chapters.linkage.study import Study, italic, sense_word
from assur.document.formula import PI, Var, degrees, signed, var
from assur.document.note import Note
from assur.document.symbols import Symbol, sym
from assur.linkage.four_bars import FourBars
from assur.linkage.kinematics import Kinematics
from assur.linkage.model import FRAME
from assur.messages import Amount


def write_kinematics(note: Note, study: Study, kinematics: Kinematics, four_bars: FourBars | None) -> Polygon:
    """Returns the velocity polygon, on which the force analysis builds."""
    note.heading(1, note.say("kinematics.title"))
    rows = Rows(kinematics)
    _write_positions(note, study, kinematics, rows)
    _write_geometry(note, study, kinematics)
    velocities = Polygon(note.say, study, VELOCITY)
    PolygonWorking(note, velocities).write()
    PolygonWorking(note, Polygon(note.say, study, ACCELERATION)).write()
    write_motion(note, study, kinematics, rows)
    write_chords(note, study, kinematics)
    write_pressure_angles(note, study, kinematics)
    if four_bars:
        write_four_bars(note, study, four_bars)
    write_regularity(note, study, kinematics)
    return velocities


def _coordinate(note: Note, study: Study, value: float) -> Var:
    """The driver's own coordinate."""
    driver = study.linkage.driver
    if driver.slides:
        return var(study.sliding_symbol(note.say, "s", driver.link), value, "mm")
    return var("φ_1", value, "deg")


def _write_positions(note: Note, study: Study, kinematics: Kinematics, rows: Rows) -> None:
    say, driver, cycle, count = note.say, study.linkage.driver, kinematics.cycle, kinematics.table.turned.size
    title = "single_title" if not study.has_cycle else "title" if kinematics.output else "no_stroke_title"
    note.heading(2, say(f"kinematics.positions.{title}"))
    if not driver.slides:
        note.paragraph(
            say(
                f"kinematics.positions.{'mean_speed' if driver.actual else 'speed'}",
                sense=sense_word(say, driver.sense),
            )
        )
        speed = signed(driver.sense, PI * var("n_1", abs(kinematics.speed), "rpm") / 30)
        note.work(Symbol("ω", say.subscript("mean") if driver.actual else "1"), speed, "rad/s", found=kinematics.speed)
    start = _coordinate(
        note, study, cycle.start if driver.slides else float(study.link_angles(driver.link, kinematics.table)[0])
    )
    if not study.has_cycle:
        note.paragraph(say("kinematics.positions.single", angle=start))
        return
    step = Amount(cycle.period / max(1, count - (not cycle.closed)), driver.unit)
    turns = round(cycle.period / math.tau)
    note.paragraph(
        say("kinematics.positions.turns", count=turns) if cycle.closed and turns > 1 else "",
        say(
            f"kinematics.positions.{'count' if cycle.closed else 'sweep'}",
            count=count,
            step=step,
            turned=study.turned_symbol,
        ),
        say(f"kinematics.positions.{'dead_centre' if driver.start == 'dead_centre' else 'start'}", angle=start),
        say("kinematics.positions.figure", figure=note.next_figure(), position=study.position),
    )
    scene, scale = positions_plan(study, kinematics, rows)
    note.figure(scene, say("kinematics.positions.caption", scale=say.scale("l", scale, "m")))
    if study.linkage.output:
        _write_stroke(note, study, kinematics, rows, study.linkage.output.link)
    for group, points in kinematics.change_points.items():
        places = [_coordinate(note, study, point.value) for point in points]
        note.paragraph(
            say("kinematics.positions.change_points", group=study.formula_of(group), places=places, count=len(places))
        )


def _write_stroke(note: Note, study: Study, kinematics: Kinematics, rows: Rows, link: str) -> None:
    say, ends, number, cycle = note.say, kinematics.output, study.number(link), kinematics.cycle
    if not ends:
        note.paragraph(say("kinematics.stroke.none", number=number))
        return
    slides = study.linkage.links[link].guide
    letter, unit, kind = ("s", "mm", "slides") if slides else ("ψ", "deg", "swings")
    names = say.subscript("begin"), say.subscript("end")
    begin, end = (
        var(Symbol(study.turned_symbol.base, name), cycle.within(turned), study.linkage.driver.unit)
        for name, turned in zip(names, (ends.begin, ends.end), strict=True)
    )
    low, high = (var(Symbol(letter, name), at, unit) for name, at in zip(names, (ends.low, ends.high), strict=True))
    first, second = rows.dead_centres
    others = [var(begin.symbol.base, turned, begin.unit) for turned in kinematics.other_reversals]
    note.paragraph(
        say(
            f"kinematics.stroke.{'dead_centres' if cycle.closed else 'extremes'}",
            number=number,
            begin=begin,
            end=end,
            first=first,
            second=second,
        ),
        say("kinematics.stroke.reversals", places=others) if others else "",
        say(f"kinematics.stroke.{kind}", low=low, high=high),
    )
    note.work("H" if slides else "Ψ", high - low if ends.high > ends.low else low - high, unit, found=ends.stroke)
    if ends.idle:
        note.paragraph(say("kinematics.stroke.angles"))
        whole = degrees(round(math.degrees(cycle.period)))
        span = end - begin if end.value > begin.value else end + whole - begin
        working = note.work(Symbol("φ", say.subscript("working")), span, "deg", found=ends.working)
        repeat = degrees(round(math.degrees(ends.working + ends.idle), 7))
        idle = note.work(Symbol("φ", say.subscript("idle")), repeat - working, "deg", found=ends.idle)
        note.work("K", working / idle, found=ends.time_ratio)


def _write_geometry(note: Note, study: Study, kinematics: Kinematics) -> None:
    say, driver, table = note.say, study.linkage.driver, kinematics.table
    note.heading(2, say("kinematics.geometry.title", position=study.position))
    why = "chosen" if study.linkage.worked_position is not None else "torque" if study.has_torque else "moving"
    why = "uneven" if why == "torque" and driver.actual else why
    at = kinematics.cycle.angle(table.turned) if driver.slides else study.link_angles(driver.link, table)
    epsilon = var("ε_1", table.acceleration[study.position], "rad/s2")
    is_bent = any(
        local.imag or (link.guide and link.guide.angle)
        for link in study.linkage.moving
        for local in link.points.values()
    )
    note.paragraph(
        say(f"kinematics.geometry.{why}", position=study.position) if study.has_cycle else "",
        say("kinematics.geometry.actual", omega=study.driver_speed, epsilon=epsilon) if driver.actual else "",
        say("kinematics.geometry.intro"),
        say("kinematics.geometry.bent") if is_bent else "",
        say("kinematics.geometry.driver", angle=_coordinate(note, study, float(at[study.position]))),
    )
    Geometry(note, study).write()
    places = {point: study.place(point) for point in study.structure.holders}
    for link, marked in study.marked.items():
        places |= {point: complex(study.poses[link].place(at)) for point, at in marked.items() if link != FRAME}
    names, values = list(places), np.array(list(places.values()))
    numbers = say.column(np.concatenate([values.real, values.imag]), "mm")
    count = math.ceil(len(names) / 11)
    width = math.ceil(len(names) / count)
    note.paragraph(say("kinematics.geometry.table", tables=note.in_coming("table", count)))
    for part, start in enumerate(range(0, len(names), width)):
        shown = range(start, min(len(names), start + width))
        note.table(
            note.part_of(say("kinematics.geometry.caption", position=study.position), part, count),
            [say("kinematics.geometry.point"), *(italic(names[index]) for index in shown)],
            [
                [say.heading(sym(axis), "mm"), *(numbers[shift + index] for index in shown)]
                for axis, shift in (("x", 0), ("y", len(names)))
            ],
        )
