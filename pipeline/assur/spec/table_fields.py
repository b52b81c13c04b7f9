"""The parameter of each field of a table, and the unit of its bare numbers."""

from __future__ import annotations

import re
from dataclasses import dataclass

from assur.messages import Message, message
from assur.spec.hints import closest, suggestion
from assur.spec.nodes import Place
from assur.spec.table_grid import Cell, cell_name, shortened
from assur.spec.table_headings import Headings, split_unit
from assur.spec.table_layout import Layout
from assur.spec.table_units import NO_UNIT, Parameters, spelt
from assur.spec.units import WrongValue, unit

Remarks = list[tuple[Place, Message]]

_MAX_UNKNOWN = 20  # that are named; a hint for each takes time
_MAX_WORD_LINES = 10  # that are searched for units


@dataclass(frozen=True)
class Field:
    at: int
    name: str
    unit: str | None  # "" for plain numbers; None where a bare number would be in doubt


class FieldReader:
    def __init__(self, layout: Layout, headings: Headings, parameters: Parameters) -> None:
        self.layout, self.headings, self.parameters = layout, headings, parameters
        self.faults: Remarks = []
        self.warnings: Remarks = []

    def fields(self) -> list[Field]:
        names = self.parameters.texts
        for cell in self.layout.unknown[:_MAX_UNKNOWN]:
            symbol = shortened(self.headings[cell.text].symbol)
            kind = "misspelt" if closest(symbol, names) else "unknown"
            reason = message(f"variants.heading.{kind}", name=symbol, mend=suggestion(symbol, names))
            self.faults.append((cell.place, cell.flaw or reason))
        fields, seen = [], dict[str, Place]()
        for at, cell in self.layout.headings.items():
            heading = self.headings[cell.text]
            name = heading.names[0]
            if len(heading.names) > 1:
                alike = message("variants.heading.alike", name=heading.symbol, first=name, second=heading.names[1])
                self.faults.append((cell.place, alike))
            elif name in seen:
                self.faults.append(
                    (cell.place, message("variants.heading.twice", name=name, cell=cell_name(seen[name])))
                )
            else:
                seen[name] = cell.place
                fields.append(Field(at, name, self._unit(at, name, cell)))
        return fields

    def _unit(self, at: int, name: str, heading: Cell) -> str | None:
        stated = [(heading, self.headings[heading.text].unit)]
        for line in self.layout.unit_lines:
            if (cell := self.layout.cell(line, at)) and cell is not heading and not NO_UNIT.fullmatch(cell.text):
                stated.append((cell, cell.text))
        stated = [(cell, text) for cell, text in stated if text] or self._described(at, name, heading)
        token = ""
        for cell, text in stated:
            try:
                found = self.parameters.fitted(name, text)
                if token and unit(found) != unit(token):
                    raise WrongValue(message("variants.unit.two", name=name, first=token, second=text))
                token = found
            except WrongValue as wrong:
                self.faults += [(cell.place, wrong.reason)] if wrong.reason else []
        if stated:
            return token
        written = self.parameters.written_in(name)
        if written and self.parameters.is_surprising(name, written) and self._has_bare_numbers(at):
            self.warnings.append((heading.place, message("variants.unit.taken", name=name, unit=written)))
        return written

    def _has_bare_numbers(self, at: int) -> bool:
        cells = (self.layout.cell(line, at) for line in self.layout.variants)
        return any(cell and not re.search(r"[^\W\deE]|°", cell.text) for cell in cells)

    def _described(self, at: int, name: str, heading: Cell) -> list[tuple[Cell, str]]:
        """The unit in the words beside the symbol, else in a title or a heading over a group: `Lengths, m`."""
        layout = self.layout
        lines = sorted([layout.head, *layout.word_lines], key=lambda line: abs(line - layout.head))[:_MAX_WORD_LINES]
        edge = min(layout.lines[layout.head])
        for line in lines:
            cell = layout.cell(line, at)
            is_title = len(layout.lines[line]) == 1 and min(layout.lines[line]) <= edge
            if cell and cell is not heading and not is_title:
                if text := _unit_in(cell):
                    return [(cell, text)]
                if re.fullmatch(r"\S{1,12}", doubtful := split_unit(cell.text)[1]) and not NO_UNIT.fullmatch(doubtful):
                    self.warnings.append((cell.place, message("variants.unit.unused", name=name, unit=doubtful)))
        for line in lines:
            groups = [
                (where, cell)
                for where, cell in layout.lines[line].items()
                if where <= at and (line != layout.head or self._heads_a_group(where, cell))
            ]
            if not (groups and (text := _unit_in(group := groups[-1][1]))):
                continue
            if self.parameters.fits(name, spelt(text)):
                if self.parameters.is_surprising(name, spelt(text)):
                    self.warnings.append((group.place, message("variants.unit.taken", name=name, unit=text)))
                return [(group, text)]
            if self.parameters.values[name].is_plain and self.parameters.is_unusual(spelt(text)):
                self.warnings.append((group.place, message("variants.unit.unused", name=name, unit=text)))
        return []

    def _heads_a_group(self, at: int, cell: Cell) -> bool:
        layout = self.layout
        if at in layout.headings:
            return layout.headings[at] is not cell
        return not any(at in layout.lines[line] for line in layout.variants[:3])


def _unit_in(cell: Cell) -> str:
    return next((text for text in (cell.text, split_unit(cell.text)[1]) if spelt(text)), "")
