"""Tables as CSV files that a spreadsheet set to the report's language opens with numbers as numbers."""

from __future__ import annotations

import csv
import io
import math
import re
from collections.abc import Iterable
from numbers import Real

from assur.document.blocks import Document, Table
from assur.locales import NO_BREAK, Catalogue

_PLAIN = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789")
_PRINTED = r"\+?(?P<digits>[−-]?[0-9]+(?:{}[0-9]+)?)(?:·10(?P<power>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+))?"
# A spreadsheet set to another language splits the line elsewhere, so a formula could also begin after any separator.
_FORMULA = re.compile(r"""^(?=[\t\r\n])|(?:^|(?<=[,;\t\r\n]))(?=[\s"]*[=+\-@＝＋－＠])""")
_DATE = re.compile(r"[0-9]+([-/.:][0-9]+){1,2}")  # such as the ratio 7/3, which would open as a day in March


def render_tables(document: Document) -> dict[str, bytes]:
    catalogue = Catalogue(document.language)
    tables = {f"{block.number}.csv": block for block in document.blocks if isinstance(block, Table)}
    head = [catalogue.entry(f"sheets.index.{column}") for column in ("file", "caption")]
    files = {name: csv_bytes([table.head, *table.rows], catalogue.decimal) for name, table in tables.items()}
    index: list[Iterable[object]] = [head, *([name, table.caption] for name, table in tables.items())]
    return {"index.csv": csv_bytes(index, catalogue.decimal), **files}


def csv_bytes(rows: Iterable[Iterable[object]], decimal: str = ".") -> bytes:
    """UTF-8 with a byte order mark; with a decimal comma, semicolons part the cells.

    A cell is a number, None for an empty one, or text. Text that is a number as a report prints it becomes that number.
    """
    stream = io.StringIO()
    printed = re.compile(_PRINTED.format(re.escape(decimal)))
    writer = csv.writer(stream, delimiter=";" if decimal == "," else ",")
    writer.writerows([_cell(value, decimal, printed) for value in row] for row in rows)
    return stream.getvalue().encode("utf-8-sig")


def _cell(value: object, decimal: str, printed: re.Pattern[str]) -> str:
    if isinstance(value, Real) and not isinstance(value, bool):
        return f"{float(value) + 0.0:.15g}".replace(".", decimal) if math.isfinite(value) else ""
    words = "" if value is None else str(value).replace(NO_BREAK, " ")
    if number := printed.fullmatch(words):
        return "e".join(filter(None, number.group("digits", "power"))).translate(_PLAIN)
    return f"'{words}" if _DATE.fullmatch(words) else _FORMULA.sub("'", words)
