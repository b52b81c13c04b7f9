"""Units as tables spell them, and the unit in which a parameter is written."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache

from assur.messages import message
from assur.spec.cursor import Cursor, Reading
from assur.spec.hints import as_seen
from assur.spec.parameters import read_parameters, read_units
from assur.spec.table_grid import shortened
from assur.spec.units import NAME, RADIAN, SYMBOLS, UNIT, Quantity, WrongValue, described, unit

NO_UNIT = re.compile(r"[-–—−1]|--+|б/р|безр(\.|озм\S*|азм\S*)|none|dimensionless", re.IGNORECASE)

_WORDS = {
    "deg": "degree degrees degs º ˚ гр градус градуси градусів градусах градусы градусов",
    "rad": "radian radians радіан радіани радиан радианы",
    "m": "metre metres meter meters метр метри метрах метры",
    "mm": "millimetre millimetres millimeter millimeters міліметри міліметрах миллиметры миллиметрах",
    "in": "inch inches дюйм дюйми дюймы",
    "s": "sec",
    "kg*m": "kgm кгм",
}
_SPELLINGS = {
    **{symbol.upper(): symbol for symbol in SYMBOLS if symbol.upper() != "КГ"},  # кг is a mass and кГ a force
    **{form: symbol for symbol, words in _WORDS.items() for word in words.split() for form in (word, word.upper())},
    **{as_seen(symbol): symbol for symbol in SYMBOLS},
}
_FACTOR = re.compile(r"([*/]?)([^\W\d]+|[°%˚])\.?(?:\^?(-?[1-9]))?")
_LITERAL = re.compile(rf"[-+−]?\s*[0-9.,]+(?:[eE][-+]?[0-9]+)?\s*({UNIT.pattern})")
_TERM = re.compile(rf"[0-9.]+(?:[eE][-+]?[0-9]+)?\s*({UNIT.pattern})?|({NAME})")
_PER_MINUTE, _PER_SECOND, _PER_SECOND_SQUARED = (unit(token) for token in ("min^-1", "s^-1", "s^-2"))
_LONGEST = 30


@lru_cache(maxsize=1000)
def spelt(text: str) -> str:
    """The unit as a spec writes it, such as `кг*м^2` for `кг м2`, or "" if the text is none."""
    if len(text) > _LONGEST:
        return ""
    text = unicodedata.normalize("NFKC", re.sub("[º˚]", "°", text.strip("()[] "))).replace("**", "^")
    text = re.sub(r"(?<=[^\W\d])\.(?=[^\W\d])", "*", re.sub("[−–]", "-", text))
    text = re.sub(r" ?([*/^]) ?", r"\1", re.sub("[·⋅∙•×]", "*", text)).replace(" ", "*")
    text = re.sub(r"^1/([^\W\d]+)\.?\^?([1-9])?$", lambda per: f"{per[1]}^-{per[2] or 1}", text)
    text = re.sub("^r/(?=min|s)", "rev/", text)
    token, at = "", 0
    while at < len(text):
        factor = _FACTOR.match(text, at)
        if not factor or bool(factor[1]) != bool(at):
            return ""
        sign, word, power = factor.groups()
        if not (symbol := word if word in SYMBOLS else _SPELLINGS.get(word) or _SPELLINGS.get(as_seen(word))):
            return ""
        token, at = token + sign + symbol + (f"^{power}" if power else ""), factor.end()
    return token if token and _size(token) else ""


@lru_cache(maxsize=1000)
def _size(token: str) -> Quantity | None:
    with suppress(WrongValue):
        return unit(token)
    return None


class Parameters:
    """The spec's own parameters: what a table may override, and in which units."""

    def __init__(self, top: Cursor) -> None:
        own = Cursor(Reading(), top.node, top.schema)
        read_units(own["units"])
        read_parameters(own["parameters"], {})
        self.faults = own.reading.faults
        self.texts: Mapping[str, str] = {entry.name: entry.text() for entry in own["parameters"].entries()}
        self.values = {name: value for name, value in own.reading.parameters.items() if value}
        tokens = (own["units"][kind].text() for kind in own["units"].schema["properties"])
        self._defaults = {size.dimension: token for token in tokens if (size := _size(token))}
        self._fitted: dict[tuple[str, str], str] = {}

    def fits(self, name: str, token: str) -> bool:
        """Whether the parameter has a dimension, and the unit is one of it or lacks only its angle."""
        size, own = _size(token), self.values[name]
        return bool(size and not own.is_plain and own.dimension in (size.dimension, (size * RADIAN).dimension))

    def fitted(self, name: str, text: str) -> str:
        """The unit that the text means for this parameter. Raises `WrongValue`."""
        if (name, text) not in self._fitted:
            self._fitted[name, text] = self._fit(name, text)
        return self._fitted[name, text]

    def _fit(self, name: str, text: str) -> str:
        if not (token := spelt(text)):
            raise WrongValue(message("spec.unit.unknown", unit=shortened(text), mend=message("spec.hint.units")))
        size, own = unit(token), self.values[name]
        if own.is_plain or own.dimension == (size * RADIAN).dimension:
            if size == _PER_MINUTE:
                return "rpm"
            if size in (_PER_SECOND, _PER_SECOND_SQUARED):
                # Textbooks write 1/s both for radians and for revolutions a second.
                if unit(written := self._literal(name) or "%") in (size * RADIAN, size * SYMBOLS["rev"]):
                    return written
                time = "s" if size == _PER_SECOND else "s^2"
                raise WrongValue(message("variants.unit.per_second", unit=text, time=time))
        self.require_dimension(name, size, text)
        return token

    def require_dimension(self, name: str, found: Quantity, text: str) -> None:
        """A plain parameter may take any: the fields that use it check it."""
        own = self.values[name]
        if not own.is_plain and found.dimension != own.dimension:
            wanted, kind = described(own), described(found)
            raise WrongValue(message("variants.unit.kind", name=name, wanted=wanted, text=shortened(text), kind=kind))

    def _literal(self, name: str) -> str:
        found = _LITERAL.fullmatch(self.texts[name])
        return found[1] if found and _size(found[1]) else ""

    def written_in(self, name: str) -> str | None:
        """Empty for a plain number; None for an expression that leaves the unit in doubt."""
        if (literal := self._literal(name)) or self.values[name].is_plain:
            return literal
        dimension, sizes = self.values[name].dimension, {}
        names, seen = [name], {name}
        for used in names:
            for token, word in _TERM.findall(self.texts[used]):
                if word in self.texts:
                    names += {word} - seen
                    seen.add(word)
                elif (size := _size(token or word * (word in SYMBOLS))) and size.dimension == dimension:
                    sizes[size] = token or word
        return None if len(sizes) > 1 else next(iter(sizes.values()), self._defaults.get(dimension))

    def is_surprising(self, name: str, token: str) -> bool:
        """Whether the unit is neither next to the parameter's number nor the one that a bare number has in a spec."""
        usual = self._literal(name) or self._defaults.get(self.values[name].dimension, "")
        return _size(token) != _size(usual)

    def is_unusual(self, token: str) -> bool:
        """Whether a bare number of this dimension has another unit in the spec."""
        return unit(token) != _size(self._defaults.get(unit(token).dimension, ""))
