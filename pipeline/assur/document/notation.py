"""How an expression is written: brackets, signs and numbers, for any of the formula emitters."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from assur.document.formula import Apply, Const, Expr, Var
from assur.document.symbols import Symbol
from assur.locales import Catalogue
from assur.locales.numbers import EXACT_DIGITS


@dataclass(frozen=True)
class Token:
    """A `binary` sign or a `relation` has space round it, and a line may break there."""

    kind: Literal["number", "function", "unit", "sign", "binary", "relation", "space"]
    words: str


@dataclass(frozen=True)
class Fraction:
    above: Row
    below: Row


@dataclass(frozen=True)
class Radical:
    inside: Row


@dataclass(frozen=True)
class Power:
    base: Row
    exponent: Row


@dataclass(frozen=True)
class Fenced:
    inside: Row
    marks: str = "()"


Item = Token | Symbol | Fraction | Radical | Power | Fenced
Row = tuple[Item, ...]

EQUALS = Token("relation", "=")
TIMES = Token("binary", "·")
COMMA = Token("sign", ",")  # ends a formula that a legend follows, or the rest of its sentence
SLASH = Token("sign", "/")
THIN = Token("space", "\u2009")
_MINUS = Token("sign", "−")
_SUM, _PRODUCT, _CALL, _ATOM = range(4)
_BARE_ARGUMENT = ("sin", "cos", "tan", "cot", "inv", "arcsin", "arccos", "arctan")


@dataclass(frozen=True)
class Notation:
    """Writes trees in symbols or, given `digits`, with their numbers."""

    catalogue: Catalogue
    digits: int | None = None

    def row(self, expr: Expr) -> Row:
        return self._write(expr)[0]

    def number(self, value: float, unit: str, digits: int, exact_to: int = EXACT_DIGITS) -> Row:
        """Only the degree sign stays with a number inside a formula."""
        written = self.catalogue.number(abs(value), digits, exact_to) + ("°" if unit == "deg" else "")
        return (_MINUS, Token("number", written)) if value < 0 else (Token("number", written),)

    def _operand(self, expr: Expr, binding: int, first: bool = False) -> Row:
        """In brackets if it binds less tightly than its place needs, or would put two signs side by side."""
        row, own = self._write(expr)
        return (Fenced(row),) if own < binding or (row[0] == _MINUS and not first) else row

    def _write(self, expr: Expr) -> tuple[Row, int]:
        if isinstance(expr, Const) and expr.sign:
            return (Symbol(expr.sign),), _ATOM
        if isinstance(expr, Var) and self.digits is None:
            return (expr.symbol,), _ATOM
        if isinstance(expr, Var | Const):
            row = self.number(expr.value, expr.unit, self.digits or 12 if isinstance(expr, Var) else 12)
            return row, _PRODUCT if len(row) > 1 or "·" in str(row[0]) else _ATOM
        assert isinstance(expr, Apply)
        name, (left, *others) = expr.name, expr.operands
        if name in ("+", "-"):
            sign = Token("binary", name.replace("-", "−"))
            right = self._operand(others[0], _SUM if name == "+" else _PRODUCT)
            return (*self._operand(left, _SUM, first=True), sign, *right), _SUM
        if name == "*":
            return self._product(left, others[0]), _PRODUCT
        if name == "/":
            return (Fraction(self.row(left), self.row(others[0])),), _CALL
        if name == "over":
            return (*self._operand(left, _PRODUCT, first=True), SLASH, *self._operand(others[0], _CALL)), _PRODUCT
        if name == "neg":
            return (_MINUS, *self._operand(left, _PRODUCT)), _PRODUCT
        if name == "^":
            return self._power(left, others[0]), _CALL
        if name == "sqrt":
            return (Radical(self.row(left)),), _CALL
        if name == "abs":
            return (Fenced(self.row(left), "||"),), _ATOM
        return (self._name(name), *self._arguments(expr)), _CALL

    def _product(self, left: Expr, right: Expr) -> Row:
        before, after = self._operand(left, _PRODUCT, first=True), self._operand(right, _PRODUCT)
        if SLASH in before:
            before = (Fenced(before),)
        coefficient = isinstance(left, Const) and not left.unit and isinstance(after[0], Symbol)
        return (*before, *(() if coefficient else (TIMES,)), *after)

    def _power(self, base: Expr, exponent: Expr) -> Row:
        if isinstance(base, Apply) and base.name in _BARE_ARGUMENT[:4]:
            return (Power((self._name(base.name),), self.row(exponent)), *self._arguments(base))
        row, raised = self._operand(base, _ATOM), self.row(exponent)
        only = row[0]
        if isinstance(only, Symbol) and not only.sup and len(raised) == 1 and isinstance(raised[0], Token):
            return (Symbol(only.base, only.sub, raised[0].words),)
        return (Power((Fenced(row),) if isinstance(only, Symbol) and only.sup else row, raised),)

    def _name(self, function: str) -> Token:
        return Token("function", self.catalogue.entry(f"units.function.{function}"))

    def _arguments(self, call: Apply) -> Row:
        row, binding = self._write(call.operands[0])
        bare = binding == _ATOM or (len(row) == 1 and isinstance(row[0], Fraction))
        if call.name in _BARE_ARGUMENT and bare:
            return (THIN, *row)
        for operand in call.operands[1:]:
            row += (Token("sign", self.catalogue.separator), *self.row(operand))
        return (Fenced(row),)
