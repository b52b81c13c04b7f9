"""The value of an expression over the parameters, with its dimensions checked."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from fractions import Fraction

from assur.messages import message
from assur.spec.expressions import Call, Expression, Name, Operation, parse_expression
from assur.spec.hints import closest, look_alike, suggestion
from assur.spec.units import RADIAN, SYMBOLS, Quantity, WrongValue, described

CONSTANTS = {"pi": Quantity(math.pi), **{name: SYMBOLS[name] for name in ("deg", "rad", "rev")}}

_OF_ANGLE = {"sin": math.sin, "cos": math.cos, "tan": math.tan}
_TO_ANGLE = {"asin": math.asin, "acos": math.acos, "atan": math.atan}
_OF_LIKE: dict[str, Callable[..., float]] = {"min": min, "max": max, "hypot": math.hypot}
FUNCTIONS = (*_OF_ANGLE, *_TO_ANGLE, "atan2", "sqrt", "abs", *_OF_LIKE)

# The parameters by name; None for one that is already refused.
Scope = Mapping[str, Quantity | None]


def parse_in(text: str, parameters: Collection[str]) -> Expression:
    try:
        return parse_expression(text, {*parameters, *CONSTANTS})
    except RecursionError:
        raise WrongValue(message("spec.expression.long")) from None


def evaluate(text: str, scope: Scope, words: Collection[str] = ()) -> Quantity:
    """`words` may stand in the field in place of a value; they are offered for a misspelt name."""
    expression = parse_in(text, scope)
    try:
        return _value(expression, scope, words)
    except ZeroDivisionError:
        raise WrongValue(message("spec.expression.zero", text=text)) from None
    except (ValueError, OverflowError):
        raise WrongValue(message("spec.expression.domain", text=text)) from None
    except RecursionError:
        raise WrongValue(message("spec.expression.long")) from None


def _value(expression: Expression, scope: Scope, words: Collection[str]) -> Quantity:
    match expression:
        case Name(name):
            result = named(name, scope, words)
        case Operation(sign, left, right):
            result = operate(sign, _value(left, scope, ()), _value(right, scope, ()))
        case Call(function, arguments):
            if function in scope:
                raise WrongValue(message("spec.expression.hidden", name=function))
            result = call(function, [_value(argument, scope, ()) for argument in arguments])
        case _:
            result = expression
    if not math.isfinite(result.value):
        raise OverflowError
    return result


def named(name: str, scope: Scope, words: Collection[str]) -> Quantity:
    if name in scope or name in CONSTANTS:
        if found := scope[name] if name in scope else CONSTANTS[name]:
            return found
        raise WrongValue(None)
    if name.lower() == "pi" and "pi" not in scope:
        return CONSTANTS["pi"]
    known = [*words, *scope, *CONSTANTS]
    if name in SYMBOLS and not look_alike(name, scope):
        mend = message("spec.hint.unit_or_parameter", name=name)
    else:
        mend = suggestion(name, known) if closest(name, known) else message("spec.hint.parameter")
    raise WrongValue(message("spec.expression.name", name=name, mend=mend))


def operate(sign: str, left: Quantity, right: Quantity) -> Quantity:
    if sign == "*":
        return _bounded(left * right)
    if sign == "/":
        return _bounded(left / right)
    if sign == "^":
        return _bounded(_power(left, right))
    require_alike(sign, [left, right])
    return Quantity(left.value + right.value if sign == "+" else left.value - right.value, left.dimension)


def _bounded(quantity: Quantity) -> Quantity:
    """The powers in a dimension are exact fractions, which a chain of parameters could make grow without end."""
    if any(max(abs(power.numerator), power.denominator) > 10**9 for power in quantity.dimension):
        raise OverflowError
    return quantity


def _power(base: Quantity, exponent: Quantity) -> Quantity:
    if not exponent.is_plain:
        raise WrongValue(message("spec.expression.exponent", kind=described(exponent)))
    dimension = tuple(power * Fraction(exponent.value).limit_denominator(1000) for power in base.dimension)
    return Quantity(math.pow(base.value, exponent.value), dimension)


def call(function: str, arguments: Sequence[Quantity]) -> Quantity:
    if function not in FUNCTIONS:
        raise WrongValue(message("spec.expression.function", name=function, mend=suggestion(function, FUNCTIONS)))
    wanted = max(2, len(arguments)) if function in _OF_LIKE else 2 if function == "atan2" else 1
    if len(arguments) != wanted:
        raise WrongValue(message("spec.expression.arguments", name=function, count=wanted))
    require_alike(function, arguments)
    first, values = arguments[0], [argument.value for argument in arguments]
    if function in _OF_ANGLE:
        if first.is_plain:
            raise WrongValue(message("spec.expression.bare_angle", name=function, number=f"{first.value:g}"))
        if first.dimension != RADIAN.dimension:
            raise WrongValue(message("spec.expression.not_angle", name=function, kind=described(first)))
        return Quantity(_OF_ANGLE[function](first.value))
    if function in _TO_ANGLE:
        if not first.is_plain:
            raise WrongValue(message("spec.expression.not_plain", name=function, kind=described(first)))
        return RADIAN.times(_TO_ANGLE[function](first.value))
    if function == "atan2":
        return RADIAN.times(math.atan2(*values))
    if function == "sqrt":
        return _bounded(first ** Fraction(1, 2))
    return Quantity(abs(first.value) if function == "abs" else _OF_LIKE[function](*values), first.dimension)


def require_alike(sign: str, terms: Sequence[Quantity]) -> None:
    for term in terms[1:]:
        if term.dimension != terms[0].dimension:
            first, second = described(terms[0]), described(term)
            raise WrongValue(message("spec.expression.unlike", sign=sign, first=first, second=second))
