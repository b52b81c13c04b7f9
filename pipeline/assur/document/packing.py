"""Lays out boxes, each of which can take several sizes, in reading order on sheets with a block in one corner.

A sheet is cut in two, across or down, and each part again, until every box has a part. Earlier boxes lie left of or
above the cut, so the block, which comes last, gets the lower right corner. Dynamic programming on a grid finds the
cuts and sizes of greatest merit. A size is width + i·height, in mm.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from assur.numerics import Reals

_COLUMNS, _ROWS = 96, 68
_MOST_BOXES = 12  # on a sheet
_SHEET_COST = 0.06  # against the square of the share of a sheet that is left empty


class Choice(NamedTuple):
    size: complex
    merit: float


class Place(NamedTuple):
    box: int
    choice: int
    centre: complex  # from the room's lower left corner


class _Run(NamedTuple):
    """Boxes that follow each other, perhaps with the block after them."""

    start: int
    stop: int
    has_block: bool

    def halves(self) -> Iterator[tuple[_Run, _Run]]:
        for cut in range(self.start + 1, self.stop + self.has_block):
            yield _Run(self.start, cut, False), _Run(cut, self.stop, self.has_block)


@dataclass(frozen=True)
class _Part:
    size: complex  # the least that holds it
    count: complex  # of its boxes side by side, + i·one above another: they share the spare room
    chosen: tuple[int, int] | None = None
    halves: tuple[_Part, _Part] | None = None
    is_stack: bool = False

    def places(self, low: complex, room: complex) -> Iterator[Place]:
        if self.chosen:
            yield Place(*self.chosen, low + room / 2)
        elif self.halves:
            first, second = self.halves
            if self.is_stack:
                height = second.size.imag + (room - self.size).imag * second.count.imag / self.count.imag
                yield from first.places(low + 1j * height, room - 1j * height)
                yield from second.places(low, complex(room.real, height))
            else:
                width = first.size.real + (room - self.size).real * first.count.real / self.count.real
                yield from first.places(low, complex(width, room.imag))
                yield from second.places(low + width, room - width)


def _joined(first: _Part, second: _Part, is_stack: bool) -> _Part:
    def both(a: complex, b: complex) -> complex:
        return complex(max(a.real, b.real), (a + b).imag) if is_stack else complex((a + b).real, max(a.imag, b.imag))

    return _Part(both(first.size, second.size), both(first.count, second.count), None, (first, second), is_stack)


def area(size: complex) -> float:
    return size.real * size.imag


class Packer:
    def __init__(self, boxes: Sequence[Sequence[Choice]], room: complex, block: complex) -> None:
        self._boxes, self._room, self._block = boxes, room, block
        self._merits: dict[_Run, Reals] = {}

    def sheets(self, crowding: float = 1.0) -> list[list[Place]]:
        """Few sheets, all well filled. Each box must fit alone; a sheet's must leave room to grow `crowding` times."""
        count = len(self._boxes)
        if self._may_share(0, count, crowding) and (whole := self.sheet(0, count)):
            return [whole]
        best: list[tuple[float, list[list[Place]]]] = [(0.0, [])]
        for stop in range(1, count + 1):
            ways = []
            for start in reversed(range(stop)):
                if not self._may_share(start, stop, crowding) or not (places := self.sheet(start, stop)):
                    break
                filled = sum(area(self._boxes[p.box][p.choice].size) for p in places) + area(self._block)
                cost = _SHEET_COST + (1 - filled / area(self._room)) ** 2
                ways.append((best[start][0] + cost, [*best[start][1], places]))
            best.append(min(ways, key=lambda way: round(way[0], 9)))
        return best[-1][1]

    def _may_share(self, start: int, stop: int, crowding: float) -> bool:
        least = sum(min(area(choice.size) for choice in box) for box in self._boxes[start:stop])
        has_room = least * crowding <= area(self._room) - area(self._block)
        return stop - start == 1 or (has_room and stop - start <= _MOST_BOXES)

    def fits_alone(self, size: complex) -> bool:
        (width, height), (taken_width, taken_height) = self._cells(size), self._cells(self._block)
        is_clear = width + taken_width <= _COLUMNS or height + taken_height <= _ROWS
        return is_clear and width <= _COLUMNS and height <= _ROWS

    def sheet(self, start: int, stop: int) -> list[Place]:
        """Empty if these boxes do not fit on one."""
        run = _Run(start, stop, True)
        if self._merit(run)[-1, -1] == -np.inf:
            return []
        return list(self._part(run, _COLUMNS, _ROWS).places(0j, self._room))

    def _cells(self, size: complex) -> tuple[int, int]:
        return math.ceil(size.real / self._room.real * _COLUMNS), math.ceil(size.imag / self._room.imag * _ROWS)

    def _choices(self, run: _Run) -> Sequence[Choice]:
        """Of a run of one; whole merits add up alike in any order, so ties fall the same way on every machine."""
        choices = [Choice(self._block, 0)] if run.has_block else self._boxes[run.start]
        return [Choice(size, round(1e4 * merit)) for size, merit in choices]

    def _merit(self, run: _Run) -> Reals:
        """(columns + 1, rows + 1): the best that the run can do in a part of each size."""
        if run in self._merits:
            return self._merits[run]
        table = self._merits[run] = np.full((_COLUMNS + 1, _ROWS + 1), -np.inf)
        halves = list(run.halves())
        for size, merit in () if halves else self._choices(run):
            width, height = self._cells(size)
            np.maximum(table[width:, height:], merit, out=table[width:, height:])
        for first, second in halves:
            one, other = self._merit(first), self._merit(second)
            for whole, a, b in ((table, one, other), (table.T, one.T, other.T)):
                least = int((b[:, -1] == -np.inf).sum())
                for cut in np.flatnonzero((a[1:] != a[:-1]).any(axis=1)) + 1:
                    if cut + least < len(b):
                        np.maximum(whole[cut + least :], a[cut] + b[least:-cut], out=whole[cut + least :])
        return table

    def _part(self, run: _Run, width: int, height: int) -> _Part:
        best = self._merit(run)[width, height]
        for first, second in run.halves():
            one, other = self._merit(first), self._merit(second)
            if (cuts := np.flatnonzero(one[: width + 1, height] + other[width::-1, height] == best)).size:
                cut = int(cuts[0])
                return _joined(self._part(first, cut, height), self._part(second, width - cut, height), False)
            if (cuts := np.flatnonzero(one[width, : height + 1] + other[width, height::-1] == best)).size:
                cut = int(cuts[0])
                return _joined(self._part(first, width, cut), self._part(second, width, height - cut), True)
        if run.has_block:
            return _Part(self._block, 0j)
        index, size = next(
            (index, size)
            for index, (size, merit) in enumerate(self._choices(run))
            if merit == best and self._cells(size)[0] <= width and self._cells(size)[1] <= height
        )
        return _Part(size, 1 + 1j, (run.start, index))
