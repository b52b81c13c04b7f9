"""Measures and relations as a reader of the note sees them."""

from __future__ import annotations

import re
from collections.abc import Sequence

from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.symbols import Symbol, Text, named
from assur.locales import NO_BREAK
from assur.synthesis.model import Measure, Relation

LONGEST_NAME = 14  # letters that fit a figure
_EXPLAINED = ("stroke", "time_ratio", "greatest", "least", "mean", "at", "span")
# A name is matched only so that its digits are not taken for a number.
_TOKEN = re.compile(
    r"[^\W\d][\w.]*|(?P<comma>, *)|(?P<number>\d*[.,]?\d+(?:[eE][-+]?\d+)?)(?P<rest> *(?P<unit>[^\W\d][\w/*^.]*))?"
)
# As a spec writes them, with their keys in the catalogue.
_UNITS = {
    **{unit: unit for unit in ("m", "mm", "deg", "rad", "s", "kg", "rpm", "m/s", "rad/s", "N", "W", "kW", "MPa")},
    **{"m/s^2": "m/s2", "rad/s^2": "rad/s2", "N*m": "Nm"},
}


def parameter_symbol(name: str) -> Symbol:
    return named(name if len(name) <= 2 * LONGEST_NAME else name[:LONGEST_NAME] + "…" + name[1 - LONGEST_NAME :])


def expression(say: Phrasing, measure: Measure) -> str:
    """As the spec has it, but with the decimal sign and the units of the note."""
    catalogue = say.catalogue
    if catalogue.language == "en":  # the language of the spec itself
        return measure.written

    def localised(token: re.Match[str]) -> str:
        if not token["number"]:
            return catalogue.separator if token["comma"] else token[0]
        unit = catalogue.suffix(_UNITS[token["unit"]]) if token["unit"] in _UNITS else token["rest"] or ""
        return re.sub("[.,]", catalogue.decimal, token["number"]) + unit

    return _TOKEN.sub(localised, measure.written)


def as_printed(say: Phrasing, relation: Relation) -> str:
    return NO_BREAK.join((expression(say, relation.left), relation.sign, expression(say, relation.right)))


def quoted(say: Phrasing, relation: Relation) -> Text:
    return say("solve.quoted", written=as_printed(say, relation))


def write_glossary(note: Note, measures: Sequence[Measure]) -> None:
    """A sentence for each series and function that the measures use."""
    say = note.say
    used = {term.operation for measure in measures for term in measure.tree.walk()}
    sentences = []
    for name in dict.fromkeys(name for measure in measures for name in measure.series):
        owner, _, kind = name.rpartition(".")
        sentences.append(say(f"solve.series.{kind}", name=name, owner=owner))
    if used >= {"greatest", "least"}:
        used -= {"greatest", "least"}
        sentences.append(say("solve.term.extremes"))
    note.paragraph(*sentences, *(say(f"solve.term.{name}") for name in _EXPLAINED if name in used))
