"""The four-bar and slider-crank loops of a linkage: Grashof's type, and the extremes of the transmission angle."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from assur.checks import Check
from assur.linkage.groups import Group
from assur.linkage.kinematics import Kinematics
from assur.linkage.model import FRAME
from assur.linkage.pairs import Pair
from assur.linkage.structure import Structure
from assur.numerics import Reals, cross, local_minima

_SAME_LENGTH = 1e-9  # of the longest link
_BY_SHORTEST = ("crank_rocker", "double_rocker", "rocker_crank", "double_crank")


@dataclass(frozen=True)
class Loop:
    """The input AB is pivoted on the frame at A, and the coupler BC drives the output: a rocker CD, or a slider."""

    links: tuple[str, str, str]  # input, coupler, output
    points: tuple[str, ...]  # A, B, C, and D unless the output slides
    lengths: tuple[float, ...]  # AB, BC, and CD and AD unless the output slides
    base: complex  # the unit direction of AD, or of the guide
    offset: float | None = None  # how far A lies to the left of the line on which C slides

    @property
    def type(self) -> str:
        if self.offset is None:
            shortest, second, third, longest = sorted(self.lengths)
            spare = second + third - shortest - longest
        else:
            spare = self.lengths[1] - self.lengths[0] - abs(self.offset)
        if abs(spare) <= _SAME_LENGTH * max(self.lengths):
            return "change_point"
        if self.offset is not None:
            return "crank_slider" if spare > 0 else "rocker_slider"
        return _BY_SHORTEST[self.lengths.index(shortest)] if spare > 0 else "triple_rocker"


@dataclass(frozen=True)
class Extreme:
    """The transmission angle is BCD, or that from CB to the guide's left normal: from 0 to π, and best at π/2."""

    angle: float
    turned: float
    input_angle: float  # from the loop's base to AB, within (−π, π]
    places: tuple[complex, ...]  # of the loop's points


@dataclass(frozen=True)
class Transmission:
    loop: Loop
    least: Extreme
    greatest: Extreme

    @property
    def worst(self) -> float:
        """The least acute angle: an angle and its supplement pass force on equally well."""
        return min(self.least.angle, math.pi - self.greatest.angle)


@dataclass(frozen=True)
class FourBars:
    loops: tuple[Transmission, ...]
    checks: tuple[Check, ...] = ()

    def record(self) -> dict[str, Any]:
        return {
            "loops": [
                {
                    "links": found.loop.links,
                    "type": found.loop.type,
                    # Past these figures the angle of a flat position is round-off.
                    "min_transmission_angle": round(found.least.angle, 10),
                    "max_transmission_angle": round(found.greatest.angle, 10),
                }
                for found in self.loops
            ]
        }


def analyse_four_bars(kinematics: Kinematics) -> FourBars | None:
    loops = [loop for group in kinematics.structure.groups for loop in _loops(kinematics.structure, group)]
    found = [Transmission(loop, _extreme(kinematics, loop, -1), _extreme(kinematics, loop, 1)) for loop in loops]
    return FourBars(tuple(found)) if found else None


def _loops(structure: Structure, group: Group) -> Iterator[Loop]:
    if not group.is_dyad or group.kind not in ("RRR", "RRP"):
        return
    links, c = structure.linkage.links, group.pairs[1].pin
    frame = links[FRAME].points

    def length(link: str, first: str, second: str) -> float:
        return abs(links[link].points[second] - links[link].points[first])

    for near, far in (group.outer, group.outer[::-1]):
        if far.first != FRAME or near.first == FRAME or near.slider or not (input_ := _input(structure, group, near)):
            continue
        (link, a), b = input_, near.pin
        names, sides = (link, near.second, far.second), (length(link, a, b), length(near.second, b, c))
        if far.slider:
            through, direction = far.line_in(structure.linkage, FRAME)
            own_through, own_direction = far.line_in(structure.linkage, far.second)
            offset = cross(direction, frame[a] - through) - cross(
                own_direction, links[far.second].points[c] - own_through
            )
            yield Loop(names, (a, b, c), sides, direction, 0.0 if abs(offset) < _SAME_LENGTH * sides[1] else offset)
        elif abs(base := frame[far.pin] - frame[a]) > _SAME_LENGTH * sides[1]:  # else the loop turns as one body
            lengths = (*sides, length(far.second, c, far.pin), abs(base))
            yield Loop(names, (a, b, c, far.pin), lengths, base / abs(base))


def _input(structure: Structure, group: Group, pair: Pair) -> tuple[str, str] | None:
    """The link pivoted on the frame that carries this outer pin, and its pivot. A compound hinge has several links."""
    links = structure.linkage.links
    for name in list(structure.numbers)[1 : min(structure.numbers[link] for link in group.links)]:
        points = links[name].points
        for pivot in points if pair.pin in points else ():
            if pivot in links[FRAME].points and abs(points[pivot] - points[pair.pin]) > 0:
                return name, pivot
    return None


def _extreme(kinematics: Kinematics, loop: Loop, sign: int) -> Extreme:
    """The angle falls steadily as AB turns towards AD, or towards the guide's left normal, so only AB is followed."""
    cycle, links = kinematics.cycle, kinematics.linkage.links
    own = links[loop.links[0]].points
    arm = (own[loop.points[1]] - own[loop.points[0]]) / loop.lengths[0]
    towards = loop.base * (1 if loop.offset is None else 1j)

    def nearness(turned: Reals) -> Reals:
        return np.asarray(sign * (cycle.poses(turned, loop.links[:1])[loop.links[0]].axis * arm / towards).real)

    turned = 0.0
    if cycle.period:
        dips, values = local_minima(nearness, cycle.grid, nearness(cycle.grid), most=4)
        turned = cycle.within(float(dips[np.argmax(values <= values.min() + 1e-13)]))
        # A smooth extreme is placed only to the square root of round-off.
        turned = 0.0 if turned < 1e-7 * kinematics.linkage.stride else turned
    poses = cycle.poses(np.array([turned]), loop.links)
    owners = (FRAME, loop.links[0], loop.links[1], FRAME)
    places = [complex(poses[n].place(links[n].points[p])[0]) for n, p in zip(owners, loop.points, strict=False)]
    a, b, c = places[:3]
    angle = abs(cmath.phase((b - c) / (places[3] - c if loop.offset is None else towards)))
    input_angle = cmath.phase((b - a) / loop.base)
    if abs(((b - a) / towards).imag) < 1e-6 * loop.lengths[0]:
        input_angle = math.pi / 2 * round(input_angle / (math.pi / 2))
    if loop.type == "change_point" and math.sin(angle) < 1e-4:
        angle = math.pi * round(angle / math.pi)
    return Extreme(angle, turned, math.pi if input_angle == -math.pi else input_angle, tuple(places))
