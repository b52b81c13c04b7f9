"""The two sections, before the contents and from them on: margins, page numbers, and GOST's frame and title blocks."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise

from assur.document.blocks import Document
from assur.document.title_block import HEIGHTS, THICK, THIN, WIDTH, Cell, Form, cells, fitted_lines
from assur.page_style import FRAME_BINDING, FRAME_EDGE, PAPER_HEIGHT, PAPER_WIDTH, POINT, PageStyle
from assur.writers.pagination import Pagination
from assur.writers.word import grid
from assur.writers.word.package import Package
from assur.writers.word.styles import HAIRLINE
from assur.writers.word.text import field, paragraph, run, size, spacing, tag, twips

_MARGIN_TEXT = 10.0  # mm from the paper's edge to a page's number
_FIELDS = {"sheet": "PAGE", "sheets": "NUMPAGES"}


def _frame(name: str) -> str:
    """A header that holds it. Word's page borders cannot stand as far as 20 mm from the paper's edge."""
    box = {
        "margin-left": FRAME_BINDING,
        "margin-top": FRAME_EDGE,
        "width": WIDTH,
        "height": PAPER_HEIGHT - 2 * FRAME_EDGE,
    }
    place = "".join(f"{key}:{length / POINT:.2f}pt;" for key, length in box.items())
    anchor = "z-index:-1;mso-position-horizontal-relative:page;mso-position-vertical-relative:page"
    line = f'filled="f" strokecolor="black" strokeweight="{THICK.width / POINT:.2f}pt"'
    shape = f'<v:rect id="{name}" style="position:absolute;{place}{anchor}" {line}/>'
    return paragraph("Hairline", f"<w:r><w:pict>{shape}</w:pict></w:r>")


def _words(cell: Cell) -> str:
    lines, em = fitted_lines(cell)
    look = size(max(1.0, int(2 * em / POINT) / 2))
    if cell.role:
        return paragraph("TitleBlock", field(_FIELDS[cell.role], cell.words, look))
    place = (tag("ind", left=twips(0.6)), tag("jc", val="left")) * cell.is_left
    return paragraph("TitleBlock", "<w:r><w:br/></w:r>".join(run(str(line), look) for line in lines), *place)


def _rules(cell: Cell, form: Sequence[Cell]) -> str:
    """A line is thin only between two ruled cells."""

    def is_thin(y: float) -> bool:
        middle = cell.x + cell.width / 2
        beside = [c for c in form if c.x < middle <= c.x + c.width and y in (c.y, c.y + c.height)]
        return len(beside) == 2 and all(c.is_ruled for c in beside)

    thin = {"top": is_thin(cell.y), "bottom": is_thin(cell.y + cell.height)}
    rules = (grid.border(side, (THIN if thin.get(side) else THICK).width) for side in grid.SIDES)
    return f"<w:tcBorders>{''.join(rules)}</w:tcBorders>"


def _title_block(document: Document, form: Form, sheet: int, sheets: int) -> str:
    """A footer: the gap under the text, then the form as a table on the grid of all its cells' edges."""
    found, style = cells(document.title_block, form, str(sheet), str(sheets)), document.style
    across, down = sorted({WIDTH, *(c.x for c in found)}), sorted({HEIGHTS[form], *(c.y for c in found)})
    rows = []
    for top, bottom in pairwise(down):
        made = []
        for cell in sorted(c for c in found if c.y <= top < c.y + c.height):
            span = tag("gridSpan", val=across.index(cell.x + cell.width) - across.index(cell.x))
            merge = tag("vMerge", val="restart" if cell.y == top else "continue") * (cell.height > bottom - top)
            words = _words(cell) if cell.y == top else paragraph("Hairline")
            made.append(grid.cell(cell.width, words, span + merge + _rules(cell, found)))
        rows.append(grid.row(made, tag("trHeight", val=twips(bottom - top), hRule="exact")))
    widths = [right - left for left, right in pairwise(across)]
    gap = paragraph("Hairline", "", spacing(exactly=style.bottom - FRAME_EDGE - HEIGHTS["2a"] - THICK.width))
    indent = FRAME_BINDING - style.left - THICK.width / 2  # of the outer side of its left rule
    table = grid.table("TableNormal", widths, rows, indent, grid.margins(0, 0))
    return gap + table + paragraph("Hairline")


def _section(style: PageStyle, package: Package, margins: Mapping[tuple[str, str], str]) -> str:
    """`margins` holds each header and footer by its kind and its pages, "default" or "first"."""
    references = "".join(
        f'<w:{kind}Reference w:type="{pages}" r:id="{package.add(kind, content)}"/>'
        for (kind, pages), content in margins.items()
    )
    distances = {side: twips(getattr(style, side)) for side in grid.SIDES}
    footer = FRAME_EDGE - HAIRLINE - THICK.width / 2 if style.is_framed else _MARGIN_TEXT
    return (
        f"<w:sectPr>{references}{tag('type', val='nextPage')}{tag('pgSz', w=twips(PAPER_WIDTH), h=twips(PAPER_HEIGHT))}"
        + tag("pgMar", **distances, header=twips(_MARGIN_TEXT), footer=twips(footer), gutter=0)
        + "<w:titlePg/>" * (("footer", "first") in margins)
        + "</w:sectPr>"
    )


def front_section(document: Document, package: Package) -> str:
    """The paragraph that ends it. Its pages are counted but show no number."""
    margins = {("header", "default"): _frame("front")} if document.style.is_framed else {}
    return paragraph("Hairline", "", _section(document.style, package, margins))


def main_section(document: Document, plan: Pagination, package: Package) -> str:
    style, number = document.style, field("PAGE", plan.first)
    if style.is_framed:
        margins = {
            ("header", "default"): _frame("later"),
            ("header", "first"): _frame("first"),
            ("footer", "default"): _title_block(document, "2a", plan.first + 1, plan.count),
            ("footer", "first"): _title_block(document, "2", plan.first, plan.count),
        }
    elif style.is_standard:
        margins = {("header", "default"): paragraph("Header", number)}
    else:
        margins = {("footer", "default"): paragraph("Footer", number)}
    return _section(style, package, margins)
