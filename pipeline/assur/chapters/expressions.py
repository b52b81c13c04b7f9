"""An expression of the spec as the note prints it."""

from __future__ import annotations

import re

from assur.document.phrasing import Phrasing

# A name is matched only so that its digits are not taken for a number.
_TOKEN = re.compile(
    r"[^\W\d][\w.]*|(?P<comma>, *)|(?P<number>\d*[.,]?\d+(?:[eE][-+]?\d+)?)(?P<rest> *(?P<unit>[^\W\d][\w/*^.]*))?"
)
# As a spec writes them, with their keys in the catalogue.
_UNITS = {
    **{unit: unit for unit in ("m", "mm", "deg", "rad", "s", "kg", "rpm", "m/s", "rad/s", "N", "W", "kW", "MPa")},
    **{"m/s^2": "m/s2", "rad/s^2": "rad/s2", "N*m": "Nm"},
}


def in_notes_language(say: Phrasing, written: str) -> str:
    """As the spec has it, but with the decimal sign and the units of the note."""
    catalogue = say.catalogue
    if catalogue.language == "en":  # the language of the spec itself
        return written

    def localised(token: re.Match[str]) -> str:
        if not token["number"]:
            return catalogue.separator if token["comma"] else token[0]
        unit = catalogue.suffix(_UNITS[token["unit"]]) if token["unit"] in _UNITS else token["rest"] or ""
        return re.sub("[.,]", catalogue.decimal, token["number"]) + unit

    return _TOKEN.sub(localised, written)
