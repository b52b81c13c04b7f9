"""The chapters: headings, paragraphs, equations, tables and figures."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count, zip_longest

from assur.document.blocks import Block, Equation, Figure, Heading, Paragraph, Table
from assur.document.formula_layout import break_row
from assur.document.symbols import Text, text
from assur.page_style import POINT
from assur.writers.page import Page
from assur.writers.slices import slices_of
from assur.writers.word import grid
from assur.writers.word.equations import math
from assur.writers.word.package import Package
from assur.writers.word.pictures import picture
from assur.writers.word.styles import CAPITALS, CENTRED, KEEP_NEXT, RIGHT, first_line
from assur.writers.word.text import bookmark, paragraph, run, runs, size, tag, twips

_NUMBER_WIDTH = 16.0  # mm, kept free on both sides of a numbered equation
_WIDER = 1.15  # Word's formulas against ours, for Cambria Math's broader letters and signs
_HEAD, _MARKED, _ALARM = "EEEEEE", "E6EDF8", "FBE4E1"


def heading_words(heading: Heading) -> Text:
    return text(f"{heading.number}\u00a0 " if heading.number else "", heading.words)


class Body:
    def __init__(self, page: Page, package: Package) -> None:
        self._page, self._package, self._bookmarks = page, package, count()

    def written(self, blocks: Sequence[Block]) -> str:
        parts = []
        before: Block | None = None
        for block, following in zip_longest(blocks, blocks[1:]):
            if isinstance(block, Heading):
                parts.append(self._heading(block, before))
            elif isinstance(block, Paragraph):
                style = "Legend" if block.hangs else "BodyContinued" if block.continues else "BodyText"
                parts.append(paragraph(style, runs(block.words), KEEP_NEXT * isinstance(following, Equation)))
            elif isinstance(block, Equation):
                parts.append(self._equation(block) + paragraph("Hairline") * bool(block.number and not following))
            elif isinstance(block, Figure):
                parts.append(paragraph("Figure", picture(self._package, block.scene, str(block.caption))))
                parts.append(paragraph("Caption", self._marked(block.anchor, runs(block.caption))))
            else:
                # A table has no space of its own below it. A heading or a caption brings some.
                is_spaced = isinstance(following, Heading | Table | Figure)
                parts.append(self._table(block) + paragraph("AfterTable") * (not is_spaced))
            before = block
        return "".join(parts)

    def _marked(self, anchor: str, content: str) -> str:
        return bookmark(anchor, next(self._bookmarks), content)

    def _heading(self, heading: Heading, before: Block | None) -> str:
        is_centred = self._page.style.is_standard and heading.level == 1 and not heading.number
        return paragraph(
            f"Heading{heading.level}",
            self._marked(heading.anchor, runs(heading_words(heading), CAPITALS * is_centred)),
            tag("spacing", before=0) * isinstance(before, Heading),
            *(first_line(0), CENTRED) * is_centred,
        )

    def _equation(self, equation: Equation) -> str:
        """A numbered one is in a table without rules: beside any text, Word would shrink its fractions."""
        room = self._page.width - 2 * _NUMBER_WIDTH * bool(equation.number)
        *first, last = break_row(equation.row, room / self._page.em / _WIDER)
        lines = "".join(paragraph("Equation", math(line), KEEP_NEXT) for line in first)
        lines += paragraph("Equation", math(last))
        if not equation.number:
            return lines
        number = paragraph("EquationNumber", self._marked(equation.anchor, run(f"({equation.number})")))
        widths = (_NUMBER_WIDTH, room, _NUMBER_WIDTH)
        cells = map(grid.cell, widths, (paragraph("EquationNumber"), lines, number))
        return grid.table("TableNormal", widths, [grid.row(cells)], padding=grid.margins(0, 0))

    def _table(self, table: Table) -> str:
        page, columns = self._page, self._page.columns(table)
        points = round(columns.em / POINT, 1)
        look = size(points) * (points != page.style.cell_size)
        mark = f"<w:rPr>{look}</w:rPr>" * bool(look)

        def cells(words: Sequence[Text], kinds: Sequence[str], fill: str, is_kept: bool) -> list[str]:
            lines = (
                paragraph("TableText", runs(cell, look), KEEP_NEXT * is_kept, mark, *_alignment(kind))
                for cell, kind in zip(words, kinds, strict=True)
            )
            return [grid.cell(w, line, grid.shading(fill)) for w, line in zip(columns.widths, lines, strict=True)]

        head = cells(table.head, "c" * len(table.head), _HEAD * (not page.style.is_standard), True)
        rows = [grid.row(head, "<w:cantSplit/><w:tblHeader/>")]
        # A page may end only where the PDF's may.
        ends = {part.pieces[0].span.stop - 1 for part in slices_of(table, page, None)}
        for index, words in enumerate(table.rows):
            fill = (_ALARM if table.alarm else _MARKED) * (index in table.marked)
            rows.append(grid.row(cells(words, columns.classes, fill, index not in ends)))
        caption = paragraph("TableCaption", self._marked(table.anchor, runs(table.caption)))
        return caption + grid.table("TableGrid", columns.widths, rows)


def _alignment(kind: str) -> tuple[str, ...]:
    """From a class of `Columns`."""
    if kind.startswith("r"):
        return tag("ind", right=twips(int(kind[1:]))), RIGHT
    return (CENTRED,) * (kind == "c")
