"""Symbols and running text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from itertools import groupby

from assur.messages import Message

_OPEN, _CLOSE = "\x02", "\x03"
_MARKUP = re.compile(r"([_^])(?:\{([^}]*)\}|([^_^]+))")


def upright(word: str) -> str:
    """Marks part of a symbol as a word, such as "max": letters that stand for quantities are italic."""
    return _OPEN + word + _CLOSE


@lru_cache(maxsize=2048)
def slanted_runs(part: str) -> tuple[tuple[str, bool], ...]:
    """One part of a symbol as pieces of text, each with whether it is italic."""
    return tuple(
        ("".join(letters), italic and index % 2 == 0)
        for index, piece in enumerate(re.split(f"[{_OPEN}{_CLOSE}]", part))
        for italic, letters in groupby(piece, lambda c: c.isalpha() and not "Α" <= c <= "Ω" and c != "π")
    )


@dataclass(frozen=True)
class Symbol:
    base: str
    sub: str = ""
    sup: str = ""
    vector: bool = False

    def as_vector(self) -> Symbol:
        return replace(self, vector=True)

    def __str__(self) -> str:
        parts = self.base + (f"_{self.sub}" if self.sub else "") + (f"^{self.sup}" if self.sup else "")
        return parts.replace(_OPEN, "").replace(_CLOSE, "")


@cache
def sym(markup: str) -> Symbol:
    """Reads `v_BA`, `a^n_BA` or `r_{0"min"}`, where quotes hold a word. Never for text from a spec."""
    markup = re.sub(r'"([^"]*)"', lambda word: upright(word[1]), markup)
    scripts = {mark: braced or bare for mark, braced, bare in _MARKUP.findall(markup)}
    return Symbol(re.split("[_^]", markup)[0], scripts.get("_", ""), scripts.get("^", ""))


def named(name: str) -> Symbol:
    """A user's name for a point, with closing digits lowered: O1 is O₁."""
    match = re.fullmatch(r"(\D+?)_?(\d+)", name)
    return Symbol(match[1], match[2]) if match else Symbol(name)


@dataclass(frozen=True)
class Reference:
    """The number of a figure, a table or an equation, linked to it."""

    label: str
    anchor: str

    def __str__(self) -> str:
        return self.label


@dataclass(frozen=True)
class Strong:
    words: str

    def __str__(self) -> str:
        return self.words


@dataclass(frozen=True)
class Factor:
    """The number of a scale factor. It stays a number so that a drawing can be enlarged and still state its scale."""

    value: float
    words: str

    def __str__(self) -> str:
        return self.words


Inline = str | Symbol | Reference | Strong | Factor


@dataclass(frozen=True)
class Text:
    """Running text. Its strings are plain: no writer looks for markup in them."""

    parts: tuple[Inline, ...] = ()
    said: Message | None = field(default=None, compare=False, repr=False)  # its source, for another grammatical form

    def __str__(self) -> str:
        return "".join(map(str, self.parts))

    def __bool__(self) -> bool:
        return any(self.parts)


Words = Text | Inline


def text(*pieces: Words) -> Text:
    """The pieces run together."""
    if len(pieces) == 1:
        (piece,) = pieces
        return piece if isinstance(piece, Text) else Text((piece,) if piece else ())
    parts: list[Inline] = []
    for piece in pieces:
        for part in piece.parts if isinstance(piece, Text) else (piece,):
            if isinstance(part, str) and parts and isinstance(parts[-1], str):
                parts[-1] += part
            elif part:
                parts.append(part)
    return Text(tuple(parts))


def capitalised(words: Text) -> Text:
    first, *rest = words.parts or ("",)
    return Text((first[:1].upper() + first[1:], *rest)) if isinstance(first, str) else words


def joined(separator: str, pieces: Sequence[Words]) -> Text:
    return text(*(part for index, piece in enumerate(pieces) for part in ((separator, piece) if index else (piece,))))
