"""The frame and the title blocks of GOST 2.104: form 1 on drawings, 2 on a note's first page and 2a after it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Literal, NamedTuple

from assur.document.drawing import Drawing
from assur.document.scene import Pen
from assur.document.symbols import Text
from assur.document.typeset import break_text, set_text
from assur.page_style import FRAME_BINDING, FRAME_EDGE

Form = Literal["1", "2", "2a"]
WIDTH = 185.0
HEIGHTS: dict[Form, float] = {"1": 55.0, "2": 40.0, "2a": 15.0}
LABELS = (
    "change", "changed_sheet", "document", "signature", "date", "author", "supervisor", "technical_check",
    "standards_check", "approved", "letter", "mass", "scale", "sheet", "sheets", "student_letter",
)  # fmt: skip

THICK, THIN = Pen(0.5), Pen(0.18)
_SMALL = 3.0  # mm, the em of the printed labels
_LEADING = 1.15


@dataclass(frozen=True)
class TitleBlock:
    designation: str = ""
    title: str = ""
    subtitle: str = ""  # the kind of document, or the subject of a sheet
    author: str = ""
    supervisor: str = ""
    organisation: str = ""
    labels: Mapping[str, str] = field(default_factory=dict, hash=False)  # the form's printed words, by `LABELS`


class Cell(NamedTuple):
    """Millimetres from the block's upper left corner, with y down."""

    x: float
    y: float
    width: float
    height: float
    words: str = ""
    size: float = _SMALL  # the largest em that the words may have
    is_left: bool = False
    is_ruled: bool = False  # one of a run of rows, with thin lines between them
    role: str = ""  # "sheet" or "sheets" where it holds that number


def _row(x: float, y: float, widths: tuple[int, ...], words: tuple[str, ...] = (), height: float = 5) -> list[Cell]:
    """With no words, the cells are left to be filled in by hand."""
    starts = accumulate(widths, initial=x)
    return [
        Cell(start, y, width, height, words[index] if words else "", is_ruled=not words and height == 5)
        for index, (start, width) in enumerate(zip(starts, widths, strict=False))
    ]


def cells(block: TitleBlock, form: Form, sheet: str = "", sheets: str = "") -> list[Cell]:
    label = block.labels
    changes = (7, 10, 23, 15, 10)
    blank = 4 if form == "1" else 2
    found = [cell for row in range(blank) for cell in _row(0, 5 * row, changes)]
    found += _row(0, 5 * blank, changes, tuple(label[name] for name in LABELS[:5]))
    found.append(Cell(65, 0, 110 if form == "2a" else 120, 15, block.designation, 6.5))
    if form == "2a":
        return [*found, Cell(175, 0, 10, 7, label["sheet"]), Cell(175, 7, 10, 8, sheet, 4.2, role="sheet")]
    roles = ["author", "supervisor", *["technical_check"] * (form == "1"), "", "standards_check", "approved"]
    for row, role in enumerate(roles, blank + 1):
        name = {"author": block.author, "supervisor": block.supervisor}.get(role, "")
        first, second, *rest = _row(0, 5 * row, (17, 23, 15, 10))
        found += [first._replace(words=label.get(role, ""), is_left=True), second._replace(words=name, is_left=True)]
        found += rest
    found.append(Cell(135, HEIGHTS[form] - 15, 50, 15, block.organisation, 4.2))
    letters = ("", label["student_letter"], "")
    if form == "2":
        return [
            *found,
            Cell(65, 15, 70, 25, f"{block.title}\n{block.subtitle}", 4.8),
            *_row(135, 15, (15, 15, 20), (label["letter"], label["sheet"], label["sheets"])),
            *_row(135, 20, (5, 5, 5), letters),
            Cell(150, 20, 15, 5, sheet, role="sheet"),
            Cell(165, 20, 20, 5, sheets, role="sheets"),
        ]
    return [
        *found,
        Cell(65, 15, 70, 25, block.title, 5.5),
        Cell(65, 40, 70, 15, block.subtitle, 4.5),
        *_row(135, 15, (15, 17, 18), (label["letter"], label["mass"], label["scale"])),
        *_row(135, 20, (5, 5, 5, 17, 18), (*letters, "", "—"), 15),
        *_row(135, 35, (20, 30), (f"{label['sheet']} {sheet}", f"{label['sheets']} {sheets}")),
    ]


def fitted_lines(cell: Cell) -> tuple[list[Text], float]:
    """The cell's words in lines, at the largest em at which they fit."""
    size, room = cell.size, cell.width - (1.2 if cell.width < 30 else 4)
    while True:
        lines = [line for part in cell.words.split("\n") if part for line in break_text(part, room / size)]
        is_narrow = all(set_text(line).width * size <= room for line in lines)
        if is_narrow and len(lines) * size * _LEADING <= cell.height - 0.4:
            return lines, size
        size *= 0.95


def draw_frame(drawing: Drawing, width: float, height: float) -> None:
    """On paper whose lower left corner is the origin."""
    left, right, low, high = FRAME_BINDING, width - FRAME_EDGE, FRAME_EDGE * 1j, (height - FRAME_EDGE) * 1j
    drawing.line([left + low, right + low, right + high, left + high], THICK, closed=True)


def draw_title_block(
    drawing: Drawing, paper_width: float, block: TitleBlock, form: Form, sheet: int, sheets: int
) -> None:
    """In the frame's lower right corner."""
    corner = complex(paper_width - FRAME_EDGE - WIDTH, FRAME_EDGE + HEIGHTS[form])
    strokes: dict[tuple[complex, complex], Pen] = {(corner, corner + WIDTH): THICK}
    for cell in cells(block, form, str(sheet), str(sheets)):
        high = corner + complex(cell.x, -cell.y)
        low = high - 1j * cell.height
        strokes[high, low] = THICK
        for level in (high, low):
            if not cell.is_ruled or (level, level + cell.width) not in strokes:
                strokes[level, level + cell.width] = THIN if cell.is_ruled else THICK
        lines, size = fitted_lines(cell)
        middle = (high + low) / 2 + (0.6 if cell.is_left else cell.width / 2)
        for index, line in enumerate(lines):
            drawing.write(middle + 1j * size * _LEADING * ((len(lines) - 1) / 2 - index), line, cell.is_left, size)
    for ends, pen in sorted(strokes.items(), key=lambda stroke: stroke[1].width):
        drawing.line(ends, pen)
