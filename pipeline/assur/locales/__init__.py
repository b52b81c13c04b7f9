"""Internal. The catalogue of everything that the program says, in reports and on the command line.

The key `kinematics.velocity.intro` is the entry `velocity.intro` of `<language>/kinematics.toml`. In an entry:

- `{name}` is a placeholder and `$v_B$` a symbol (see `document.symbols`).
- `{name:gen}` asks for a grammatical form of the message that fills it; `{name:Gen}` also gives it a capital.
- `{name|ланка|ланки|ланок}` is the word that agrees with that number, as with 1, 2 and 5.

An entry may be a table. With the keys `one` and `other`, the first is for a `count` of exactly 1. With the key `nom`,
it lists grammatical forms, and `nom` serves for any that it lacks.
"""

from __future__ import annotations

import math
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from assur.locales.numbers import DIGITS, EXACT_DIGITS, figures
from assur.messages import Amount, Message

LANGUAGES = ("en", "uk", "ru")
NO_BREAK = "\u00a0"

# SI per unit, for the units of display that are not SI themselves.
_FACTORS = {
    "kW": 1e3,
    "MPa": 1e6,
    "mm2": 1e-6,
    "N/mm": 1e3,
    "mm": 1e-3,
    "mm/rad": 1e-3,
    "mm/rad2": 1e-3,
    "deg": math.pi / 180,
    "rpm": math.pi / 30,
    "%": 0.01,
}
_MARKUP = re.compile(r"\{(\w+)(?::(\w+)|\|([^}]*))?\}|\$([^$]+)\$")


def in_unit(value: Any, unit: str) -> Any:
    """A value or an array in SI, as a number of `unit`."""
    return value / _FACTORS.get(unit, 1.0)


@cache
def _entries(language: str, name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parent / language / f"{name}.toml").read_text(encoding="utf-8"))


@cache
def _entry(language: str, key: str) -> Any:
    name, *steps = key.split(".")
    found: Any = _entries(language, name)
    for step in steps:
        found = found[step]
    return found


@cache
def glossary(language: str, topic: str) -> list[tuple[re.Pattern[str], str]]:
    """Patterns of symbols as `str` writes them, each with its meaning, in which `{1}` is the pattern's first group."""
    return [(re.compile(pattern), meaning) for pattern, meaning in _entries(language, f"glossary/{topic}").items()]


def plural_form(number: float) -> int:
    """0, 1 or 2: whether a Ukrainian or Russian noun after this number is as after 1, 2 or 5."""
    units, tens = abs(number) % 10, abs(number) % 100 // 10
    if number % 1:
        return 1
    return 2 if tens == 1 else 0 if units == 1 else 1 if 2 <= units <= 4 else 2


class Symbolic(str):
    """The markup of a symbol in a catalogue entry."""


@dataclass(frozen=True)
class Inflected:
    """A placeholder's value, and the grammatical form that its place asks for."""

    value: object
    form: str


class Catalogue:
    """The sentences, units and number format of one language."""

    def __init__(self, language: str = "en") -> None:
        self.language = language
        self.decimal = self.entry("units.decimal")
        # Between numbers, which a comma would not part where it is the decimal sign.
        self.separator = "; " if self.decimal == "," else ", "

    def entry(self, key: str, count: object = None, form: str = "") -> str:
        found = _entry(self.language, key)
        while isinstance(found, dict):
            found = found.get(form.lower(), found["nom"]) if "nom" in found else found["one" if count == 1 else "other"]
        return str(found)

    def pieces(self, said: Message, form: str = "") -> Iterator[object]:
        return self.filled(self.entry(said.key, said.values.get("count"), form), said.values)

    def filled(self, entry: str, values: Mapping[str, Any]) -> Iterator[object]:
        """The entry as words, `Symbolic` markup and the values, in order."""
        done = 0
        for match in _MARKUP.finditer(entry):
            yield entry[done : match.start()]
            name, form, agreeing, symbol = match.groups()
            if symbol:
                yield Symbolic(symbol)
            elif agreeing:
                yield agreeing.split("|")[plural_form(float(getattr(values[name], "value", values[name])))]
            else:
                yield Inflected(values[name], form) if form else values[name]
            done = match.end()
        yield entry[done:]

    def listing(self, items: Sequence[object]) -> list[object]:
        """The items with the separators of "a, b and c" between them."""
        are_numbers = any(isinstance(getattr(item, "value", item), float) for item in items)
        parts: list[object] = []
        for index, item in enumerate(items):
            if index:
                is_last = index == len(items) - 1
                parts.append(self.entry("units.and") if is_last else self.separator if are_numbers else ", ")
            parts.append(item)
        return parts

    def number(self, value: float, digits: int = DIGITS, exact_to: int = EXACT_DIGITS) -> str:
        return figures(value, digits, exact_to).replace(".", self.decimal)

    def unit(self, unit: str) -> str:
        return self.entry(f"units.symbol.{unit}") if unit else ""

    def suffix(self, unit: str) -> str:
        """What follows a number: the degree sign at once, any other unit after a space."""
        return self.unit(unit) if unit in ("", "deg") else NO_BREAK + self.unit(unit)

    def plain(self, said: object, form: str = "") -> str:
        """A message, or any value of one, as text for a terminal."""
        if isinstance(said, Message):
            return "".join(map(self.plain, self.pieces(said, form)))
        if isinstance(said, Inflected):
            words = self.plain(said.value, said.form)
            return words[:1].upper() + words[1:] if said.form[0].isupper() else words
        if isinstance(said, Symbolic):
            return re.sub(r'[{}"]', "", said)
        if isinstance(said, Amount):
            return self.plain(in_unit(float(said.value), said.unit)) + self.suffix(said.unit).replace(NO_BREAK, " ")
        if isinstance(said, list | tuple):
            return "".join(self.plain(item, form) for item in self.listing(said))
        if isinstance(said, Real) and not isinstance(said, Integral):
            return self.number(float(said)).replace("−", "-")
        return str(said)
