"""The chosen set as the symbols and formulas that the sections of the chapter share."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction

from assur.document.formula import Expr, Var, signed, var
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.planetary.design import PlanetaryDesign, as_column
from assur.planetary.search import ToothSet, wheel_to_carrier


class Working:
    """For a single planet, `z3` is `z2` again and `z4` is printed as z₃."""

    def __init__(self, design: PlanetaryDesign, chosen: ToothSet) -> None:
        self.design, self.chosen = design, chosen
        self.reducer, self.scheme = design.reducer, design.reducer.scheme
        self.rows = self.scheme.in_two_rows(chosen.teeth)
        self.column = as_column(self.reducer, chosen.teeth)
        self.numbers = self.scheme.in_two_rows(tuple(range(1, len(chosen.teeth) + 1)))
        self.z = [var(f"z_{number}", count) for number, count in zip(self.numbers, self.rows, strict=True)]
        self.k = var("k", chosen.planets)
        self.exact_ratio = wheel_to_carrier(self.scheme, chosen.teeth)
        self.ratio = var("U_1H", float(self.exact_ratio))
        self.inverted = var(f"U^H_1{self.numbers[3]}", float(1 - self.exact_ratio))

    @property
    def orbit(self) -> Expr:
        return plus(self.z[0], self.scheme.first, self.z[1])

    @property
    def inverted_formula(self) -> Expr:
        z1, z2, z3, z4 = self.z
        return signed(self.scheme.sign, z4 / z1 if self.scheme.single_row else z2 * z4 / (z1 * z3))


def plus(left: Expr, sign: int, right: Expr) -> Expr:
    return left + right if sign > 0 else left - right


def listed(say: Phrasing, numbers: Iterable[int]) -> str:
    return say.catalogue.separator.join(map(str, numbers))


def work_count(note: Note, symbol: str, formula: Expr, exact: Fraction | int) -> Var:
    """With enough figures to show whether the result is whole."""
    digits = len(str(abs(int(exact)))) + len(str(exact.denominator))
    return note.work(symbol, formula, found=float(exact), digits=max(4, digits))
