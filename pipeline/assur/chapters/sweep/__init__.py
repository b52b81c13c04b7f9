"""The chapter on a sweep: its designs, each parameter's influence, families of curves and maps."""

from __future__ import annotations

from assur.chapters.sweep.conclusions import write_conclusions
from assur.chapters.sweep.curves import write_curves
from assur.chapters.sweep.designs import write_assignment, write_summary, write_table
from assur.chapters.sweep.influence import write_influence
from assur.chapters.sweep.maps import write_maps
from assur.document.note import Note
from assur.synthesis.sweep import Survey

__all__ = ["write_assignment", "write_chapter", "write_conclusions"]


def write_chapter(note: Note, survey: Survey) -> None:
    note.heading(1, note.say("sweep.title"))
    write_summary(note, survey)
    if survey.cannot_turn < survey.request.designs:
        write_influence(note, survey)
        write_curves(note, survey)
        write_maps(note, survey)
        write_table(note, survey)
