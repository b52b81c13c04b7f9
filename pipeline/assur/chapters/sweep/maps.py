"""A measure over the plane of two parameters, in bands of one hue."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from assur.chapters.solve.wording import parameter_symbol
from assur.chapters.sweep.wording import Shown, assigned, measures_of
from assur.document.drawing import SMALL, Drawing
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.scales import TICKS, round_up
from assur.document.scene import INK, MEDIUM, THIN, WHITE, Pen, Scene
from assur.document.symbols import Words
from assur.locales import in_unit
from assur.locales.numbers import decimals_for, fixed
from assur.numerics import Reals
from assur.synthesis.sweep import Survey, spaced
from assur.synthesis.sweep_model import Range
from assur.synthesis.sweep_work import values_at

# Evenly darker, so that the bands keep their order in a grey print.
_SHADES = ("#eef3fb", "#d0def2", "#b0c7e7", "#8eaeda", "#6c92ca", "#4c76b6", "#305a9d", "#193f7c", "#0a2653")
_WIDTH, _HEIGHT = 105.0, 66.0  # mm
_MOST_CELLS = 45  # along either side
_HATCH = Pen(0.12, "#555555")
_NO_VALUE = -1


@dataclass(frozen=True, eq=False)
class _Side:
    """One axis of a map. Its values rise, and each stands in the middle of its cell."""

    name: str
    unit: str
    at: Reals
    length: float

    @property
    def cells(self) -> np.ndarray:
        return spaced(self.at.size, _MOST_CELLS)

    @property
    def edges(self) -> Reals:
        middles = np.array([self.place(value) for value in self.at[self.cells]])
        return np.concatenate([[0.0], (middles[1:] + middles[:-1]) / 2, [self.length]])

    def place(self, value: float) -> float:
        half = self.length / self.cells.size / 2
        return float(half + (value - self.at[0]) / (self.at[-1] - self.at[0]) * (self.length - 2 * half))

    def ticks(self, say: Phrasing) -> list[tuple[float, str]]:
        at, size = in_unit(self.at, self.unit), 1 / in_unit(1.0, self.unit)
        if at.size > 10:
            step = round_up((at[-1] - at[0]) / 7, TICKS)
            at = step * np.arange(math.ceil(at[0] / step - 1e-9), math.floor(at[-1] / step + 1e-9) + 1)
        return [(self.place(value * size), label) for value, label in zip(at, _labels(say, at), strict=True)]


def _labels(say: Phrasing, numbers: Reals) -> list[str]:
    """Equally spaced numbers, with the places that tell them apart."""
    most = max(0, decimals_for(float(numbers[1] - numbers[0]), 3))
    places = next((n for n in range(most) if np.allclose(numbers, numbers.round(n), rtol=1e-11, atol=1e-13)), most)
    return [fixed(number, places).replace(".", say.catalogue.decimal) for number in numbers.tolist()]


def write_maps(note: Note, survey: Survey) -> None:
    ranges = [values for values in survey.request.vary if values.count > 1]
    measures = [measure for measure in measures_of(survey) if measure.varies]
    if survey.request.mode == "grid" and len(ranges) > 1 and measures:
        note.heading(2, note.say("sweep.map.title"))
        for measure in measures:
            _write_map(note, survey, measure, ranges)


def _write_map(note: Note, survey: Survey, measure: Shown, ranges: list[Range]) -> None:
    say, family, grid = note.say, survey.family, survey.grid(measure.index)
    places = [survey.request.vary.index(values) for values in ranges]
    spreads = [survey.lines[place].spread[measure.index] for place in places]
    if np.isnan(spreads).any():
        spreads = [survey.widest_spread(measure.index, place) for place in places]
    pair = sorted(np.argsort(-np.nan_to_num(spreads), kind="stable")[:2].tolist())
    at = [values_at(values, np.arange(values.count)) for values in ranges]

    def plane_through(design: list[int]) -> Reals:
        return np.asarray(grid[tuple(slice(None) if axis in pair else i for axis, i in enumerate(design))])

    design = [int(np.abs(a - family.parameters[values.name]).argmin()) for a, values in zip(at, ranges, strict=True)]
    if is_moved := bool(np.isnan(plane_through(design)).all()):
        design = [int(i) for i in np.unravel_index(np.nanargmin(grid), grid.shape)]
    held = {values.name: float(at[axis][design[axis]]) for axis, values in enumerate(ranges) if axis not in pair}
    plane = np.flip(plane_through(design), tuple(i for i, axis in enumerate(pair) if ranges[axis].step < 0))
    across, up = (
        _Side(ranges[axis].name, family.units[ranges[axis].name], np.sort(at[axis]), length)
        for axis, length in zip(pair, (_WIDTH, _HEIGHT), strict=True)
    )
    shown, names = across.cells.size * up.cells.size, [parameter_symbol(side.name) for side in (across, up)]
    note.paragraph(
        say("sweep.map.intro", figure=note.next_figure(), name=measure.symbol, across=names[0], up=names[1]),
        say("sweep.map.moved" if is_moved else "sweep.map.held", values=assigned(survey, held)) if held else "",
        say("sweep.map.thinned", shown=shown, count=plane.size) if shown < plane.size else "",
    )
    fixed_values = held | {values.name: values.first for values in survey.request.vary if values.count == 1}
    holds_base = all(math.isclose(value, family.parameters[name]) for name, value in fixed_values.items())
    base = complex(*(side.place(family.parameters[side.name]) for side in (across, up))) if holds_base else None
    note.figure(_map(say, measure, plane, across, up, base), say("sweep.map.caption", name=measure.symbol))


def _map(say: Phrasing, measure: Shown, plane: Reals, across: _Side, up: _Side, base: complex | None) -> Scene:
    drawing, numbers = Drawing(), in_unit(plane, measure.unit)
    levels = _levels(*_bulk(numbers[np.isfinite(numbers)]))
    labels, slack = _labels(say, levels), 1e-6 * (levels[1] - levels[0])
    for end, extreme, sign in ((0, float(np.nanmin(numbers)), -1), (-1, float(np.nanmax(numbers)), 1)):
        if sign * (extreme - levels[end]) > slack:
            labels[end] = say.catalogue.number(extreme)
    shades = [_SHADES[index] for index in spaced(len(_SHADES), levels.size - 1)]
    cells = numbers[np.ix_(across.cells, up.cells)]
    bands = np.where(np.isnan(cells), _NO_VALUE, np.searchsorted(levels[1:-1], cells + slack, "right"))
    _paint(drawing, bands, shades, across.edges, up.edges)
    drawing.line(_box(0j, complex(_WIDTH, _HEIGHT)), THIN, closed=True)
    for x, label in across.ticks(say):
        drawing.line([x, x - 1j], THIN)
        drawing.write(x - 1.8j, label, -1j, SMALL)
    for y, label in up.ticks(say):
        drawing.line([1j * y, 1j * y - 1], THIN)
        drawing.write(1j * y - 1.6, label, -1, SMALL)
    drawing.write(_WIDTH - 6j, say.heading(parameter_symbol(across.name), across.unit), -1 - 1j)
    drawing.write(complex(-4, _HEIGHT + 4), say.heading(parameter_symbol(up.name), up.unit), 1)
    marks: dict[str, complex] = {}
    for name, index in zip(("least", "greatest"), measure.extremes(plane), strict=True):
        i, j = np.unravel_index(index, plane.shape)
        marks[name] = complex(across.place(across.at[i]), up.place(up.at[j]))
    if base is not None and 0 <= base.real <= _WIDTH and 0 <= base.imag <= _HEIGHT:
        marks["base"] = base
    for name, at in marks.items():
        _mark(drawing, name, at)
    _legend(drawing, say.heading(measure.symbol, measure.unit), labels, shades)
    keys = [*marks, *["failed"] * bool((bands == _NO_VALUE).any())]
    for row, name in enumerate(keys):
        at = complex(_WIDTH + 9.5, 16 - 4.8 * row)
        _mark(drawing, name, at)
        drawing.write(at + 4, say(f"sweep.map.{name}"), 1, SMALL)
    return drawing.finish()


def _bulk(numbers: Reals) -> tuple[float, float]:
    """Their range without the outliers, such as designs that nearly jam, which would leave the rest in one band."""
    least, low, high, greatest = np.percentile(numbers, [0, 10, 90, 100]).tolist()
    reach = high - low
    if reach < 1e-9 * (greatest - least):
        return least, greatest
    return least if low - least < 2 * reach else low, greatest if greatest - high < 2 * reach else high


def _levels(low: float, high: float) -> Reals:
    """Round limits of the bands."""
    step = round_up(max(high - low, 1e-9 * abs(high)) / (len(_SHADES) - 1), (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10))
    first = math.floor(low / step + 1e-9)
    return step * np.arange(first, max(first + 1, math.ceil(high / step - 1e-9)) + 1.0)


def _box(low: complex, high: complex) -> list[complex]:
    return [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]


def _paint(drawing: Drawing, bands: np.ndarray, shades: list[str], xs: Reals, ys: Reals) -> None:
    """Neighbours in a row that share a band are one box. Each laps under the next, so that no seam shows."""
    for row in range(bands.shape[1]):
        start = 0
        for band, run in groupby(bands[:, row].tolist()):
            stop = start + len(list(run))
            low, high = complex(xs[start], ys[row]), complex(xs[stop], ys[row + 1])
            lapped = complex(min(high.real + 0.2, _WIDTH), min(high.imag + 0.2, _HEIGHT))
            drawing.line(_box(low, lapped), None, closed=True, fill=WHITE if band == _NO_VALUE else shades[band])
            if band == _NO_VALUE:
                drawing.layer = 1
                _hatch(drawing, low, high)
                drawing.layer = 0
            start = stop
    drawing.layer = 2


def _hatch(drawing: Drawing, low: complex, high: complex, gap: float = 2.0) -> None:
    """The lines x − y = n·gap, which join up from one box to the next."""
    for index in range(math.ceil((low.real - high.imag) / gap), math.floor((high.real - low.imag) / gap) + 1):
        ends = max(low.imag, low.real - index * gap), min(high.imag, high.real - index * gap)
        drawing.line([complex(y + index * gap, y) for y in ends], _HATCH)


def _mark(drawing: Drawing, name: str, at: complex) -> None:
    """White with a black outline, which shows on any band."""
    if name == "base":
        drawing.circle(at, 1.1, MEDIUM, WHITE)
        drawing.dot(at, 0.35, INK)
    elif name == "failed":
        drawing.line(_box(at - 2.5 - 1.6j, at + 2.5 + 1.6j), THIN, closed=True)
        _hatch(drawing, at - 2.5 - 1.6j, at + 2.5 + 1.6j)
    else:
        tip = 1.5j if name == "greatest" else -1.5j
        drawing.line(at + tip * np.exp(2j * math.pi / 3 * np.arange(3)), MEDIUM, closed=True, fill=WHITE)


def _legend(drawing: Drawing, heading: Words, labels: list[str], shades: list[str]) -> None:
    left, bottom = _WIDTH + 7, 23.0
    height = (_HEIGHT - bottom - 1) / len(shades)
    drawing.write(complex(left, _HEIGHT + 4), heading, 1)
    for index, shade in enumerate(shades):
        low = complex(left, bottom + index * height)
        drawing.line(_box(low, low + complex(5, height)), THIN, closed=True, fill=shade)
    for index, label in enumerate(labels):
        drawing.write(complex(left + 6.5, bottom + index * height), label, 1, SMALL)
