"""A drawing whose rigid parts move with one coordinate. Every series has a value for each of its equal steps."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from assur.document.drawing import Drawing, bounds
from assur.document.scene import Lettering, Pen, Polyline, Shape
from assur.document.symbols import Text
from assur.numerics import Points, Reals

_BORDER = 2.0  # mm


@dataclass(frozen=True, eq=False)
class Movement:
    """Takes the drawing's point `pivot` to `places`, and turns what it carries about that point."""

    pivot: complex
    places: Points | complex
    angles: Reals | float = 0.0  # counter-clockwise from as it is drawn, with no jumps of a turn
    shown: Reals | float = 1.0  # 0 where what it carries is not seen

    def paths(self, points: ArrayLike) -> Points:
        """A row for each point."""
        arms = np.asarray(points, dtype=complex).reshape(-1, 1) - self.pivot
        return np.asarray(self.places + arms * np.exp(1j * self.angles))


class Part(NamedTuple):
    shapes: tuple[Shape, ...]
    movement: Movement | None


class Tag(NamedTuple):
    lettering: Lettering
    movement: Movement | None


class Tie(NamedTuple):
    """A line stretched between two moving points."""

    ends: tuple[Points, Points]
    points: Points  # x is the fraction of the way, y is mm to its left
    pen: Pen


class MovingScene(NamedTuple):
    """Painted in the order of its fields. What lies outside `low` and `high` is cut off."""

    ties: tuple[Tie, ...]
    parts: tuple[Part, ...]
    tags: tuple[Tag, ...]
    low: complex
    high: complex


class Readout(NamedTuple):
    name: Text
    values: Reals  # as they are shown
    decimals: int
    suffix: str = ""  # the unit


class Playback(NamedTuple):
    span: float  # of the coordinate from 0, in SI, as on the diagrams' axes
    seconds: float
    loops: bool = True  # else it runs to and fro


class Animation(NamedTuple):
    after: str  # the anchor of the figure that it follows
    title: Text
    hint: Text
    scene: MovingScene
    playback: Playback
    readouts: tuple[Readout, ...]  # the coordinate first
    diagrams: tuple[str, ...]  # the anchors of the charts that get a cursor
    buttons: tuple[str, str]  # to play and to pause
    slider: str  # its name
    decimal: str


Carrier = Movement | Callable[[Shape], Movement | None]


class MovingDrawing(Drawing):
    """Is drawn on in one position, and remembers what carries each shape and label."""

    def __init__(self) -> None:
        super().__init__()
        self.ties: list[Tie] = []
        self._shape_movements: dict[int, Movement | None] = {}
        self._label_movements: dict[int, Movement | None] = {}

    @contextmanager
    def carried(self, by: Carrier) -> Iterator[None]:
        """For what is drawn inside, unless an inner block has taken it. A label of a point at rest stays still."""
        shapes, labels = len(self._shapes), len(self._labels)
        yield
        for index, (_, shape) in enumerate(self._shapes[shapes:], shapes):
            self._shape_movements.setdefault(index, by if isinstance(by, Movement) else by(shape))
        for label in self._labels[labels:]:
            if isinstance(by, Movement) and np.abs(by.paths(label.anchors[0]) - label.anchors[0]).max() > 0.01:
                self._label_movements.setdefault(id(label.box), by)

    def moving_scene(self, window: tuple[complex, complex] | None = None) -> MovingScene:
        """By default the window holds everything in every position. Of labels that say the same, the first is kept."""
        ordered = sorted(enumerate(self._shapes), key=lambda item: item[1][0])
        parts = [
            Part(tuple(shape for _, (_, shape) in run), movement)
            for movement, run in groupby(ordered, lambda item: self._shape_movements.get(item[0]))
        ]
        self._labels = list({label.box.source: label for label in reversed(self._labels)}.values())[::-1]
        lettering = self.finish().lettering if self._labels else self._lettering
        tags = _upright([Tag(item, self._label_movements.get(id(item.box))) for item in lettering])
        return MovingScene(tuple(self.ties), tuple(parts), tuple(tags), *(window or _swept(parts, tags)))


def _upright(tags: list[Tag]) -> list[Tag]:
    """Each goes with its middle and does not turn. It is hidden while it would cover a still or an earlier one."""
    placed: list[Tag] = []
    taken: list[tuple[Points | complex, complex]] = []  # the path of a middle, and half the size
    for tag in sorted(tags, key=lambda tag: tag.movement is not None):
        low, high = tag.lettering.corners
        middle, half = (low + high) / 2, (high - low) / 2
        path = tag.movement.paths(middle)[0] if tag.movement else middle
        if tag.movement:
            clear = np.ones(np.shape(path))
            for other, size in taken:
                gap, least = path - other, 0.9 * (half + size)
                clear *= (np.abs(gap.real) > least.real) | (np.abs(gap.imag) > least.imag)
            tag = Tag(tag.lettering, Movement(middle, path, shown=clear))
            path = np.where(clear, path, np.inf)
        placed.append(tag)
        taken.append((path, half))
    return placed


def _swept(parts: list[Part], tags: list[Tag]) -> tuple[complex, complex]:
    boxes: list[tuple[Movement | None, ArrayLike, complex]] = []  # points, and half the size of what stands at each
    for part in parts:
        if lines := [s.points[:: 1 + s.points.size // 90] for s in part.shapes if isinstance(s, Polyline)]:
            boxes.append((part.movement, np.concatenate(lines), 0j))
        boxes += [(part.movement, s.centre, s.radius * (1 + 1j)) for s in part.shapes if not isinstance(s, Polyline)]
    boxes += [(tag.movement, tag.lettering.corners, 0j) for tag in tags]
    corners = []
    for movement, points, half in boxes:
        swept = movement.paths(points) if movement else np.asarray(points)
        x, y = swept.real, swept.imag
        corners += [complex(x.min(), y.min()) - half, complex(x.max(), y.max()) + half]
    low, high = bounds(corners)
    return low - _BORDER * (1 + 1j), high + _BORDER * (1 + 1j)
