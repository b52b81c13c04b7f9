"""What a spec says in `sweep`."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from assur.synthesis.model import Family, Measure

MOST_DESIGNS = 2_000_000
MOST_VALUES = 30_000_000  # in all the columns of the results, which then take 240 MB


# Applies a function to each item on other machines, and gives the results in order; None for one that failed.
Spread = Callable[[Callable[[Any], Any], Sequence[Any]], Iterator[Any]]


@dataclass(frozen=True)
class Range:
    """Equally spaced values of a parameter, in SI."""

    name: str
    first: float
    step: float  # negative for falling values
    count: int


@dataclass(frozen=True)
class Sweep:
    vary: tuple[Range, ...]
    measures: Mapping[str, Measure]
    steps: int = 360
    mode: Literal["grid", "one_at_a_time"] = "grid"
    jobs: int = field(default=1, compare=False)
    spread: Spread | None = field(default=None, compare=False, repr=False)  # in place of `jobs`
    # Gives another process the family, whose closures cannot be sent to it, and this request again.
    reopen: Callable[[], tuple[Family, Sweep]] | None = field(default=None, compare=False, repr=False)

    @property
    def designs(self) -> int:
        counts = [values.count for values in self.vary]
        return math.prod(counts) if self.mode == "grid" else sum(counts)
