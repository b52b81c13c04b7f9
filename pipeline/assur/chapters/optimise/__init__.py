"""The chapter on choosing the best dimensions: the task, the search, and the designs side by side."""

from __future__ import annotations

from assur.chapters.optimise.comparison import entries_of, limits_met, write_comparison, write_gains
from assur.chapters.optimise.conclusions import write_conclusions
from assur.chapters.optimise.curves import write_curves
from assur.chapters.solve.wording import expression, quoted, write_glossary
from assur.document.note import Note
from assur.messages import Amount
from assur.synthesis.optimise import Optimum

__all__ = ["write_assignment", "write_chapter", "write_conclusions"]


def write_assignment(note: Note, optimum: Optimum) -> None:
    names = list(optimum.values)
    note.paragraph(note.say("optimise.assignment", count=len(names), names=names))


def write_chapter(note: Note, optimum: Optimum) -> None:
    say = note.say
    entries = entries_of(say, optimum)
    note.heading(1, say("optimise.title"))
    _write_task(note, optimum)
    note.heading(2, say("optimise.search.title"))
    note.paragraph(
        say("optimise.search.method"),
        say("optimise.search.rounded" if optimum.is_rounded else "optimise.search.unrounded"),
        say("optimise.search.caution"),
    )
    note.heading(2, say("optimise.result.title"))
    write_comparison(note, optimum, entries)
    write_gains(note, optimum, entries)
    note.paragraph(*limits_met(say, optimum))
    write_curves(note, optimum, entries)


def _write_task(note: Note, optimum: Optimum) -> None:
    say, request, family = note.say, optimum.request, optimum.family
    note.heading(2, say("optimise.task.title"))
    constraints = [quoted(say, each) for each in request.constraints]
    note.paragraph(
        say(
            f"optimise.task.{'maximise' if request.maximise else 'minimise'}",
            objective=expression(say, request.objective),
        ),
        say("optimise.task.bounds", table=note.next_table()),
        say("optimise.task.constraints", count=len(constraints), constraints=constraints) if constraints else "",
    )
    write_glossary(note, request.measures)
    note.table(
        say("optimise.task.caption"),
        [say(f"optimise.column.{name}") for name in ("parameter", "lower", "initial", "upper")],
        [
            (name, *(say.words(Amount(value, family.units[name])) for value in (low, family.parameters[name], high)))
            for name, (low, high) in request.bounds.items()
        ],
        "lc",
    )
