"""The explanatory note as it is being written: numbering, prose and worked lines."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from assur.document.blocks import Block, Equation, Figure, Heading, Paragraph, Table
from assur.document.formula import Expr, Operand, Var, evaluate, has_symbols, lift, magnitude
from assur.document.legends import Legends
from assur.document.notation import EQUALS, Notation, Row, Token
from assur.document.phrasing import Phrasing
from assur.document.scene import Scene
from assur.document.symbols import Reference, Symbol, Text, Words, sym, text
from assur.locales import Catalogue, in_unit
from assur.locales.numbers import DIGITS, EXACT_DIGITS, NOISE, decimals_for, places, rounded
from assur.messages import Refusal, message
from assur.page_style import PLAIN, PageStyle

_MOST_DIGITS = 12


class Note:
    def __init__(self, catalogue: Catalogue, style: PageStyle = PLAIN) -> None:
        self.say = Phrasing(catalogue)
        self.blocks: list[Block] = []
        # For each worked line that a stage also found: its symbol and the relative gap between the two.
        self.comparisons: list[tuple[Symbol, float]] = []
        self.legends: dict[str, Legends] = {}
        self._style = style
        self._symbols = Notation(catalogue)
        self._section = [0, 0, 0]
        self._counts: Counter[str] = Counter()

    def heading(self, level: int, words: Words) -> None:
        """Level 1 begins a chapter, and with it the numbers of figures, tables and equations."""
        self._section[level - 1 :] = [self._section[level - 1] + 1] + [0] * (3 - level)
        if level == 1:
            self._counts.clear()
        number = ".".join(map(str, self._section[:level]))
        self.blocks.append(Heading(level, number, text(words), f"section-{number}"))

    def unnumbered(self, words: Words, anchor: str) -> None:
        """Begins a part that has no number, such as the introduction."""
        self.blocks.append(Heading(1, "", text(words), anchor))

    @contextmanager
    def topic(self, name: str) -> Iterator[None]:
        """The symbols of the formulas written inside are explained from the glossary of that name."""
        start = len(self.blocks)
        yield
        if name not in self.legends:
            self.legends[name] = Legends(self.say, name, self._style.is_standard)
        self.blocks[start:] = list(self.legends[name].woven(self.blocks[start:]))

    def paragraph(self, *sentences: Words, continues: bool = False) -> None:
        """Empty sentences are left out."""
        if said := self.say.sentences(sentences):
            self.blocks.append(Paragraph(said, continues))

    def _reference(self, kind: str, ahead: int) -> Reference:
        number = f"{self._section[0]}.{self._counts[kind] + ahead}"
        return Reference(number, f"{kind}-{number}")

    def _numbered(self, kind: str) -> Reference:
        self._counts[kind] += 1
        return self._reference(kind, 0)

    def next_figure(self, ahead: int = 1) -> Reference:
        """The number that the coming figure will have, for the sentence that leads to it."""
        return self._reference("figure", ahead)

    def next_table(self, ahead: int = 1) -> Reference:
        return self._reference("table", ahead)

    def in_coming(self, kind: str, count: int) -> Text:
        """Where the next `count` figures or tables are: "in table 4.5", "in tables 3.6–3.8"."""
        return self.say(
            f"note.in_{kind}", first=self._reference(kind, 1), last=self._reference(kind, count), count=count
        )

    def part_of(self, caption: Words, index: int, count: int) -> Words:
        """The caption of one of the `count` figures or tables that share it; `index` counts from 0."""
        return caption if count == 1 else self.say("note.part", caption=caption, part=index + 1, parts=count)

    def figure(self, scene: Scene, caption: Words) -> Reference:
        number = self._numbered("figure")
        title = self.say("note.figure", number=number.label, caption=caption)
        self.blocks.append(Figure(title, number.anchor, scene, text(caption)))
        return number

    def table(
        self,
        caption: Words,
        head: Sequence[Words],
        rows: Iterable[Sequence[Words]],
        align: str = "",
        marked: Iterable[int] = (),
        alarm: bool = False,
    ) -> Reference:
        """`align` has a letter (l, c, r) for each column; the last one given serves for the rest."""
        number = self._numbered("table")
        cells = tuple(tuple(text(cell) for cell in row) for row in rows)
        align = (align or "c").ljust(len(head), (align or "c")[-1])
        title = self.say("note.table", number=number.label, caption=caption)
        heads, continued = tuple(map(text, head)), self.say("note.continued", number=number.label)
        self.blocks.append(
            Table(title, number.anchor, heads, cells, align, frozenset(marked), alarm, number.label, continued)
        )
        return number

    def equation(self, *sides: Operand, relation: str = "=", numbered: bool = True) -> Reference:
        """A relation in symbols alone."""
        row: Row = ()
        for side in sides:
            row += ((Token("relation", relation),) if row else ()) + self._symbols.row(lift(side))
        number = self._numbered("equation") if numbered else Reference("", "")
        self.blocks.append(Equation(row, number.label, number.anchor))
        return Reference(f"({number.label})", number.anchor)

    def display(self, words: str) -> None:
        """A line of plain signs set as a formula, such as a structural formula; it may break at an arrow."""
        row: Row = ()
        for piece in words.split(" → "):
            row += ((Token("relation", "→"),) if row else ()) + (Token("function", piece),)
        self.blocks.append(Equation(row))

    def work(
        self,
        symbol: Symbol | str,
        formula: Expr,
        unit: str = "",
        found: float | None = None,
        digits: int = DIGITS,
        written: str = "",
    ) -> Var:
        """One line of working: the formula in symbols, with numbers, and its result, which it returns.

        The operands must be in units that give `unit`; an angle comes out in degrees if that is "deg".
        `found` is the same quantity as a stage found it, in SI, and the two are compared. A compound unit that
        the catalogue lacks, such as that of a scale factor, is given as `written`.
        """
        symbol = sym(symbol) if isinstance(symbol, str) else symbol
        factor = math.degrees(1) if unit == "deg" else 1.0
        try:
            value, size = evaluate(formula) * factor, magnitude(formula) * factor
        except (ZeroDivisionError, OverflowError):  # as by an earlier result that was too small to tell from round-off
            raise Refusal(message("spec.value.unworkable")) from None
        if abs(value) < max(NOISE, 1e-10 * size):
            value = 0.0
        if found is not None:
            gap = value - in_unit(float(found), unit)
            gap = math.remainder(gap, 360) if unit == "deg" else gap
            self.comparisons.append((symbol, 0.0 if abs(gap) < 10 * NOISE else abs(gap) / max(size, abs(gap))))
        # A result is printed in full only where it follows exactly from the numbers as they are printed.
        exact_to = EXACT_DIGITS if abs(_as_printed(formula, digits) * factor - value) <= 1e-11 * size else digits
        decimals = (
            max(places(value, digits, exact_to), decimals_for(value, digits)) if value else decimals_for(size, digits)
        )
        printed, last_place = rounded(value, digits, exact_to), 0.999 * 10.0**-decimals
        # The fewest figures in the operands from which a reader gets the result to one unit of its last place.
        enough = (
            n for n in range(digits, _MOST_DIGITS) if abs(_as_printed(formula, n) * factor - printed) <= last_place
        )
        numbers = Notation(self.say.catalogue, next(enough, _MOST_DIGITS))
        result = numbers.number(value, unit, digits, exact_to)
        steps = [self._symbols.row(formula)] if has_symbols(formula) else []
        if (substitution := numbers.row(formula)) != numbers.number(value, unit, numbers.digits or digits):
            steps.append(substitution)
        row: Row = (symbol,)
        for step in (*steps, result):
            row += (EQUALS, *step)
        if written or unit not in ("", "deg"):
            row += (Token("unit", written or self.say.catalogue.unit(unit)),)
        self.blocks.append(Equation(row, worked=True))
        return Var(symbol, value, unit)


def _as_printed(formula: Expr, digits: int) -> float:
    """NaN where rounding takes an operand out of a function's domain."""
    try:
        return evaluate(formula, digits)
    except (ValueError, ZeroDivisionError):
        return math.nan
