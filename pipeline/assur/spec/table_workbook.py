"""The cells of an XLSX workbook: those of its first visible sheet that has numbers."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import product
from typing import Any

from assur.messages import message
from assur.spec.nodes import Place
from assur.spec.table_grid import MAX_CELLS, MAX_UNPACKED_MB, Cell, Grid, WrongTable, tidied, too_many_cells
from assur.spec.table_units import spelt

_MAX_PARTS = 2000
_MAX_TAGS = 6 * MAX_CELLS
_CELLS = (b"<c ", b"<c>", b"<c/")
_MAX_EXTENT = 2_500_000  # rows and cells that are walked through, empty ones too
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})""")
_FORMULA = re.compile(rb"<(?:\w{1,9}:)?f[ >/]")
_NEVER_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](1|true)""")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')


def read_workbook(content: bytes) -> Grid:
    """Raises `WrongTable`."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl tells of each feature that it would lose on saving
            return _first_sheet(_unpacked(content))
    except WrongTable:
        raise
    except Exception:  # zipfile, the XML parsers and openpyxl have no common error for a damaged file
        raise WrongTable(message("variants.file.damaged")) from None


def _unpacked(content: bytes) -> dict[str, bytes]:
    """The limits are checked here, before anything is parsed."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = archive.infolist()
        if "mimetype" in archive.namelist():
            raise WrongTable(message("variants.file.kind"))
        if len(members) > _MAX_PARTS or sum(member.file_size for member in members) > MAX_UNPACKED_MB * 10**6:
            raise WrongTable(message("variants.file.unpacked", limit=MAX_UNPACKED_MB))
        parts = {}
        for member in members:
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            with archive.open(member) as stream:
                parts[member.filename] = stream.read(member.file_size)
    if any(b"<!ENTITY" in part.replace(b"\0", b"") for part in parts.values()):
        raise zipfile.BadZipFile
    cells = sum(part.count(tag) for name, part in parts.items() if "calcChain" not in name for tag in _CELLS)
    if cells > MAX_CELLS or sum(part.count(b"<") for part in parts.values()) > _MAX_TAGS:
        raise too_many_cells()
    return parts


def _first_sheet(parts: Mapping[str, bytes]) -> Grid:
    from openpyxl import load_workbook

    # Packed again, so that openpyxl sees only the bytes that were counted.
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    book = cache(lambda results: load_workbook(packed, read_only=True, data_only=results, keep_links=False))
    # A program that cannot calculate stores nothing for a formula, or zero and a request to calculate.
    unknown = (None, 0) if _NEVER_CALCULATED.search(parts.get("xl/workbook.xml", b"")) else (None,)
    walk, of_words = _Walk(), Grid()
    for sheet in book(True).worksheets:
        if sheet.sheet_state != "visible":
            continue
        source, grid, doubtful = parts[sheet._worksheet_path], Grid(), set()
        for place, stored in walk.cells(sheet):
            if stored.value is not None:
                grid.add(_cell(stored, place))
            if stored.value in unknown and stored.data_type != "str":
                doubtful.add(place)
        if doubtful and _FORMULA.search(source):
            for place, written in walk.cells(book(False)[sheet.title]):
                if place in doubtful and written.data_type == "f":
                    grid.add(Cell("=", place, flaw=message("variants.value.formula")))
            grid.cells = dict(sorted(grid.cells.items()))
        if any(cell.text.lstrip("-−=")[:1] in "0123456789" for cell in grid.cells.values()):
            _cover(grid, source)
            return grid
        of_words = of_words if of_words.cells else grid
    return of_words


class _Walk:
    """Through the cells that sheets store. openpyxl fills the gaps between them, which a limit keeps short."""

    def __init__(self) -> None:
        self.extent = 0

    def cells(self, sheet: Any) -> Iterator[tuple[Place, Any]]:
        from openpyxl.cell.read_only import EMPTY_CELL

        sheet.reset_dimensions()  # some programs declare a wrong size
        for row, cells in enumerate(sheet.iter_rows(), 1):
            self.extent += len(cells) + 1
            if self.extent > _MAX_EXTENT:
                raise too_many_cells()
            if cells:
                yield from (((row, column), cell) for column, cell in enumerate(cells, 1) if cell is not EMPTY_CELL)


def _cell(stored: Any, place: Place) -> Cell:
    value = stored.value
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        text = str(value).removesuffix(" 00:00:00")
        return Cell(text, place, flaw=message("variants.value.date", text=text))
    if isinstance(value, bool) or not isinstance(value, int | float):
        return Cell(tidied(str(value)), place)
    form = stored.number_format.split(";")[0]
    if "%" in _LITERAL.sub("", form):
        return Cell(f"{value * 100:.15g}%", place, exact=True)
    # Fifteen figures are what a spreadsheet shows; past them is the noise of its formulas.
    number = f"{value:.15g}"
    if re.fullmatch("0{2,9}", form) and number.isdigit():
        number = number.zfill(len(form))
    shown_unit = tidied("".join(quoted or escaped for quoted, escaped in _LITERAL.findall(form)))
    return Cell(f"{number} {shown_unit}" if spelt(shown_unit) else number, place, exact=True)


def _cover(grid: Grid, source: bytes) -> None:
    from openpyxl.utils import range_boundaries

    last_row, last_column = (max(place[axis] for place in grid.cells) for axis in (0, 1))
    area = 0
    for span in _MERGED.finditer(source):
        left, top, right, bottom = range_boundaries(span[1].decode())
        if cell := grid.cells.get((top, left)):
            rows, columns = range(top, min(bottom, last_row) + 1), range(left, min(right, last_column) + 1)
            if (area := area + len(rows) * len(columns)) > MAX_CELLS:
                raise too_many_cells()
            grid.covered.update(dict.fromkeys(product(rows, columns), cell))
    # LibreOffice can keep what a merged cell hides.
    for place, cell in grid.covered.items():
        if place != cell.place:
            grid.cells.pop(place, None)
