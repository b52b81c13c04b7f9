"""How the chapter names measures and designs."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from assur.chapters.solve.wording import LONGEST_NAME, parameter_symbol
from assur.document.formula import Var, var
from assur.document.symbols import Symbol, named
from assur.numerics import Reals
from assur.synthesis.sweep import NOISE, Survey


@dataclass(frozen=True, eq=False)
class Shown:
    """A measure as the chapter shows it."""

    index: int
    name: str
    symbol: Symbol
    unit: str
    found: Reals
    base: float

    @property
    def least(self) -> float:
        return float(np.fmin.reduce(self.found))

    @property
    def greatest(self) -> float:
        return float(np.fmax.reduce(self.found))

    @property
    def _round_off(self) -> float:
        return max(NOISE, 1e-9 * abs(self.least), 1e-9 * abs(self.greatest))

    def is_change(self, spread: float) -> bool:
        """Whether a spread is more than round-off."""
        return spread > self._round_off

    def extremes(self, found: Reals) -> tuple[int, int]:
        """The flat places of the least and the greatest of these values; the first of any that differ by round-off."""
        least, greatest = (np.abs(found - bound(found)) <= self._round_off for bound in (np.nanmin, np.nanmax))
        return int(least.argmax()), int(greatest.argmax())

    @property
    def varies(self) -> bool:
        return self.is_change(self.greatest - self.least)


def measures_of(survey: Survey) -> list[Shown]:
    """One without a name, or with a name too long for a figure, is f with its number."""
    shown = []
    for index, (name, measure) in enumerate(survey.request.measures.items()):
        fits = name != "measure" and len(name) <= LONGEST_NAME
        symbol = named(name) if fits else Symbol("f", str(index + 1) * (len(survey.found) > 1))
        shown.append(Shown(index, name, symbol, measure.unit, survey.found[index], float(survey.base[index])))
    return shown


def assigned(survey: Survey, values: Mapping[str, float]) -> list[Var]:
    """Each reads "name = value"."""
    return [var(parameter_symbol(name), value, survey.family.units[name]) for name, value in values.items()]
