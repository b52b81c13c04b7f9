"""Every page of the printed note, planned before any engine sees it, so that all engines give the same pages."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from assur.document.blocks import Assignment, Document, Heading
from assur.document.symbols import Strong, Text
from assur.document.title_block import HEIGHTS
from assur.document.typeset import break_text, count_lines, set_text, width_of
from assur.writers.floats import float_blocks
from assur.writers.page import RULE, Page
from assur.writers.slices import Piece

CONTENTS_NUMBER, CONTENTS_INDENT, CONTENTS_PAGE = 2.5, 1.2, 1.7  # em: the columns of an entry
FORM_NAMES, FORM_PAD_X, FORM_PAD_Y = 0.28, 2.5, 1.6


@dataclass(frozen=True)
class Pagination:
    shares_page: bool  # the contents begin under the assignment
    first: int  # the number of the contents' first page
    contents: list[list[Heading]]
    pages: list[list[Piece]]  # the first is what follows the contents on their last page

    @property
    def count(self) -> int:
        return self.first - 2 + len(self.contents) + len(self.pages)

    @property
    def numbers(self) -> dict[str, int]:
        """The page of each heading, by its anchor."""
        numbered = enumerate(self.pages, self.first + len(self.contents) - 1)
        return {p.block.anchor: number for number, page in numbered for p in page if isinstance(p.block, Heading)}


def contents_line(page: Page) -> float:
    return page.em * (1.45 if page.style.is_standard else 1.3)


def contents_entry(heading: Heading, page: Page) -> tuple[list[Text], str]:
    """Its lines, and the dots that lead from the last of them to the page's number."""
    number = 0.0 if not heading.number else CONTENTS_INDENT + (CONTENTS_NUMBER if heading.level > 1 else 0.2)
    measure = page.width / page.em - number - CONTENTS_PAGE
    lines = break_text(Strong(str(heading.words)) if heading.level == 1 else heading.words, measure - 0.3)
    return lines, " ." * int((measure - set_text(lines[-1]).width) / width_of(" ."))


def _form_height(form: Assignment, page: Page) -> float:
    names, words = ((page.width * part - 2 * FORM_PAD_X - 1) / page.em for part in (FORM_NAMES, 1 - FORM_NAMES))
    lines = sum(max(count_lines(name, names), count_lines(value, words)) for name, value in form.rows)
    return sum(page.headings[1][1:]) + lines * 1.25 * page.em + len(form.rows) * (2 * FORM_PAD_Y + RULE)


def _contents(headings: Sequence[Heading], page: Page, taken: float, room: float) -> tuple[list[list[Heading]], float]:
    """Its pages, and how much of the last is used."""
    pages: list[list[Heading]] = [[]]
    used = taken + sum(page.headings[1][1:])
    for heading in headings:
        height = len(contents_entry(heading, page)[0]) * contents_line(page) + (heading.level == 1)
        if used + height + contents_line(page) * (heading.level == 1 and bool(heading.number)) > room:
            pages.append([])
            used = 0.0
        pages[-1].append(heading)
        used += height
    return pages, used


def paginate(document: Document, page: Page | None = None, fill: float = 1.0, spilt: int = 0) -> Pagination:
    """`fill` is the part of a page's height to use; `spilt`, the pages that the title and assignment take in excess."""
    page = page or Page(document.style)
    style, form = page.style, document.assignment
    room = style.height * fill
    headings = [block for block in document.blocks if isinstance(block, Heading) and block.level < 3]
    taken = HEIGHTS["2"] - HEIGHTS["2a"] if style.is_framed else 0.0
    shares_page = bool(form) and not style.is_standard and "assignment.html" not in document.templates
    if form and shares_page:
        shares_page = _form_height(form, page) < 0.7 * room
        taken += _form_height(form, page) * shares_page
    contents, used = _contents(headings, page, taken, room)
    first = 2 + spilt + bool(form and not shares_page)
    return Pagination(shares_page, first, contents, float_blocks(document.blocks, page, room, used))
