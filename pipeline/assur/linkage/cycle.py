"""The cycle as the driver runs through it, and the strokes that a link makes in it."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from assur.linkage.assembly import STEPS
from assur.linkage.mechanism import Mechanism
from assur.linkage.model import Linkage
from assur.linkage.pose import Pose, travel
from assur.numerics import Reals, find_roots

SAME_ANGLE = 1e-8  # rad; a position this near a reversal is at it


@dataclass(frozen=True)
class Cycle:
    """Its argument, `turned`, is how far the driver has moved from position 0: an angle, or a slider's distance."""

    mechanism: Mechanism
    start: float  # the driver's coordinate at position 0
    strokes: dict[str, Strokes] = field(default_factory=dict, init=False, compare=False)  # those found so far

    @property
    def linkage(self) -> Linkage:
        return self.mechanism.linkage

    @property
    def closed(self) -> bool:
        """The driver goes round, and does not just make a sweep."""
        return self.linkage.driver.sweep is None

    @cached_property
    def period(self) -> float:
        """The whole sweep, or the turns after which both the linkage and its loads repeat."""
        if self.linkage.driver.sweep is not None:
            return self.linkage.driver.sweep
        return math.tau * math.lcm(
            round(self.mechanism.period / math.tau), *(load.turns for load in self.linkage.loads)
        )

    @cached_property
    def grid(self) -> Reals:
        """Fine steps over the whole cycle, both ends included."""
        return np.linspace(0, self.period, (round(STEPS * self.period / math.tau) if self.closed else STEPS) + 1)

    @cached_property
    def on_grid(self) -> dict[str, Pose]:
        return self.mechanism.poses(self.angle(self.grid))

    def angle(self, turned: Reals) -> Reals:
        """The driver's coordinate."""
        return np.asarray(self.start + self.linkage.driver.sense * turned)

    def within(self, turned: float) -> float:
        """The same position in the first cycle."""
        return max(0.0, (turned + SAME_ANGLE) % self.period - SAME_ANGLE) if self.closed else turned

    def poses(self, turned: Reals, links: Collection[str] | None = None) -> dict[str, Pose]:
        """With derivatives by the driver's own coordinate: counter-clockwise, or forward. See `Mechanism.poses`."""
        return self.on_grid if turned is self.grid else self.mechanism.poses(self.angle(turned), links)

    def link_angle(self, link: str, turned: Reals, poses: dict[str, Pose]) -> Reals:
        """Continuous over the cycle, and within (−π, π] at position 0."""
        fine = np.unwrap(np.angle(self.on_grid[link].axis))
        fine += math.tau * (fine[0] < 1e-12 - math.pi)
        laps, within = np.divmod(turned, self.period) if self.closed else (0, turned)
        rough = np.interp(within, self.grid, fine) + laps * (fine[-1] - fine[0])
        return np.asarray(rough + np.angle(poses[link].axis * np.exp(-1j * rough)))

    def coordinate(self, link: str, turned: Reals, poses: dict[str, Pose] | None = None) -> tuple[Reals, Reals, Reals]:
        """A link's travel along its guide, or else its angle, with two derivatives by the angle turned."""
        poses = poses or self.poses(turned, [link])
        if guide := self.linkage.links[link].guide:
            value, rate, second = travel(poses[link], poses[guide.along], guide.through)
        else:
            value, rate, second = self.link_angle(link, turned, poses), poses[link].omega, poses[link].epsilon
        return value, rate * self.linkage.driver.sense, second


@dataclass(frozen=True, eq=False)
class Strokes:
    """Stroke i runs from `bounds[i]` to `bounds[i + 1]`; together they make one period."""

    bounds: Reals  # angles turned
    values: Reals  # the link's coordinate at them
    reverses: bool  # if not, the link goes round or stands, and its one stroke is the whole cycle
    closed: bool = True

    def index(self, turned: Reals) -> np.ndarray:
        """The stroke under way; at a reversal, the one that begins."""
        period = self.bounds[-1] - self.bounds[0]
        within = (
            (turned - self.bounds[0] + SAME_ANGLE) % period + self.bounds[0] if self.closed else turned + SAME_ANGLE
        )
        return np.asarray(np.clip(np.searchsorted(self.bounds, within, side="right") - 1, 0, self.bounds.size - 2))

    def direction(self, turned: Reals) -> Reals:
        """+1 while the coordinate grows, −1 while it falls, 0 for a link that stands still."""
        return np.asarray(np.sign(np.diff(self.values))[self.index(turned)])

    def fraction(self, turned: Reals, value: Reals) -> Reals:
        """How much of the present stroke is travelled where the coordinate is `value`."""
        index = self.index(turned)
        length = np.diff(self.values)[index]
        return np.asarray(np.clip((value - self.values[index]) / np.where(length == 0, np.inf, length), 0, 1))


def find_strokes(cycle: Cycle, link: str) -> Strokes:
    if link not in cycle.strokes:
        cycle.strokes[link] = _find_strokes(cycle, link)
    return cycle.strokes[link]


def _find_strokes(cycle: Cycle, link: str) -> Strokes:
    value, rate, _ = cycle.coordinate(link, cycle.grid)
    still = 1e-11 * (cycle.linkage.size if cycle.linkage.links[link].guide else 1.0)
    moving = np.flatnonzero(np.abs(rate[:-1]) * cycle.linkage.stride > still)
    if not cycle.closed:
        return _strokes_of_sweep(cycle, link, rate, moving)
    ahead = np.roll(moving, -1)
    turns = np.sign(rate[moving]) != np.sign(rate[ahead])
    if not turns.any():
        return Strokes(cycle.grid[[0, -1]], value[[0, -1 if moving.size else 0]], reverses=False)
    low, high = cycle.grid[moving[turns]], cycle.grid[ahead[turns]]
    roots = find_roots(lambda turned: cycle.coordinate(link, turned)[1], low, high + cycle.period * (high < low))
    roots = np.sort((roots + SAME_ANGLE) % cycle.period - SAME_ANGLE)
    bounds = np.append(roots, roots[0] + cycle.period)
    return Strokes(bounds, cycle.coordinate(link, bounds)[0], reverses=True)


def _strokes_of_sweep(cycle: Cycle, link: str, rate: Reals, moving: np.ndarray) -> Strokes:
    turns = np.flatnonzero(np.diff(np.sign(rate[moving])))
    low, high = cycle.grid[moving[turns]], cycle.grid[moving[turns + 1]]
    bounds = np.concatenate(
        [[0.0], find_roots(lambda turned: cycle.coordinate(link, turned)[1], low, high), [cycle.period]]
    )
    values = cycle.coordinate(link, bounds)[0]
    if not cycle.period or not moving.size:  # at a single position, the stroke is only a direction
        values[1] = values[0] + np.sign(rate[0]) * (moving.size > 0)
    return Strokes(bounds, values, reverses=bool(moving.size), closed=False)


@dataclass(frozen=True)
class DeadCentres:
    """The output's extreme positions, as angles turned: the working stroke runs from `begin` to `end`."""

    begin: float
    end: float
    idle: float | None  # the driver's angle from `end` until a working stroke begins again; None in a sweep
    low: float  # the output's coordinate at `begin`
    high: float  # and at `end`

    @property
    def stroke(self) -> float:
        return abs(self.high - self.low)

    @property
    def working(self) -> float:
        return self.end - self.begin

    @property
    def time_ratio(self) -> float | None:
        return self.working / self.idle if self.idle else None


def dead_centres(strokes: Strokes, sense: int) -> DeadCentres | None:
    """None for a link that stands still or goes round, even if it steps back on the way."""
    values = sense * strokes.values
    if not strokes.closed:
        ends = [int(values.argmin()), int(values.argmax())]
        (begin, end), (low, high) = strokes.bounds[ends].tolist(), strokes.values[ends].tolist()
        return DeadCentres(begin, end, None, low, high) if strokes.reverses and strokes.bounds[-1] else None
    same = 1e-9 * float(np.ptp(values))
    if not strokes.reverses or abs(values[-1] - values[0]) > 1e3 * same:
        return None
    count = values.size - 1
    values = np.tile(values[:-1], 3)
    period = strokes.bounds[-1] - strokes.bounds[0]
    bounds = np.concatenate([strokes.bounds[:-1] + lap * period for lap in range(3)])
    lowest, highest = np.flatnonzero(values <= values.min() + same), np.flatnonzero(values >= values.max() - same)
    # Of equal extremes, a stroke leaves from the last before the far end, and the next leaves likewise.
    end = highest[highest > lowest[0]][0]
    begin = lowest[lowest < end][-1]
    again = lowest[lowest < highest[highest > lowest[lowest > end][0]][0]][-1]
    lap = period * (begin >= count)
    low, high = sense * values[[begin, end]]
    return DeadCentres(
        float(bounds[begin] - lap), float(bounds[end] - lap), float(bounds[again] - bounds[end]), low, high
    )
