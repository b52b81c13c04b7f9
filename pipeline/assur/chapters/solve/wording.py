"""Measures and relations as a reader of the note sees them."""

from __future__ import annotations

from collections.abc import Sequence

from assur.chapters.expressions import in_notes_language
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.symbols import Symbol, Text, named
from assur.locales import NO_BREAK
from assur.synthesis.model import Measure, Relation

LONGEST_NAME = 14  # letters that fit a figure
_EXPLAINED = ("stroke", "time_ratio", "greatest", "least", "mean", "at", "span")


def parameter_symbol(name: str) -> Symbol:
    return named(name if len(name) <= 2 * LONGEST_NAME else name[:LONGEST_NAME] + "…" + name[1 - LONGEST_NAME :])


def expression(say: Phrasing, measure: Measure) -> str:
    return in_notes_language(say, measure.written)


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
