"""The measures of the printed page, in mm. The style sheets, the page plan and the Word file take them from here."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from assur.document.blocks import Equation, Paragraph, Table
from assur.document.formula_layout import break_row, set_row
from assur.document.notation import Row
from assur.document.scene import Lettering, Scene
from assur.document.symbols import Text
from assur.document.typeset import break_text, width_of, word_widths
from assur.page_style import POINT, PageStyle

BLOCK_GAP, CAPTION_GAP = 3.5, 1.5
CELL_PAD_X, CELL_PAD_Y, RULE = 1.3, 0.6, 0.15
MOST_PADDING = 40
LEGEND_HANG = 1.6  # em; the room of "де" or "где" before the first explained symbol

_SMALLEST_CELL = 8  # pt
_LEADING = 0.18  # em, above and below each line of a formula
_NUMBER_WIDTH = 14.0  # kept free on both sides of a numbered equation


class HeadingSize(NamedTuple):
    em: float
    line: float
    above: float
    below: float


class Columns(NamedTuple):
    em: float
    line: float
    widths: list[float]
    classes: list[str]  # l, c, or for numbers rN: flush right, with N mm that centre them as a block


class Page:
    """A style's measures, and blocks set to them."""

    def __init__(self, style: PageStyle) -> None:
        self.style, self.width, self.em, self.line = style, style.width, style.em, style.line
        self.paragraph_gap, self.equation_gap = (0.0, 1.2) if style.is_standard else (1.2, 0.9)
        self.caption_em = style.caption_size * POINT
        self.caption_line = self.caption_em * 1.25
        self.headings = {level: self._heading(level) for level in (1, 2, 3)}
        self.heading_indent = style.indent if style.is_standard else 0.0
        # The plan and the markup both ask for these.
        self.equation_scene = cache(self._equation_scene)
        self.paragraph_lines = cache(self._paragraph_lines)
        self.columns = cache(self._columns)

    def _heading(self, level: int) -> HeadingSize:
        em = self.style.heading_size(level) * POINT
        if self.style.is_standard:
            return HeadingSize(em, self.line, *{1: (0.0, 6.0), 2: (6.0, 3.5), 3: (3.5, 1.0)}[level])
        return HeadingSize(em, 1.42 * em, *{1: (10.0, 3.0), 2: (5.0, 2.0), 3: (4.0, 1.5)}[level])

    def _room_for(self, equation: Equation) -> float:
        return self.width - 2 - 2 * _NUMBER_WIDTH * bool(equation.number)

    def equation_lines(self, equation: Equation) -> list[Row]:
        return break_row(equation.row, self._room_for(equation) / self.em)

    def _equation_scene(self, equation: Equation) -> Scene:
        """Its lines centred under each other, and smaller than the text only if one cannot be broken to fit."""
        lines = [set_row(line) for line in self.equation_lines(equation)]
        widest = max(line.width for line in lines)
        em, top, lettering = min(self.em, (self._room_for(equation) + 1) / widest), 0.0, []
        for line in lines:
            top -= (line.ascent + _LEADING) * em
            lettering.append(Lettering(line, complex((widest - line.width) * em / 2, top), em))
            top -= (line.descent + _LEADING) * em
        return Scene((), tuple(lettering), complex(-0.5, top), complex(widest * em + 0.5, 0))

    def equation_part(self, equation: Equation, span: range) -> Scene:
        """Some of its lines, where they stand in the whole."""
        whole = self.equation_scene(equation)
        first, *_ = lines = whole.lettering[span.start : span.stop]
        top, bottom = first.corners[1].imag + _LEADING * first.size, lines[-1].corners[0].imag - _LEADING * first.size
        return Scene((), lines, complex(whole.low.real, bottom), complex(whole.high.real, top))

    def indent(self, paragraph: Paragraph) -> float:
        return LEGEND_HANG * self.em if paragraph.hangs else 0.0 if paragraph.continues else self.style.indent

    def _paragraph_lines(self, paragraph: Paragraph) -> list[Text]:
        """Broken here, so that every engine has the same lines and the same pages."""
        return break_text(paragraph.words, (self.width - 0.4) / self.em, self.indent(paragraph) / self.em)

    def caption_lines(self, caption: Text) -> list[Text]:
        return break_text(caption, (self.width - 1) / self.caption_em)

    def _columns(self, table: Table) -> Columns:
        """Each column gets room for its longest word, in smaller type if need be; the rest goes to those that wrap."""
        space, padding = width_of(" "), 2 * CELL_PAD_X + 0.6
        cells = [[word_widths(cell) for cell in column] for column in zip(table.head, *table.rows, strict=True)]
        longest = [max(map(max, column)) for column in cells]
        whole = [[sum(words) + space * (len(words) - 1) for words in column] for column in cells]
        size = self.style.cell_size
        while size > _SMALLEST_CELL and sum(longest) * size * POINT + padding * len(cells) > self.width:
            size -= 0.5
        em = size * POINT
        widths = self._shared([w * em + padding for w in longest], [max(column) * em + padding for column in whole])
        classes = []
        for align, width, column in zip(table.align, widths, whole, strict=True):
            spare = (width - max(column[1:], default=0.0) * em) / 2 - CELL_PAD_X
            classes.append(f"r{min(MOST_PADDING, max(0, int(spare)))}" if align == "r" else align)
        return Columns(em, 1.25 * em, widths, classes)

    def _shared(self, least: list[float], wanted: list[float]) -> list[float]:
        if sum(wanted) <= self.width:
            return [width + (self.width - sum(wanted)) / len(wanted) for width in wanted]
        if sum(least) >= self.width:
            return _capped(least, self.width)
        # Short columns stay whole, and the long ones share the loss.
        extra = _capped([w - n for w, n in zip(wanted, least, strict=True)], self.width - sum(least))
        return [n + e for n, e in zip(least, extra, strict=True)]


def _capped(widths: list[float], room: float) -> list[float]:
    """The widths, with the largest cut to one level so that they add up to `room`."""
    for done, width in enumerate(sorted(widths)):
        level = room / (len(widths) - done)
        if width >= level:
            return [min(w, level) for w in widths]
        room -= width
    return widths
