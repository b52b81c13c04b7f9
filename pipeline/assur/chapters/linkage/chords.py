"""Graphical differentiation by chords, drawn to scale and set against the analytic values.

The chords of the velocity join the middles of the intervals, so that the accelerations fall on the positions
and no value has to be read off a curve drawn by eye.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from assur.chapters.linkage.study import Study
from assur.document.drawing import SMALL, Drawing
from assur.document.formula import PI, Expr, Var, var
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.scales import TICKS, round_up
from assur.document.scene import CURVE, DASHED, FAINT, GRID, MEDIUM, RED, THIN, WHITE, Abscissa, Pen, Scene
from assur.document.symbols import Symbol, Text, Words, text, upright
from assur.linkage.kinematics import Kinematics
from assur.locales import NO_BREAK, in_unit
from assur.messages import Amount
from assur.numerics import Points, Reals, without_noise

_FEWEST, _USUAL, _MOST = 8, 12, 24  # intervals
_WIDTH, _HEIGHT = 120.0, 46.0  # mm that a diagram may fill
_NARROW, _WITH_POLE = 90.0, 145.0  # mm: a narrow diagram, and any diagram with its pole distance
_POLE_DISTANCES = (60, 50, 40, 30, 25, 20, 15, 12, 10, 8, 6, 5, 4, 3, 2, 1)  # mm
_AXIS = Pen(0.25)
_WORKED = Pen(0.35, RED)


@dataclass(frozen=True, eq=False)
class Diagram:
    """The coordinate or one of its derivatives, in SI. Abscissae are counted in intervals."""

    at: Reals
    values: Reals  # by chords; the coordinate's own are exact
    exact: Reals  # at the same places
    curve: Reals  # the exact values at equal fine steps
    scale: float
    pole: int = 0  # mm

    @property
    def peak(self) -> float:
        """The largest exact value in size, from a parabola through the three highest samples."""
        size = np.abs(self.curve)
        top = int(size.argmax())
        if top in (0, size.size - 1):
            return float(size[top])
        before, here, after = size[top - 1 : top + 2]
        return float(here + (after - before) ** 2 / (8 * (2 * here - before - after) or 1))

    @property
    def differences(self) -> Reals:
        """As fractions of the peak."""
        return np.asarray((self.values - self.exact) / (self.peak or math.nan))


class Chords:
    """The construction for one link. Its argument is the time if the driver is steady, else the driver's coordinate."""

    def __init__(self, kinematics: Kinematics, link: str) -> None:
        cycle, linkage, driver = kinematics.cycle, kinematics.linkage, kinematics.linkage.driver
        self.closed, self.slides = cycle.closed, linkage.links[link].guide is not None
        self.by_time = not (kinematics.law or driver.actual or driver.acceleration)
        self.span = cycle.mechanism.period if cycle.closed else cycle.period
        turns = round(self.span / math.tau) if cycle.closed else 1
        numbered = linkage.positions * turns if cycle.closed else linkage.positions - 1
        self.is_numbered = _FEWEST <= numbered <= _MOST
        self.count = count = numbered if self.is_numbered else min(_MOST, _USUAL * turns)
        rate = abs(kinematics.speed) if self.by_time else 1.0
        sense = linkage.output.sense if linkage.output else 1
        fine = cycle.coordinate(link, cycle.grid)
        # A curve that only rises or falls has gentle slopes, which need a narrow diagram and a distant pole.
        width = _NARROW if fine[1].min() * fine[1].max() >= -1e-18 and count <= _USUAL else _WIDTH
        self.across = round_up(in_unit(self.span, driver.unit) / width)  # degrees or mm, to the millimetre
        self.step = in_unit(self.span, driver.unit) / self.across / count  # mm
        poles = [pole for pole in _POLE_DISTANCES if pole + self.step * count <= _WITH_POLE + 1e-9]
        halves = cycle.coordinate(link, np.linspace(0, self.span, 2 * count + 1))
        zero = kinematics.output.low if kinematics.output else fine[0][0]
        samples = round((cycle.grid.size - 1) * self.span / cycle.period) + 1
        size = linkage.size if self.slides else 1.0

        def cleaned(values: Reals, order: int) -> Reals:
            return without_noise(values, 1e3 * size * (rate / linkage.stride) ** order)

        def exact(series: tuple[Reals, Reals, Reals], order: int) -> Reals:
            return cleaned(sense * (series[order] - zero * (order == 0)) * rate**order, order)

        interval = self.span / count / rate
        places, curve = exact(halves, 0)[::2], exact(fine, 0)[:samples]
        self.diagrams = [Diagram(np.arange(count + 1.0), places, places, curve, round_up(_range(curve) / _HEIGHT))]
        for order in (1, 2):
            at, values = self.chord_ends(order - 1)
            at, values = (at[1:] + at[:-1]) / 2, cleaned(np.diff(values) / interval, order)
            curve, scale = exact(fine, order)[:samples], self.diagrams[-1].scale * self.step / interval
            tall = _range(np.append(curve, values)) / scale
            pole = next((pole for pole in poles if tall * pole <= _HEIGHT), 1)
            there = exact(halves, order)[np.rint(2 * at).astype(int)]
            self.diagrams.append(Diagram(at, values, there, curve, scale / pole, pole))

    def chord_ends(self, order: int) -> tuple[Reals, Reals]:
        """In a closed cycle the velocity's chords go on across both ends."""
        diagram = self.diagrams[order]
        if order and self.closed:
            return np.arange(-0.5, self.count + 1), diagram.values[np.arange(-1, self.count + 1) % self.count]
        return diagram.at, diagram.values

    def steepest(self, order: int) -> int:
        """The chord that is worked: the one that gives this diagram's largest value, both its ends in view."""
        size = np.abs(self.diagrams[order].values)
        skip = int(order == 2 and self.closed)
        size = size[skip : size.size - skip]
        return skip + int(np.argmax(size >= size.max() * (1 - 1e-9)))


def _range(values: Reals) -> float:
    return float(np.ptp(np.append(values, 0.0)))


def write_chords(note: Note, study: Study, kinematics: Kinematics) -> None:
    linkage = study.linkage
    driven = [link for group in study.structure.groups for link in group.links if link != linkage.driver.link]
    if not study.has_cycle or not (linkage.output or driven):
        return
    link = linkage.output.link if linkage.output else driven[-1]
    chords = Chords(kinematics, link)
    if chords.diagrams[1].peak:  # a link that stands still has nothing to differentiate
        _Section(note, study, kinematics, chords).write(link)


class _Section:
    def __init__(self, note: Note, study: Study, kinematics: Kinematics, chords: Chords) -> None:
        self.note, self.say, self.study, self.kinematics, self.chords = note, note.say, study, kinematics, chords
        self.driver = study.linkage.driver
        self.argument = "time" if chords.by_time else "travel" if self.driver.slides else "angle"
        letters = "sva" if chords.slides else "ψωε"
        self.symbols = [Symbol(s) for s in (letters if chords.by_time else (letters[0] + p for p in ("", "′", "″")))]
        entry = self.say.catalogue.entry
        length, per = entry(f"units.symbol.{'m' if chords.slides else 'rad'}"), entry(f"chords.unit.{self.argument}")
        self.units, self.per = [length, f"{length}/{per}", f"{length}/{per}²"], per
        self.mm = self.say.catalogue.unit("mm")

    def _per_mm(self, unit: str) -> str:
        return f"({unit})/{self.mm}" if "/" in unit else f"{unit}/{self.mm}"

    def _stated(self, symbol: Symbol, value: float, unit: str) -> Text:
        return text(symbol, f"{NO_BREAK}={NO_BREAK}{self.say.number(value)}{NO_BREAK}{unit}")

    def _factor(self, order: int) -> Var:
        return var(Symbol("μ", self.symbols[order].base), self.chords.diagrams[order].scale)

    def scale(self, order: int) -> Text:
        factor = self._factor(order)
        return self._stated(factor.symbol, factor.value, self._per_mm(self.units[order]))

    def _work(self, symbol: Symbol | str, formula: Expr, unit: str, found: float | None = None) -> Var:
        """A worked line in SI whose unit is compound, and so not among the catalogue's."""
        return self.note.work(symbol, formula, found=found, written=unit)

    def _marked(self, order: int, name: str) -> Symbol:
        return Symbol(self.symbols[order].base, upright(self.say.catalogue.entry(f"chords.subscript.{name}")))

    def write(self, link: str) -> None:
        note, say, chords, number = self.note, self.say, self.chords, self.study.number(link)
        names = dict(zip(("s", "v", "a"), self.symbols, strict=True))
        note.heading(2, say("chords.title"))
        note.paragraph(
            say("chords.intro", link=self.study.called(say, link), figure=note.next_figure(), **names),
            "" if chords.by_time else say("chords.by_coordinate", turned=self.study.turned_symbol, **names),
            say("chords.repeats") if chords.span < self.kinematics.cycle.period - 1e-9 else "",
            say(
                "chords.numbered" if chords.is_numbered else "chords.divided",
                count=chords.count,
                step=Amount(chords.span / chords.count, self.driver.unit),
            ),
        )
        note.paragraph(say("chords.method", **names), say("chords.again", **names))
        note.figure(self._figure(), say("chords.caption", number=number))
        self._write_scales()
        for order in (1, 2):
            self._write_chord(order)
        self._write_table(names)

    def _write_scales(self) -> None:
        note, say, chords, turned = self.note, self.say, self.chords, self.study.turned_symbol
        poles = [var(Symbol("H", str(order)), chords.diagrams[order].pole / 1000, "mm") for order in (1, 2)]
        length = var("L", chords.step * chords.count / 1000, "mm")
        whole = Symbol("Q" if self.driver.slides else "Φ")
        span = var(whole, chords.span, "m" if self.driver.slides else "deg")
        speed = var(Symbol("v" if self.driver.slides else "ω", "1"), abs(self.kinematics.speed))
        note.paragraph(
            say("chords.scales", scale=self.scale(0), span=span, length=length, poles=poles),
            say(f"chords.factors.{'time' if chords.by_time else 'coordinate'}"),
        )
        below = length * abs(speed) if chords.by_time else length
        formula = span / below if self.driver.slides else PI * Var(whole, span.value) / (180 * below)
        across = self._work(Symbol("μ", "t" if chords.by_time else turned.base), formula, self._per_mm(self.per))
        for order, pole in enumerate(poles, 1):
            factor = self._factor(order)
            unit = self._per_mm(self.units[order])
            self._work(factor.symbol, self._factor(order - 1) / (across * pole), unit, factor.value)

    def _write_chord(self, order: int) -> None:
        note, say, chords = self.note, self.say, self.chords
        diagram, index = chords.diagrams[order], chords.steepest(order)
        if not diagram.peak:
            note.paragraph(say("chords.level", v=self.symbols[1], a=self.symbols[2]))
            return
        ends = chords.chord_ends(order - 1)[1][index : index + 2] / chords.diagrams[order - 1].scale
        first, second = (var(Symbol("y", name), y / 1000, "mm") for name, y in zip("12", ends, strict=True))
        step, at = var("Δx", chords.step / 1000, "mm"), math.floor(diagram.at[index])
        note.paragraph(
            say(
                f"chords.worked.{order}", start=at, end=at + 1, first=first, second=second, step=step, v=self.symbols[1]
            )
        )
        height = note.work("h", var(Symbol("H", str(order)), diagram.pole) * (second - first) / step, "mm")
        self._work(self._marked(order, "chord"), self._factor(order) * height, self.units[order], diagram.values[index])

    def _write_table(self, names: dict[str, Symbol]) -> None:
        note, say, chords = self.note, self.say, self.chords
        head: list[Words] = []
        columns: list[list[str]] = []
        results: list[Words] = []
        for order, diagram in enumerate(chords.diagrams[1:], 1):
            count, first = min(diagram.at.size, chords.count), math.floor(diagram.at[0])
            numbers = say.column(np.concatenate([diagram.values[:count], diagram.exact[:count]]))
            places = [f"{n}–{n + 1}" if order == 1 else str(n) for n in range(first, first + count)]
            gaps = say.column(diagram.differences[:count], "%", decimals=1)
            columns += [["—"] * first + cells for cells in (places, numbers[:count], numbers[count:], gaps)]
            head += [
                say("chords.table.interval" if order == 1 else "chords.table.point"),
                *(text(s, f", {self.units[order]}") for s in (self._marked(order, "chord"), self.symbols[order])),
                say.heading(Symbol("Δ", self.symbols[order].base), "%"),
            ]
            if diagram.peak:
                peak = text(f"{say.number(diagram.peak)}{NO_BREAK}{self.units[order]}")
                worst = say.column([np.abs(diagram.differences).max()], "%", decimals=1)[0]
                results.append(say("chords.result", symbol=self.symbols[order], worst=worst, peak=peak))
        marked = {"v_chord": self._marked(1, "chord"), "a_chord": self._marked(2, "chord")}
        note.paragraph(say("chords.table.intro", table=note.next_table(), **names, **marked))
        note.table(say("chords.table.caption"), head, zip(*columns, strict=True), "crrrcrrr")
        note.paragraph(*results, say("chords.conclusion") if chords.diagrams[2].peak else "")

    def _figure(self) -> Scene:
        drawing, top, chords = Drawing(), 0.0, self.chords
        width = chords.step * chords.count
        for order, diagram in enumerate(chords.diagrams):
            heights = np.concatenate([diagram.curve, diagram.values, [0.0]]) / diagram.scale
            low, high = min(float(heights.min()), -1.0), max(float(heights.max()), 4.0)
            origin = 1j * (top - high)
            _draw_axes(drawing, self.say, chords, diagram, origin, low, high)
            _draw_construction(drawing, chords, order, origin, low)
            drawing.write(complex(2, top + 4.5), text(self.symbols[order], f", {self.units[order]}"), 1)
            drawing.write(complex(width, top + 4.5), self.scale(order), -1, SMALL + 0.3)
            top += low - high - 16
        turned = self.study.turned_symbol
        drawing.write(
            complex(width, top + 9), self.say.scale(turned, chords.across, self.driver.unit), -1 - 1j, SMALL + 0.3
        )
        span = chords.across * width / in_unit(1.0, self.driver.unit)
        return replace(drawing.finish(), abscissa=Abscissa(turned, 0.0, span, 1j * (top + 16), complex(width)))


def _draw_axes(
    drawing: Drawing, say: Phrasing, chords: Chords, diagram: Diagram, origin: complex, low: float, high: float
) -> None:
    """The values stand on the right, since the rays take up the left."""
    width, tick = chords.step * chords.count, round_up(7 * diagram.scale, TICKS)
    for number in range(chords.count + 1):
        foot = origin + complex(number * chords.step, low)
        drawing.line([foot, foot + 1j * (high - low)], GRID)
        drawing.write(foot - 1.2j, str(number), -1j, SMALL)
    for number in range(math.ceil(low * diagram.scale / tick), math.floor(high * diagram.scale / tick) + 1):
        level = origin + complex(width, number * tick / diagram.scale)
        drawing.line([level, level + 1], THIN)
        drawing.write(level + (1.6 if number else 4.6), say.number(number * tick), 1, SMALL)
    drawing.line([origin + complex(width, low), origin + complex(width, high)], THIN)
    drawing.arrow(origin - diagram.pole, origin + width + 4, _AXIS)
    drawing.arrow(origin + 1j * low, origin + 1j * (high + 6), _AXIS)


def _draw_construction(drawing: Drawing, chords: Chords, order: int, origin: complex, low: float) -> None:
    diagram, width = chords.diagrams[order], chords.step * chords.count

    def on_paper(at: Reals, values: Reals) -> Points:
        return np.asarray(origin + at * chords.step + 1j * values / diagram.scale)

    points = on_paper(diagram.at, diagram.values)
    analytic = on_paper(np.linspace(0, chords.count, diagram.curve.size), diagram.curve)[::3]
    if order:
        pole, worked = origin - diagram.pole, chords.steepest(order)
        for index, point in enumerate(points):
            level = 1j * point.imag
            start, end = (level + min(width, max(0.0, point.real + side * chords.step / 2)) for side in (-1, 1))
            drawing.line([pole, level], _WORKED if index == worked else THIN)
            drawing.line([level, start], THIN.coloured(RED) if index == worked else FAINT)
            drawing.line([start, end], _WORKED if index == worked else MEDIUM)
            if index:
                drawing.line([start, complex(start.real, points[index - 1].imag)], THIN)
        drawing.dot(pole)
        drawing.write(pole - 1, Symbol("P", str(order)), -1)
        under = origin + 1j * (low - 5.5)
        drawing.line([pole, under - diagram.pole - 1j], FAINT)
        for end in (under, under - diagram.pole):
            drawing.arrow(under - diagram.pole / 2, end, THIN)
        drawing.write(under - max(diagram.pole / 2, 4.5) + 0.6j, Symbol("H", str(order)), 1j, SMALL + 0.3)
        drawing.line(analytic, DASHED)
        drawing.line(on_paper(*_smooth(chords, diagram)), CURVE)
    else:
        drawing.line(analytic, CURVE)
    if order < 2:
        ends, worked = on_paper(*chords.chord_ends(order)), chords.steepest(order + 1)
        if order and chords.closed:
            ends[0], ends[-1] = ends[:2].mean(), ends[-2:].mean()
        drawing.line(ends, THIN)
        drawing.line(ends[worked : worked + 2], _WORKED)
    for point in points:
        drawing.circle(point, 0.55, THIN, WHITE)


def _smooth(chords: Chords, diagram: Diagram) -> tuple[Reals, Reals]:
    """The curve that a draughtsman lays through the points: a Catmull–Rom spline."""
    if chords.closed:
        values, start = diagram.values[np.arange(-2, chords.count + 3) % chords.count], diagram.at[0] - 2
        at = np.linspace(0, chords.count, 8 * chords.count + 1)
    else:
        values, start = np.pad(diagram.values, 2, "reflect", reflect_type="odd"), diagram.at[0] - 2
        at = np.linspace(diagram.at[0], diagram.at[-1], 8 * diagram.at.size - 7)
    index = np.floor(at - start).astype(int)
    t, (a, b, c, d) = at - start - index, (values[index + shift] for shift in (-1, 0, 1, 2))
    return at, b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2
