"""Kinematic schemes, in the conventional symbols for links, pins, sliders and the frame."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from assur.chapters.linkage.study import Study, italic
from assur.document.drawing import Drawing, along, bounds, unit
from assur.document.scales import fitted, scale_for
from assur.document.scene import CENTRE, DASHED, HEAVY, INK, MEDIUM, SHADE, THIN, WHITE, Pen, Scene
from assur.document.symbols import Strong, Symbol
from assur.linkage.model import FRAME
from assur.linkage.pose import Pose
from assur.numerics import cross, dot

PIN = 1.1  # radius, mm
_BLOCK = complex(4.6, 2.7)  # half the length and height of a slider, mm
_SET_OFF = 24.0
_LEGIBLE = 24.0  # mm, for a link
_OVERRUN = 7.0  # of a guide beyond its slider's travel, mm
_BEHIND, _BLOCKS, _BODIES, _PINS = 1, 2, 3, 5  # layers
OVER_ALL = 6


def hull(points: Iterable[complex]) -> list[complex]:
    """The convex outline, counter-clockwise; two points if all are in line."""
    ordered = sorted({complex(round(p.real, 4), round(p.imag, 4)) for p in points}, key=lambda p: (p.real, p.imag))
    outline: list[complex] = []
    for run in (ordered, ordered[::-1]):
        side: list[complex] = []
        for point in run:
            while len(side) > 1 and cross(unit(side[-1] - side[-2]), point - side[-2]) < 0.02:
                side.pop()
            side.append(point)
        outline += side[:-1]
    return outline or ordered


def _nearest(point: complex, a: complex, b: complex) -> complex:
    return a + (b - a) * min(1.0, max(0.0, float(dot(point - a, b - a)) / abs(b - a) ** 2)) if a != b else a


class Scheme:
    """Draws links at the study's position, `scale` metres to the millimetre."""

    def __init__(self, study: Study, scale: float, marks: bool = False) -> None:
        self.study, self.scale, self.drawing = study, scale, Drawing()
        self.marks = marks  # whether centres of mass and the points of loads are shown
        self.bars: dict[str, list[tuple[complex, complex]]] = {}

    def at(self, link: str, local: complex, poses: dict[str, Pose] | None = None) -> complex:
        return complex((poses or self.study.poses)[link].place(local)) / self.scale

    def _block_shift(self, name: str) -> float:
        """From a slider's origin to its symbol, mm: a piston, a slotted link's and a follower's stand in the clear."""
        study = self.study
        if self._cylinder and name == study.linkage.driver.link:
            return self._cylinder[2]
        pairs = [pair for pair in study.structure.pairs if name in pair.links]
        circles = {side.centre for link in study.linkage.moving for side in link.replaces or ()}
        is_follower = study.translates(name) and not circles.isdisjoint(study.linkage.links[name].points)
        if study.linkage.links[name].replaces or not (is_follower or (len(pairs) > 1 and all(p.slider for p in pairs))):
            return 0.0
        places = np.array([study.place(point) for point in study.structure.holders]) / self.scale
        ends = [self.at(name, shift * self.scale) for shift in (_SET_OFF, -_SET_OFF)]
        clearances = [(round(float(np.abs(places - end).min()), 6), float(np.abs(places - end).sum())) for end in ends]
        return _SET_OFF if clearances[0] >= clearances[1] else -_SET_OFF

    def block_at(self, name: str) -> complex:
        return self.at(name, self._block_shift(name) * self.scale)

    def bars_of(self, name: str) -> list[tuple[complex, complex]]:
        """The straight pieces of a link, in its own axes, in mm on paper."""
        link = self.study.linkage.links[name]
        points = [local / self.scale for local in link.points.values()]
        bars: list[tuple[complex, complex]] = []
        if link.guide:
            bars += [bar for p in points for bar in ((0j, complex(p.real)), (complex(p.real), p))]
            bars.append((0j, complex(self._block_shift(name))))
        else:
            outline = hull(points)
            bars += pairwise(outline + outline[:1] * (len(outline) > 2))
        for slider in self.study.sliders:
            guide = self.study.linkage.links[slider].guide
            if guide and guide.along == name:
                through, way = guide.through / self.scale, cmath.exp(1j * guide.angle)
                root = min(points, key=lambda p: (round(abs(cross(way, p - through)), 3), abs(p - through)))
                foot = float(dot(root - through, way))
                low, high = (end / self.scale for end in self.study.reach(slider))
                low, high = min(low - _OVERRUN, foot), max(high + _OVERRUN, foot)
                if self._cylinder and slider == self.study.linkage.driver.link:
                    low, high = foot, self._cylinder[0]
                bars += [(through + way * low, through + way * high), (root, through + way * foot)]
        return [(a, b) for a, b in bars if abs(b - a) > 0.05]

    def link(self, name: str) -> None:
        link, drawing = self.study.linkage.links[name], self.drawing
        outline = hull(self.at(name, local) for local in link.points.values())
        if len(outline) > 2 and not link.guide:
            drawing.layer = 0
            drawing.line(outline, None, closed=True, fill=SHADE)
        drawing.layer = _BEHIND if link.guide else _BODIES  # a slider's own arms start at the edge of its block
        bars = self.bars[name] = [
            (self.at(name, a * self.scale), self.at(name, b * self.scale)) for a, b in self.bars_of(name)
        ]
        for bar in bars:
            drawing.line(bar, HEAVY)
        for point, local in self.study.marked[name].items() if self.marks else ():
            if point not in link.points:
                place = self.at(name, local)
                ends = [_nearest(place, *bar) for bar in bars] or outline
                drawing.line([place, min(ends, key=lambda end: abs(end - place))], THIN)
        if self._cylinder and name == self.study.linkage.driver.link:
            self.draw_cylinder(name, *self._cylinder)
        elif link.guide:
            self._block(name)

    @cached_property
    def _cylinder(self) -> tuple[float, float, float] | None:
        """Of a driving cylinder with room for its symbol, mm: the barrel's ends along the guide, and the rod."""
        study, pair = self.study, self.study.structure.driver_pair
        if not study.structure.has_cylinder:
            return None
        driver = study.linkage.driver.link
        through, way = pair.line_in(study.linkage, pair.other(driver))
        feet = [
            float(dot(p - through, way)) / self.scale for p in study.linkage.links[pair.other(driver)].points.values()
        ]
        near, far = sorted((end / self.scale for end in study.reach(driver)), key=lambda end: abs(end - feet[0]))
        closed = near - feet[0]
        if len(feet) > 1 or abs(closed) < 15 or not 0 <= (far - near) / closed < 0.68:
            return None
        return feet[0] + 0.1 * closed, feet[0] + 0.88 * closed, -0.85 * closed

    def draw_cylinder(self, piston: str, head: float, mouth: float, rod: float) -> None:
        pair, study = self.study.structure.driver_pair, self.study
        way = complex(study.poses[piston].axis)
        start = self.at(pair.other(piston), pair.line_in(study.linkage, pair.other(piston))[0])
        self.drawing.layer = 0
        self.drawing.line(
            start + way * np.array([mouth + 2.6j, head + 2.6j, head - 2.6j, mouth - 2.6j]), Pen(0.5), fill=SHADE
        )
        self.drawing.layer = _BLOCKS
        self.drawing.line(self.at(piston, 0) + way * (rod + np.array([2j, -2j])), Pen(1.0))

    def _half_block(self, name: str) -> complex:
        """Sliders on one pin are drawn one inside the other, the last attached outermost."""
        origin = self.at(name, 0)
        inner = sum(
            abs(self.at(other, 0) - origin) < 1 for other in self.study.sliders[: self.study.sliders.index(name)]
        )
        return _BLOCK + inner * complex(2.6, 2.4)

    def _block(self, name: str) -> None:
        half, origin, axis = self._half_block(name), self.block_at(name), complex(self.study.poses[name].axis)
        self.drawing.layer = _BLOCKS if half == _BLOCK else 0
        corners = origin + axis * np.array([half, -half.conjugate(), -half, half.conjugate()])
        self.drawing.line(corners, Pen(0.5), closed=True, fill=WHITE)

    def stub_of_guide(self, slider: str) -> None:
        """A guide whose own link is not drawn."""
        self.drawing.layer = _BEHIND
        origin, axis = self.block_at(slider), complex(self.study.poses[slider].axis)
        self.drawing.line([origin - 12 * axis, origin + 12 * axis], DASHED)

    def outline_of_slider(self, slider: str) -> None:
        """A slider that runs on a link in the drawing but is not itself part of it."""
        self.drawing.layer = _BLOCKS
        corners = np.array([_BLOCK, -_BLOCK.conjugate(), -_BLOCK, _BLOCK.conjugate()])
        self.drawing.line(self.at(slider, 0) + self.study.poses[slider].axis * corners, DASHED, closed=True)

    def arms_at(self, place: complex) -> list[complex]:
        """The directions in which the bars drawn so far leave a point."""
        arms = []
        for a, b in (bar for bars in self.bars.values() for bar in bars):
            if abs(_nearest(place, a, b) - place) < 0.5:
                arms += [unit(end - place) for end in (a, b) if abs(end - place) > 0.5]
        return arms

    def pivot(self, point: str) -> None:
        """A fixed pivot, standing on the side where no link is."""
        place, arms = self.study.place(point) / self.scale, self.arms_at(self.study.place(point) / self.scale)
        down = next((w for w in (-1j, 1j, -1, 1) if all(dot(w, arm) < 0.75 for arm in arms)), -1j)
        depth = 7.5 if any(abs(self.block_at(name) - place) < 1 for name in self.study.sliders) else 4.6
        base = place + down * depth
        self.drawing.layer = _BODIES + 1
        self.drawing.line([place, base + 2.6j * down, base - 2.6j * down], MEDIUM, closed=True, fill=WHITE)
        self.drawing.hatch(base - 4.2j * down, base + 4.2j * down)

    def fixed_guide(self, slider: str, whole: bool = False) -> None:
        """The frame under a slider: along all of its travel, or only where it stands."""
        guide = self.study.linkage.links[slider].guide
        assert guide
        half, way, through = self._half_block(slider), cmath.exp(1j * guide.angle), guide.through / self.scale
        low, high = (through + way * (end / self.scale + self._block_shift(slider)) for end in self.study.reach(slider))
        self.drawing.layer = 0
        self.drawing.line([low - way * (half.real + 6), high + way * (half.real + 6)], CENTRE)
        ends = (low, high) if whole else (self.block_at(slider),) * 2
        lean = sum(float(cross(way, arm)) for arm in self.arms_at(self.block_at(slider)))
        side = -1 if lean > 0.3 else 1 if lean < -0.3 else -1 if way.real > -1e-9 else 1
        edge = 1j * way * side * (half.imag + 0.5)
        self.drawing.hatch(ends[0] - way * (half.real + 3) + edge, ends[1] + way * (half.real + 3) + edge, side)

    def frame(self, links: Sequence[str], whole: bool = False) -> None:
        """The pivots and guides on which these links, already drawn, bear."""
        pairs = [pair for pair in self.study.structure.pairs if pair.first == FRAME and pair.second in links]
        for point in dict.fromkeys(pair.point for pair in pairs if pair.point is not None):
            self.pivot(point)
        for pair in pairs:
            if pair.slider:
                self.fixed_guide(pair.slider, whole)

    def points(self, links: Sequence[str], labelled: bool = True) -> None:
        study, drawing = self.study, self.drawing
        drawing.layer = _PINS
        pins = {pair.point for pair in study.structure.pairs}
        source = study.marked if self.marks else {name: link.points for name, link in study.linkage.links.items()}
        places = {point: self.at(name, local) for name in links for point, local in source[name].items()}
        centres = {study.centre(name) for name in links if self.marks and study.linkage.links[name].mass}
        for point, place in places.items():
            if point in pins:
                drawing.circle(place, PIN, MEDIUM, WHITE)
            elif point in centres:
                self._centre_of_mass(place)
            else:
                drawing.dot(place, 0.7)
            if labelled:
                on_block = any(name in links and abs(self.block_at(name) - place) < 1 for name in study.sliders)
                drawing.label(italic(point), place, -sum(self.arms_at(place)) or 1j, clear=3.6 if on_block else PIN)

    def _centre_of_mass(self, place: complex) -> None:
        self.drawing.circle(place, PIN, THIN, WHITE)
        for start in (0, math.pi):
            rim = place + PIN * np.exp(1j * np.linspace(start, start + math.pi / 2, 5))
            self.drawing.line([place, *rim], None, closed=True, fill=INK)

    def numbers(self, links: Iterable[str]) -> None:
        for name in links:
            number = Strong(str(self.study.number(name)))
            if self.study.linkage.links[name].guide:
                half, axis = self._half_block(name), complex(self.study.poses[name].axis)
                corners = np.array([half, -half.conjugate(), half.conjugate(), -half])
                self.drawing.label(number, self.block_at(name) + axis * corners)
            elif self.bars[name]:
                self.drawing.label(
                    number, along(*max(self.bars[name], key=lambda bar: abs(bar[1] - bar[0]))), clear=0.4
                )
            else:
                self.drawing.label(
                    number, self.at(name, next(iter(self.study.linkage.links[name].points.values()))), clear=3
                )

    def turning_arrow(
        self, centre: complex, sense: float, label: Symbol | None, pen: Pen = THIN, radius: float = 8
    ) -> None:
        """An arc with an arrowhead round a point, across the first link that leaves it."""
        middle = cmath.phase(next(iter(self.arms_at(centre)), 1j))
        span = math.copysign(0.85, sense)
        self.drawing.layer = OVER_ALL
        self.drawing.arc(centre, radius, middle - span, middle + span, pen, heads=1)
        if label:
            anchors = centre + radius * np.exp(1j * (middle + span * np.array([0.9, -0.9, 0.5, -0.5])))
            self.drawing.label(label, anchors, colour=pen.colour)

    def rotation(self, labelled: bool = True) -> None:
        """The arrow of the driver's motion."""
        driver = self.study.linkage.driver
        if driver.slides:
            way = complex(self.study.poses[driver.link].axis)
            middle = self.block_at(driver.link) + way * (6j if way.real >= 0 else -6j)
            self.drawing.layer = OVER_ALL
            self.drawing.arrow(middle - 5 * driver.sense * way, middle + 7 * driver.sense * way, THIN)
            if labelled:
                self.drawing.label(Symbol("v", "1"), middle, middle - self.block_at(driver.link))
            return
        centre = self.study.place(self.study.structure.driver_pair.pin) / self.scale
        longest = max((abs(end - centre) for bar in self.bars[driver.link] for end in bar), default=14)
        self.turning_arrow(
            centre, driver.sense, Symbol("ω", "1") if labelled else None, radius=min(11, max(6.5, 0.55 * longest))
        )

    def profiles(self, pen: Pen) -> None:
        """The circles of higher pairs, and the faces on the frame; a moving link's face is one of its bars."""
        self.drawing.layer = _BEHIND
        for link in self.study.linkage.moving:
            for side in link.replaces or ():
                if side.centre and side.radius:
                    self.drawing.circle(self.study.place(side.centre) / self.scale, abs(side.radius) / self.scale, pen)
            if link.replaces and link.guide and link.guide.along == FRAME and pen is not DASHED:
                way = cmath.exp(1j * link.guide.angle)
                low, high = (
                    link.guide.through / self.scale + way * end / self.scale for end in self.study.reach(link.name)
                )
                self.drawing.hatch(low - _OVERRUN * way, high + _OVERRUN * way)

    def springs(self) -> None:
        self.drawing.layer = _BEHIND
        for load in self.study.linkage.loads:
            if spring := load.spring:
                start, end = self.at(load.link, load.at), self.at(spring.to or FRAME, spring.anchor)
                coils = np.linspace(0.2, 0.8, 14) + 1j * np.array([0, *[1, -1] * 6, 0]) * 1.8 / max(abs(end - start), 1)
                self.drawing.line([start, *(start + (end - start) * coils), end], MEDIUM)
                if not spring.to and end != start:
                    self.drawing.hatch(end - 3.5j * unit(end - start), end + 3.5j * unit(end - start))

    def mechanism(self, labelled: bool = True, whole: bool = False, replaced: bool = True) -> None:
        """With a link in place of each higher pair if `replaced`, else with the profiles that touch."""
        moving = [self.study.linkage.links[name] for name in self.study.structure.numbers if name != FRAME]
        links = [link.name for link in moving if replaced or not link.replaces]
        for name in links:
            self.link(name)
        self.profiles(DASHED if replaced else Pen(0.5))
        self.springs()
        self.frame(links, whole)
        self.rotation(labelled)
        self.points(links, labelled)
        if labelled:
            self.numbers(links)


def extent(study: Study, links: Iterable[str]) -> list[complex]:
    """The places, in metres, that a drawing of these links must hold."""
    places = []
    for name in links:
        places += [complex(study.poses[name].place(local)) for local in study.marked[name].values()]
        for side in study.linkage.links[name].replaces or ():
            places += [study.place(side.centre) + side.radius * way for way in (1, 1j, -1, -1j) if side.centre]
        for slider in study.sliders:
            guide = study.linkage.links[slider].guide
            if guide and guide.along == name:
                way = cmath.exp(1j * guide.angle)
                places += [complex(study.poses[name].place(guide.through + way * end)) for end in study.reach(slider)]
    return places


def fitted_scheme(
    study: Study,
    draw: Callable[[float], Scene],
    places: Sequence[complex],
    width: float,
    height: float,
    margin: float = 14,
) -> tuple[Scene, float]:
    """The largest drawing at a round scale; `margin` is the least that its symbols and labels add."""
    scale = scale_for(places, width - margin, height - margin)
    return fitted(
        draw, scale if np.ptp(np.abs(np.array(places) - places[0])) > 1e-12 else study.linkage.size / 50, width, height
    )


def height_for(study: Study, places: Sequence[complex], usual: float, most: float) -> float:
    """The usual height of a drawing, or more where that would leave its shortest link too small to read."""
    low, high = bounds(places)
    spans = [
        max(abs(p - q) for p in link.points.values() for q in link.points.values()) for link in study.linkage.moving
    ]
    shortest = min((span for span in spans if span), default=math.inf)
    return min(most, max(usual, _LEGIBLE * (high - low).imag / shortest + 20))


def whole_scheme(
    study: Study, width: float, height: float, labelled: bool = True, replaced: bool = False
) -> tuple[Scene, float]:
    def draw(scale: float) -> Scene:
        scheme = Scheme(study, scale, marks=labelled and not replaced)
        scheme.mechanism(labelled, replaced=replaced)
        return scheme.drawing.finish()

    places = extent(study, study.structure.numbers)
    places += [load.spring.anchor for load in study.linkage.loads if load.spring and not load.spring.to]
    return fitted_scheme(study, draw, places, width, height_for(study, places, height, 1.4 * height))
