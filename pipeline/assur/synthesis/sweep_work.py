"""Evaluates a sweep's designs block by block, in this process, in several, or on a cluster."""

from __future__ import annotations

import signal
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from functools import partial

import numpy as np

from assur.numerics import Reals
from assur.progress import progress
from assur.synthesis.designs import evaluate
from assur.synthesis.model import Family
from assur.synthesis.sweep_model import Range, Sweep

# A sweep is cut into this many blocks, within these sizes. The cuts never depend on the number of processes,
# and so neither do the results.
_BLOCKS, _LEAST, _MOST = 16, 256, 4096
_reopened: list[tuple[Family, Sweep]] = []  # in a worker


def values_at(values: Range, places: np.ndarray) -> Reals:
    found = values.first + values.step * places
    return np.where(np.abs(found) < 1e-9 * abs(values.step), 0.0, found)  # a range through zero meets it exactly


def column(family: Family, request: Sweep, place: int, start: int, stop: int) -> Reals:
    """The values of one of the swept parameters for the designs from `start` up to `stop`."""
    values, designs = request.vary[place], np.arange(start, stop)
    if request.mode == "grid":
        repeats = int(np.prod([later.count for later in request.vary[place + 1 :]]))
        return values_at(values, designs // repeats % values.count)
    own = designs - sum(earlier.count for earlier in request.vary[:place])
    return np.where((own >= 0) & (own < values.count), values_at(values, own), family.parameters[values.name])


def measure_all(family: Family, request: Sweep) -> Reals:
    """Of shape (measures, designs)."""
    total = request.designs
    size = min(_MOST, max(_LEAST, -(-total // _BLOCKS)))
    blocks = [(start, min(start + size, total)) for start in range(0, total, size)]
    found = np.empty((len(request.measures), total))
    with progress(total) as advance, closing(_from_workers(family, request, blocks)) as shares:
        for start, stop in blocks:
            share = next(shares, None)
            found[:, start:stop] = _measure(family, request, start, stop) if share is None else share
            advance(stop - start)
    return found


def _measure(family: Family, request: Sweep, start: int, stop: int) -> Reals:
    columns = {values.name: column(family, request, place, start, stop) for place, values in enumerate(request.vary)}
    return evaluate(family, columns, list(request.measures.values()), request.steps)


def _from_workers(family: Family, request: Sweep, blocks: Sequence[tuple[int, int]]) -> Generator[Reals | None]:
    """The blocks in order. Those that other processes fail to give, the caller evaluates itself."""
    if request.spread and request.reopen:
        yield from request.spread(partial(_share_afar, request.reopen, dict(family.parameters)), blocks)
        return
    # Windows can wait on at most 61 workers.
    workers = min(request.jobs, len(blocks), 61)
    if workers < 2 or request.reopen is None:
        return
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    try:
        pool = ProcessPoolExecutor(workers, initializer=_open, initargs=(request.reopen, dict(family.parameters)))
    except (OSError, NotImplementedError):
        return
    try:
        yield from pool.map(_share, blocks)
    except (BrokenExecutor, OSError):
        return
    finally:
        pool.shutdown(cancel_futures=True)


def _open(reopen: Callable[[], tuple[Family, Sweep]], parameters: dict[str, float]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl+C
    family, request = reopen()
    if family.parameters == parameters:
        _reopened.append((family, request))


def _share(block: tuple[int, int]) -> Reals | None:
    return _measure(*_reopened[0], *block) if _reopened else None


def _share_afar(
    reopen: Callable[[], tuple[Family, Sweep]], parameters: dict[str, float], block: tuple[int, int]
) -> Reals | None:
    """A cluster's worker serves other work too, so it keeps nothing between blocks."""
    family, request = reopen()
    return _measure(family, request, *block) if family.parameters == parameters else None
