"""Each measure against each parameter, and the ranking of the parameters."""

from __future__ import annotations

import math
from itertools import combinations

import numpy as np

from assur.chapters.solve.wording import parameter_symbol
from assur.chapters.sweep.wording import Shown, measures_of
from assur.document.chart import Axis, Curve, Panel, chart
from assur.document.drawing import arrange
from assur.document.formula import Const, var
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.scales import TEXT_WIDTH, TICKS, round_up
from assur.document.scene import BLUE, Pen, Scene
from assur.document.symbols import Symbol, Words, sym
from assur.locales import in_unit
from assur.synthesis.sweep import MOST_ON_LINE, NOISE, Line, Survey, spaced

_NARROW, _WIDE = 64.0, 135.0  # mm; two narrow diagrams stand side by side
_FEW = 15  # so many designs are each shown by a dot
_DOT = Pen(1.0, BLUE)


def write_influence(note: Note, survey: Survey) -> None:
    say, request = note.say, survey.request
    if not (lines := [line for line in survey.lines if line.at.size > 1]):
        return
    note.heading(2, say("sweep.influence.title" if len(lines) > 1 else "sweep.influence.single"))
    note.paragraph(say("sweep.influence.method" if len(lines) > 1 else "sweep.influence.method_single"))
    greatest, least = _bounds(say)
    note.equation(sym("Δf"), var(greatest) - least)
    note.equation(sym("δ"), Const(100) * sym("Δf") / abs(var("f_0")))
    is_thinned = any(line.at.size < values.count for line, values in zip(survey.lines, request.vary, strict=True))
    note.paragraph(
        say("sweep.influence.caution") if len(lines) > 1 else "",
        say("sweep.influence.anywhere") if len(lines) > 1 and request.mode == "grid" else "",
        say("sweep.influence.thinned", most=MOST_ON_LINE) if is_thinned else "",
    )
    for measure in measures_of(survey):
        ranked = sorted(lines, key=lambda line: -np.nan_to_num(line.spread[measure.index], nan=-1.0))
        if measure.is_change(ranked[0].spread[measure.index]):
            _write_responses(note, survey, measure, lines)
            _work_strongest(note, measure, ranked)
        else:
            note.paragraph(say("sweep.influence.nothing", name=measure.symbol))
        if len(lines) > 1 and measure.varies:
            _write_ranking(note, survey, measure, ranked)


def _bounds(say: Phrasing) -> tuple[Symbol, Symbol]:
    return Symbol("f", say.subscript("max")), Symbol("f", say.subscript("min"))


def _write_responses(note: Note, survey: Survey, measure: Shown, lines: list[Line]) -> None:
    say = note.say
    drawn = [line for line in lines if np.isfinite(line.found[measure.index]).any()]
    extent = [float(bound[measure.index]) for line in drawn for bound in (line.least, line.greatest)]
    extent.append(measure.base)
    per_figure, width = (6, _NARROW) if len(drawn) > 1 else (1, _WIDE)
    scenes = [_response(say, survey, measure, line, extent, width) for line in drawn]
    if any(map(_is_crowded, scenes)):
        per_figure, scenes = 3, [_response(say, survey, measure, line, extent, _WIDE) for line in drawn]
    count = math.ceil(len(scenes) / per_figure)
    first, last = note.next_figure(), note.next_figure(count)
    note.paragraph(
        say("sweep.influence.figure", count=count, first=first, last=last, name=measure.symbol),
        say("sweep.influence.shared") if len(drawn) > 1 else "",
        say("sweep.influence.gaps") if any(np.isnan(line.found[measure.index]).any() for line in drawn) else "",
    )
    caption = say(
        "sweep.influence.caption" if len(lines) > 1 else "sweep.influence.caption_single", name=measure.symbol
    )
    for part, start in enumerate(range(0, len(scenes), per_figure)):
        chosen = scenes[start : start + per_figure]
        scene = arrange(chosen, TEXT_WIDTH, 3) if len(chosen) > 1 else chosen[0]
        note.figure(scene, note.part_of(caption, part, count))


def _is_crowded(scene: Scene) -> bool:
    """Whether long names or units run into each other, or leave no room for a second diagram."""
    for (a_low, a_high), (b_low, b_high) in combinations((item.corners for item in scene.lettering), 2):
        if all(gap.real > 0 and gap.imag > 0 for gap in (b_high - a_low, a_high - b_low)):
            return True
    return 2 * (scene.width + 3) > TEXT_WIDTH - 2


def _response(say: Phrasing, survey: Survey, measure: Shown, line: Line, extent: list[float], width: float) -> Scene:
    """`extent` holds values that the vertical axis must span, so that all the parameters share its scale."""
    shown, base = spaced(line.at.size, MOST_ON_LINE), survey.family.parameters[line.name]
    at, found = line.at[shown], line.found[measure.index, shown]
    low, high = min(float(at.min()), base), max(float(at.max()), base)
    known = np.pad(np.isfinite(found), 1)
    alone = known[1:-1] & ~known[:-2] & ~known[2:]
    dotted = known[1:-1] if at.size <= _FEW else alone
    dots = [Curve([x, x], [y, y], _DOT) for x, y in zip(at[dotted], found[dotted], strict=True)]
    curves = [Curve(np.full(len(extent), np.nan), extent), Curve(at, found), *dots, Curve([base], [measure.base], None)]
    unit = survey.family.units[line.name]
    step = round_up(in_unit(high - low, unit) / (width / 14), TICKS) / in_unit(1.0, unit)
    low = min(low, (math.ceil(low / step - 1e-9) - 0.3) * step)  # the first number keeps clear of the corner
    axis = Axis(parameter_symbol(line.name), unit, low, high, step, width=width)
    return chart(say, axis, [Panel(measure.symbol, measure.unit, curves, height=34, from_zero=False)])


def _work_strongest(note: Note, measure: Shown, ranked: list[Line]) -> None:
    say, line, index, unit = note.say, ranked[0], measure.index, measure.unit
    key = "sweep.influence.strongest" if len(ranked) > 1 else "sweep.influence.only"
    note.paragraph(say(key, parameter=parameter_symbol(line.name), name=measure.symbol))
    greatest, least = _bounds(say)
    difference = var(greatest, line.greatest[index], unit) - var(least, line.least[index], unit)
    spread = note.work("Δf", difference, unit, found=line.spread[index])
    if _has_base(measure):
        note.work("δ", Const(100) * spread / abs(var("f_0", measure.base, unit)), "%")


def _has_base(measure: Shown) -> bool:
    return abs(measure.base) > 100 * NOISE


def _write_ranking(note: Note, survey: Survey, measure: Shown, ranked: list[Line]) -> None:
    say, index, unit, is_grid = note.say, measure.index, measure.unit, survey.request.mode == "grid"
    note.paragraph(
        say("sweep.influence.ranked", table=note.next_table(), name=measure.symbol),
    )
    spreads = np.array([line.spread[index] for line in ranked])
    spreads[[math.isfinite(spread) and not measure.is_change(spread) for spread in spreads]] = 0.0
    greatest, least = _bounds(say)
    ahead = [sum(measure.is_change(other - spread) for other in spreads) for spread in spreads]
    ranks = [str(1 + count) if math.isfinite(spread) else "—" for count, spread in zip(ahead, spreads, strict=True)]
    columns: list[list[Words]] = [
        [say("sweep.influence.rank"), *ranks],
        [say("sweep.assignment.parameter"), *(parameter_symbol(line.name) for line in ranked)],
        [say.heading(least, unit), *say.column([line.least[index] for line in ranked], unit)],
        [say.heading(greatest, unit), *say.column([line.greatest[index] for line in ranked], unit)],
        [say.heading(sym("Δf"), unit), *say.column(spreads, unit)],
    ]
    if _has_base(measure):
        columns.append([say.heading(sym("δ"), "%"), *say.column(spreads / abs(measure.base), "%", 2)])
    if is_grid:
        widest = [survey.widest_spread(index, survey.lines.index(line)) for line in ranked]
        columns.append([say.heading(say("sweep.influence.widest"), unit), *say.column(widest, unit)])
    head, *rows = zip(*columns, strict=True)
    note.table(say("sweep.influence.table", name=measure.symbol), head, rows, "clc")
