"""Places labels clear of each other and, as far as can be, of the lines."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from assur.document.scene import Circle, Lettering, Shape
from assur.document.typeset import Box
from assur.numerics import Points, Reals

_STEP = 0.6  # mm between the samples of a line
_CELL = 0.4  # mm
_MARGIN = 0.2  # mm kept clear round a label
_COVERING = 1e4  # the cost of lying on another label
_DIRECTIONS = np.exp(1j * np.pi * np.arange(16) / 8)
_NEAR = np.array([0.7, 1.5, 2.6])
_FAR = np.array([5.0, 8.0, 12.0, 17.0, 24.0, 34.0, 48.0])  # with a leader line


@dataclass(frozen=True, eq=False)
class Label:
    box: Box
    anchors: Points  # it may stand by any of these; the first is the best
    size: float
    colour: str
    toward: complex = 0j  # the side that it prefers
    clear: float = 0.0  # the radius of the thing that it names
    optional: bool = False  # left out where there is no room close by


def _outline(shape: Shape) -> Points:
    if isinstance(shape, Circle):
        return shape.centre + shape.radius * _unit_polygon(int(min(96, 8 + 2 * shape.radius)))
    return np.concatenate([shape.points, shape.points[:1]]) if shape.closed else shape.points


@cache
def _unit_polygon(sides: int) -> Points:
    return np.exp(2j * np.pi * np.arange(sides + 1) / sides)


def line_samples(shapes: Sequence[Shape]) -> tuple[Points, Reals]:
    """Points along every line, and how much each is to be shunned."""
    if not shapes:
        return np.zeros(0, complex), np.zeros(0)
    outlines = list(map(_outline, shapes))
    sizes = np.array([outline.size for outline in outlines])
    points, last = np.concatenate(outlines), np.cumsum(sizes) - 1
    start, span = np.delete(points, last), np.delete(np.diff(points), last[:-1])
    shunned = [s.pen.shun if s.pen else float(o.size < 6) for s, o in zip(shapes, outlines, strict=True)]
    weight = np.repeat(shunned, sizes - 1)
    counts = np.clip(np.ceil(np.abs(span) / _STEP), 1, 1000).astype(int)
    owner = np.repeat(np.arange(start.size), counts)
    along = (np.arange(owner.size) - np.repeat(np.cumsum(counts) - counts, counts) + 0.5) / counts[owner]
    return start[owner] + span[owner] * along, (weight * np.abs(span) / counts / _STEP)[owner]


def _cells(offsets: Points) -> tuple[np.ndarray, np.ndarray]:
    """Rows and columns in the grid of weights."""
    both = (offsets.view(float) / _CELL + 1e-6).astype(int)
    return both[1::2], both[::2]


def _bands(cells: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray, int]:
    """Along one axis, cells with no box's edge between them are one band. Gives all three in bands, and the count."""
    is_edge = np.zeros(max(cells.max(), ends.max()) + 1, int)
    is_edge[starts] = is_edge[ends] = 1
    band = is_edge.cumsum()
    return band[cells], band[starts] - 1, band[ends] - 1, int(band[-1]) + 1


def _within(points: Points, middles: Points, extents: Points) -> np.ndarray:
    """In how many of the boxes each point lies."""
    across = np.abs(points.real - middles.real[:, None]) < extents.real[:, None]
    return np.asarray((across & (np.abs(points.imag - middles.imag[:, None]) < extents.imag[:, None])).sum(axis=0))


@cache
def _places(anchors: int, is_far: bool) -> tuple[np.ndarray, Reals, Points, Points, Reals]:
    """For each place to try: its anchor's rank, gap, direction, the side that the label takes, and its cost."""
    gaps = _FAR if is_far else _NEAR
    rank, ring, way = np.indices((anchors, gaps.size, _DIRECTIONS.size)).reshape(3, -1)
    gap, direction = gaps[ring], _DIRECTIONS[way]
    side = np.clip(direction.real * 2, -1, 1) + 1j * np.clip(direction.imag * 2, -1, 1)
    return rank, gap, direction, side, 0.3 * rank + (4 + 0.3 * gap if is_far else 0.8 * gap)


class Placer:
    """Puts each label in the cheapest of many places round its anchors, first come first served."""

    def __init__(self, shapes: Sequence[Shape], fixed: Sequence[Lettering], labels: Sequence[Label]) -> None:
        self.named = np.array([label.anchors[0] for label in labels if label.anchors.size == 1], dtype=complex)
        self.points, self.weights = line_samples(shapes)
        self.taken = np.array([lettering.corners for lettering in fixed], dtype=complex).reshape(-1, 2).T

    def place(self, label: Label) -> tuple[Lettering, Points | None] | None:
        """The lettering, and its leader line if it had to stand far off."""
        half = complex(label.box.width, label.box.ascent + label.box.descent) * label.size / 2
        cost, centre, anchor, foot = self._cheapest(label, half, is_far=False)
        leader = None
        if label.optional and cost > 12:
            return None
        if cost > 5 and not label.optional:
            far = self._cheapest(label, half, is_far=True, dearest=cost)
            if far[0] < cost:
                _, centre, anchor, foot = far
                leader = np.array([anchor + (foot - anchor) / abs(foot - anchor) * label.clear, foot])
                self.points = np.append(self.points, np.linspace(leader[0], foot, 12))
                self.weights = np.append(self.weights, np.ones(12))
        lettering = Lettering(label.box, centre - half + 1j * label.box.descent * label.size, label.size, label.colour)
        self.taken = np.concatenate([self.taken, np.array([lettering.corners]).T], axis=1)
        return lettering, leader

    def _cheapest(
        self, label: Label, half: complex, is_far: bool, dearest: float = np.inf
    ) -> tuple[float, complex, complex, complex]:
        """Cost, centre, anchor, and the point of the label nearest the anchor. No cost above `dearest` is exact."""
        rank, gap, direction, side, cost = _places(label.anchors.size, is_far)
        anchor = label.anchors[rank]
        foot = anchor + direction * (gap + label.clear)
        centre = foot + side.real * half.real + 1j * half.imag * side.imag
        if label.toward:
            cost = cost + 0.8 - (direction * (0.8 * label.toward.conjugate() / abs(label.toward))).real
        if label.anchors.size == 1 and not is_far:
            # A name that stands nearer to another named point than to its own would be misread.
            apart = np.abs(self.named - anchor[0])
            if (rivals := self.named[(apart < 12) & (apart > 0.3)]).size:
                cost = cost + 6 * (np.abs(centre[:, None] - rivals).min(axis=1) < np.abs(centre - anchor) - 0.1)
        reach = half + _MARGIN * (1 + 1j)
        low = complex(centre.real.min(), centre.imag.min()) - reach
        high = complex(centre.real.max(), centre.imag.max()) + reach
        a, b = self.taken
        is_near = (a.real < high.real + 1) & (b.real > low.real - 1) & (a.imag < high.imag) & (b.imag > low.imag)
        a, b = a[is_near], b[is_near]
        middle, extent = (a + b) / 2, (b - a) / 2
        if middle.size:
            cost = cost + _COVERING * _within(centre, middle, extent + reach + 0.6)
        # The lines are the dear part to count, and they only add to the cost, so hopeless places go first.
        least = cost.min()
        hopeful = cost <= max(least, min(dearest, least + _COVERING / 2))
        cost, centre, anchor, foot = cost[hopeful], centre[hopeful], anchor[hopeful], foot[hopeful]
        cost += 1.6 * self._ink(centre, reach, low, high)
        for part in (0.2, 0.4, 0.6, 0.8) if is_far and middle.size else ():
            cost += 6 * _within(anchor + (foot - anchor) * part, middle, extent)
        best = int((cost * 1e6).round().argmin())
        return float(cost[best]), complex(centre[best]), complex(anchor[best]), complex(foot[best])

    def _ink(self, centre: Points, reach: complex, low: complex, high: complex) -> Reals | float:
        """The weight of the lines under each place. Summed on a grid, it costs four look-ups however many they are."""
        x, y = self.points.real, self.points.imag
        close = ((x > low.real) & (x < high.real) & (y > low.imag) & (y < high.imag)).nonzero()[0]
        if not close.size:
            return 0.0
        row, column = _cells(self.points[close] - low)
        (r0, c0), (r1, c1) = _cells(centre - (reach + low)), _cells(centre + (reach - low + _CELL * (1 + 1j)))
        (row, r0, r1, rows), (column, c0, c1, columns) = _bands(row, r0, r1), _bands(column, c0, c1)
        ink = np.bincount(row * columns + column, self.weights[close], rows * columns)
        sums = ink.reshape(rows, columns).cumsum(axis=0).cumsum(axis=1)
        return np.asarray(sums[r1, c1] - sums[r0, c1] - sums[r1, c0] + sums[r0, c0])
