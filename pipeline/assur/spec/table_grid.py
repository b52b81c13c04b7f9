"""The filled cells of a table, whatever file they came from, and the limits on its size."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass, field

from assur.messages import Message, message
from assur.spec.nodes import Place

MAX_FILE_MB = 4
MAX_UNPACKED_MB = 10
MAX_CELLS = 100_000
MAX_VARIANTS = 10_000
MAX_LABEL = 100

_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_GAPS = re.compile(r"[\s\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]+")
_QUOTED = 60


class WrongTable(Exception):
    """No variant can be read. Without a place, it is the file as a whole that is wrong."""

    def __init__(self, reason: Message, place: Place | None = None) -> None:
        super().__init__(reason.key)
        self.reason = reason
        self.place = place


@dataclass(frozen=True, slots=True)
class Cell:
    text: str
    place: Place  # row and column, from 1
    exact: bool = False  # a number that a workbook stores as one, so its point is surely decimal
    flaw: Message | None = None  # why it cannot be a value


@dataclass
class Grid:
    cells: dict[Place, Cell] = field(default_factory=dict)
    covered: dict[Place, Cell] = field(default_factory=dict)  # the rest of each merged cell
    separator: str = ""  # of a text file
    widths: dict[int, int] = field(default_factory=dict)  # the cells in each row of a text file, empty ones too

    def add(self, cell: Cell) -> None:
        if cell.text:
            self.cells[cell.place] = cell
        if len(self.cells) > MAX_CELLS:
            raise too_many_cells()


def too_many_cells() -> WrongTable:
    return WrongTable(message("variants.file.cells", limit=MAX_CELLS))


def tidied(text: str) -> str:
    """On one line, with single ordinary spaces and nothing invisible."""
    return unicodedata.normalize("NFC", _GAPS.sub(" ", _INVISIBLE.sub("", text)).strip())


def shortened(text: str) -> str:
    return text if len(text) <= _QUOTED else text[:_QUOTED] + "..."


def address(place: Place) -> str:
    """Such as C5."""
    letters, column = "", place[1]
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{place[0]}"


def cell_name(place: Place) -> Message:
    return message("variants.cell", row=place[0], column=place[1], address=address(place))


def in_cell(place: Place, reason: Message) -> Message:
    return message("variants.in_cell", cell=cell_name(place), reason=reason)
