"""Families of curves over the cycle, against the base design and the harmonic law."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from assur.chapters.solve.wording import parameter_symbol
from assur.chapters.sweep.wording import assigned
from assur.document.chart import Axis, Curve, Panel, chart
from assur.document.drawing import SMALL, Drawing, arrange
from assur.document.formula import Const, Expr, cos, var
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.scales import TEXT_WIDTH
from assur.document.scene import BLUE, GREEN, GREY, RED, Pen, Scene
from assur.document.symbols import Symbol, Words, sym, upright
from assur.messages import Amount
from assur.numerics import Reals
from assur.synthesis.designs import series
from assur.synthesis.sweep import Line, Survey, spaced
from assur.synthesis.sweep_harmonic import Harmonic, harmonic_for

# Told apart by their dashes, so that they survive a grey print.
_PENS = (
    Pen(0.3, BLUE, (3.0, 0.9)),
    Pen(0.3, GREEN, (1.0, 0.7)),
    Pen(0.25, "#8a5a00"),
    Pen(0.3, "#6a3d9a", (3.0, 0.7, 0.5, 0.7)),
    Pen(0.3, RED, (5.0, 0.7, 0.5, 0.7, 0.5, 0.7)),
)
_BASE, _LAW = Pen(0.6), Pen(0.7, GREY, (0.7, 0.9))
_MOST_SERIES = 3
_KINDS = {
    **{axis: (axis, "mm") for axis in "xys"},
    **{"v" + axis: (f"v_{axis}", "m/s") for axis in "xy"},
    **{"a" + axis: (f"a_{axis}", "m/s2") for axis in "xy"},
    "ds": ("s′", "mm"),
    "dds": ("s″", "mm"),
    "angle": ("ψ", "deg"),
    "omega": ("ω", "rad/s"),
    "epsilon": ("ε", "rad/s2"),
    "driving_torque": ("M", "Nm"),
}
_UNDER_SLIDING_DRIVER = {"ds": ("s′", ""), "dds": ("s″", "1/m"), "driving_torque": ("F", "N")}


@dataclass(frozen=True, eq=False)
class _Series:
    name: str
    symbol: Symbol
    unit: str
    base: tuple[Reals, Reals]
    law: Harmonic | None


def write_curves(note: Note, survey: Survey) -> None:
    say, shown = note.say, _chosen_series(survey)
    lines = [line for line in survey.lines if _members(survey, line)]
    if not (shown and lines):
        return
    note.heading(2, say("sweep.curves.title"))
    note.paragraph(
        say("sweep.curves.intro", count=len(lines), first=note.next_figure(), last=note.next_figure(len(lines))),
        say("sweep.curves.chosen", most=len(_PENS)),
        *(say("sweep.curves.series", symbol=one.symbol, name=one.name) for one in shown),
    )
    if any(one.law for one in shown):
        note.paragraph(say("sweep.curves.harmonic"))
        middle = var(Symbol("q", say.subscript("mean")))
        note.equation(sym("q"), middle + var("H") / 2 * cos(var("φ") - sym("φ_0")))
    for one in shown:
        if one.law:
            _work_amplitude(note, one, one.law)
    for line in lines:
        caption = say("sweep.curves.caption", parameter=parameter_symbol(line.name))
        note.figure(_family(say, survey, line, shown), caption)


def _chosen_series(survey: Survey) -> list[_Series]:
    """Those that the measures use, or else the output's travel."""
    linkage, chosen = survey.family.base, []
    names = list(dict.fromkeys(name for measure in survey.request.measures.values() for name in measure.series))
    if not names and (output := linkage.output):
        names = [f"{output.link}.{'s' if linkage.links[output.link].guide else 'angle'}"]
    for name in names[:_MOST_SERIES]:
        owner, _, kind = name.rpartition(".")
        markup, unit = ((_KINDS | _UNDER_SLIDING_DRIVER) if linkage.driver.slides else _KINDS)[kind]
        letter = sym(markup)
        symbol = Symbol(letter.base, upright(owner[:20]) + letter.sub if len(owner) > 2 else owner + letter.sub)
        if (base := series(survey.family, {}, name)) and base[0][-1] > 0:
            chosen.append(_Series(name, symbol, unit, base, harmonic_for(survey.family, name)))
    return chosen


def _work_amplitude(note: Note, one: _Series, law: Harmonic) -> None:
    say = note.say
    unit = one.unit if law.speed is None else "rad" if law.coordinate == "angle" else "m"
    stroke = var("H", law.stroke, unit)
    note.paragraph(say("sweep.curves.amplitude", name=one.symbol, stroke=stroke, top=var("φ_0", law.top, "deg")))
    amplitude: Expr = stroke / 2
    if law.speed is not None:
        speed = var("ω", law.speed, "rad/s")
        amplitude = amplitude * (speed ** Const(2) if law.order == 2 else speed)
    note.work("A", amplitude, one.unit, found=law.amplitude)
    if law.order:
        least, greatest = (Amount(float(bound(one.base[1])), one.unit) for bound in (np.min, np.max))
        note.paragraph(say("sweep.curves.peaks", least=least, greatest=greatest))


def _members(survey: Survey, line: Line) -> list[float]:
    """Values of the parameter, other than the base design's own, at which the linkage turns."""
    at = line.at[~np.isnan(line.found).all(axis=0)]
    at = at[~np.isclose(at, survey.family.parameters[line.name], rtol=1e-9, atol=0)]
    return [float(value) for value in at[spaced(at.size, len(_PENS) - (at.size > len(_PENS)))]]


def _family(say: Phrasing, survey: Survey, line: Line, shown: list[_Series]) -> Scene:
    family, members, panels = survey.family, _members(survey, line), []
    end = 0.0
    for one in shown:
        drawn = [
            (series(family, {line.name: value}, one.name), pen) for value, pen in zip(members, _PENS, strict=False)
        ]
        curves = [Curve(one.base[0], one.law.at(one.base[0]), _LAW)] if one.law else []
        curves += [Curve(*found, pen) for found, pen in [(one.base, _BASE), *drawn] if found]
        end = max(end, *(float(np.max(curve.x)) for curve in curves))
        panels.append(Panel(one.symbol, one.unit, curves, height=(62, 31, 36)[len(shown) - 1], from_zero=False))
    if family.base.driver.slides:
        axis = Axis(sym("s"), "mm", 0.0, end)
    else:
        axis = Axis(sym("φ"), "deg", 0.0, end, math.pi / 6 * round(end / math.tau))
    base, *others = (assigned(survey, {line.name: value})[0] for value in (family.parameters[line.name], *members))
    keys = [(pen, say.words(value)) for pen, value in zip(_PENS, others, strict=False)]
    keys.append((_BASE, say("sweep.curves.base", value=base)))
    if any(one.law for one in shown):
        keys.append((_LAW, say("sweep.curves.law")))
    diagram, legend = chart(say, axis, panels), arrange([_key(*key) for key in keys], TEXT_WIDTH - 12, 4)
    drawing = Drawing()
    drawing.insert(diagram, complex(-diagram.width / 2, 0))
    drawing.insert(legend, complex(-legend.width / 2, -legend.height - 1))
    return drawing.finish()


def _key(pen: Pen, words: Words) -> Scene:
    drawing = Drawing()
    drawing.line([0, 11], pen)
    drawing.write(12.5, words, 1, SMALL)
    return drawing.finish()
