"""The classical dead-centre construction, worked from the time ratio and the stroke."""

from __future__ import annotations

import math

from assur.chapters.linkage.study import italic, lettered
from assur.chapters.solve.dead_centres import DeadCentreLoop
from assur.chapters.solve.figure import construction_figure
from assur.document.formula import Var, cos, cot, degrees, sin, sqrt, tan, var
from assur.document.note import Note
from assur.document.symbols import Symbol
from assur.numerics import cross

_NO_ANGLE = 1e-6  # rad; below it the two strokes take the same time


def write_construction(note: Note, loop: DeadCentreLoop) -> None:
    say = note.say
    a, b = loop.names[1:3]
    names: dict[str, object] = {
        **{key: italic(name) for key, name in zip("OABC", loop.names, strict=True) if name},
        **{f"{key}{n}": Symbol(lettered(name) + "′" * n) for key, name in (("A", a), ("B", b)) for n in (1, 2) if name},
        "link": loop.link,
        "crank": length_symbol(loop, 0, 1),
        "coupler": length_symbol(loop, 1, 2),
    }
    angle = math.pi * (loop.ratio - 1) / (loop.ratio + 1)
    is_even = angle < _NO_ANGLE
    ratio = var("K", 1.0 if is_even else loop.ratio)
    note.heading(2, say("solve.construction.title"))
    note.paragraph(
        say(f"solve.construction.{loop.kind}.intro", figure=note.next_figure(), **names),
        "" if loop.is_output else say("solve.construction.inner", **names),
        say("solve.construction.ratio", ratio=ratio),
    )
    theta = note.work("θ", degrees(180) * (ratio - 1) / (ratio + 1), "deg")
    if loop.kind == "lever":
        _work_lever(note, loop, theta, names)
    elif loop.kind == "slider":
        _work_slider(note, loop, None if is_even else theta, names)
    else:
        _work_rocker(note, loop, None if is_even else theta, names)
    note.paragraph(say("solve.construction.agrees"))
    scene, scale = construction_figure(loop, 0.0 if is_even else angle)
    note.figure(scene, say(f"solve.construction.{loop.kind}.caption", scale=say.scale("l", scale, "m")))


def length_symbol(loop: DeadCentreLoop, first: int, second: int) -> Symbol:
    """Of the distance between two of the points O, A, B and C, counted from 0."""
    return Symbol("l", lettered(loop.names[first]) + lettered(loop.names[second]))


def _offset(loop: DeadCentreLoop) -> float:
    """Of the crank's axis from the line through the two ends; positive to its left."""
    chord = loop.ends[1] - loop.ends[0]
    return float(cross(chord / abs(chord), loop.centre - loop.ends[0]))


def _work_lever(note: Note, loop: DeadCentreLoop, theta: Var, names: dict[str, object]) -> None:
    say = note.say
    base = var(length_symbol(loop, 0, 3), abs(loop.pivot - loop.centre), "mm")
    note.paragraph(say("solve.construction.lever.crank", base=base, **names))
    note.work(length_symbol(loop, 0, 1), base * sin(theta / 2), "mm", found=abs(loop.pins[0] - loop.centre))
    if loop.names[2]:
        chord = var("c", abs(loop.ends[1] - loop.ends[0]), "mm")
        note.paragraph(say("solve.construction.lever.length", chord=chord, arm=length_symbol(loop, 3, 2), **names))
        note.work(length_symbol(loop, 3, 2), chord / (2 * sin(theta / 2)), "mm", found=abs(loop.ends[0] - loop.pivot))


def _work_slider(note: Note, loop: DeadCentreLoop, theta: Var | None, names: dict[str, object]) -> None:
    say, stroke = note.say, var("H", loop.travel, "mm")
    if theta is None:
        note.paragraph(say("solve.construction.slider.even", stroke=stroke, **names))
        note.work(length_symbol(loop, 0, 1), stroke / 2, "mm", found=abs(loop.pins[0] - loop.centre))
        return
    offset = var("e", abs(_offset(loop)), "mm")
    note.paragraph(say("solve.construction.slider.circle", stroke=stroke, **names))
    note.work("R", stroke / (2 * sin(theta)), "mm")
    note.paragraph(say("solve.construction.slider.axis", offset=offset, **names))
    _work_lengths(note, loop, stroke, offset, theta, names)


def _work_rocker(note: Note, loop: DeadCentreLoop, theta: Var | None, names: dict[str, object]) -> None:
    say, swing = note.say, var("ψ", loop.travel, "deg")
    rocker = var(length_symbol(loop, 3, 2), abs(loop.ends[0] - loop.pivot), "mm")
    base = var(length_symbol(loop, 0, 3), abs(loop.pivot - loop.centre), "mm")
    note.paragraph(say("solve.construction.rocker.chord", rocker=rocker, swing=swing, **names))
    chord = note.work("c", 2 * rocker * sin(swing / 2), "mm", found=abs(loop.ends[1] - loop.ends[0]))
    height = note.work("h", rocker * cos(swing / 2), "mm")
    if theta is None:
        note.paragraph(say("solve.construction.rocker.even", base=base, **names))
        note.work(length_symbol(loop, 0, 1), chord / 2, "mm", found=abs(loop.pins[0] - loop.centre))
        note.work(length_symbol(loop, 1, 2), sqrt(base**2 - height**2), "mm", found=abs(loop.ends[0] - loop.pins[0]))
        return
    note.paragraph(say("solve.construction.rocker.circle", **names))
    radius = note.work("R", chord / (2 * sin(theta)), "mm")
    is_near = _offset(loop) * cross(loop.ends[1] - loop.ends[0], loop.pivot - loop.ends[0]) > 0
    apart = note.work("m", height - radius * cos(theta) if is_near else height + radius * cos(theta), "mm")
    if abs(apart.value) < 1e-4 * base.value:
        offset = var("e", abs(_offset(loop)), "mm")
        note.paragraph(say("solve.construction.rocker.concentric", offset=offset, **names))
    else:
        note.paragraph(say("solve.construction.rocker.axis", base=base, **names))
        foot = (base**2 - radius**2 + apart**2) / (2 * apart)
        offset = note.work("e", height - foot if is_near else foot - height, "mm", found=abs(_offset(loop)))
    _work_lengths(note, loop, chord, offset, theta, names)


def _work_lengths(
    note: Note, loop: DeadCentreLoop, chord: Var, offset: Var, theta: Var, names: dict[str, object]
) -> None:
    crank, coupler = length_symbol(loop, 0, 1), length_symbol(loop, 1, 2)
    note.paragraph(note.say("solve.construction.lengths", **names))
    twice = 2 * offset * chord
    note.work(crank, sqrt(chord**2 - twice * tan(theta / 2)) / 2, "mm", found=abs(loop.pins[0] - loop.centre))
    note.work(coupler, sqrt(chord**2 + twice * cot(theta / 2)) / 2, "mm", found=abs(loop.ends[0] - loop.pins[0]))
