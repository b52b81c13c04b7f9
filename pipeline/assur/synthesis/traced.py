"""A chain of dyads on symbols: the single analysis's own solver, recorded for all designs at once."""

from __future__ import annotations

import operator
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from assur.linkage.dyads import close_dyad
from assur.linkage.model import FRAME, Guide, Link, Linkage
from assur.linkage.pose import Pose, Track, pose_through, travel
from assur.linkage.structure import Structure
from assur.numerics import dot
from assur.synthesis.model import OF_POINT, OF_SLIDER, Formulas, Term, Vector
from assur.synthesis.tracing import BY_ANGLE, BY_DESIGN, Complex, Graph, Real

# The inputs that are not parameters, under names that no parameter can have.
TURNED, START = "(turned)", "(start)"

_OPERATORS: dict[str, Callable[[Real, Real], Real]] = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": operator.truediv,
}


@dataclass(frozen=True)
class _Guide(Guide):
    way: Any = None

    @property
    def direction(self) -> Any:
        return self.way


@dataclass(frozen=True)
class _Linkage(Linkage):
    scale: float = 1.0

    @cached_property
    def size(self) -> float:
        """The base design's, for all: it only scales a margin."""
        return self.scale


class Traced:
    """`start` is the driver's angle at position 0: `any`, as `written` in the spec, or an `input` for each design."""

    def __init__(self, structure: Structure, formulas: Formulas, varied: Collection[str], start: str) -> None:
        self.structure, self.formulas, self.varied, self.graph = structure, formulas, varied, Graph()
        self.base, self.sense = structure.linkage, structure.linkage.driver.sense
        self._values: dict[Term, Real] = {}
        links = {name: self._link(link) for name, link in self.base.links.items()}
        self.linkage = _Linkage(links, self.base.driver, scale=self.base.size)
        self.poses = self._first_poses(start)
        self.margins: list[Real] = []
        for part in structure.parts:
            sign: Any = float(self.base.assembly.signs.get(part.links, 1))
            closure = close_dyad(self.linkage, part, self.poses, sign)
            self.poses.update(zip(part.links, closure.poses, strict=True))
            margin: Any = closure.margin
            self.margins.append(self.graph.lift(margin))

    def value(self, term: Term) -> Real:
        """Of a term that depends only on parameters."""
        waiting = [term]  # not by recursion: parameters may be defined through each other hundreds deep
        while waiting:
            last = waiting[-1]
            is_defined = last.operation == "parameter" and last.name not in self.varied
            parts = [self.formulas.parameters[last.name]] if is_defined else last.arguments
            if unknown := [part for part in parts if part not in self._values]:
                waiting += reversed(unknown)
            elif waiting.pop() not in self._values:
                self._values[last] = self._value(last)
        return self._values[term]

    def _value(self, term: Term) -> Real:
        if term.operation == "number":
            return self.graph.lift(term.value)
        if term.operation == "parameter":
            is_varied = term.name in self.varied
            return (
                self.graph.input(term.name, BY_DESIGN) if is_varied else self.value(self.formulas.parameters[term.name])
            )
        values = [self.value(argument) for argument in term.arguments]
        # A quotient is left as it is written, so that a division by zero cannot cancel.
        if term.operation in _OPERATORS and (term.operation != "divide" or values[1].is_number):
            return _OPERATORS[term.operation](*values)
        return self.graph.apply(term.operation, *values)

    def _vector(self, vector: Vector) -> Any:
        return Complex(self.value(vector[0]), self.value(vector[1]))

    def _way(self, angle: Real) -> Any:
        return Complex(self.graph.apply("cos", angle), self.graph.apply("sin", angle))

    def _link(self, link: Link) -> Link:
        own, guide = self.formulas.links[link.name], None
        if link.guide and own.guide:
            guide = _Guide(link.guide.along, self._vector(own.guide[0]), way=self._way(self.value(own.guide[1])))
        return replace(link, points={name: self._vector(point) for name, point in own.points.items()}, guide=guide)

    def _first_poses(self, start: str) -> dict[str, Pose]:
        driver, pivot = self.linkage.links[self.base.driver.link], self.structure.driver_pair.pin
        zero: Any = self.graph.lift(0.0)
        still: Any = Complex(zero, zero)
        axis = self._way(self.sense * self.graph.input(TURNED, BY_ANGLE))
        if start != "any":
            axis = axis * self._way(self.graph.input(START, BY_DESIGN) if start == "input" else self._written_start())
        track = Track(still + self.linkage.links[FRAME].points[pivot], still, still)
        frame = Pose(still, still, still, still + 1, zero, zero)
        return {FRAME: frame, driver.name: pose_through(track, driver.points[pivot], axis, zero + 1, zero)}

    def _written_start(self) -> Real:
        if "start" in self.formulas.driver:
            return self.value(self.formulas.driver["start"])
        drawn = {name: self._vector(point) for name, point in self.formulas.sketch.items()}
        drawn |= self.linkage.links[FRAME].points
        own, pivot = self.linkage.links[self.base.driver.link].points, self.structure.driver_pair.pin
        arms = {name: own[name] - own[pivot] for name in own if name in drawn}
        turn: Any = sum((drawn[name] - drawn[pivot]) * (arm.real - 1j * arm.imag) for name, arm in arms.items())
        return self.graph.apply("arctan2", turn.imag, turn.real)

    def _timed(self, link: str) -> Pose:
        speed: Any = self.sense * self.value(self.formulas.driver["speed"])
        return self.poses[link].in_time(speed, self.sense * self.value(self.formulas.driver["acceleration"]))

    def series(self, name: str) -> Any:
        """An angle is within one turn, and still to be made continuous."""
        owner, _, kind = name.rpartition(".")
        if not owner:
            return self._driving_torque()
        if kind in OF_POINT:
            link, (order, axis) = self.structure.holders[owner], divmod(OF_POINT.index(kind), 2)
            vector = (self._timed(link) if order else self.poses[link]).track(self.linkage.links[link].points[owner])[
                order
            ]
            return vector.imag if axis else vector.real
        if kind in OF_SLIDER:
            guide = self.linkage.links[owner].guide
            assert guide
            along = travel(self.poses[owner], self.poses[guide.along], guide.through)[OF_SLIDER.index(kind)]
            return along * self.sense if kind == "ds" else along
        if kind == "angle":
            way: Any = self.poses[owner].axis
            return self.graph.apply("arctan2", way.imag, way.real)
        return getattr(self._timed(owner), kind)

    def _driving_torque(self) -> Any:
        """By virtual power, from weights, inertia and constant loads."""
        power: Any = self.graph.lift(0.0)
        for name, link in self.formulas.links.items():
            centre, pose, timed = self._vector(link.centre), self.poses[name], self._timed(name)
            force = -self.value(link.mass) * (timed.track(centre).acceleration + 1j * self.value(self.formulas.gravity))
            power += dot(force, pose.track(centre).velocity) - self.value(link.inertia) * timed.epsilon * pose.omega
        for load in self.base.loads:
            (at, force, torque), pose = self.formulas.loads[load.name], self.poses[load.link]
            power += dot(self._vector(force), pose.track(self._vector(at)).velocity) + self.value(torque) * pose.omega
        return -power
