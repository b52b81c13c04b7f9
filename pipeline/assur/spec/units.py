"""Quantities with their dimensions, and the symbols of units. Angle is a dimension."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from assur.messages import Message, message
from assur.spec.hints import closest, suggestion
from assur.spec.signs import plain_signs

Dimension = tuple[Fraction, ...]  # powers of _BASE
_BASE = ("kg", "m", "rad", "s")


class WrongValue(Exception):
    """A value cannot be read. There is no reason where it only depends on another that is already refused."""

    def __init__(self, reason: Message | None) -> None:
        super().__init__()
        self.reason = reason


@dataclass(frozen=True)
class Quantity:
    value: float  # SI
    dimension: Dimension = (Fraction(0),) * len(_BASE)

    @property
    def is_plain(self) -> bool:
        return not any(self.dimension)

    def __mul__(self, other: Quantity) -> Quantity:
        powers = zip(self.dimension, other.dimension, strict=True)
        return Quantity(self.value * other.value, tuple(a + b for a, b in powers))

    def __truediv__(self, other: Quantity) -> Quantity:
        powers = zip(self.dimension, other.dimension, strict=True)
        return Quantity(self.value / other.value, tuple(a - b for a, b in powers))

    def __pow__(self, power: Fraction) -> Quantity:
        return Quantity(math.pow(self.value, power), tuple(a * power for a in self.dimension))

    def times(self, factor: float) -> Quantity:
        return Quantity(self.value * factor, self.dimension)


KILOGRAM, METRE, RADIAN, SECOND = (Quantity(1.0, tuple(Fraction(a == b) for a in _BASE)) for b in _BASE)
_NEWTON = KILOGRAM * METRE / SECOND / SECOND
_PASCAL = _NEWTON / METRE / METRE
_STANDARD_GRAVITY = 9.80665

_DEFINITIONS = {
    "m м": METRE,
    "dm дм": METRE.times(0.1),
    "cm см": METRE.times(0.01),
    "mm мм": METRE.times(1e-3),
    "um µm μm мкм": METRE.times(1e-6),
    "km км": METRE.times(1e3),
    "in": METRE.times(0.0254),
    "rad рад": RADIAN,
    "deg ° град": RADIAN.times(math.pi / 180),
    "rev об": RADIAN.times(math.tau),
    "s с сек": SECOND,
    "ms мс": SECOND.times(1e-3),
    "min хв мин": SECOND.times(60),
    "h год ч": SECOND.times(3600),
    "rpm": (RADIAN / SECOND).times(math.pi / 30),
    "kg кг": KILOGRAM,
    "g г": KILOGRAM.times(1e-3),
    "t т": KILOGRAM.times(1e3),
    "N Н": _NEWTON,
    "kN кН": _NEWTON.times(1e3),
    "MN МН": _NEWTON.times(1e6),
    "kgf кгс кГ": _NEWTON.times(_STANDARD_GRAVITY),
    "tf тс": _NEWTON.times(1e3 * _STANDARD_GRAVITY),
    "Nm Нм J Дж": _NEWTON * METRE,
    "kNm кНм kJ кДж": (_NEWTON * METRE).times(1e3),
    "W Вт": _NEWTON * METRE / SECOND,
    "kW кВт": (_NEWTON * METRE / SECOND).times(1e3),
    "Pa Па": _PASCAL,
    "kPa кПа": _PASCAL.times(1e3),
    "MPa МПа": _PASCAL.times(1e6),
    "GPa ГПа": _PASCAL.times(1e9),
    "bar бар": _PASCAL.times(1e5),
    "%": Quantity(0.01),
}
SYMBOLS = {symbol: size for symbols, size in _DEFINITIONS.items() for symbol in symbols.split()}

_RAISED = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_RAISED, "-0123456789")
NAME = rf"[^\W\d{_RAISED}][^\W{_RAISED}]*"
_POWER = rf"(?:\^|\*\*)-?[0-9]{{1,2}}(?![0-9.,])|⁻?[{_RAISED[1:]}]{{1,2}}"
_SYMBOL = rf"(?>{NAME}|°|%)(?!\()"
_FACTOR = re.compile(rf"([*·⋅/]?)({_SYMBOL})({_POWER})?")
UNIT = re.compile(rf"{_SYMBOL}(?:{_POWER})?(?:[*·⋅/]{_SYMBOL}(?:{_POWER})?)*")


def power_of(text: str) -> int:
    """`^2`, `**2` or `²` as 2."""
    return int(text.translate(_LOWERED).lstrip("^*"))


def symbols_in(token: str) -> list[str]:
    return [symbol for _, symbol, _ in _FACTOR.findall(token)]


@lru_cache(maxsize=1024)
def unit(token: str) -> Quantity:
    """The size of a unit such as `kg*m^2` or `об/хв`."""
    token = plain_signs(token)
    if not UNIT.fullmatch(token):
        raise WrongValue(message("spec.unit.form", unit=token))
    size = Quantity(1.0)
    for sign, symbol, power in _FACTOR.findall(token):
        if symbol not in SYMBOLS:
            mend = suggestion(symbol, SYMBOLS) if closest(symbol, SYMBOLS) else message("spec.hint.units")
            raise WrongValue(message("spec.unit.unknown", unit=symbol, mend=mend))
        try:
            factor = SYMBOLS[symbol] ** Fraction(power_of(power) if power else 1)
            size = size / factor if sign == "/" else size * factor
        except ArithmeticError:
            raise WrongValue(message("spec.unit.form", unit=token)) from None
    if not 0 < size.value < math.inf:
        raise WrongValue(message("spec.unit.form", unit=token))
    return size


# Each dimension with a name: its entry in the catalogue's `spec.dimension`, and the catalogue's unit to show it in.
_NAMED = {
    unit(token).dimension: (name, shown)
    for token, name, shown in (
        ("%", "plain", ""),
        ("m", "length", "mm"),
        ("rad", "angle", "deg"),
        ("s", "time", "s"),
        ("kg", "mass", "kg"),
        ("rpm", "speed", "rpm"),
        ("m/s", "velocity", "m/s"),
        ("m/s²", "acceleration", "m/s2"),
        ("rad/s²", "angular_acceleration", "rad/s2"),
        ("kg·m²", "inertia", "kgm2"),
        ("N", "force", "N"),
        ("N·m", "torque", "Nm"),
        ("W", "power", "W"),
        ("Pa", "pressure", "MPa"),
    )
}
# The other dimensions that the catalogue has a unit for.
_SHOWN = {
    unit(token).dimension: shown
    for token, shown in (("m²", "mm2"), ("N/m", "N/mm"), ("N·m/rad", "Nm/rad"), ("kg/m", "kg/m"), ("kg/m³", "kg/m3"))
}


def described(quantity: Quantity) -> Message:
    """Such as "a length"."""
    if quantity.dimension in _NAMED:
        return message(f"spec.dimension.{_NAMED[quantity.dimension][0]}")
    powers = zip(_BASE, quantity.dimension, strict=True)
    return message("spec.dimension.unnamed", unit="*".join(b if p == 1 else f"{b}^{p}" for b, p in powers if p))


def shown_in(quantity: Quantity) -> str:
    return _NAMED[quantity.dimension][1] if quantity.dimension in _NAMED else _SHOWN.get(quantity.dimension, "")
