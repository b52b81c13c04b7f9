"""A table of variants, whose rows or columns override `parameters`."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from assur.messages import Message, message
from assur.spec.cursor import Cursor
from assur.spec.nodes import Fault, Place
from assur.spec.table_fields import Field, FieldReader, Remarks
from assur.spec.table_files import read_grid
from assur.spec.table_grid import MAX_LABEL, WrongTable, address, cell_name, in_cell, shortened
from assur.spec.table_headings import Headings
from assur.spec.table_layout import Layout, find_layout
from assur.spec.table_units import Parameters
from assur.spec.table_values import Numbers, Values

_MAX_REMARKS = 20  # on the table as a whole


@dataclass(frozen=True)
class Variant:
    label: str
    values: Mapping[str, str]  # by parameter, as a spec would write them, such as "0.225 m"
    faults: tuple[Fault, ...] = ()  # its unreadable cells, which stop no other variant


def read_variants(top: Cursor, beside: Path) -> tuple[Variant, ...]:
    """What is wrong with the table as a whole goes to the reading's faults, and there are then no variants."""
    entry, parameters = top["variants"], Parameters(top)
    file = entry.text()
    if not top["parameters"].complete or parameters.faults or len(parameters.values) < len(parameters.texts):
        top.reading.faults += parameters.faults
        return ()
    if not parameters.texts:
        entry.refuse(message("variants.no_parameters"))
        return ()
    try:
        table = _Table(file, beside, parameters)
        variants = table.variants()
    except WrongTable as wrong:
        if wrong.place:
            top.reading.faults += _faults([(wrong.place, wrong.reason)], file)
        else:
            entry.refuse(message("variants.in_file", file=file, reason=wrong.reason))
        return ()
    top.reading.faults += _faults(table.faults[:_MAX_REMARKS], file)
    for place, reason in table.warnings[:_MAX_REMARKS]:
        entry.warn(message("variants.in_file", file=file, reason=in_cell(place, reason)))
    return () if table.faults else variants


def _faults(remarks: Remarks, file: str) -> tuple[Fault, ...]:
    return tuple(Fault(in_cell(place, reason), place, file) for place, reason in remarks)


class _Table:
    def __init__(self, file: str, beside: Path, parameters: Parameters) -> None:
        self.file, self.parameters = file, parameters
        headings = Headings(parameters.texts)
        self.layout = find_layout(read_grid(beside / file, parameters.texts), headings, parameters.texts)
        reader = FieldReader(self.layout, headings, parameters)
        self.fields = reader.fields()
        self.faults, self.warnings = reader.faults, reader.warnings
        self.labels: dict[str, Place] = {}
        self.gaps: dict[str, list[Place]] = defaultdict(list)

    def variants(self) -> tuple[Variant, ...]:
        layout = self.layout
        if self.faults:
            return ()
        if not (self.fields and layout.variants):
            raise WrongTable(message("variants.file.no_variants" if self.fields else "variants.file.no_headings"))
        if layout.turned:
            self.faults += _uneven_rows(layout, self.fields)
        cells = (cell for line in layout.variants for at, cell in layout.lines[line].items() if at in layout.headings)
        numbers = Numbers(cells, layout.grid.separator)
        variants = tuple(self._variant(number, line, numbers) for number, line in enumerate(layout.variants, 1))
        self.warnings += numbers.warnings
        for name, places in self.gaps.items():
            kept = self.parameters.texts[name]
            self.warnings.append((places[0], message("variants.value.empty", name=name, kept=kept, count=len(places))))
        self.warnings += [
            (cell.place, message("variants.line.note", text=shortened(cell.text))) for cell in layout.notes
        ]
        return variants

    def _variant(self, number: int, line: int, numbers: Numbers) -> Variant:
        layout = self.layout
        label, faults = (str(number), []) if layout.label is None else self._label(line, layout.label)
        cells = {field.name: (field, cell) for field in self.fields if (cell := layout.cell(line, field.at))}
        if misfit := self._misfit(line):
            return Variant(label, {}, _faults([*faults, misfit], self.file))
        if not cells:
            faults.append((layout.place(line, self.fields[0].at), message("variants.line.empty")))
        for field in self.fields:
            if cells and field.name not in cells:
                self.gaps[field.name].append(layout.place(line, field.at))
        values = Values(cells, self.parameters, numbers)
        texts = {name: values.texts[name] for name in cells if name in values.texts}
        return Variant(label, texts, _faults([*faults, *values.faults], self.file))

    def _label(self, line: int, at: int) -> tuple[str, Remarks]:
        """A variant that has no label of its own is refused, under the address of the cell."""
        cell, place = self.layout.cell(line, at), self.layout.place(line, at)
        faults: Remarks = []
        if cell is None:
            faults.append((place, message("variants.label.missing")))
        elif cell.flaw or len(cell.text) > MAX_LABEL:
            faults.append((place, cell.flaw or message("variants.label.long", limit=MAX_LABEL)))
        label = cell.text if cell and not faults else f"({address(place)})"
        if (first := self.labels.setdefault(label, place)) != place:
            self.faults.append((place, message("variants.label.twice", label=label, cell=cell_name(first))))
        return label, faults

    def _misfit(self, line: int) -> tuple[Place, Message] | None:
        """With a cell too many or too few, the others may be under the wrong headings."""
        layout = self.layout
        for at, cell in layout.lines[line].items():
            if at not in layout.headings and at not in layout.remarks and at != layout.label:
                return cell.place, _surplus(layout, cell.text)
        if not layout.turned and (width := layout.grid.widths.get(line, 0)) and width < self.fields[-1].at:
            return (line, width + 1), message("variants.line.short")
        return None


def _surplus(layout: Layout, text: str) -> Message:
    kind = "split" if layout.grid.separator == "," else "stray"
    return message(f"variants.line.{kind}", text=shortened(text))


def _uneven_rows(layout: Layout, fields: Sequence[Field]) -> Remarks:
    """Where the variants are columns of a text file, a row of another length may shift the values of them all."""
    if not layout.grid.widths:
        return []
    model = fields[0].at if layout.label is None else layout.label
    end = max((line for line in layout.variants if model in layout.lines[line]), default=0)
    after = [line for line in layout.variants if line > end]
    remarks: Remarks = []
    for row in (field.at for field in fields):
        if (width := layout.grid.widths.get(row, 0)) < end:
            remarks.append(((row, width + 1), message("variants.line.short")))
        elif width > layout.grid.widths[model] and (
            cell := next(filter(None, (layout.cell(x, row) for x in after)), None)
        ):
            remarks.append((cell.place, _surplus(layout, cell.text)))
    return remarks
