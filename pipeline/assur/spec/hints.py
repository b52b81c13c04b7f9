"""How a message names a part of the spec, and what it offers in place of a wrong word."""

from __future__ import annotations

import unicodedata
from collections.abc import Collection
from difflib import SequenceMatcher
from functools import lru_cache

from assur.messages import Message, SpecPath, message

_LOOK_ALIKES = str.maketrans(
    "АВСЕНІЈКМОРЅТХУаеіјорѕсухΑΒΕΖΗΙΚΜΝΟΡΤΥΧο’′ʼ", "ABCEHIJKMOPSTXYaeijopscyxABEZHIKMNOPTYXo'''"
)
_COMPARED = 12  # of many names, those with the most letters in common
_LISTED = 15


@lru_cache(maxsize=4096)
def as_seen(word: str) -> str:
    """The same for two words that differ only in letters of different scripts which look alike."""
    return unicodedata.normalize("NFKC", word).translate(_LOOK_ALIKES)


def likeness(word: str, other: str) -> float:
    """From 0 to 1. Swapped letters count as a near miss."""
    first, second = as_seen(word[:40]).casefold(), as_seen(other[:40]).casefold()
    return max(SequenceMatcher(None, first, second).ratio(), 0.8 * (sorted(first) == sorted(second)))


def look_alike(word: str, known: Collection[str]) -> str | None:
    seen = as_seen(word)
    return next((other for other in known if as_seen(other) == seen), None)


@lru_cache(maxsize=4096)
def _letters(word: str) -> frozenset[str]:
    return frozenset(as_seen(word).casefold())


def closest(word: str, known: Collection[str]) -> str | None:
    if twin := look_alike(word, known):
        return twin
    if len(known) > 4 * _COMPARED:
        letters = _letters(word)
        known = sorted(known, key=lambda other: len(letters ^ _letters(other)))[:_COMPARED]
    best = max(known, key=lambda other: likeness(word, other), default=None)
    return best if best is not None and likeness(word, best) > 0.65 else None


def suggestion(word: str, known: Collection[str]) -> Message:
    guess = closest(word, known)
    if guess is None:
        return one_of(known)
    if as_seen(guess) == as_seen(word):
        return message("spec.hint.script", guess=guess)
    return message("spec.hint.guess", guess=guess)


def one_of(known: Collection[str]) -> Message:
    listed = ", ".join(f"`{word}`" for word in list(known)[:_LISTED]) + (", ..." if len(known) > _LISTED else "")
    return message("spec.hint.choices", count=len(known), choices=listed) if known else message("spec.hint.remove")


def subject(path: SpecPath) -> Message:
    if not path:
        return message("spec.subject.spec")
    if isinstance(path[-1], int):
        return message("spec.subject.item", number=path[-1] + 1, whole=subject(path[:-1]))
    return message("spec.subject.key", name=path[-1])
