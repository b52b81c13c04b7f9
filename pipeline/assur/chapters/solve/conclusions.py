"""What the sizing found, for the note's conclusions."""

from __future__ import annotations

from assur.chapters.solve.construction import length_symbol
from assur.chapters.solve.dead_centres import DeadCentreLoop
from assur.chapters.solve.wording import expression, parameter_symbol
from assur.document.formula import var
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.symbols import Text
from assur.messages import Amount
from assur.synthesis.model import Relation
from assur.synthesis.solve import Solution


def write_findings(note: Note, solution: Solution, loop: DeadCentreLoop | None) -> None:
    say = note.say
    values = [var(parameter_symbol(name), value, solution.units[name]) for name, value in solution.values.items()]
    met = [_met(say, each, sides[0]) for each, sides in zip(solution.request.equations, solution.sides, strict=True)]
    sentences = [say("solve.conclusions.values", count=len(values), values=values, met=met)]
    if loop:
        crank = var(length_symbol(loop, 0, 1), abs(loop.pins[0] - loop.centre), "mm")
        sentences.append(say("solve.conclusions.construction", crank=crank))
    note.paragraph(*sentences)


def _met(say: Phrasing, equation: Relation, value: float) -> Text:
    """The stroke and the time ratio have names in words, on whichever side they stand."""
    operations = (side.tree.operation for side in (equation.left, equation.right))
    kind = next((name for name in operations if name in ("stroke", "time_ratio")), "other")
    amount = Amount(value, equation.left.unit)
    return say(f"solve.conclusions.{kind}", written=expression(say, equation.left), value=amount)
