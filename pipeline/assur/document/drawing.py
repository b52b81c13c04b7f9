"""The drawing board. Millimetres on paper; a point is x + iy, with y up; angles in radians."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from assur.document.labels import Label, Placer
from assur.document.scene import INK, MEDIUM, THIN, Circle, Lettering, Pen, Polyline, Scene, Shape
from assur.document.symbols import Words
from assur.document.typeset import set_text

LETTER = 3.7  # the em of a label, mm
SMALL = 3.0
_BORDER = 0.8


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1 + 0j


class Drawing:
    """Collects shapes and labels; `finish` places the labels and gives the scene."""

    def __init__(self) -> None:
        self._shapes: list[tuple[int, Shape]] = []
        self._lettering: list[Lettering] = []
        self._labels: list[Label] = []
        self.layer = 0  # shapes on a higher layer are painted later

    def line(self, points: ArrayLike, pen: Pen | None = THIN, closed: bool = False, fill: str | None = None) -> None:
        """A polyline; it is broken where a point is not finite."""
        path = np.asarray(points, dtype=complex)
        is_finite = np.isfinite(path)
        is_whole = np.count_nonzero(is_finite) == path.size
        for piece in [path] if is_whole else (p[np.isfinite(p)] for p in np.split(path, np.flatnonzero(~is_finite))):
            if piece.size > 1:
                self._shapes.append((self.layer, Polyline(piece, pen, closed, fill)))

    def circle(self, centre: complex, radius: float, pen: Pen | None = THIN, fill: str | None = None) -> None:
        self._shapes.append((self.layer, Circle(complex(centre), float(radius), pen, fill)))

    def dot(self, at: complex, radius: float = 0.55, colour: str = INK) -> None:
        self.circle(at, radius, None, colour)

    def head(self, tip: complex, direction: complex, pen: Pen = MEDIUM, most: float = math.inf) -> float:
        """An arrowhead no longer than `most`; returns its length."""
        length = min(2.0 + 2.6 * pen.width, most)
        back = -unit(direction) * length
        self.line([tip, tip + back * (1 + 0.2j), tip + back * (1 - 0.2j)], None, closed=True, fill=pen.colour)
        return length

    def arrow(self, tail: complex, tip: complex, pen: Pen = MEDIUM) -> None:
        """The point of the head is exactly at `tip`, so that a ruler gives the true length."""
        if abs(tip - tail) > 0.2:
            length = self.head(tip, tip - tail, pen, 0.7 * abs(tip - tail))
            self.line([tail, tip - unit(tip - tail) * length * 0.8], pen)

    def arc(self, centre: complex, radius: float, start: float, end: float, pen: Pen = THIN, heads: int = 0) -> None:
        """With one head it points to `end`; with two it is a dimension."""
        steps = max(8, math.ceil(abs(end - start) * math.sqrt(radius) * 3))
        span = abs(end - start) * radius
        trim = [0.0, 0.0]
        for index, (tip, other) in enumerate(((end, start), (start, end))[: heads if span > 0.2 else 0]):
            step = math.copysign(min(2.4, span / 2.5) / radius, other - tip)
            chord = cmath.rect(radius, tip) - cmath.rect(radius, tip + step)
            self.head(centre + cmath.rect(radius, tip), chord, pen, span / 2.5)
            trim[index] = 0.7 * step
        self.line(centre + radius * np.exp(1j * np.linspace(start + trim[1], end + trim[0], steps)), pen)

    def dimension(self, a: complex, b: complex, words: Words, offset: float = 0.0, size: float = LETTER) -> None:
        """The distance from a to b, marked `offset` to the left of that line."""
        side = 1j * unit(b - a)
        start, end = a + side * offset, b + side * offset
        if offset:
            for point in (a, b):
                self.line([point, point + side * (offset + math.copysign(1.2, offset))])
        self.line([start, end])
        outside = abs(b - a) < 6
        for tip, tail in ((start, end), (end, start)):
            self.head(tip, tail - tip if outside else tip - tail, THIN)
        self.label(words, along(start, end), toward=side * (offset or 1), size=size)

    def hatch(self, a: complex, b: complex, side: int = -1, pen: Pen = MEDIUM) -> None:
        """A fixed surface from a to b, hatched on its left (+1) or right (−1)."""
        self.line([a, b], pen)
        stroke = unit(b - a) * complex(-1.3, 1.5 * side)
        for foot in np.linspace(a + unit(b - a) * 1.3, b, max(2, round(abs(b - a) / 1.3))):
            self.line([foot, foot + stroke])

    def write(self, at: complex, words: Words, align: complex = 0j, size: float = LETTER, colour: str = INK) -> None:
        """Text in a fixed place: centred on `at`, or to the side of it that `align` points to (1, −1, 1j, 1 − 1j)."""
        box = set_text(words)
        x = at.real + (align.real - 1) / 2 * box.width * size
        y = at.imag + size * (box.descent if align.imag > 0 else -box.ascent if align.imag < 0 else -0.3)
        self._lettering.append(Lettering(box, complex(x, y), size, colour))

    def label(
        self,
        words: Words,
        near: ArrayLike,
        toward: complex = 0j,
        clear: float = 0.0,
        size: float = LETTER,
        colour: str = INK,
        optional: bool = False,
    ) -> None:
        """Text that finds its own place by one of the points `near`; see `labels.Label`."""
        anchors = np.atleast_1d(np.asarray(near, dtype=complex))
        self._labels.append(Label(set_text(words), anchors, size, colour, complex(toward), clear, optional))

    def insert(self, scene: Scene, low: complex) -> None:
        """A finished scene, with its lower left corner at `low`."""
        shift = low - scene.low
        for s in scene.shapes:
            if isinstance(s, Circle):
                self._shapes.append((self.layer, Circle(s.centre + shift, s.radius, s.pen, s.fill)))
            else:
                self._shapes.append((self.layer, Polyline(s.points + shift, s.pen, s.closed, s.fill)))
        self._lettering += [Lettering(item.box, item.at + shift, item.size, item.colour) for item in scene.lettering]

    def finish(self) -> Scene:
        shapes = [shape for _, shape in sorted(self._shapes, key=lambda item: item[0])]
        lettering = list(self._lettering)
        if self._labels:
            placer = Placer(shapes, lettering, self._labels)
            for label in sorted(self._labels, key=lambda label: label.optional):
                if placed := placer.place(label):
                    lettering.append(placed[0])
                    if placed[1] is not None:
                        shapes.append(Polyline(placed[1], Pen(0.12, label.colour)))
        corners = [corner for item in lettering for corner in item.corners]
        corners += [s.centre + s.radius * way for s in shapes if isinstance(s, Circle) for way in (1 + 1j, -1 - 1j)]
        low, high = bounds(np.concatenate([corners, *(s.points for s in shapes if isinstance(s, Polyline))]))
        return Scene(tuple(shapes), tuple(lettering), low - _BORDER * (1 + 1j), high + _BORDER * (1 + 1j))


def bounds(points: ArrayLike) -> tuple[complex, complex]:
    """The lower left and upper right corners of the box round the points."""
    z = np.asarray(points, dtype=complex)
    z = z[np.isfinite(z)] if np.isfinite(z).any() else np.zeros(1, complex)
    return complex(z.real.min(), z.imag.min()), complex(z.real.max(), z.imag.max())


def along(a: complex, b: complex) -> list[complex]:
    """Anchors for the label of a line: its middle first."""
    return [a + (b - a) * part for part in (0.5, 0.62, 0.38, 0.74, 0.26)]


def arrange(scenes: Sequence[Scene], width: float, gap: float = 6.0) -> Scene:
    """Scenes in centred rows no wider than `width`, in reading order."""
    rows: list[list[Scene]] = [[]]
    for scene in scenes:
        if rows[-1] and sum(s.width + gap for s in rows[-1]) + scene.width > width - 2 * _BORDER:
            rows.append([])
        rows[-1].append(scene)
    drawing, top = Drawing(), 0.0
    for row in rows:
        height = max(scene.height for scene in row)
        x = -(sum(scene.width + gap for scene in row) - gap) / 2
        for scene in row:
            drawing.insert(scene, complex(x, top - (height + scene.height) / 2))
            x += scene.width + gap
        top -= height + gap / 2
    return drawing.finish()


def headed(scene: Scene, *lines: Words, size: float = LETTER) -> Scene:
    """The scene with centred lines of text above it, such as its name and scale."""
    drawing = Drawing()
    drawing.insert(scene, complex(-scene.width / 2, -scene.height))
    for index, words in enumerate(reversed(lines)):
        drawing.write(1j * (2.5 + 1.45 * size * index), words, size=size)
    return drawing.finish()
