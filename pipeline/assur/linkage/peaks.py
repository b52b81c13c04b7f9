"""The greatest values over the cycle of several quantities that are found together, such as the reactions."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from assur.linkage.cycle import Cycle
from assur.linkage.kinematics import Peak
from assur.numerics import Reals

Quantities = Callable[[Reals], Reals]  # of the angles turned: (quantities, positions)

_CUTS = np.linspace(0.0, 1.0, 17)
_ROUNDS = 4  # each narrows a bracket eight times, which leaves the place good to 1e-6 rad
_HUMPS = 3  # refined for each quantity
_AT_ONCE = 64  # humps; every quantity is found at each, so all at once would take memory by the square of the links
_BESIDE = 3e-8  # strides from a jump; nearer than that, a position counts as at it


def _within(cycle: Cycle, turned: Reals) -> Reals:
    return np.asarray(turned % cycle.period if cycle.closed else turned[(turned >= 0) & (turned <= cycle.period)])


def _unbounded(cycle: Cycle, quantities: Quantities, on_grid: Reals) -> np.ndarray:
    """Which quantities grow as the inverse of the distance from a change point, on either side of it."""
    mechanism, driver = cycle.mechanism, cycle.linkage.driver
    points = (np.array(mechanism.change_points) - cycle.start) * driver.sense
    if cycle.closed:
        points = np.add.outer(points, np.arange(0, cycle.period - 1, mechanism.period)).ravel()
    step = 1e-4 * cycle.linkage.stride
    points, sides = np.tile(points, 2), np.repeat([-step, step], points.size)
    inside = cycle.closed | ((points + sides >= 0) & (points + sides <= cycle.period))
    if not inside.any():
        return np.zeros(len(on_grid), bool)
    near, far = (quantities((points + count * sides)[inside]) for count in (1, 4))
    usual = np.nanmedian(np.abs(on_grid), axis=1, keepdims=True)
    return np.asarray(((near > 2 * np.abs(far)) & (near > 1e-3 * usual + 1e-6)).any(axis=1))


def _own_values(quantities: Quantities, turned: Reals, owner: np.ndarray) -> Reals:
    """At each row of angles, the values of the quantity that owns it."""
    return np.asarray(quantities(turned.ravel()).reshape(-1, *turned.shape)[owner, np.arange(owner.size)])


def find_peaks(cycle: Cycle, quantities: Quantities, on_grid: Reals, breaks: Reals) -> list[Peak]:
    """`on_grid` has the quantities on the cycle's grid, and they may jump at `breaks`.

    The peak at a jump is the greater of its two sides. Of equal peaks the first is given; an unbounded one is infinite.
    """
    beside = _within(cycle, np.add.outer(breaks, np.array([-1, 1]) * _BESIDE * cycle.linkage.stride).ravel())
    turned = np.concatenate([cycle.grid, beside])
    values = np.concatenate([on_grid, quantities(beside)], axis=1) if beside.size else on_grid
    turned, order = np.unique(turned, return_index=True)
    values = np.where(np.isnan(values), -np.inf, values)[:, order]
    owners, humps = [], []
    for index, row in enumerate(values):
        padded = np.concatenate([[-np.inf], row, [-np.inf]])
        tops = np.flatnonzero((row >= padded[:-2]) & (row >= padded[2:]))
        tops = tops[row[tops] >= row.max() - 0.02 * np.ptp(row[np.isfinite(row)]) - 1e-9 * abs(row.max())]
        # Rounded, so that round-off does not choose among equal humps.
        heights = np.round(row[tops] / (abs(row.max()) or 1.0), 9)
        chosen = sorted(tops[np.argsort(-heights, kind="stable")[:_HUMPS]])
        humps += chosen
        owners += [index] * len(chosen)
    owner, hump, rows = np.array(owners), np.array(humps), np.arange(len(humps))
    place, height = turned[hump], values[owner, hump]
    low, high = turned[np.maximum(hump - 1, 0)], turned[np.minimum(hump + 1, turned.size - 1)]
    batches = np.array_split(rows, math.ceil(rows.size / _AT_ONCE))
    for _ in range(_ROUNDS if cycle.period else 0):
        x = low[:, None] + (high - low)[:, None] * _CUTS
        y = np.concatenate([_own_values(quantities, x[some], owner[some]) for some in batches])
        best = np.where(np.isnan(y), -np.inf, y).argmax(axis=1)
        better = y[rows, best] > height + 1e-13 * np.abs(height)
        place, height = np.where(better, x[rows, best], place), np.where(better, y[rows, best], height)
        step = (high - low) * _CUTS[1]
        low, high = np.maximum(place - step, low), np.minimum(place + step, high)
    peaks = []
    for index, unbounded in enumerate(_unbounded(cycle, quantities, on_grid)):
        own = owner == index
        top = float(height[own].max())
        first = float(place[own][np.argmax(height[own] >= top - 1e-9 * abs(top))])
        first = 0.0 if cycle.closed and first > cycle.period - 1e-6 else round(first, 6)
        peaks.append(Peak(math.inf, math.nan) if unbounded else Peak(top, first))
    return peaks
