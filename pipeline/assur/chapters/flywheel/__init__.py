"""The chapter on the motion under load: the reduced machine, its flywheel, and a start-up or a stroke."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from assur.chapters.flywheel.assignment import write_assignment
from assur.chapters.flywheel.conclusions import write_conclusions
from assur.chapters.flywheel.reduction import write_reduction, write_work
from assur.chapters.flywheel.sizing import write_drive, write_flywheel
from assur.chapters.flywheel.steady import write_true_motion
from assur.chapters.flywheel.transient import write_run
from assur.chapters.flywheel.wheel import write_wheels
from assur.chapters.flywheel.working import Subject, Working
from assur.chapters.linkage.study import Study
from assur.document.note import Note

__all__ = ["subject_of", "write_assignment", "write_chapter", "write_conclusions"]


def subject_of(outcomes: Mapping[str, Any]) -> Subject:
    study = Study(outcomes["structure"], outcomes["kinematics"], outcomes.get("forces"))
    return Subject(study, outcomes["flywheel"])


def write_chapter(note: Note, subject: Subject) -> None:
    working, dynamics = Working(note, subject.study, subject.dynamics), subject.dynamics
    note.heading(1, note.say("flywheel.title"))
    write_reduction(working)
    write_work(working)
    write_drive(working)
    if dynamics.steady:
        write_flywheel(working, dynamics.steady)
    if dynamics.wheels:
        write_wheels(working)
    if dynamics.steady:
        write_true_motion(working, dynamics.steady)
    if dynamics.run:
        write_run(working, dynamics.run)
