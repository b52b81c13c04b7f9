"""Messages, amounts and table cells as running text in the report's language."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from assur.document.formula import Var
from assur.document.symbols import Factor, Symbol, Text, Words, capitalised, joined, sym, text, upright
from assur.locales import NO_BREAK, Catalogue, Inflected, Symbolic, in_unit
from assur.locales.numbers import DIGITS, decimals_for, fixed
from assur.messages import Amount, Message


class Phrasing:
    """`say("key", name=value)` gives the catalogue's entry as text.

    A value may be what a `Message` holds, text, a symbol, a reference, or a `Var`, which reads "l = 0.19 m".
    """

    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue = catalogue

    def __call__(self, key: str, /, **values: object) -> Text:
        return self.words(Message(key, values))

    def fill(self, entry: str, values: Mapping[str, object]) -> Text:
        return self._run_together(self.catalogue.filled(entry, values))

    def _run_together(self, values: Iterable[object]) -> Text:
        return text(*[value if type(value) is str else self.words(value) for value in values])

    def words(self, value: object, form: str = "") -> Text:
        if type(value) is str:
            return Text((value,) if value else ())
        if form and isinstance(value, Text) and value.said:
            value = value.said
        if isinstance(value, Message):
            return Text(self._run_together(self.catalogue.pieces(value, form)).parts, value)
        if isinstance(value, Inflected):
            words = self.words(value.value, value.form)
            return capitalised(words) if value.form[0].isupper() else words
        if isinstance(value, Symbolic):
            return text(sym(str(value)))
        if isinstance(value, Words):
            return text(value)
        if isinstance(value, Var):
            return text(value.symbol, f"{NO_BREAK}={NO_BREAK}", self.shown(value.value, value.unit))
        if isinstance(value, Amount):
            return text(self.shown(in_unit(float(value.value), value.unit), value.unit))
        if isinstance(value, list | tuple):
            return text(*(self.words(item, form) for item in self.catalogue.listing(value)))
        return text(self.catalogue.number(value) if isinstance(value, float) else str(value))

    def sentences(self, sentences: Iterable[Words]) -> Text:
        """One after another; empty ones are left out."""
        return joined(" ", [sentence for sentence in sentences if text(sentence)])

    def shown(self, number: float, unit: str) -> str:
        """A number that is already in `unit`, with that unit."""
        return self.catalogue.number(number) + (self.catalogue.suffix(unit) if math.isfinite(number) else "")

    def number(self, value: float, unit: str = "", digits: int = DIGITS) -> str:
        """A value in SI as a bare number of `unit`, for a table."""
        return self.catalogue.number(in_unit(float(value), unit), digits)

    def column(self, values: ArrayLike, unit: str = "", decimals: int | None = None) -> list[str]:
        """Values in SI as numbers of `unit` with the same decimal places, set by the largest."""
        numbers = in_unit(np.asarray(values, dtype=float), unit)
        if decimals is None:
            decimals = max(
                int(unit in ("mm", "deg")), decimals_for(float(np.abs(numbers[np.isfinite(numbers)]).max(initial=0.0)))
            )
        mark = self.catalogue.decimal
        return [fixed(n, decimals).replace(".", mark) if math.isfinite(n) else "—" for n in numbers.tolist()]

    def heading(self, symbol: Symbol | Text | str, unit: str = "") -> Text:
        """The head of a column or an axis: "v, m/s"."""
        name = self.catalogue.entry("units.degrees") if unit == "deg" else self.catalogue.unit(unit)
        return text(symbol, f", {name}" if unit else "")

    def subscript(self, name: str) -> str:
        """A shortened word for a symbol's subscript, from the catalogue's `units.subscript`."""
        return upright(self.catalogue.entry(f"units.subscript.{name}"))

    def scale_unit(self, unit: str) -> str:
        """The unit of a scale factor: "(m/s)/mm"."""
        shown = self.catalogue.unit(unit) or "1"
        return (f"({shown})" if "/" in shown else shown) + "/" + self.catalogue.unit("mm")

    def scale(self, quantity: Symbol | str, factor: float, unit: str) -> Text:
        """ "μ_v = 0.01 (m/s)/mm", where `factor` is a number of `unit` to the millimetre."""
        letter = quantity.base if isinstance(quantity, Symbol) else quantity
        number, space = Factor(factor, self.catalogue.number(factor)), "" if unit == "deg" else NO_BREAK
        return text(Symbol("μ", letter), f"{NO_BREAK}={NO_BREAK}", number, space + self.scale_unit(unit))
