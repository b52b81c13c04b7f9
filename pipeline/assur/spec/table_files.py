"""From the file of a table to its cells: which kind of file it is, and the reading of separated text."""

from __future__ import annotations

import csv
import io
import re
import stat
from collections.abc import Collection, Iterator
from pathlib import Path

from assur.messages import message
from assur.spec.loading import decoded
from assur.spec.nodes import WrongSpec
from assur.spec.table_grid import MAX_FILE_MB, Cell, Grid, WrongTable, tidied
from assur.spec.table_units import spelt

_TEXTS, _WORKBOOKS = (".csv", ".tsv", ".txt"), (".xlsx", ".xlsm")
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DECLARED = re.compile(r'"?sep=([^\w\n"])"?[;,\t ]*$', re.IGNORECASE | re.MULTILINE)
_WHOLE_VALUE = re.compile(r"[-−+]?[0-9][^;\t]*(?<!,)")
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'([-+0-9].*)""")
_SAMPLE = 50_000  # characters, from which the separator is told
_END = "\0"  # a last line, which an open quotation mark swallows


def read_grid(path: Path, names: Collection[str]) -> Grid:
    """`names` are those of the parameters. Raises `WrongTable`."""
    try:
        # Asked first, because opening a pipe would wait for ever.
        if not stat.S_ISREG(path.stat().st_mode):
            raise WrongTable(message("variants.file.irregular"))
        if path.suffix.lower() not in _TEXTS + _WORKBOOKS:
            raise WrongTable(message("variants.file.kind"))
        with path.open("rb") as stream:
            content = stream.read(MAX_FILE_MB * 10**6 + 1)
    except (OSError, ValueError) as error:
        raise WrongTable(message("variants.file.unreadable", reason=getattr(error, "strerror", str(error)))) from None
    if len(content) > MAX_FILE_MB * 10**6:
        raise WrongTable(message("variants.file.large", limit=MAX_FILE_MB))
    if content.startswith(_OLD_EXCEL):
        raise WrongTable(message("variants.file.old"))
    if content.startswith(_ZIP):
        from assur.spec.table_workbook import read_workbook

        return read_workbook(content)
    if content and path.suffix.lower() in _WORKBOOKS:
        raise WrongTable(message("variants.file.damaged"))
    return _read_text(content, names)


def _read_text(content: bytes, names: Collection[str]) -> Grid:
    try:
        text = decoded(content).lstrip("\ufeff")
    except WrongSpec:
        raise WrongTable(message("variants.file.encoding")) from None
    if _END in text:
        raise WrongTable(message("variants.file.encoding"))
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
    grid = Grid(separator=declared[1] if declared else _separator(text.lstrip()[:_SAMPLE], names))
    row, fields = 0, [_END]
    try:
        for row, fields in enumerate(_rows(f"{text}\n{_END}", grid.separator or ";"), 1):
            if any(fields) and fields != [_END]:
                grid.widths[row] = len(fields)
                for column, written in enumerate(fields, 1):
                    if written.strip():
                        grid.add(Cell(_unwrapped(tidied(written)), (row, column)))
    except csv.Error:
        raise WrongTable(message("variants.file.quote"), (row + 1, 1)) from None
    if fields != [_END]:
        raise WrongTable(message("variants.file.quote"), (row, len(fields)))
    return grid


def _rows(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=separator != " ")


def _unwrapped(text: str) -> str:
    """Without the marks that stop a spreadsheet from converting a value: `="1/18"` and `'1/18`."""
    kept = _KEPT_AS_TEXT.fullmatch(text)
    return (kept[1] or kept[2] or "").strip() if kept else text


def _separator(sample: str, names: Collection[str]) -> str:
    """The one that leaves most numbers whole; none for a single column."""

    def merit(separator: str) -> tuple[int, int]:
        parted = [fields for fields in _rows(sample, separator) if len(fields) > 1]
        return sum(bool(_WHOLE_VALUE.fullmatch(field.strip())) for fields in parted for field in fields), len(parted)

    heading, *lines = sample.split("\n")
    _, comma, after = heading.partition(",")
    one_heading = not comma or heading.count('"') == 2 == heading[0].count('"') + heading[-1].count('"')
    if after.startswith(" ") and after.strip() not in names and spelt(after.strip()):
        one_heading = True
    if one_heading and not re.search("[;\t]", sample) and all(re.fullmatch(r"[-−\d. ]*(,\d+)? *", x) for x in lines):
        return ""
    # Where a decimal comma makes as many pieces, the other signs come first.
    merits = {separator: merit(separator) for separator in ";\t,"}
    return max(merits, key=lambda sign: (merits[sign][0], sign != "," and merits[sign][1] > 1, merits[sign][1]))
