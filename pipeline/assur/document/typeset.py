"""Measures text in the bundled fonts and sets it as positioned runs. Lengths are in em; y is up."""

from __future__ import annotations

import json
import re
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from assur.document.symbols import Inline, Strong, Symbol, Text, Words, slanted_runs, text

FONT_FAMILIES = ("Assur Serif", "Assur Math", "serif")
SCRIPT = 0.72  # the size of subscripts
ASCENT, DESCENT = 0.72, 0.22
_RUNT = 1.5  # a last word narrower than this does not get a line to itself
_SUB_DROP, _SUP_RISE = 0.2, 0.42


@cache
def _widths(face: str) -> dict[str, float]:
    table = json.loads((Path(__file__).parent / "glyph_widths.json").read_text(encoding="utf-8"))
    return {c: w / 1000 for f in ("math", face) for c, w in zip(*table[f].values(), strict=True)}


@lru_cache(maxsize=8192)
def width_of(words: str, face: str = "regular") -> float:
    """A character that the bundled fonts lack is taken as a full em, as ideographs are."""
    widths = _widths(face)
    return sum(widths.get(character, 1.0) for character in words)


class Run(NamedTuple):
    words: str
    at: complex = 0j  # the left end of its baseline
    size: float = 1.0
    face: str = "regular"


@dataclass(frozen=True)
class Rule:
    points: tuple[complex, ...]
    weight: float = 0.045


@dataclass
class Box:
    """Set text with its origin at the left end of the baseline."""

    width: float = 0.0
    ascent: float = ASCENT
    descent: float = DESCENT
    runs: list[Run] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)
    source: Text | None = None  # what `set_text` made it from

    def put(self, other: Box, at: complex, scale: float = 1.0) -> None:
        self.runs += [Run(run.words, at + run.at * scale, run.size * scale, run.face) for run in other.runs]
        if other.rules:
            self.rules += [Rule(tuple(at + p * scale for p in rule.points), rule.weight) for rule in other.rules]
        self.width = max(self.width, at.real + other.width * scale)
        self.ascent = max(self.ascent, at.imag + other.ascent * scale)
        self.descent = max(self.descent, other.descent * scale - at.imag)

    def append(self, other: Box) -> None:
        self.put(other, complex(self.width))

    def merged_runs(self) -> list[Run]:
        """Neighbours in one style as one run: WeasyPrint's time goes by the number of runs."""
        merged: list[Run] = []
        for run in self.runs:
            last = merged[-1] if merged else None
            if last and (last.size, last.face) == (run.size, run.face):
                end = last.at + width_of(last.words, last.face) * last.size
                if abs(end - run.at) < 1e-6:
                    merged[-1] = last._replace(words=last.words + run.words)
                    continue
            merged.append(run)
        return merged


def set_words(words: str, face: str = "regular") -> Box:
    return Box(width_of(words, face), runs=[Run(words, face=face)])


def _set_part(part: str) -> Box:
    box = Box()
    for words, italic in slanted_runs(part):
        box.append(set_words(words, "italic" if italic else "regular"))
    return box


def script_widths(symbol: Symbol) -> tuple[float, float]:
    """Of the subscript and the superscript, each in its own em."""
    return _set_part(symbol.sub).width, _set_part(symbol.sup).width


@lru_cache(maxsize=2048)
def set_symbol(symbol: Symbol) -> Box:
    """The box is shared between callers: put it into another, never change it."""
    box = _set_part(symbol.base)
    end = box.width
    if symbol.vector:
        height = 0.6 if symbol.base in "acemnorsuvwxz" else 0.8
        box.rules.append(Rule((complex(0.1, height), complex(end + 0.04, height))))
        box.ascent = max(box.ascent, height + 0.05)
    if symbol.sub:
        box.put(_set_part(symbol.sub), complex(end, -_SUB_DROP - 0.05 * bool(symbol.sup)), SCRIPT)
    if symbol.sup:
        box.put(_set_part(symbol.sup), complex(end + 0.1, _SUP_RISE), SCRIPT)
    return box


def set_text(words: Words) -> Box:
    source = text(words)
    if len(source.parts) == 1 and isinstance(plain := source.parts[0], str):  # most are the numbers on an axis
        return Box(width_of(plain), runs=[Run(plain)], source=source)
    box = Box(source=source)
    for part in source.parts:
        if isinstance(part, Symbol):
            box.append(set_symbol(part))
        else:
            box.append(set_words(str(part), "bold" if isinstance(part, Strong) else "regular"))
    return box


def _words(words: Words) -> list[tuple[list[Inline], float]]:
    """The pieces between which a line may break, each with its width. No line begins with a dash."""
    pieces: list[list[Inline]] = [[]]
    for part in text(words).parts:
        if isinstance(part, str | Strong):
            first, *rest = (type(part)(word) for word in re.split(" +(?![ –])", str(part)))
            pieces[-1].append(first)
            pieces += [[word] for word in rest]
        else:
            pieces[-1].append(part)
    return [(piece, sum(map(_width_of_part, piece))) for piece in pieces]


def _width_of_part(part: Inline) -> float:
    if isinstance(part, Symbol):
        return set_symbol(part).width
    return width_of(str(part), "bold" if isinstance(part, Strong) else "regular")


def word_widths(words: Words) -> list[float]:
    parts = text(words).parts
    if len(parts) == 1 and isinstance(parts[0], str) and " " not in parts[0]:  # most cells of a table
        return [width_of(parts[0])]
    return [width for _, width in _words(words)]


def break_text(words: Words, measure: float, indent: float = 0.0) -> list[Text]:
    """The lines of the text in a column `measure` wide."""
    space = width_of(" ")
    lines: list[list[Inline]] = [[]]
    used = indent - space
    pieces = _words(words)
    if len(pieces) > 6 and pieces[-1][1] < _RUNT:
        (before, left), (last, right) = pieces[-2:]
        pieces[-2:] = [([*before, " ", *last], left + space + right)] if left < measure / 3 else pieces[-2:]
    for piece, width in pieces:
        used += space + width
        if used > measure + 1e-6 and lines[-1]:
            lines.append([])
            used = width
        lines[-1] += [" ", *piece] if lines[-1] else piece
    return [text(*line) for line in lines]


def count_lines(words: Words, measure: float) -> int:
    return len(break_text(words, measure))
