"""Enlarges a finished scene so that the scale factors which it states stay round and true."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product

import numpy as np
from numpy.typing import ArrayLike

from assur.document.drawing import Drawing, bounds
from assur.document.labels import line_samples
from assur.document.scales import round_up
from assur.document.scene import GRID, Circle, Lettering, Pen, Polyline, Scene, Shape
from assur.document.symbols import Factor, Symbol, Text
from assur.document.typeset import set_text
from assur.locales import Catalogue
from assur.numerics import Points, Reals

# Factors that must change together seldom all stay in the note's own series.
_NEARLY_ROUND = (1, 1.2, 1.25, 1.5, 1.6, 2, 2.4, 2.5, 3, 3.2, 4, 4.8, 5, 6, 6.4, 7.5, 8, 10)
_STEPS = (1, 1.25, 1.5, 1.7, 2, 2.25, 2.5, 3, 3.5, 4, 5, 6)
_MARK = 0.9  # mm; a circle no larger marks a point and has no size of its own
_MOST_SKEW = 1.7  # how much more a chart may grow one way than the other


@dataclass(frozen=True)
class Growth:
    """How many times each thing is enlarged."""

    geometry: float
    lettering: float  # and line widths, arrowheads and marks; never more than any other
    panels: tuple[float, ...] = ()  # the heights of a chart's panels; `geometry` is then its width
    is_round: bool = True  # or only nearly


def factors_in(words: Text | None) -> list[float]:
    return [part.value for part in words.parts if isinstance(part, Factor)] if words else []


def restated(words: Text, times: float, catalogue: Catalogue) -> Text:
    """The text for a drawing that has become so many times larger."""

    def restate(factor: Factor) -> Factor:
        value = float(f"{factor.value / times:.10g}")
        return Factor(value, catalogue.number(value))

    return Text(tuple(restate(part) if isinstance(part, Factor) else part for part in words.parts))


def _is_in(value: float, series: tuple[float, ...] | None = None) -> bool:
    return (round_up(value, series) if series else round_up(value)) <= value * (1 + 1e-9)


def _ratios(factors: Sequence[float], least: float) -> Iterator[float]:
    """The enlargements at which all the factors are round, or nearly so if they are several."""
    if not factors:
        yield from (ratio for ratio in (0.1, 0.2, 0.4, 0.6, 0.8, *_STEPS) if ratio >= least)
        return
    is_single = len(set(factors)) == 1
    value = factors[0] / _STEPS[-1]
    while (ratio := factors[0] / (value := round_up(value, _NEARLY_ROUND))) >= least * (1 - 1e-9):
        if _is_in(value) if is_single else all(_is_in(factor / ratio, _NEARLY_ROUND) for factor in factors):
            yield ratio
        value *= 1.001


class Enlarger:
    def __init__(self, scene: Scene, caption: Text) -> None:
        self.scene = scene
        self._stating = [item for item in scene.lettering if factors_in(item.box.source)]
        self._factors = [*factors_in(caption), *(f for item in self._stating for f in factors_in(item.box.source))]
        self._grids = [bounds(s.points) for s in scene.shapes if isinstance(s, Polyline) and s.closed and s.pen == GRID]
        # `chart` states the factor of each panel from the top down, and then that of the abscissa.
        is_stack = len(self._grids) > 1 and len({round(low.real, 6) for low, _ in self._grids}) == 1
        self._is_chart = (
            bool(scene.abscissa or is_stack) and len(self._factors) == len(self._stating) == len(self._grids) + 1
        )
        self._is_rigid = any(map(_has_fixed_scale, [caption, *(item.box.source for item in scene.lettering)]))

    def growths(self, lettering: float, least: float = 1.0) -> list[Growth]:
        """All that keep the factors round. The lettering grows so many times, or more in a very large drawing."""

        def letters(smallest: float) -> float:
            return min(smallest, max(lettering, smallest / 2))

        if self._is_rigid:
            return [Growth(1.0, 1.0)]
        if not self._is_chart:
            found = [
                Growth(ratio, letters(ratio), is_round=all(_is_in(factor / ratio) for factor in self._factors))
                for ratio in _ratios(self._factors, least)
            ]
            return found if any(abs(g.geometry - 1) < 1e-9 for g in found) else [*found, Growth(1.0, 1.0)]
        *upright, level = self._factors
        steps = _ratios((), least)
        heights = dict.fromkeys(tuple(factor / round_up(factor / step) for factor in upright) for step in steps)
        return [
            Growth(across, letters(min(across, *panels)), panels)
            for across, panels in product(_ratios([level], least), heights)
            if 1 / _MOST_SKEW <= across / max(panels) <= _MOST_SKEW
        ]

    def size(self, growth: Growth) -> complex:
        low, high = self._moved([self.scene.low, self.scene.high], growth)
        return complex(high - low)

    def _moved(self, points: ArrayLike, growth: Growth) -> Points:
        """Round a chart's panels there is only lettering, so the room there grows as the lettering does."""
        z = np.asarray(points, dtype=complex)
        if not growth.panels:
            return np.asarray(z * growth.geometry)
        moved = z * growth.lettering
        for (low, high), times in zip(self._grids, growth.panels, strict=True):
            moved = moved + 1j * (times - growth.lettering) * np.clip(z.imag, low.imag, high.imag)
        return np.asarray(moved + (growth.geometry - growth.lettering) * np.clip(z.real, low.real, high.real))

    def enlarged(self, growth: Growth, catalogue: Catalogue) -> Scene:
        shapes = [self._shape(shape, growth) for shape in self.scene.shapes]
        self._mend_arrows(shapes, growth)
        own = dict(zip(self._stating, (*growth.panels, growth.geometry), strict=True)) if growth.panels else {}
        lettering = []
        for item in self.scene.lettering:
            box, pivot = item.box, self._pivot(item)
            if box.source and factors_in(box.source):
                box = set_text(restated(box.source, own.get(item, growth.geometry), catalogue))
            offset = item.at - pivot
            offset = complex(offset.real * box.width / (item.box.width or 1), offset.imag)
            at = complex(self._moved(pivot, growth)) + offset * growth.lettering
            lettering.append(Lettering(box, at, item.size * growth.lettering, item.colour))
        self._close_up(lettering, growth)
        drawing = Drawing()
        drawing.insert(Scene(tuple(shapes), tuple(lettering), 0j, 0j), 0j)
        return drawing.finish()

    def _shape(self, shape: Shape, growth: Growth) -> Shape:
        pen = shape.pen and _widened(shape.pen, growth.lettering)
        if isinstance(shape, Polyline):
            return replace(shape, points=self._moved(shape.points, growth), pen=pen)
        radius = shape.radius * (growth.lettering if growth.panels or _is_mark(shape) else growth.geometry)
        return Circle(complex(self._moved(shape.centre, growth)), radius, pen, shape.fill)

    def _mend_arrows(self, shapes: list[Shape], growth: Growth) -> None:
        """A head keeps its tip and grows as lettering does; its shaft, drawn just after it, is led up to it."""
        old = self.scene.shapes
        for index, head in enumerate(old):
            if not (isinstance(head, Polyline) and head.pen is None and head.points.size == 3):
                continue
            tip, back = head.points[0], head.points[1:].mean() - head.points[0]
            if abs(back) > 5:
                continue
            moved_tip = self._moved(tip, growth)
            shapes[index] = replace(head, points=moved_tip + (head.points - tip) * growth.lettering)
            for after, shaft in enumerate(old[index + 1 : index + 3], index + 1):
                new = shapes[after]
                if isinstance(shaft, Polyline) and isinstance(new, Polyline) and shaft.pen and not shaft.closed:
                    for end in (0, -1):
                        if abs(shaft.points[end] - tip - 0.75 * back) < 0.15 * abs(back):
                            new.points[end] = moved_tip + (shaft.points[end] - tip) * growth.lettering

    def _close_up(self, lettering: list[Lettering], growth: Growth) -> None:
        """Brings the name of a marked point back beside it, unless it would then touch a line or a name."""
        marks = np.array([s.centre for s in self.scene.shapes if isinstance(s, Circle) and _is_mark(s)], dtype=complex)
        points, weights = self._ink
        moved = points * growth.geometry

        def covered(item: Lettering) -> float:
            return float(weights[np.abs(moved - _nearest(item, moved)) < 0.3].sum())

        for index, old in enumerate(self.scene.lettering if marks.size and not growth.panels else ()):
            gaps = np.abs(marks - _nearest(old, marks))
            lines = np.abs(points - _nearest(old, points))[weights > 0.5]
            if gaps.min() < min(3.5, lines.min(initial=np.inf) + 1.5) and self._axis_pivot(old) is None:
                mark = complex(marks[gaps.round(6).argmin()])
                closer = replace(lettering[index], at=mark * growth.geometry + (old.at - mark) * growth.lettering)
                is_clear = covered(closer) <= covered(lettering[index]) + 0.3
                if is_clear and not any(_touch(closer, other) for other in lettering if other is not lettering[index]):
                    lettering[index] = closer

    @cached_property
    def _ink(self) -> tuple[Points, Reals]:
        """Points of the lines, and how likely a label is to name each: a marked point most of all."""
        points, weights = line_samples(self.scene.shapes)
        marks = [s.centre for s in self.scene.shapes if isinstance(s, Circle) and s.radius < 2]
        return np.append(points, marks), np.append(weights, np.full(len(marks), 30.0))

    def _pivot(self, item: Lettering) -> complex:
        """The point of the lettering that keeps its place: the nearest to what it names.

        It lies within the lettering's own box, so no lettering comes to lie on anything that it was clear of.
        """
        if (on_axis := self._axis_pivot(item)) is not None:
            return on_axis
        points, weights = self._ink
        nearest = _nearest(item, points)
        gaps = np.abs(points - nearest)
        pull = weights * np.exp(-gaps / 0.6) * (gaps < 4.5)
        if factors_in(item.box.source) or pull.sum() < 1e-9:
            return sum(item.corners) / 2
        return complex((nearest * pull).sum() / pull.sum())

    def _axis_pivot(self, item: Lettering) -> complex | None:
        """The numbers and headings of a diagram's axes stay in line with its grid."""
        low, high = item.corners
        middle = (low + high) / 2
        for first, last in self._grids:
            if 0 < first.real - high.real < 2:
                return complex(high.real, item.at.imag + 0.3 * item.size)
            if 0 < first.imag - high.imag < 2 and first.real - 1 < middle.real < last.real + 1:
                return complex(middle.real, high.imag)
            if 0 < first.imag - high.imag < 8 or 2 < low.imag - last.imag < 10:
                level = high.imag if high.imag < first.imag else low.imag
                if -1e-6 < low.real - first.real < 2.01:
                    return complex(low.real, level)
                if abs(high.real - last.real) < 1e-6:
                    return complex(high.real, level)
        return None


def _is_mark(circle: Circle) -> bool:
    return circle.radius <= _MARK and bool(circle.fill)


def _nearest(item: Lettering, points: Points) -> Points:
    """For each point, the nearest one of the lettering's box."""
    low, high = item.corners
    return np.asarray(np.clip(points.real, low.real, high.real) + 1j * np.clip(points.imag, low.imag, high.imag))


def _touch(one: Lettering, other: Lettering) -> bool:
    (a, b), (c, d) = one.corners, other.corners
    return a.real < d.real + 0.5 and c.real < b.real + 0.5 and a.imag < d.imag and c.imag < b.imag


def _has_fixed_scale(words: Text | None) -> bool:
    """It states a factor as plain text, which could not be restated."""
    parts = words.parts if words else ()
    return not factors_in(words) and any(
        isinstance(part, Symbol) and part.base == "μ" and "=" in str(after) and "/" in str(after)
        for part, after in pairwise(parts)
    )


def _widened(pen: Pen, times: float) -> Pen:
    return replace(pen, width=round(pen.width * times, 3), dashes=tuple(round(d * times, 2) for d in pen.dashes))
