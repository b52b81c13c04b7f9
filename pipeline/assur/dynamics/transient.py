"""The equation of motion integrated in time: a start-up from rest, or one stroke.

Angles, speeds and torques are positive in the sense of the motion.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import count, pairwise
from typing import Any

import numpy as np

from assur.dynamics.model import Motor
from assur.dynamics.reduction import Reduction
from assur.messages import Amount, Refusal, message
from assur.numerics import Reals, distinct, find_roots, local_minima

RUN_UP = 0.95  # of the settled mean speed: a start-up ends when the speed first gets there
_MOST_CYCLES = 500
_MOST_STEPS = 20_000  # between two breaks of the loads, where a few hundred are usual
_STANDING = 1e-8  # of the driver's speed; a motor can creep towards a stall without ever reaching zero
_TOLERANCE = 1e-10


@dataclass(frozen=True)
class Leg:
    """From one break of the loads to the next. `path` gives the angle in the cycle, the speed and the motor's work."""

    times: Reals  # the integrator's steps, counted from the leg's own start
    path: Any
    lap: int
    end: Reals
    stalled: bool


@dataclass(frozen=True, eq=False)
class Machine:
    reduction: Reduction
    inertia: float  # constant, besides the links'
    motor: Motor

    def acceleration(self, turned: Reals, speed: Reals) -> Reals:
        reduction = self.reduction
        torque = self.motor.reduced_torque(speed) + reduction.torque(turned) - speed**2 * reduction.slope(turned) / 2
        return np.asarray(torque / (self.inertia + reduction.inertia(turned)))

    def cycle(self, speed: float, work: float = 0.0, lap: int = 0) -> list[Leg]:
        """One cycle, or the sweep, from position 0; it is cut short by a stall."""
        legs = []
        for low, high in pairwise(self.reduction.breaks.tolist()):
            legs.append(self._leg(low, high, speed, work, lap))
            if legs[-1].stalled:
                break
            _, speed, work = legs[-1].end
        return legs

    def _leg(self, low: float, high: float, speed: float, work: float, lap: int) -> Leg:
        from scipy.integrate import solve_ivp

        reduction, usual, last = self.reduction, abs(self.reduction.kinematics.speed), float(np.nextafter(high, low))

        def rates(_: float, state: Reals) -> tuple[float, float, float]:
            turned, speed, _ = state.tolist()
            inertia, slope, torque = reduction.state(min(max(turned, low), last))
            driving = self.motor.reduced_torque(speed)
            return speed, (driving + torque - speed * speed * slope / 2) / (self.inertia + inertia), driving * speed

        def failure() -> Refusal:
            reason = message("flywheel.refusal.integration", at=reduction.kinematics.driver_at(low))
            return Refusal(reason, ("flywheel",))

        steps = count()

        def arrives(_: float, state: Reals) -> float:
            if next(steps) > _MOST_STEPS:  # the integrator has no limit of its own
                raise failure()
            return float(state[0] - high)

        def stops(_: float, state: Reals) -> float:
            return float(state[1] - _STANDING * usual)

        for event, direction in ((arrives, 1), (stops, -1)):
            vars(event).update(terminal=True, direction=direction)
        start, whole = np.array([low, speed, work]), self.inertia + reduction.inertia_size
        if not speed and rates(0, start)[1] * whole <= 1e-9 * reduction.torque_size:
            return Leg(np.zeros(1), lambda times: np.repeat(start[:, None], len(times), axis=1), lap, start, True)
        sizes = np.array([reduction.period, usual, whole * usual**2])
        span = (0, reduction.period / (_STANDING * usual))
        done = solve_ivp(
            rates, span, start, "LSODA", dense_output=True, events=(arrives, stops), rtol=_TOLERANCE, atol=1e-13 * sizes
        )
        if not done.success:
            raise failure()
        times, end, stalled = done.t, done.y[:, -1], not done.t_events[0].size
        if stalled and end[0] > high:  # one step went past the break and came back
            times = np.append(times[:-1], find_roots(lambda t: done.sol(t)[0] - high, times[-2], times[-1]))
            end, stalled = done.sol(times[-1]), False
        return Leg(times, done.sol, lap, end, stalled)


@dataclass(frozen=True, eq=False)
class Run:
    machine: Machine
    legs: list[Leg]

    @cached_property
    def _starts(self) -> Reals:
        return np.cumsum([0.0, *(leg.times[-1] for leg in self.legs)])

    @property
    def time(self) -> float:
        return float(self._starts[-1])

    @property
    def stalled(self) -> bool:
        return self.legs[-1].stalled

    @property
    def turned(self) -> float:
        """In all."""
        last, period = self.legs[-1], self.machine.reduction.period
        return last.lap * period + (float(last.end[0]) if last.stalled else period)

    @cached_property
    def steps(self) -> Reals:
        """The integrator's own times: close together where the motion changes fast."""
        return distinct(np.concatenate([t + leg.times for t, leg in zip(self._starts, self.legs, strict=False)]))

    def at(self, times: Reals) -> Reals:
        """The angle turned, the speed and the motor's work: (3, times)."""
        index = np.clip(np.searchsorted(self._starts, times, side="right") - 1, 0, len(self.legs) - 1)
        states = np.empty((3, times.size))
        for number in distinct(index):
            leg, chosen = self.legs[number], index == number
            states[:, chosen] = leg.path(times[chosen] - self._starts[number])
            states[0, chosen] += leg.lap * self.machine.reduction.period
        states[:, times <= 0] = np.round(states[:, times <= 0], 12)
        states[1, (times >= self.time) & self.stalled] = 0.0
        return states

    @cached_property
    def _stepped(self) -> Reals:
        return self.at(self.steps)

    def time_of(self, turned: Reals) -> Reals:
        """NaN where the driver never gets."""
        after = np.clip(np.searchsorted(self._stepped[0], turned), 0, self.steps.size - 1)

        def beyond(times: Reals) -> Reals:
            return np.asarray(self.at(times)[0] - np.repeat(turned, times.size // turned.size))

        times = find_roots(beyond, self.steps[np.maximum(after - 1, 0)], self.steps[after])
        return np.select([turned <= 0, turned > self.turned, turned == self.turned], [0.0, np.nan, self.time], times)

    def extreme_speed(self, sign: int) -> tuple[float, float]:
        """The time and value of the greatest (+1) or the least (−1)."""
        times, values = local_minima(lambda times: -sign * self.at(times)[1], self.steps, -sign * self._stepped[1])
        return float(times[values.argmin()]), float(-sign * values.min())

    def time_to_speed(self, speed: float) -> float:
        """When it is first reached, even if only at a peak between two steps."""
        reached = np.flatnonzero(self._stepped[1] >= speed)[0]
        steps = self.steps[: reached + 1]
        peaks, values = local_minima(lambda times: -self.at(times)[1], steps, -self._stepped[1, : reached + 1])
        high = peaks[-values >= speed].min(initial=steps[-1])
        return float(find_roots(lambda times: self.at(times)[1] - speed, steps[steps < high][-1], high)[0])

    @property
    def energy_gap(self) -> float:
        """The worst miss of the energy balance, as a fraction of the greatest energy."""
        machine, (turned, speed, work) = self.machine, self._stepped
        kinetic = (machine.inertia + machine.reduction.inertia(turned)) * speed**2 / 2
        miss = np.abs(kinetic - kinetic[0] - work - machine.reduction.work(turned)).max()
        return round(float(miss / (max(kinetic.max(), np.abs(work).max()) or 1.0)), 8)


@dataclass(frozen=True)
class Settled:
    """The periodic motion that a start-up tends to, under the motor's curve."""

    fastest: float
    slowest: float

    @property
    def speed(self) -> float:
        return (self.fastest + self.slowest) / 2

    @property
    def fluctuation(self) -> float:
        return round((self.fastest - self.slowest) / self.speed, 9)


def make_stroke(machine: Machine, speed: float) -> Run:
    return Run(machine, machine.cycle(speed))


def start_up(machine: Machine) -> tuple[Run, Settled | None]:
    """Each cycle begins faster than the one before, so a stall can come only in the first."""
    legs, speeds, settled = machine.cycle(0.0), [0.0], None
    while not legs[-1].stalled:
        speeds.append(float(legs[-1].end[1]))
        settled = settled or (_settle(machine, *speeds[-3:]) if len(speeds) > 2 else None)
        if settled and max(leg.path(leg.times)[1].max() for leg in legs) > RUN_UP * settled.speed:
            break
        if len(speeds) > _MOST_CYCLES:
            speed = Amount(speeds[-1], "rad/s")
            reason = message("flywheel.refusal.unsettled", cycles=_MOST_CYCLES, speed=speed)
            raise Refusal(reason, ("flywheel", "motor"))
        legs += machine.cycle(speeds[-1], legs[-1].end[2], len(speeds) - 1)
    return Run(machine, legs), settled


def _settle(machine: Machine, first: float, second: float, third: float) -> Settled | None:
    """From the speeds at which three cycles began; None while the periodic motion is still far off."""
    from scipy.optimize import brentq

    def gained(speed: float) -> float:
        return float(machine.cycle(speed)[-1].end[1]) - speed

    before, gain, speed = second - first, third - second, third
    if gain > 1e-8 * third:
        # If the gains shrink as a geometric series, its sum is what is still to come. But a motor that crawls
        # below its breakdown speed only looks settled, so a slightly faster cycle must also lose speed.
        if gain**2 > 0.01 * third * (before - gain) or gained(1.03 * third) > 0:
            return None
        speed = brentq(gained, second, 1.03 * third, xtol=1e-9 * third)
    run = Run(machine, machine.cycle(speed))
    return Settled(run.extreme_speed(1)[1], run.extreme_speed(-1)[1])
