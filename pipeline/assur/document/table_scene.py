"""A table as a drawing, for a sheet."""

from __future__ import annotations

from itertools import accumulate

from assur.document.blocks import Table
from assur.document.drawing import LETTER, Drawing
from assur.document.scene import MEDIUM, THIN, Scene
from assur.document.typeset import break_text, set_text

_LINE, _PADDING = 1.25 * LETTER, 1.6  # mm
_WIDEST_HEAD, _WIDEST_CELL = 8.0, 20.0  # em, before the text breaks


def table_scene(table: Table) -> Scene:
    rows = [
        [break_text(cell, _WIDEST_CELL if index else _WIDEST_HEAD) for cell in row]
        for index, row in enumerate((table.head, *table.rows))
    ]
    widths = [
        LETTER * max(set_text(line).width for cell in column for line in cell) + 2 * _PADDING
        for column in zip(*rows, strict=True)
    ]
    edges = list(accumulate(widths, initial=0.0))
    drawing, top = Drawing(), 0.0
    for index, row in enumerate(rows):
        height = _LINE * max(map(len, row)) + _PADDING
        for cell, left, width, align in zip(row, edges, widths, table.align, strict=False):
            side = {"l": 1, "c": 0, "r": -1}[align] if index else 0
            middle = complex(left + width / 2 - side * (width / 2 - _PADDING), top - height / 2)
            for number, line in enumerate(cell):
                drawing.write(middle + 1j * _LINE * ((len(cell) - 1) / 2 - number), line, side)
        if index:
            drawing.line([1j * top, complex(edges[-1], top)], MEDIUM if index == 1 else THIN)
        top -= height
    for edge in edges[1:-1]:
        drawing.line([edge, complex(edge, top)], THIN)
    drawing.line([0, edges[-1], complex(edges[-1], top), 1j * top], MEDIUM, closed=True)
    return drawing.finish()
