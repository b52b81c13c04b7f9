"""Diagrams to a stated scale, stacked over one horizontal axis."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from assur.document.drawing import SMALL, Drawing
from assur.document.phrasing import Phrasing
from assur.document.scales import TICKS, round_up
from assur.document.scene import CURVE, DASHED, GRID, MEDIUM, RED, THIN, WHITE, Abscissa, Pen, Scene
from assur.document.symbols import Symbol, Words, text
from assur.document.typeset import set_text
from assur.locales import in_unit


@dataclass(frozen=True, eq=False)
class Curve:
    """Values in SI; NaN breaks the line. With no pen, the points are marked by small circles."""

    x: ArrayLike
    y: ArrayLike
    pen: Pen | None = CURVE
    label: Words = ""


@dataclass(frozen=True)
class Panel:
    symbol: Symbol
    unit: str
    curves: Sequence[Curve]
    limits: Sequence[tuple[float, Words]] = ()  # horizontal lines, in SI
    height: float = 40.0  # mm that the curves may fill
    from_zero: bool = True


@dataclass(frozen=True)
class Axis:
    symbol: Symbol
    unit: str
    low: float  # SI
    high: float
    step: float = 0.0  # between ticks, SI; a round one by default
    marks: Sequence[tuple[float, Words]] = ()  # vertical lines, named above the top panel
    width: float = 145.0  # mm that it may fill
    spans: Sequence[tuple[float, float, Words]] = ()  # stretches of the axis, named above the top panel


def _ticks(low: float, high: float, step: float) -> list[float]:
    return [index * step for index in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def chart(say: Phrasing, axis: Axis, panels: Sequence[Panel]) -> Scene:
    """Every panel states its scale factor, and the horizontal one stands under the last."""
    drawing = Drawing()
    low, high = in_unit(axis.low, axis.unit), in_unit(axis.high, axis.unit)
    scale = round_up((high - low) / axis.width)
    width = (high - low) / scale
    ticks = _ticks(low, high, in_unit(axis.step, axis.unit) or round_up(12 * scale, TICKS))

    def across(x: ArrayLike) -> ArrayLike:
        return (in_unit(np.asarray(x, dtype=float), axis.unit) - low) / scale  # type: ignore[no-any-return]

    top = 0.0
    for index, panel in enumerate(panels):
        frame = _Frame(panel, top)
        headroom = 4.5 * (index == 0 and bool(axis.spans or any(words for _, words in axis.marks)))
        frame.draw_grid(drawing, say, width, [(tick - low) / scale for tick in ticks], headroom)
        for start, end, words in axis.spans if index == 0 else ():
            a, b = (complex((in_unit(place, axis.unit) - low) / scale, top + 1.5) for place in (start, end))
            drawing.arrow((a + b) / 2, a, THIN)
            drawing.arrow((a + b) / 2, b, THIN)
            if set_text(words).width * SMALL < abs(b - a):
                drawing.write((a + b) / 2 + 0.2j, words, 1j, SMALL)
        for place, words in axis.marks:
            x = (in_unit(place, axis.unit) - low) / scale
            drawing.line([complex(x, frame.bottom), complex(x, top + 0.5 * headroom * (not words))], DASHED)
            if index == 0 and words:
                drawing.label(words, complex(x, top), toward=1j, size=SMALL)
        for curve in panel.curves:
            frame.draw_curve(drawing, curve, np.asarray(across(curve.x)) + 1j * frame.up(curve.y))
        for value, words in panel.limits:
            level = 1j * float(frame.up(value))
            drawing.line([level, level + width], DASHED.coloured(RED))
            drawing.label(words, level + width * np.array([0.9, 0.7, 0.5, 0.3]), 1j * value, size=SMALL, colour=RED)
        for tick in ticks:
            drawing.write(complex((tick - low) / scale, frame.bottom - 1.7), say.catalogue.number(tick), -1j, SMALL)
        top = frame.bottom - 14
    drawing.write(complex(width, top + 8.2), say.heading(axis.symbol, axis.unit), -1 - 1j)
    drawing.write(complex(0, top + 8.2), say.scale(axis.symbol, scale, axis.unit), 1 - 1j, SMALL + 0.3)
    abscissa = Abscissa(axis.symbol, axis.low, axis.high, 1j * (top + 14), complex(width))
    return replace(drawing.finish(), abscissa=abscissa)


class _Frame:
    """One panel's place and vertical scale."""

    def __init__(self, panel: Panel, top: float) -> None:
        self.panel, self.top = panel, top
        values = np.concatenate(
            [np.ravel(np.asarray(curve.y, dtype=float)) for curve in panel.curves]
            + [np.array([limit for limit, _ in panel.limits] + [0.0] * panel.from_zero)]
        )
        values = np.round(in_unit(values[np.isfinite(values)], panel.unit), 9)
        low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 0.0)
        if high - low < 1e-8:
            low, high = low - 1, high + 1
        self.scale = round_up((high - low) / panel.height)
        self.step = round_up(6 * self.scale, TICKS)
        self.low = math.floor(low / self.step * 2 + 1e-6) * self.step / 2
        self.high = math.ceil(high / self.step * 2 - 1e-6) * self.step / 2
        self.bottom = top - (self.high - self.low) / self.scale

    def up(self, value: ArrayLike) -> np.ndarray:
        shown = in_unit(np.asarray(value, dtype=float), self.panel.unit)
        return np.asarray(self.bottom + (shown - self.low) / self.scale)

    def draw_grid(self, drawing: Drawing, say: Phrasing, width: float, verticals: list[float], headroom: float) -> None:
        for x in verticals:
            drawing.line([complex(x, self.bottom), complex(x, self.top)], GRID)
        drawing.line(np.array([0, width, width, 0]) + 1j * np.repeat([self.bottom, self.top], 2), GRID, closed=True)
        for tick in _ticks(self.low, self.high, self.step):
            level = 1j * (self.bottom + (tick - self.low) / self.scale)
            drawing.line([level, level + width], GRID)
            drawing.line([level - 0.8, level], THIN)
            drawing.write(level - 1.4, say.catalogue.number(tick), -1, SMALL)
        base = 1j * (float(self.up(0.0)) if self.low <= 0 <= self.high else self.bottom)
        drawing.arrow(base, base + width + 4, Pen(0.25))
        drawing.arrow(1j * self.bottom, 1j * (self.top + 6 + headroom), Pen(0.25))
        panel = self.panel
        drawing.write(complex(2, self.top + 5 + headroom), say.heading(panel.symbol, panel.unit), 1)
        drawing.write(
            complex(width, self.top + 5 + headroom), say.scale(panel.symbol, self.scale, panel.unit), -1, SMALL + 0.3
        )

    @staticmethod
    def draw_curve(drawing: Drawing, curve: Curve, points: np.ndarray) -> None:
        shown = points[np.isfinite(points)]
        if curve.pen:
            drawing.line(points, curve.pen)
        else:
            for point in shown:
                drawing.circle(point, 0.6, MEDIUM, WHITE)
        if text(curve.label) and shown.size:
            anchors = shown[(np.array([0.3, 0.7, 0.15, 0.85, 0.5]) * shown.size).astype(int)]
            drawing.label(curve.label, anchors, colour=(curve.pen or MEDIUM).colour)
