"""Explains each symbol of the formulas where it is first used: "where ω₁ is …"."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from assur.document.blocks import Block, Equation, Paragraph
from assur.document.notation import Fenced, Fraction, Power, Radical, Row
from assur.document.phrasing import Phrasing
from assur.document.symbols import Symbol, Text, joined, named, text
from assur.locales import glossary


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

    def woven(self, blocks: Iterable[Block]) -> Iterator[Block]:
        """The blocks, with a legend after each run of formulas that needs one."""
        entries: list[Text] = []
        undefined: list[Symbol] = []
        for block in blocks:
            if isinstance(block, Equation):
                for symbol in symbols_in(block.row):
                    if symbol not in self._known:
                        self._known.add(symbol)
                        if not self._look_up(symbol, entries) and symbol != _subject(block):
                            undefined.append(symbol)
            else:
                yield from self._legend(entries)
                told = _mentioned(block)
                self._known |= told
                # The sentence straight after a formula may explain it too.
                self.unexplained += [symbol for symbol in undefined if symbol not in told]
                entries, undefined = [], []
            yield block
        self.unexplained += undefined
        yield from self._legend(entries)

    def _look_up(self, symbol: Symbol, entries: list[Text]) -> bool:
        written = str(symbol)
        for index, (pattern, meaning) in enumerate(self._kinds):
            if match := pattern.fullmatch(written):
                if index not in self._explained and meaning:
                    self._explained.add(index)
                    parts = {str(n): g if g.isdigit() else named(g) for n, g in enumerate(match.groups(""), 1)}
                    entries.append(
                        self._say("note.legend.entry", symbol=symbol, meaning=self._say.fill(meaning, parts))
                    )
                return True
        return False

    def _legend(self, entries: list[Text]) -> Iterator[Paragraph]:
        if not entries:
            return
        lines = entries if self._line_each else [joined("; ", list(entries))]
        for index, line in enumerate(lines):
            words = text(line if index else self._say("note.legend.where", entry=line), ";."[index == len(lines) - 1])
            yield Paragraph(words, continues=True, hangs=index > 0)


def _subject(equation: Equation) -> Symbol | None:
    first = equation.row[0]
    return _bare(first) if isinstance(first, Symbol) else None


def _mentioned(block: Block) -> set[Symbol]:
    parts = block.words.parts if isinstance(block, Paragraph) else ()
    return {_bare(part) for part in parts if isinstance(part, Symbol)}
