"""The heights of blocks on paper, and the places where a page may break inside them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from assur.document.blocks import Block, Equation, Figure, Heading, Paragraph, Table
from assur.document.symbols import Strong, Symbol, Text
from assur.document.typeset import break_text, count_lines
from assur.writers.page import BLOCK_GAP, CAPTION_GAP, CELL_PAD_X, CELL_PAD_Y, RULE, Page

_WHOLE_TABLE = 0.5  # a table no higher than this part of a page is never split
_WHOLE_EQUATION = 0.4  # nor such an equation


class Piece(NamedTuple):
    """A block, or some lines of a paragraph or an equation, or some rows of a table."""

    block: Block
    span: range = range(0)


class Slice(NamedTuple):
    """What must stand on one page."""

    height: float
    pieces: tuple[Piece, ...]
    at_top: float = 0.0  # what it gains in height if it opens a page; negative for a gap that is then left out


def _caption(words: Text, page: Page) -> float:
    return len(page.caption_lines(words)) * page.caption_line + CAPTION_GAP


def _raised(row: Sequence[Text]) -> float:
    """What a superscript, or a sign from the mathematical font, adds to a row."""
    tall = (part.sup if isinstance(part, Symbol) else "⊥" in str(part) for cell in row for part in cell.parts)
    return 0.3 * any(tall)


def _spans(count: int, least: int = 2) -> list[range]:
    """No page gets fewer first or last lines than `least`."""
    cuts = [0, *range(least, count - least + 1), count]
    return [range(*ends) for ends in pairwise(cuts)]


def heading_height(heading: Heading, page: Page) -> float:
    size, style = page.headings[heading.level], page.style
    words = f"{heading.number}  {heading.words}"
    is_centred = heading.level == 1 and style.is_standard and (style.has_centred_chapters or not heading.number)
    indent = 0.0 if is_centred else page.heading_indent / size.em
    lines = break_text(Strong(words.upper() if is_centred else words), (page.width - 1) / size.em, indent)
    return size.above + size.below + size.line * len(lines)


def slices_of(block: Block, page: Page, before: Block | None) -> list[Slice]:
    whole = (Piece(block),)
    if isinstance(block, Heading):
        above = page.headings[block.level].above
        if isinstance(before, Heading) and before.level == block.level - 1:
            return [Slice(heading_height(block, page) - above, whole)]
        return [Slice(heading_height(block, page), whole, -above)]
    if isinstance(block, Paragraph):
        return [
            Slice(len(span) * page.line + page.paragraph_gap * (not span.start), (Piece(block, span),))
            for span in _spans(len(page.paragraph_lines(block)))
        ]
    if isinstance(block, Equation):
        return _equation_slices(block, page)
    if isinstance(block, Figure):
        return [Slice(block.scene.height + _caption(block.caption, page) + 2 * BLOCK_GAP, whole, -BLOCK_GAP)]
    return _table_slices(block, page)


def _equation_slices(equation: Equation, page: Page) -> list[Slice]:
    scene, gaps = page.equation_scene(equation), 2 * page.equation_gap
    if scene.height <= _WHOLE_EQUATION * page.style.height:
        return [Slice(scene.height + gaps, (Piece(equation),))]
    return [
        Slice(
            page.equation_part(equation, span).height + gaps * (not span.start),
            (Piece(equation, span),),
            gaps * bool(span.start),
        )
        for span in _spans(len(scene.lettering))
    ]


def _table_slices(table: Table, page: Page) -> list[Slice]:
    columns = page.columns(table)
    measures = [(width - 2 * CELL_PAD_X - 2 * RULE) / columns.em for width in columns.widths]
    head, *rows = (
        max(map(count_lines, row, measures)) * columns.line + 2 * CELL_PAD_Y + RULE + _raised(row)
        for row in (table.head, *table.rows)
    )
    opening = head + _caption(table.caption, page) + 2 * BLOCK_GAP
    repeated = head + _caption(table.continued, page) + BLOCK_GAP
    is_whole = opening + sum(rows) <= _WHOLE_TABLE * page.style.height
    return [
        Slice(
            sum(rows[span.start : span.stop]) + opening * (not span.start),
            (Piece(table, span),),
            repeated if span.start else -BLOCK_GAP,
        )
        for span in ([range(len(rows))] if is_whole else _spans(len(rows), 4 if len(rows) > 12 else 1))
    ]
