"""Turns a parsed expression into a term that can be evaluated for any design, and checks its dimensions."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce

from assur.linkage.model import FRAME, Linkage
from assur.messages import message
from assur.spec.cursor import Reading
from assur.spec.evaluation import CONSTANTS, FUNCTIONS, call, named, operate, require_alike
from assur.spec.expressions import Call, Expression, Name, Operation
from assur.spec.hints import suggestion
from assur.spec.spelling import keyword
from assur.spec.units import METRE, RADIAN, Quantity, WrongValue, described, unit
from assur.synthesis.model import BY_TIME, OF_LINK, OF_POINT, OF_SLIDER, Term

_DEFAULT_UNITS = {
    size.dimension: size
    for size in map(unit, ("mm", "deg", "rpm", "kg", "kg·m²", "N", "N·m", "MPa", "m/s", "m/s²", "rad/s²", "s", "W"))
}
_SERIES_UNITS = dict(
    zip(
        (*OF_POINT, *OF_LINK, *OF_SLIDER),
        map(unit, ("m", "m", "m/s", "m/s", "m/s²", "m/s²", "rad", "rad/s", "rad/s²", "m", "m", "m")),
        strict=True,
    )
)
_UFUNCS = {
    **{"+": "add", "-": "subtract", "*": "multiply", "/": "divide", "^": "power"},
    **{"asin": "arcsin", "acos": "arccos", "atan": "arctan", "atan2": "arctan2"},
    **{"abs": "absolute", "min": "minimum", "max": "maximum"},
}
_OF_SERIES = ("mean", "rms", "at", "span")
_WORDS = ("stroke", "time_ratio", "driving_torque")


def number(value: float) -> Term:
    return Term("number", value=value)


def default_unit(quantity: Quantity, reading: Reading) -> Quantity | None:
    """What a bare number of this dimension is counted in."""
    for standard, size in reading.units.items():
        if unit(standard).dimension == quantity.dimension:
            if size is None:
                raise WrongValue(None)
            return size
    return _DEFAULT_UNITS.get(quantity.dimension)


@dataclass(frozen=True)
class Typed:
    term: Term
    quantity: Quantity  # its value counts only if the term is not `measured`
    measured: bool = False  # it depends on the motion


@dataclass(frozen=True)
class Checker:
    """Its methods raise `WrongValue`."""

    reading: Reading
    linkage: Linkage
    text: str

    def check(self, expression: Expression) -> Typed:
        try:
            typed = self._typed(expression)
            if not math.isfinite(typed.quantity.value):
                raise OverflowError
        except ZeroDivisionError:
            raise WrongValue(message("spec.expression.zero", text=self.text)) from None
        except (ValueError, OverflowError):
            raise WrongValue(message("spec.expression.domain", text=self.text)) from None
        return replace(typed, quantity=replace(typed.quantity, value=1.0)) if typed.measured else typed

    def alike(self, sign: str, left: Typed, right: Typed) -> tuple[Typed, Typed]:
        """The two sides of a comparison, of which a bare one takes the default unit of the other."""
        left, right = self._as(left, right.quantity), self._as(right, left.quantity)
        require_alike(sign, [left.quantity, right.quantity])
        return left, right

    def _as(self, side: Typed, other: Quantity) -> Typed:
        if side.measured or not side.quantity.is_plain or not (size := default_unit(other, self.reading)):
            return side
        return Typed(Term("multiply", (side.term, number(size.value))), side.quantity * size)

    def _typed(self, expression: Expression) -> Typed:
        match expression:
            case Name(name):
                return self._name(name)
            case Operation(sign, left, right):
                return self._operation(sign, self.check(left), self.check(right))
            case Call(function, arguments):
                if function in self.reading.parameters:
                    raise WrongValue(message("spec.expression.hidden", name=function))
                if function not in (known := (*FUNCTIONS, *_OF_SERIES)):
                    raise WrongValue(
                        message("spec.expression.function", name=function, mend=suggestion(function, known))
                    )
                return self._call(function, [self.check(argument) for argument in arguments])
        return Typed(number(expression.value), expression)

    def _operation(self, sign: str, left: Typed, right: Typed) -> Typed:
        measured = left.measured or right.measured
        if sign == ">":
            left, right = self.alike(sign, left, right)
            sign = "-"
        if sign == "^" and right.measured and not left.quantity.is_plain:
            raise WrongValue(message("measures.exponent", kind=described(left.quantity)))
        quantity = operate(sign, left.quantity, right.quantity)
        return Typed(Term(_UFUNCS[sign], (left.term, right.term)), quantity, measured)

    def _call(self, function: str, arguments: Sequence[Typed]) -> Typed:
        terms = tuple(argument.term for argument in arguments)
        if function in _OF_SERIES or (function in ("min", "max") and len(terms) == 1):
            return self._reduction(function, arguments)
        quantity, ufunc = call(function, [a.quantity for a in arguments]), _UFUNCS.get(function, function)
        term = reduce(lambda a, b: Term(ufunc, (a, b)), terms) if len(terms) > 1 else Term(ufunc, terms)
        return Typed(term, quantity, any(argument.measured for argument in arguments))

    def _reduction(self, function: str, arguments: Sequence[Typed]) -> Typed:
        wanted = len(arguments) if function == "span" else 2 if function == "at" else 1
        if len(arguments) != wanted:
            raise WrongValue(message("spec.expression.arguments", name=function, count=wanted))
        term, quantity = arguments[0].term, arguments[0].quantity
        if function == "span":
            term, quantity = reduce(lambda a, b: Term("minimum", (a, b)), (a.term for a in arguments)), RADIAN
        if not term.is_series:
            raise WrongValue(message("measures.not_series", name=function))
        coordinate = METRE if self.linkage.driver.slides else RADIAN
        if function == "at":
            place = self._as(arguments[1], coordinate)
            if place.term.is_series or place.quantity.dimension != coordinate.dimension:
                raise WrongValue(message("measures.at", kind=described(coordinate)))
            return Typed(Term("at", (term, place.term)), quantity, True)
        if function == "rms":
            return Typed(Term("sqrt", (Term("mean", (Term("square", (term,)),)),)), quantity, True)
        operation = {"min": "least", "max": "greatest"}.get(function, function)
        return Typed(Term(operation, (term,)), coordinate if function == "span" else quantity, True)

    def _name(self, name: str) -> Typed:
        scope = self.reading.parameters
        if name not in scope:
            owner, dot, word = name.rpartition(".")
            name = owner + dot + keyword(word, _SERIES_UNITS if dot else _WORDS)
        if name not in scope and ("." in name or name == "driving_torque"):
            return Typed(Term("series", name=name), self._series(name), True)
        if name not in scope and name in _WORDS:
            return Typed(Term(name), self._of_output(name), True)
        if name not in scope and name not in CONSTANTS and (kinds := self._kinds().get(name)):
            raise WrongValue(message("measures.no_kind", name=name, example=f"{name}.{kinds[-1]}"))
        quantity = named(name, scope, _WORDS)
        return Typed(Term("parameter", name=name) if name in scope else number(quantity.value), quantity)

    def _of_output(self, name: str) -> Quantity:
        output = self.linkage.output
        if output is None:
            raise WrongValue(message("measures.no_output", name=name))
        if output.link not in self.linkage.links:
            raise WrongValue(None)
        if name == "stroke":
            return METRE if self.linkage.links[output.link].guide else RADIAN
        if self.linkage.driver.sweep is not None:
            raise WrongValue(message("measures.no_time_ratio"))
        return Quantity(1.0)

    def _kinds(self) -> dict[str, tuple[str, ...]]:
        """The series of each point and link."""
        links = self.linkage.links
        kinds: dict[str, tuple[str, ...]] = {point: OF_POINT for link in links.values() for point in link.points}
        for name, link in links.items():
            if name != FRAME:
                kinds[name] = kinds.get(name, ()) + OF_LINK + (OF_SLIDER if link.guide else ())
        return kinds

    def _series(self, name: str) -> Quantity:
        (owner, _, kind), driver, kinds = name.rpartition("."), self.linkage.driver, self._kinds()
        if owner and owner not in kinds:
            raise WrongValue(message("measures.owner", name=owner, mend=suggestion(owner, kinds)))
        if owner and kind not in kinds[owner]:
            raise WrongValue(message("measures.kind", owner=owner, name=kind, mend=suggestion(kind, kinds[owner])))
        if kind in BY_TIME and driver.speed is None:
            raise WrongValue(message("measures.no_speed", name=name) if driver.link else None)
        if not owner:
            if not self.linkage.is_loaded:
                raise WrongValue(message("measures.no_loads"))
            return unit("N" if driver.slides else "N·m")
        if driver.slides and kind in ("ds", "dds"):
            return Quantity(1.0) if kind == "ds" else Quantity(1.0) / METRE
        return _SERIES_UNITS[kind]
