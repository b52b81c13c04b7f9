"""A linkage in one assembly: its poses as smooth functions of the driver's coordinate."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from assur.linkage.constraints import Equations, regularity
from assur.linkage.continuation import Path
from assur.linkage.dyads import Closure, close_dyad
from assur.linkage.groups import Group
from assur.linkage.model import FRAME, Linkage
from assur.linkage.pose import Pose, Track, at_rest, pose_through
from assur.linkage.riders import place_rider
from assur.linkage.structure import Structure
from assur.numerics import Reals

# The formulas are 0/0 at a change point and lose digits near it, so within this many strides of one the
# poses come from a polynomial through the nodes on both sides. It is good to about 1e-9.
BRIDGE = 0.02
_NODES = np.array([-4.0, -3, -2, -1, 1, 2, 3, 4])


@dataclass(frozen=True)
class Branch:
    """A part's assembly. A dyad has a sign, which turns over at each change point; a larger group has a path."""

    sign: int = 1
    change_points: tuple[float, ...] = ()  # rising, from the reference; within one period, if it has one
    period: float = math.tau  # infinite if the driver does not go round
    path: Path | None = None

    def within(self, beyond: Reals) -> Reals:
        return beyond % self.period if math.isfinite(self.period) else beyond

    def sign_at(self, beyond: Reals) -> Reals:
        if not self.change_points:
            return np.asarray(float(self.sign))
        passed = np.searchsorted(self.change_points, self.within(beyond)) - np.searchsorted(self.change_points, 0.0)
        return np.asarray(self.sign * (1.0 - 2 * (passed % 2)))


def first_poses(structure: Structure, at: Reals) -> dict[str, Pose]:
    """The frame and, unless it is a cylinder, the driver."""
    linkage, frame = structure.linkage, at_rest(at.shape)
    driver = linkage.links[linkage.driver.link]
    if structure.has_cylinder:
        return {FRAME: frame}
    if structure.driver_pair.slider:
        through, way = structure.driver_pair.line_in(linkage, FRAME)
        pose = frame._replace(origin=through + way * at, velocity=frame.velocity + way, axis=frame.axis * way)
        return {FRAME: frame, driver.name: pose}
    pivot = structure.driver_pair.pin
    track = Track(frame.origin + linkage.links[FRAME].points[pivot], frame.velocity, frame.acceleration)
    pose = pose_through(track, driver.points[pivot], np.exp(1j * at), frame.omega + 1, frame.epsilon)
    return {FRAME: frame, driver.name: pose}


@dataclass(frozen=True)
class Mechanism:
    """While it is being assembled, `branches` covers only the first parts, and only they are placed."""

    structure: Structure
    reference: float  # the driver's coordinate in the sketch
    branches: tuple[Branch, ...] = ()

    @property
    def linkage(self) -> Linkage:
        return self.structure.linkage

    @property
    def period(self) -> float:
        """Infinite if the driver does not go round."""
        if self.linkage.driver.sweep is not None:
            return math.inf
        return max((branch.period for branch in self.branches), default=math.tau)

    @cached_property
    def change_points(self) -> list[float]:
        """The driver's coordinates at them, within one period from the reference."""
        points = []
        for branch in (branch for branch in self.branches if branch.change_points):
            laps = np.arange(0, self.period - 1, branch.period) if math.isfinite(self.period) else [0.0]
            points += [float(self.reference + point + lap) for point in branch.change_points for lap in laps]
        return points

    def offset(self, at: Reals, point: float) -> Reals:
        """From the nearest repetition of `point`."""
        half = self.period / 2
        return np.asarray((at - point + half) % self.period - half if math.isfinite(half) else at - point)

    def poses(self, at: Reals, links: Collection[str] | None = None) -> dict[str, Pose]:
        """At the driver's coordinates (one axis), with derivatives by that coordinate.

        With `links`, only they and those that they hang on are placed.
        """
        poses, bridge = self._solve(at, links), BRIDGE * self.linkage.stride
        for point in self.change_points:
            offset = self.offset(at, point)
            near = np.abs(offset) < bridge
            if near.any():
                weights = np.vander(offset[near] / bridge, _NODES.size) @ np.linalg.inv(np.vander(_NODES))
                for name, nodes in self._solve(point + bridge * _NODES, links).items():
                    parts = [np.array(part) for part in poses[name]]
                    for part, values in zip(parts, nodes, strict=True):
                        part[near] = weights @ np.asarray(values)
                    poses[name] = Pose(*parts)
        return poses

    def before(self, index: int, at: Reals) -> dict[str, Pose]:
        """The poses of the links on which a part hangs."""
        carriers = [pair.first for pair in self.structure.parts[index].outer]
        return replace(self, branches=self.branches[:index]).poses(at, carriers)

    def closure(self, index: int, at: Reals) -> Closure:
        """Of one dyad, which may be the next to be assembled."""
        branch = self.branches[index] if index < len(self.branches) else Branch()
        part = self.structure.parts[index]
        return close_dyad(self.linkage, part, self.before(index, at), branch.sign_at(at - self.reference))

    def equations(self, index: int, at: Reals) -> Equations:
        return Equations(self.linkage, self.structure.parts[index], self.before(index, at), at)

    def regularity(self, index: int, at: Reals) -> Reals:
        """Of any group; see `constraints.regularity`."""
        part = self.structure.parts[index]
        poses = self.poses(at, part.links)
        return regularity(Equations(self.linkage, part, poses, at).jacobian(poses))

    def _solve(self, at: Reals, links: Collection[str] | None) -> dict[str, Pose]:
        structure, poses = self.structure, first_poses(self.structure, at)
        needed = {index for link in links or () for index in structure.supports[link]}
        with np.errstate(all="ignore"):  # at a change point the poses are not finite until they are bridged
            for index, (part, branch) in enumerate(zip(structure.parts, self.branches, strict=False)):
                if links is None or index in needed:
                    poses.update(zip(part.links, self._place(part, branch, poses, at), strict=True))
        return poses

    def _place(self, part: Group, branch: Branch, poses: dict[str, Pose], at: Reals) -> tuple[Pose, ...]:
        if part.role != "assur":
            return (place_rider(self.linkage, part, poses),)
        if branch.path is None:
            return close_dyad(self.linkage, part, poses, branch.sign_at(at - self.reference)).poses
        equations = Equations(self.linkage, part, poses, at)
        coordinates = equations.close(branch.path.guess(self.reference + branch.within(at - self.reference)))
        placed = equations.poses(coordinates, *equations.derivatives(coordinates)[:2])
        return tuple(placed[name] for name in part.links)
