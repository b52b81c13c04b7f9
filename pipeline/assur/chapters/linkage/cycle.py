"""What the kinematics and the forces share in showing a whole cycle: its rows, its tables and its axis."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from assur.document.chart import Axis
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.symbols import Symbol, sym
from assur.linkage.kinematics import Kinematics, Motion
from assur.numerics import Reals

_COLUMNS = 10  # of values, in one table


@dataclass(frozen=True, eq=False)
class Column:
    symbol: Symbol
    unit: str
    values: Reals


def count_tables(columns: Sequence[Column]) -> int:
    return math.ceil(len(columns) / _COLUMNS)


class Rows:
    """The numbered positions, with each dead centre that falls between two of them added as 7′."""

    def __init__(self, kinematics: Kinematics) -> None:
        numbered = kinematics.table.turned
        labels = {float(turned): str(index) for index, turned in enumerate(numbered)}
        self.dead_centres = []
        for end in (kinematics.output.begin, kinematics.output.end) if kinematics.output else ():
            turned = kinematics.cycle.within(end)
            before = int(np.searchsorted(numbered, turned + 1e-7)) - 1
            label = str(before)
            if turned - numbered[before] > 1e-7:
                label += "″" if f"{label}′" in labels.values() else "′"
                labels[turned] = label
            self.dead_centres.append(label)
        self.labels = [labels[turned] for turned in sorted(labels)]
        self.motion: Motion = kinematics.motion(np.array(sorted(labels)))

    def write(self, note: Note, caption: str, columns: Sequence[Column], worked: int) -> None:
        """One table, or several if the columns are many; `caption` is a key of the catalogue."""
        say = note.say
        count = count_tables(columns)
        width = math.ceil(len(columns) / count)
        for part in range(count):
            shown = columns[part * width : (part + 1) * width]
            note.table(
                note.part_of(say(caption), part, count),
                [say("kinematics.cycle.position"), *(say.heading(column.symbol, column.unit) for column in shown)],
                zip(self.labels, *(say.column(column.values, column.unit) for column in shown), strict=True),
                "cr",
                marked=[self.labels.index(str(worked))],
            )


def cycle_axis(say: Phrasing, kinematics: Kinematics) -> Axis:
    """The angle turned from position 0, with the dead centres marked."""
    period, ends = kinematics.cycle.period, kinematics.output
    if not kinematics.cycle.closed:
        driver = kinematics.linkage.driver
        return Axis(sym("q" if driver.slides else "φ"), driver.unit, 0, period)
    if not ends:
        return Axis(sym("φ"), "deg", 0, period, period / 12)
    spans = []
    for start, length, key in ((ends.begin, ends.working, "working"), (ends.end, ends.idle or 0.0, "idle")):
        for low in (start - period, start):
            if (high := min(period, low + length)) - max(0.0, low) > 1e-6:
                spans.append((max(0.0, low), high, say(f"kinematics.cycle.{key}")))
    marks = [
        (at, "") for at in sorted({round(at, 6) for span in spans for at in span[:2]}) if 1e-6 < at < period - 1e-6
    ]
    return Axis(sym("φ"), "deg", 0, period, period / 12, marks, spans=spans)
