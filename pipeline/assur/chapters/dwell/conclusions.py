"""Each four-bar with a dwell in a few lines, for the note's conclusions."""

from __future__ import annotations

from collections.abc import Mapping

from assur.chapters.dwell.working import pressure_verdict
from assur.document.formula import var
from assur.document.note import Note
from assur.dwell.design import DwellDesign
from assur.messages import Amount


def write_conclusions(note: Note, outcomes: Mapping[str, DwellDesign]) -> None:
    say = note.say
    for name, design in outcomes.items():
        mechanism, travel = design.sizing.mechanism, Amount(abs(design.sizing.stretch.value), "mm")
        crank, coupler = var("r", mechanism.crank, "mm"), var("l", mechanism.coupler, "mm")
        swing, dwell = (Amount(design.timing[key][1], "deg") for key in ("swing", "dwell"))
        note.paragraph(
            say("dwell.conclusions.lengths", name=name, crank=crank, coupler=coupler, swing=swing, dwell=dwell),
            say(f"dwell.conclusions.spring.{design.task.yielding}", travel=travel),
            pressure_verdict(say, design),
            say("dwell.conclusions.impact"),
        )
