"""Makes formulas part of the text: punctuates them, and explains each symbol where it is first used."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby, pairwise

from assur.document.blocks import Block, Equation, Paragraph
from assur.document.notation import COMMA, Fenced, Fraction, Power, Radical, Row, Token
from assur.document.phrasing import Phrasing
from assur.document.symbols import Symbol, Text, joined, named, text
from assur.locales import glossary

_SEMICOLON, _FULL_STOP = Token("sign", ";"), Token("sign", ".")


def symbols_in(row: Row) -> Iterator[Symbol]:
    """Each as the quantity itself: without a vector's bar or a power."""
    for item in row:
        if isinstance(item, Symbol):
            yield _bare(item)
        elif isinstance(item, Fraction):
            yield from symbols_in(item.above + item.below)
        elif isinstance(item, Power):
            yield from symbols_in(item.base + item.exponent)
        elif isinstance(item, Radical | Fenced):
            yield from symbols_in(item.inside)


def _bare(symbol: Symbol) -> Symbol:
    if not (symbol.vector or symbol.sup):
        return symbol
    return replace(symbol, vector=False, sup="" if symbol.sup.isdigit() else symbol.sup)


class Legends:
    """The explanations of one topic. A kind of symbol, such as `ω_(\\d+)`, is explained once, by its first member."""

    def __init__(self, say: Phrasing, topic: str, line_each: bool) -> None:
        self._say, self._line_each = say, line_each
        self._kinds = glossary(say.catalogue.language, topic)
        self._known: set[Symbol] = {Symbol("π")}
        self._explained: set[int] = set()
        # Operands that no sentence, earlier result or entry of the glossary accounts for.
        self.unexplained: list[Symbol] = []
        self._settled = 0  # how many of them no later sentence can explain

    def woven(self, blocks: Iterable[Block]) -> Iterator[Block]:
        """The blocks, with a legend after each run of formulas that needs one."""
        lead = ""
        runs = [list(run) for _, run in groupby(blocks, lambda block: isinstance(block, Equation))]
        for run, following in pairwise([*runs, []]):
            if formulas := [block for block in run if isinstance(block, Equation)]:
                goes_on = any(
                    isinstance(b, Paragraph) and str(b.words)[0].islower() and b.continues for b in following[:1]
                )
                yield from self._explained_run(formulas, lead, goes_on)
                continue
            # The sentence straight after a formula may explain it too.
            told = _mentioned(run[0])
            self.unexplained[self._settled :] = [s for s in self.unexplained[self._settled :] if s not in told]
            self._settled = len(self.unexplained)
            self._known.update(*map(_mentioned, run))
            lead = str(run[-1].words) if isinstance(run[-1], Paragraph) else ""
            yield from run

    def _explained_run(self, run: list[Equation], lead: str, goes_on: bool) -> Iterator[Block]:
        """`lead` is the sentence before it; `goes_on`, whether that sentence is taken up again after it."""
        entries = []
        for equation in run:
            for symbol in symbols_in(equation.row):
                if symbol in self._known:
                    continue
                self._known.add(symbol)
                meaning = self._meaning(symbol)
                if meaning is None and symbol != _subject(equation):
                    self.unexplained.append(symbol)
                elif meaning and not (symbol == _subject(run[0]) and _words(str(meaning)) <= _words(lead)):
                    entries.append(self._say("note.legend.entry", symbol=symbol, meaning=meaning))
        stops = [*[_SEMICOLON] * (len(run) - 1), COMMA if entries or goes_on else _FULL_STOP]
        yield from (replace(formula, row=(*formula.row, stop)) for formula, stop in zip(run, stops, strict=True))
        yield from self._legend(entries, goes_on)

    def _meaning(self, symbol: Symbol) -> Text | None:
        """Empty if its kind is explained already; None if the glossary lacks it."""
        written = str(symbol)
        for index, (pattern, meaning) in enumerate(self._kinds):
            if match := pattern.fullmatch(written):
                if index in self._explained:
                    return Text()
                self._explained.add(index)
                parts = {str(n): g if g.isdigit() else named(g) for n, g in enumerate(match.groups(""), 1)}
                return self._say.fill(meaning, parts)
        return None

    def _legend(self, entries: list[Text], goes_on: bool) -> Iterator[Paragraph]:
        if not entries:
            return
        lines = entries if self._line_each else [joined("; ", entries)]
        for index, line in enumerate(lines):
            words = text(
                line if index else self._say("note.legend.where", entry=line),
                ";."[index == len(lines) - 1 and not goes_on],
            )
            yield Paragraph(words, continues=True, hangs=index > 0)


def _words(sentence: str) -> set[str]:
    """Without the short ones, such as articles."""
    return set(re.findall(r"\w{4,}|\d+", sentence.lower()))


def _subject(equation: Equation) -> Symbol | None:
    first = equation.row[0]
    return _bare(first) if isinstance(first, Symbol) else None


def _mentioned(block: Block) -> set[Symbol]:
    parts = block.words.parts if isinstance(block, Paragraph) else ()
    return {_bare(part) for part in parts if isinstance(part, Symbol)}
