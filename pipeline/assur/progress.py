"""Internal. How a long calculation tells whoever is watching how far it has got."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Protocol


class Watcher(Protocol):
    def show(self, fraction: float) -> None: ...

    def clear(self) -> None: ...


# With the process that watches, so that a forked worker does not draw over its parent.
_watching: ContextVar[tuple[int, Watcher | None]] = ContextVar("watching", default=(0, None))


@contextmanager
def watched_by(watcher: Watcher | None) -> Iterator[None]:
    token = _watching.set((os.getpid(), watcher))
    try:
        yield
    finally:
        _watching.reset(token)


def _watcher() -> Watcher | None:
    process, watcher = _watching.get()
    return watcher if process == os.getpid() else None


def is_watched() -> bool:
    return _watcher() is not None


def clear_progress() -> None:
    """Before a line is printed."""
    if watcher := _watcher():
        watcher.clear()


@contextmanager
def progress(total: float) -> Iterator[Callable[[float], None]]:
    """Gives a function to call with each further amount of the work that is done."""
    if (watcher := _watcher()) is None:
        yield lambda amount: None
        return
    done = 0.0

    def advance(amount: float) -> None:
        nonlocal done
        done += amount
        watcher.show(min(done / total, 1.0))

    watcher.show(0.0)
    try:
        yield advance
    finally:
        watcher.clear()
