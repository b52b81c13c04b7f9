"""Plans the printed pages, so that figures and tables float to where they leave the least room empty.

The blocks' heights follow from the fonts' metrics, and a beam search finds their order and the breaks between pages.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial
from typing import NamedTuple

from assur.document.blocks import Block, Equation, Figure, Heading, Paragraph, Table
from assur.document.notation import COMMA
from assur.writers.page import Page
from assur.writers.slices import Piece, Slice, slices_of

_KEPT = 60  # plans carried from one block to the next
_PASSED = 4  # blocks that one may overtake

# What a plan pays for: a hole at the foot of a page, by its square in units of _HOLE mm; each millimetre of text
# that a float waits for; and each of the other faults once.
_HOLE, _EARLY, _SWAPPED, _INTERRUPTING, _SPLIT = 25.0, 12.0, 0.4, 3.0, 4.0
_LATE: dict[type, float] = {Figure: 0.012, Table: 0.02}
_PAST_HEADING = {0: 0.0, 2: 6.0, 3: 0.3}  # by the heading's level

_STUB, _STUB_HEIGHT = 6.0, 45.0  # a chapter's last page that holds less than so many mm


def leads_on(block: Block, following: Block | None) -> bool:
    """Whether the block must stay on the page of the next one."""
    if isinstance(block, Paragraph):
        return isinstance(following, Equation) and not (block.hangs or str(block.words).endswith("."))
    return isinstance(block, Heading) or (isinstance(block, Equation) and block.row[-1] == COMMA)


@dataclass(eq=False)
class _Unit:
    """Blocks that go together: a heading or a leading sentence with what follows it."""

    blocks: list[Block]
    slices: list[Slice]
    index: int = 0  # in the source

    @cached_property
    def is_anchored(self) -> bool:
        """Nothing may pass it: it opens a chapter, or has a figure or table that cannot float."""
        holds_one = len(self.blocks) > 1 and isinstance(self.blocks[-1], Figure | Table)
        return holds_one or self.level == 1

    @cached_property
    def level(self) -> int:
        """Of the heading that it begins with; 0 if it has none."""
        return self.blocks[0].level if isinstance(self.blocks[0], Heading) else 0

    @property
    def continues(self) -> bool:
        """It goes on with the working before it."""
        first = self.blocks[0]
        return isinstance(first, Equation) or (isinstance(first, Paragraph) and first.continues)

    @cached_property
    def height(self) -> float:
        return sum(part.height for part in self.slices)

    @cached_property
    def floats(self) -> bool:
        return len(self.blocks) == 1 and isinstance(self.blocks[0], Figure | Table)


def _units(blocks: Sequence[Block], page: Page) -> list[_Unit]:
    units: list[_Unit] = []
    for index, block in enumerate(blocks):
        before = blocks[index - 1] if index else None
        first, *rest = slices_of(block, page, before)
        in_legend = isinstance(block, Paragraph) and block.hangs
        ends_legend = isinstance(block, Paragraph) and in_legend and str(block.words).endswith(".")
        if ends_legend or (before and leads_on(before, block)):
            last = units[-1].slices[-1]
            units[-1].blocks.append(block)
            units[-1].slices[-1:] = [Slice(last.height + first.height, last.pieces + first.pieces, last.at_top), *rest]
        elif in_legend:
            units[-1].blocks.append(block)
            units[-1].slices += [first, *rest]
        else:
            units.append(_Unit([block], [first, *rest], index))
    return units


class _Plan(NamedTuple):
    cost: float
    used: float  # of the present page
    done: tuple[int, int, int]  # how many units of text, figures and tables are placed
    last: _Unit | None = None
    openers: tuple[int, ...] = ()  # which slices of that unit begin a page
    before: _Plan | None = None


class _Paper(NamedTuple):
    height: float
    parts_chapters: bool


def _extended(plan: _Plan, unit: _Unit, stream: int, cost: float, paper: _Paper) -> _Plan:
    used, openers = plan.used, []
    if unit.level == 1 and paper.parts_chapters:
        cost, used = cost + _STUB * (0 < used < _STUB_HEIGHT), 0.0
    for index, (height, _, at_top) in enumerate(unit.slices):
        if used and used + height > paper.height:
            cost += ((paper.height - used) / _HOLE) ** 2 + _SPLIT * (index > 0 and unit.floats)
            used = 0.0
        if not used:
            openers.append(index)
            used = at_top
        used += height
    text, figures, tables = plan.done
    done = text + (stream == 0), figures + (stream == 1), tables + (stream == 2)
    return _Plan(plan.cost + cost, used, done, unit, tuple(openers), plan)


def _choices(streams: Sequence[Sequence[_Unit]], done: tuple[int, int, int]) -> list[tuple[_Unit, int, float, bool]]:
    """Each way to go on: the unit, its stream, its cost, and whether it would stand in the midst of some working."""
    heads = [units[count] if count < len(units) else None for units, count in zip(streams, done, strict=True)]
    waiting = [unit for units, count in zip(streams, done, strict=True) for unit in units[count : count + _PASSED + 1]]
    choices = []
    for stream, unit in enumerate(heads):
        if unit is None:
            continue
        passed = [other for other in waiting if other.index < unit.index]
        if len(passed) > _PASSED or (passed and unit.is_anchored) or any(other.is_anchored for other in passed):
            continue
        # A table holds what its section's lines refer to, so it stays in that section; a figure may pay to leave it.
        if (unit.level and any(isinstance(other.blocks[0], Table) for other in passed)) or any(o.level for o in passed):
            continue
        if stream == 0:
            cost = sum(unit.height * _LATE[type(other.blocks[0])] + _PAST_HEADING[unit.level] for other in passed)
        else:
            cost = sum(_SWAPPED + unit.height * _LATE[Figure] if other.floats else _EARLY for other in passed)
        choices.append((unit, stream, cost, bool(stream and heads[0] and heads[0].continues)))
    return choices


def _moves(plan: _Plan, choices: Sequence[tuple[_Unit, int, float, bool]], paper: _Paper) -> Iterator[_Plan]:
    for unit, stream, cost, interrupts in choices:
        at_top = not plan.used or plan.used + unit.slices[0].height > paper.height
        is_in_the_way = interrupts and not (plan.last and plan.last.floats)
        yield _extended(plan, unit, stream, cost + _INTERRUPTING * is_in_the_way * (0.6 if at_top else 1.0), paper)


def float_blocks(blocks: Sequence[Block], page: Page, height: float, taken: float) -> list[list[Piece]]:
    """What stands on each page. Of the first, `taken` is full already, and it may get nothing.

    Figures keep their order, as do tables, and neither leaves its chapter.
    """
    units, paper = _units(blocks, page), _Paper(height, page.style.is_standard)
    streams = [[unit for unit in units if not unit.floats]]
    streams += [
        [unit for unit in units if unit.floats and isinstance(unit.blocks[0], kind)] for kind in (Figure, Table)
    ]
    choices = cache(partial(_choices, streams))
    plans = [_Plan(0.0, taken, (0, 0, 0))]
    for _ in units:
        best: dict[tuple[tuple[int, int, int], int], _Plan] = {}
        for plan in sorted(
            (move for plan in plans for move in _moves(plan, choices(plan.done), paper)), key=lambda plan: plan.cost
        ):
            best.setdefault((plan.done, round(plan.used)), plan)
        plans = list(best.values())[:_KEPT]
    steps = []
    step: _Plan | None = plans[0]
    while step and step.last:
        steps.append((step.last, step.openers))
        step = step.before
    pages: list[list[Piece]] = [[]]
    for unit, openers in reversed(steps):
        for index, part in enumerate(unit.slices):
            if index in openers:
                pages.append([])
            for piece in part.pieces:
                if pages[-1] and pages[-1][-1].block is piece.block:
                    piece = Piece(piece.block, range(pages[-1].pop().span.start, piece.span.stop))
                pages[-1].append(piece)
    return pages
