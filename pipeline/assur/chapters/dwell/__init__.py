"""The chapter on four-bars with a stop and a yielding link."""

from __future__ import annotations

from collections.abc import Mapping

from assur.chapters.dwell.conclusions import write_conclusions
from assur.chapters.dwell.figures import layout
from assur.chapters.dwell.motion import write_motion
from assur.chapters.dwell.working import write_working
from assur.document.note import Note
from assur.document.scene import Scene
from assur.document.symbols import Words, sym
from assur.dwell.design import DwellDesign
from assur.messages import Amount

__all__ = ["title_picture", "write_assignment", "write_chapter", "write_conclusions"]

_GIVEN = {"swing": "Δψ", "back": "φ_12", "dwell": "φ_23", "forward": "φ_31", "frame": "d", "rocker": "c"}


def write_assignment(note: Note, outcomes: Mapping[str, DwellDesign]) -> None:
    say = note.say
    for name, design in outcomes.items():
        rows: list[list[Words]] = []
        for key, symbol in _GIVEN.items():
            amount = Amount(getattr(design.task, key), "mm" if key in ("frame", "rocker") else "deg")
            rows.append([say(f"dwell.given.{key}"), sym(symbol), say.words(amount)])
        note.paragraph(
            say("dwell.assignment.intro", name=name, table=note.next_table()),
            say(f"dwell.assignment.yielding.{design.task.yielding}"),
        )
        head = [say(f"dwell.column.{key}") for key in ("quantity", "symbol", "value")]
        note.table(say("dwell.assignment.caption", name=name), head, rows, "lc")


def write_chapter(note: Note, outcomes: Mapping[str, DwellDesign]) -> None:
    for name, design in outcomes.items():
        note.heading(1, note.say("dwell.title", name=name))
        write_working(note, design)
        write_motion(note, design)


def title_picture(outcomes: Mapping[str, DwellDesign]) -> Scene:
    return layout(next(iter(outcomes.values())), 120, 70)[0]
