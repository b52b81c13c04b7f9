"""The markup of any table: of data, of a form, or round a numbered equation. Lengths are in mm."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from assur.page_style import POINT
from assur.writers.word.text import tag, twips

SIDES = ("top", "left", "bottom", "right")


def border(side: str, weight: float, colour: str = "000000") -> str:
    return tag(side, val="single", sz=max(2, round(8 * weight / POINT)), space=0, color=colour)


def margins(across: float, down: float) -> str:
    sides = (tag(side, w=twips(length), type="dxa") for side, length in zip(SIDES, (down, across) * 2, strict=True))
    return f"<w:tblCellMar>{''.join(sides)}</w:tblCellMar>"


def shading(colour: str) -> str:
    return tag("shd", val="clear", color="auto", fill=colour) if colour else ""


def cell(width: float, content: str, properties: str = "", align: str = "center") -> str:
    """`properties` are, in this order, its span, its merging, its borders and its shading."""
    own = tag("tcW", w=twips(width), type="dxa") + properties + tag("vAlign", val=align)
    return f"<w:tc><w:tcPr>{own}</w:tcPr>{content}</w:tc>"


def row(cells: Iterable[str], properties: str = "<w:cantSplit/>") -> str:
    return f"<w:tr><w:trPr>{properties}</w:trPr>{''.join(cells)}</w:tr>"


def table(style: str, widths: Sequence[float], rows: Iterable[str], indent: float = 0.0, padding: str = "") -> str:
    properties = (
        tag("tblStyle", val=style)
        + tag("tblW", w=sum(map(twips, widths)), type="dxa")
        + tag("tblInd", w=twips(indent), type="dxa")
        + tag("tblLayout", type="fixed")
        + padding
    )
    columns = "".join(tag("gridCol", w=twips(width)) for width in widths)
    return f"<w:tbl><w:tblPr>{properties}</w:tblPr><w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>"
