"""Finds the headings, the labels and the variants among the cells of a table.

A table with its variants in columns is turned first, so here a line is a variant and a field is a parameter.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import islice

from assur.messages import message
from assur.spec.hints import closest
from assur.spec.nodes import Place
from assur.spec.table_grid import MAX_VARIANTS, Cell, Grid, WrongTable
from assur.spec.table_headings import CORNER, REMARK, SERIAL, UNITS, VARIANT, Headings
from assur.spec.table_units import NO_UNIT, spelt

Lines = dict[int, dict[int, Cell]]

NUMERIC = re.compile(r"[-−–+(]? ?[.,]?[0-9]")
_PROSE = re.compile(r"[#*]|[^\W\d][^*+^]*$")
_SEARCHED_LINES, _SEARCHED_FIELDS = 40, 150  # for the headings


@dataclass
class Layout:
    grid: Grid
    turned: bool
    lines: Lines
    head: int  # the line of the headings
    headings: dict[int, Cell] = field(default_factory=dict)  # of the fields that name a parameter
    unknown: list[Cell] = field(default_factory=list)  # headings over values that name none
    label: int | None = None  # the field of the labels
    remarks: set[int] = field(default_factory=set)  # fields that are not read
    unit_lines: list[int] = field(default_factory=list)
    word_lines: list[int] = field(default_factory=list)  # titles, descriptions and upper headings
    variants: list[int] = field(default_factory=list)
    notes: list[Cell] = field(default_factory=list)  # lone words among or after the variants

    def place(self, line: int, at: int) -> Place:
        return (at, line) if self.turned else (line, at)

    def cell(self, line: int, at: int) -> Cell | None:
        """A merged cell is in every place that it covers."""
        return self.lines[line].get(at) or self.grid.covered.get(self.place(line, at))


def find_layout(grid: Grid, headings: Headings, names: Mapping[str, str]) -> Layout:
    """Raises `WrongTable`."""
    if not grid.cells:
        raise WrongTable(message("variants.file.empty"))
    layout = _oriented(grid, headings)
    _sort_lines(layout, headings, names)
    if len(layout.variants) > MAX_VARIANTS:
        raise WrongTable(message("variants.file.many", limit=MAX_VARIANTS))
    _sort_fields(layout, headings, names)
    return layout


def _oriented(grid: Grid, headings: Headings) -> Layout:
    """The headings are the row or the column that names most parameters and has values after them."""
    rows: Lines = defaultdict(dict)
    columns: Lines = defaultdict(dict)
    for (row, column), cell in grid.cells.items():
        rows[row][column] = columns[column][row] = cell
    if len(rows) == 1 and not any(NUMERIC.match(cell.text) for cell in grid.cells.values()):
        return Layout(grid, False, dict(rows), min(rows))
    best: tuple[tuple[int, ...], Layout] | None = None
    for turned, lines, fields in ((False, rows, columns), (True, columns, rows)):
        ends = {at: max(cells) for at, cells in fields.items()}
        for line in sorted(lines)[:_SEARCHED_LINES]:
            cells = dict(islice(lines[line].items(), _SEARCHED_FIELDS))
            named = {at: headings[cell.text] for at, cell in cells.items() if headings[cell.text].names}
            if not named:
                continue
            followed = {heading.names for at, heading in named.items() if ends[at] > line}
            merit = (
                bool(followed) and any(VARIANT.fullmatch(cell.text) for cell in cells.values()),
                len(followed),
                -sum(bool(NUMERIC.match(cell.text)) for cell in cells.values()),
                sum(not heading.described for heading in named.values()),
                len(cells),
            )
            if best is None or merit > best[0]:
                best = merit, Layout(grid, turned, dict(sorted(lines.items())), line)
    if best:
        return best[1]
    # No parameter is named. The likeliest headings are still found, to be refused each in its place.
    row = next((row for row, cells in rows.items() if len(cells) > 1), min(rows))
    if NUMERIC.match(next(iter(rows[row].values())).text):
        raise WrongTable(message("variants.file.no_headings"))
    if len(rows[row]) > 1 and all(NUMERIC.match(cell.text) for cell in list(rows[row].values())[1:]):
        return Layout(grid, True, dict(sorted(columns.items())), min(columns))
    return Layout(grid, False, dict(rows), row)


def _sort_lines(layout: Layout, headings: Headings, names: Mapping[str, str]) -> None:
    head = layout.lines[layout.head]
    named = {at for at, cell in head.items() if headings[cell.text].names} or set(head)
    first, last = min(head), max(head)
    for line, cells in layout.lines.items():
        if line <= layout.head:
            layout.word_lines += [line] * (line < layout.head)
            continue
        values = [cell.text for at, cell in cells.items() if at in named]
        others = [cell.text for at, cell in cells.items() if at not in named]
        at, start = next(iter(cells.items()))
        if _are_units(values, others, names):
            layout.unit_lines.append(line)
        elif len(cells) == len(head) and all(at in head and head[at].text == c.text for at, c in cells.items()):
            continue  # the headings again, as on a second page
        elif not layout.variants and _are_words(values, others, labelled=len(head) > len(named)):
            layout.word_lines.append(line)
        elif _is_note(start, len(cells), at <= first < last, at in named):
            layout.notes.append(start)
        elif layout.turned and not values and all(at < min(named) and _PROSE.match(c.text) for at, c in cells.items()):
            continue  # the end of a title
        else:
            layout.variants.append(line)


def _are_units(values: list[str], others: list[str], names: Mapping[str, str]) -> bool:
    if any(UNITS.fullmatch(text) for text in others):
        return True
    if others and all(text in "-–—−" for text in values + others):
        return True
    if any(NUMERIC.match(text) and not spelt(text) and text != "1" for text in values):
        return False
    units = [text for text in values if spelt(text) and not (others and text in names)]
    return bool(units) and not any(NUMERIC.match(text) and not spelt(text) for text in others)


def _are_words(values: list[str], others: list[str], labelled: bool) -> bool:
    if not all(_PROSE.match(text) or NO_UNIT.fullmatch(text) for text in values + others) or "1" in values + others:
        return False
    return any(CORNER.fullmatch(text) for text in others) or (labelled and len(values) > 1 and not others) or not values


def _is_note(start: Cell, filled: int, at_edge: bool, under_parameter: bool) -> bool:
    if start.text.startswith("# ") and at_edge:
        return True
    is_sentence = len(re.findall(r"[^\W\d]{3,}", start.text)) > 1
    return filled == 1 and at_edge and bool(_PROSE.match(start.text)) and (is_sentence or not under_parameter)


def _sort_fields(layout: Layout, headings: Headings, names: Mapping[str, str]) -> None:
    values: dict[int, list[str]] = defaultdict(list)
    for line in layout.variants:
        for at, cell in layout.lines[line].items():
            values[at].append(cell.text)
    # A heading of two levels has its symbols on either of them.
    above = [line for line in layout.word_lines if line == layout.head - 1]
    below = [line for line in layout.word_lines if line > layout.head]
    others: dict[int, Cell | None] = {}
    for at in sorted({*values, *layout.lines[layout.head]}):
        near = [layout.head, *below[:2], *(() if at in layout.lines[layout.head] else above)]
        cells = [layout.lines[line][at] for line in near if at in layout.lines[line]]
        if cells and REMARK.fullmatch(cells[0].text) and cells[0].text.startswith("#"):
            layout.remarks.add(at)
        elif named := next((cell for cell in cells if headings[cell.text].names), None):
            layout.headings[at] = named
        elif at in values:
            others[at] = cells[0] if cells else None
    for at, cell in list(layout.headings.items()):
        if at not in values and headings[cell.text].described and at < min(others, default=0):
            del layout.headings[at]  # a title that ends with a symbol
    start = min(layout.headings, default=min(others, default=0) + 2)
    merits = {
        at: (2 * len(values[at]) > len(layout.variants), rank, len(values[at]), -at)
        for at, heading in others.items()
        if (rank := _rank_as_labels(heading.text if heading else "", values[at], at < start, headings, names))
    }
    layout.label = max(merits, key=merits.__getitem__, default=None)
    for at, heading in others.items():
        is_title = layout.turned and at < (layout.label or start) and not any(map(NUMERIC.match, values[at]))
        is_symbol = heading is not None and len(headings[heading.text].symbol) < 4
        is_above = layout.turned and layout.label is not None and at < layout.label < start and not is_symbol
        if at == layout.label:
            continue
        if is_title or is_above or (heading and any(w.fullmatch(heading.text) for w in (REMARK, SERIAL))):
            layout.remarks.add(at)
        elif heading:
            layout.unknown.append(heading)


def _rank_as_labels(text: str, values: list[str], leads: bool, headings: Headings, names: Mapping[str, str]) -> int:
    """0 if the field cannot hold the labels. A misspelt parameter must never pass for them."""
    if len(values) == 1 and any(map(VARIANT.fullmatch, values[0].split())) and not re.search("[0-9]", values[0]):
        return int(leads and not VARIANT.fullmatch(values[0]))  # most likely the words over the numbers
    if VARIANT.fullmatch(text):
        return 4
    if SERIAL.fullmatch(text):
        return 3
    if not leads or headings[text].unit:
        return 0
    counts = values in ([str(number + start) for number in range(len(values))] for start in (0, 1))
    if not text or (CORNER.fullmatch(text) and (counts or len(text.split()) < 2 or len(headings[text].symbol) > 3)):
        return 2
    is_word = len(headings[text].symbol) > 3 and not closest(text, names)
    return int(is_word and (counts or not any(map(NUMERIC.match, values))))
