"""The chapter on sizing a linkage from its requirements."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from assur.chapters.solve.conclusions import write_findings
from assur.chapters.solve.construction import write_construction
from assur.chapters.solve.dead_centres import DeadCentreLoop, first_loop
from assur.chapters.solve.wording import as_printed, write_glossary
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.symbols import Words
from assur.locales import in_unit
from assur.messages import Amount
from assur.synthesis.solve import TOLERANCE, Solution

_FIGURES = 6
_OF_EXTREMES = {"stroke", "time_ratio", "greatest", "least"}


@dataclass(frozen=True)
class Subject:
    solution: Solution
    loop: DeadCentreLoop | None


def subject_of(outcomes: Mapping[str, Any]) -> Subject:
    solution: Solution = outcomes["solve"]
    sides = [side for each in solution.request.equations for side in (each.left, each.right)]
    by_extremes = any(term.operation in _OF_EXTREMES for side in sides for term in side.tree.walk())
    if not (by_extremes and "kinematics" in outcomes):
        return Subject(solution, None)
    return Subject(solution, first_loop(outcomes["kinematics"], outcomes.get("four_bars")))


def write_assignment(note: Note, subject: Subject) -> None:
    request = subject.solution.request
    note.paragraph(note.say("solve.assignment", count=len(request.vary), names=list(request.vary)))


def write_chapter(note: Note, subject: Subject) -> None:
    say, solution = note.say, subject.solution
    equations = solution.request.equations
    note.heading(1, say("solve.title"))
    note.heading(2, say("solve.requirements.title"))
    note.paragraph(
        say("solve.requirements.intro", count=len(equations), names=list(solution.values), table=note.next_table()),
        "" if solution.before else say("solve.requirements.stuck"),
    )
    before = solution.before or (float("nan"),) * len(equations)
    note.table(
        say("solve.requirements.caption"),
        [say(f"solve.column.{name}") for name in ("number", "requirement", "wanted", "guessed")],
        [
            (str(index), as_printed(say, each), *(say.words(Amount(v, each.left.unit)) for v in (sides[1], first)))
            for index, (each, sides, first) in enumerate(zip(equations, solution.sides, before, strict=True), 1)
        ],
        "clc",
    )
    write_glossary(note, [side for each in equations for side in (each.left, each.right)])
    _write_solution(note, solution)
    if subject.loop:
        write_construction(note, subject.loop)


def write_conclusions(note: Note, subject: Subject) -> None:
    write_findings(note, subject.solution, subject.loop)


def _write_solution(note: Note, solution: Solution) -> None:
    say = note.say
    note.heading(2, say("solve.solution.title"))
    note.paragraph(say("solve.solution.method"))
    note.paragraph(say("solve.solution.intro", values=note.next_table(), residuals=note.next_table(2)))
    note.table(
        say("solve.solution.caption"),
        [say(f"solve.column.{name}") for name in ("parameter", "guess", "found")],
        [
            (name, say.words(Amount(solution.guess[name], unit)), _precise(say, value, unit))
            for name, value in solution.values.items()
            for unit in [solution.units[name]]
        ],
        "lc",
    )
    rows: list[list[Words]] = []
    for each, sides, residual in zip(solution.request.equations, solution.sides, solution.residuals, strict=True):
        # Below a tenth of the tolerance, the figures of a residual are round-off and differ between machines.
        small = abs(residual) < 0.1 * TOLERANCE
        shown = say("solve.solution.small") if small else say.catalogue.number(abs(residual), 1, 1)
        rows.append([as_printed(say, each), *(_precise(say, side, each.left.unit) for side in sides), shown])
    note.table(
        say("solve.solution.residuals"),
        [say(f"solve.column.{name}") for name in ("requirement", "left", "right", "residual")],
        rows,
        "lc",
    )


def _precise(say: Phrasing, value: float, unit: str) -> str:
    return say.catalogue.number(float(f"{in_unit(value, unit):.9g}"), _FIGURES) + say.catalogue.suffix(unit)
