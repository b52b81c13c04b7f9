"""The typed view of a spec that the section readers use."""

from __future__ import annotations

import cmath
import math
import operator
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import Any

from assur.messages import Message, Notice, SpecPath, message
from assur.spec.evaluation import evaluate, parse_in
from assur.spec.expressions import names_in
from assur.spec.hints import as_seen, subject
from assur.spec.loading import split_number
from assur.spec.nodes import MAX_FAULTS, Fault, Node
from assur.spec.schema import Schema, part
from assur.spec.shape import missing_key
from assur.spec.units import RADIAN, Quantity, WrongValue, described, unit

# In SI. No machine is outside these, and within them no calculation overflows.
_LARGEST, _SMALLEST = 1e12, 1e-12

_LIMITS = {
    "minimum": operator.ge,
    "maximum": operator.le,
    "exclusiveMinimum": operator.gt,
    "exclusiveMaximum": operator.lt,
}


@dataclass
class Reading:
    """What one pass over a spec knows and finds."""

    parameters: dict[str, Quantity | None] = field(default_factory=dict)
    parameters_complete: bool = True  # else an unknown name may be that of a refused parameter
    units: dict[str, Quantity | None] = field(default_factory=dict)  # set by `units:`, under the unit they replace
    faults: list[Fault] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)


@dataclass(frozen=True)
class Cursor:
    """A place in a spec, which need not be filled, with the schema that gives its unit, limits and default.

    Reading never raises. A wrong value is recorded and read as NaN, "" or nothing, so that the reader goes on
    to the next error. A comparison with NaN is false: write a check so that false means no refusal.
    """

    reading: Reading
    node: Node | None
    schema: Schema
    path: SpecPath = ()

    def __getitem__(self, step: str | int) -> Cursor:
        node = self.node if self.node is None or self.refused else self.node.child(step)
        return Cursor(self.reading, node, part(self.schema, step), (*self.path, step))

    @property
    def _content(self) -> str | list[Node] | dict[str, Node] | None:
        return self.node.value if self.node else None

    @property
    def name(self) -> str:
        return str(self.path[-1])

    @property
    def given(self) -> bool:
        return self.node is not None

    @property
    def refused(self) -> bool:
        return self.node is not None and self.node.value is None

    @property
    def complete(self) -> bool:
        """Whether every entry that the user wrote here is still here."""
        return self.node is None or not (self.refused or self.node.partial)

    @property
    def is_mapping(self) -> bool:
        return isinstance(self._content, dict)

    def entries(self) -> list[Cursor]:
        return [self[key] for key in self._content] if isinstance(self._content, dict) else []

    def items(self) -> list[Cursor]:
        return [self[index] for index in range(len(self._content))] if isinstance(self._content, list) else []

    def refuse(self, reason: Message, *, at_key: bool = False) -> None:
        if self.node and not self.refused:
            self.reading.faults.append(Fault(reason, (at_key and self.node.key_place) or self.node.start))

    def refuse_list(self, reason: Message) -> None:
        """Blames a decimal comma instead, if one seems to have split an item in two."""
        self.refuse(split_number(self.node.split) if self.node and self.node.split else reason)

    def warn(self, reason: Message) -> None:
        self.reading.notices.append(Notice(reason, self.path))

    def require(self, *keys: str) -> None:
        """For keys that the schema cannot require, because they depend on their neighbours."""
        for key in keys:
            if not self[key].given:
                self.refuse(missing_key(self.path, key, self.schema))

    def text(self) -> str:
        """A single value as it is written, else the default, else ""."""
        if isinstance(self._content, str):
            return self._content
        return "" if self.given else str(self.schema.get("default", ""))

    def choice(self) -> Any:
        """One of the schema's `enum`, which is what makes it fit a model's `Literal`."""
        return self.text()

    def flag(self) -> bool:
        return self.text().lower() == "true"

    def sense(self) -> int:
        return -1 if self.text() in ("cw", "backward") else 1

    def quantity(self, bare: str | None = None, words: Collection[str] = ()) -> float:
        """In SI. `bare` picks the unit where the schema lists several; `words` are what else the field takes."""
        if not self.given:
            return float(self.schema["default"] * self._unit(bare).value) if "default" in self.schema else math.nan
        if len(self.reading.faults) > 2 * MAX_FAULTS:  # some are repeats
            return math.nan
        try:
            return self._converted(bare, words) if isinstance(self._content, str) else math.nan
        except WrongValue as wrong:
            if wrong.reason and (self.reading.parameters_complete or wrong.reason.key != "spec.expression.name"):
                self.refuse(wrong.reason)
            return math.nan

    def is_in(self, symbol: str) -> bool:
        """Whether the value is written with a unit of the same dimension as this one."""
        try:
            return evaluate(self.text(), self.reading.parameters, ()).dimension == unit(symbol).dimension
        except WrongValue:
            return False

    def optional_quantity(self, bare: str | None = None) -> float | None:
        return self.quantity(bare) if self.given else None

    def whole(self) -> int | None:
        """None if it is wrong, or absent with no default."""
        value = self.quantity()
        if abs(math.remainder(value, 1)) > 1e-9:
            self.refuse(message("spec.value.whole", what=subject(self.path), value=f"{value:.10g}"))
            return None
        return None if math.isnan(value) else round(value)

    def quantities(self) -> tuple[float, ...]:
        items = self.items()
        number = self.node.split if self.node else ""
        # [0,0] is the origin, however its comma is read.
        if items and number and (number, len(items)) != ("0,0", 2):
            apart, mended = number.replace(",", ", "), number.replace(",", ".")
            self.warn(message("spec.comma.read", number=number, apart=apart, mended=mended))
        return tuple(item.quantity() for item in items)

    def pair(self) -> tuple[float, float]:
        """Zeros if it is absent."""
        first, second = self.quantities() or ((math.nan, math.nan) if self.given else (0.0, 0.0))
        return first, second

    def point(self) -> complex:
        """`[x, y]` or `{r, angle}`; zero if it is absent."""
        if self.is_mapping:
            return cmath.rect(self["r"].quantity(), self["angle"].quantity())
        return complex(*self.pair())

    def _symbol(self, bare: str | None) -> str:
        return str(bare or self.schema["x-unit"])

    def _unit(self, bare: str | None) -> Quantity:
        return Quantity(1.0) if self._symbol(bare) == "1" else unit(self._symbol(bare))

    def _converted(self, bare: str | None, words: Collection[str]) -> float:
        text, what, symbol, standard = self.text(), subject(self.path), self._symbol(bare), self._unit(bare)
        found = evaluate(text, self.reading.parameters, words)
        if found.is_plain:
            size = self.reading.units.get(symbol, standard)
            if size is None:
                raise WrongValue(None)
            names = names_in(parse_in(text, self.reading.parameters)) if symbol == "deg" and size != RADIAN else []
            if any(name.lower() == "pi" and name not in self.reading.parameters for name in names):
                self.warn(message("spec.value.pi", text=text))
            found *= size
        if found.dimension != standard.dimension:
            if (found * RADIAN).dimension == standard.dimension:
                mend = message("spec.hint.angle")
            else:
                mend = message("spec.hint.no_unit") if standard.is_plain else message("spec.hint.unit", unit=symbol)
            wanted, kind = described(standard), described(found)
            raise WrongValue(message("spec.value.dimension", what=what, wanted=wanted, text=text, kind=kind, mend=mend))
        self._check_limits(found.value, standard.value, "" if symbol == "1" else f" {symbol}")
        return found.value

    def _check_limits(self, value: float, size: float, suffix: str) -> None:
        # Rounded, so that 1 rev is not over a limit of 360°.
        what, shown = subject(self.path), float(f"{value / size:.12g}")
        for rule, holds in _LIMITS.items():
            if rule in self.schema and not holds(shown, self.schema[rule]):
                limit, is_ = f"{self.schema[rule]}{suffix}", f"{shown:.10g}{suffix}"
                raise WrongValue(message(f"spec.limit.{rule}", what=what, value=is_, limit=limit))
        if abs(value) > _LARGEST or ("exclusiveMinimum" in self.schema and 0 < value < _SMALLEST):
            raise WrongValue(message("spec.value.extreme", what=what, value=f"{shown:g}{suffix}"))


def warn_of_look_alikes(named: Iterable[tuple[str, Cursor]], built_in: Iterable[str] = ()) -> None:
    """Of the names of one kind of thing, each with its place. Two that the eye cannot tell apart are two things."""
    spellings = {as_seen(name): [name] for name in built_in}
    for name, place in named:
        alike = spellings.setdefault(as_seen(name), [name])
        if name not in alike:
            place.warn(message("spec.shape.look_alike", name=name, other=alike[0]))
            alike.append(name)
