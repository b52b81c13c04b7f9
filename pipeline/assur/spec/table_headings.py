"""What a heading says: which parameter, in which unit, or that its line holds something else."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass

from assur.spec.hints import as_seen
from assur.spec.table_units import NO_UNIT, spelt

_LONGEST = 200
_NUMBER = r"(?:№|#|no|nr|n|number|num|id|номери?|номера)\.?"
_VARIANT = r"(?:variants?|var|вар|[вb]ар[іиi]ант(?:[аиуы]|ів|ов)?)\.?"


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?:{pattern}) ?:?", re.IGNORECASE)


VARIANT = _words(rf"(?:{_NUMBER}[ _]?)?{_VARIANT}(?:[ _]?(?:{_NUMBER}|name|label|завдання|задания))?|label")
SERIAL = _words(r"(?:№|#|no|nr|number|id|номер)\.?(?: ?[зп]/п)?")
CORNER = _words(
    r"(?:parameters?|quantity|symbols?|name|description|case|параметр|величин|показник|показател|позначення|познач\b"
    r"|обозначени|обозн\b|найменування|наименование|назва|опис).{0,40}"
)
UNITS = _words(r"units?|(?:одиниц|од\b|единиц|ед\b|розмірн|размерн).{0,30}")
REMARK = _words(
    r"#.+|notes?|comments?|remarks?|student|group|name|примітк[аи]|коментар|примечани[ея]|комментарий|студент|група"
    r"|группа|прізвище|фамилия|піб|фио"
)

_WITH_UNIT = (
    re.compile(r"(.+?),? ?[(\[]([^()\[\]]+)[)\]]"),
    re.compile(r"(.+), ?(?:(?:in|в|у) )?([^,]+)"),
    re.compile(r"(.+) (?:in|в|у) (\S+)"),
)
_WITH_KNOWN_UNIT = (re.compile(r"(.+?) ?/ ?(.+)"), re.compile(r"(.+)[ _](\S+)"), re.compile(r"(.+?)([°%])"))
_DESCRIBED = re.compile(r"([^\W\d].*?)(?:[,:]| [-–—])? \(?(\w+)\)?")


@dataclass(frozen=True)
class Heading:
    names: tuple[str, ...]  # the parameters that it may mean
    symbol: str
    unit: str = ""  # as written, and perhaps no known one
    described: bool = False  # words stand before the symbol


def split_unit(text: str) -> tuple[str, str]:
    """`Stroke H, m` as `Stroke H` and `m`; the second is "" where no place for a unit is marked."""
    text = text.rstrip(":= ")
    found = next(filter(None, (form.fullmatch(text) for form in _WITH_UNIT)), None) if len(text) <= _LONGEST else None
    return (found[1].strip(), found[2].strip()) if found else (text, "")


class Headings:
    def __init__(self, names: Collection[str]) -> None:
        self._names = names
        self._alike: dict[str, list[str]] = defaultdict(list)
        for name in names:
            self._alike[_look(name)].append(name)
        self._read: dict[str, Heading] = {}

    def __getitem__(self, text: str) -> Heading:
        if text not in self._read:
            hopeless = len(text) > _LONGEST or text[:1].isdigit()
            self._read[text] = Heading((), text) if hopeless else self._heading(text.rstrip(":= "))
        return self._read[text]

    def _meant(self, symbol: str) -> tuple[str, ...]:
        return (symbol,) if symbol in self._names else tuple(self._alike.get(_look(symbol), ()))

    def _heading(self, text: str) -> Heading:
        if names := self._meant(text):
            return Heading(names, text)
        stem, unit = split_unit(text)
        if unit:
            found = self._symbol(stem, "" if NO_UNIT.fullmatch(unit) else unit)
            # In `Force, Н` the last letter is the newton, even where the spec has a parameter H.
            if found.names or spelt(unit):
                return found
            return Heading(self._meant(unit), unit, described=True) if self._meant(unit) else found
        for form in _WITH_KNOWN_UNIT:
            if (parts := form.fullmatch(text)) and spelt(parts[2]):
                found = self._symbol(parts[1], parts[2])
                if found.names or re.fullmatch(r"(.* )?[^\W\d]\w?", parts[1]):
                    return found
        return self._symbol(text, "")

    def _symbol(self, stem: str, unit: str) -> Heading:
        if (names := self._meant(stem)) or not (parts := _DESCRIBED.fullmatch(stem)):
            return Heading(names, stem, unit)
        words = parts[1].split()
        # `l / r` does not name r, nor does `variant r`, whose columns are parted by spaces.
        if words[-1][-1] in "*/+=·×^" or VARIANT.fullmatch(words[0]) or all(word in self._names for word in words):
            return Heading((), stem, unit)
        names = self._meant(parts[2])
        return Heading(names, parts[2] if names or len(parts[2]) < 4 else stem, unit, described=True)


def _look(symbol: str) -> str:
    """Letter case tells symbols apart, such as R and r, but not words."""
    is_word = re.search(r"[^\W\d_]{4}", symbol)
    return as_seen(symbol.casefold().replace(" ", "_") if is_word else symbol).replace("к", "k")
