"""Parses a written value into a tree: numbers with units, names, arithmetic and calls."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass

from assur.messages import message
from assur.spec.signs import plain_signs
from assur.spec.units import NAME, SYMBOLS, UNIT, Quantity, WrongValue, power_of, symbols_in, unit

MAX_LENGTH = 500
MAX_TERMS = 120  # numbers, names, signs and brackets, which bounds the depth of its tree

_RANGE = re.compile(r"[0-9][0-9.,]*[–—÷][0-9][0-9.,]*(?: ?[^\s*/+^-]+)?")
_NAME = re.compile(NAME)
_NUMBER = re.compile(r"([0-9]+(,[0-9]+|\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?")
_OTHER_BASE = re.compile(r"0x[0-9a-fA-F]{1,16}|0o[0-7]{1,20}")
_NOT_FINITE = re.compile(r"[-+]?\.(inf|nan)", re.IGNORECASE)
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_RAISED = re.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_SEVERAL_ARGUMENTS = ("min", "max", "atan2", "hypot", "at")


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Operation:
    sign: str  # one of + - * / ^
    left: Expression
    right: Expression


@dataclass(frozen=True)
class Call:
    function: str
    arguments: tuple[Expression, ...]


Expression = Quantity | Name | Operation | Call


def parse_expression(text: str, names: Collection[str] = ()) -> Expression:
    """`names` are the parameters and constants, known here only for the sake of hints."""
    if len(text) > MAX_LENGTH:
        raise WrongValue(message("spec.expression.long"))
    if _NOT_FINITE.fullmatch(text):
        raise WrongValue(message("spec.expression.not_finite", text=text))
    if _RANGE.fullmatch(text):
        raise WrongValue(message("spec.expression.range", text=text))
    if _OTHER_BASE.fullmatch(text):
        return Quantity(float(int(text, 0)))
    parser = Parser(text, names)
    expression = parser.sum()
    if parser.rest():
        raise parser.stuck()
    return expression


def names_in(expression: Expression) -> list[str]:
    if isinstance(expression, Operation):
        return names_in(expression.left) + names_in(expression.right)
    if isinstance(expression, Call):
        return [name for argument in expression.arguments for name in names_in(argument)]
    return [expression.name] if isinstance(expression, Name) else []


class Parser:
    """Recursive descent. A power binds tighter than a sign and groups to the right: -2^2 is -4."""

    def __init__(self, text: str, names: Collection[str]) -> None:
        self.written = text
        self.text = plain_signs(text)
        self.names = names
        self.at = self.terms = 0
        self.calls: list[str] = []

    def rest(self) -> str:
        return self.text[self.at :].lstrip()

    def take(self, *signs: str) -> str:
        rest = self.rest()
        sign = next((sign for sign in signs if rest.startswith(sign)), "")
        self.at = len(self.text) - len(rest) + len(sign)
        return sign

    def match(self, pattern: re.Pattern[str]) -> str:
        self.take()
        found = pattern.match(self.text, self.at)
        self.at = found.end() if found else self.at
        return found[0] if found else ""

    def sum(self) -> Expression:
        left = self.product()
        while sign := self.take("+", "-"):
            left = Operation(sign, left, self.product())
        return left

    def product(self) -> Expression:
        left = self.signed()
        while sign := self.take("*", "·", "/"):
            left = Operation("/" if sign == "/" else "*", left, self.signed())
        return left

    def signed(self) -> Expression:
        self.terms += 1
        if self.terms > MAX_TERMS:
            raise WrongValue(message("spec.expression.long"))
        if sign := self.take("+", "-"):
            return Operation("*", Quantity(-1.0 if sign == "-" else 1.0), self.signed())
        base = self.atom()
        if raised := self.match(_RAISED):
            return Operation("^", base, Quantity(float(power_of(raised))))
        return Operation("^", base, self.signed()) if self.take("^", "**") else base

    def atom(self) -> Expression:
        if digits := self.match(_NUMBER):
            return self.quantity(digits)
        if self.take("("):
            inside = self.sum()
            self.close()
            return inside
        if not (name := self.match(_NAME)):
            raise self.stuck()
        if not self.take("("):
            return Name(name)
        self.calls.append(name if name in self.names else name.lower())
        arguments = [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        self.close()
        return Call(self.calls.pop(), tuple(arguments))

    def quantity(self, digits: str) -> Quantity:
        pointed = digits.replace(",", ".")
        if _THOUSANDS.fullmatch(digits):
            whole = digits.replace(",", "")
            raise WrongValue(message("spec.comma.ambiguous", number=digits, mended=pointed, whole=whole))
        if "," in digits and self.calls and self.calls[-1] in _SEVERAL_ARGUMENTS:
            apart = digits.replace(",", ", ")
            raise WrongValue(message("spec.comma.arguments", number=digits, mended=pointed, apart=apart))
        if not (token := self.match(UNIT)):
            return Quantity(float(pointed))
        for index, symbol in enumerate(symbols_in(token)):
            if symbol in self.names and symbol not in SYMBOLS:
                if index:
                    raise WrongValue(message("spec.unit.parameter", unit=token, name=symbol))
                raise WrongValue(message("spec.unit.product", number=digits, name=symbol))
        return unit(token).times(float(pointed))

    def close(self) -> None:
        if not self.take(")"):
            raise self.stuck()

    def stuck(self) -> WrongValue:
        rest = self.rest()
        if not rest:
            return WrongValue(message("spec.expression.unfinished", text=self.written))
        if re.match(r"[,.][0-9]", rest):
            return WrongValue(message("spec.comma.separators", text=self.written))
        return WrongValue(message("spec.expression.syntax", text=self.written, rest=rest))
