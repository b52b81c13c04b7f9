"""The linkage's chapters: structure, kinematics, forces and friction."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from assur.chapters.linkage.assignment import write_given_linkage
from assur.chapters.linkage.conclusions import of_forces, of_friction, of_kinematics, of_structure
from assur.chapters.linkage.forces import write_forces
from assur.chapters.linkage.kinematics import write_kinematics
from assur.chapters.linkage.scheme import whole_scheme
from assur.chapters.linkage.structure import write_structure
from assur.chapters.linkage.study import Study
from assur.document.note import Note
from assur.document.scene import Scene

if TYPE_CHECKING:
    from assur.linkage.four_bars import FourBars
    from assur.linkage.losses import Losses


@dataclass(frozen=True)
class Subject:
    study: Study
    four_bars: FourBars | None
    losses: Losses | None


def subject_of(outcomes: Mapping[str, Any]) -> Subject:
    study = Study(outcomes["structure"], outcomes.get("kinematics"), outcomes.get("forces"))
    return Subject(study, outcomes.get("four_bars"), outcomes.get("losses"))


def title_picture(subject: Subject) -> Scene:
    return whole_scheme(subject.study.clearest, 130, 95, labelled=False)[0]


def write_assignment(note: Note, subject: Subject) -> None:
    write_given_linkage(note, subject.study)


def write_chapter(note: Note, subject: Subject) -> None:
    study = subject.study
    write_structure(note, study)
    if not study.kinematics:
        return
    velocities = write_kinematics(note, study, study.kinematics, subject.four_bars)
    if study.forces:
        write_forces(note, study, study.forces, velocities)
    if subject.losses:
        from assur.chapters.linkage.losses import write_losses

        write_losses(note, study, subject.losses)


def write_conclusions(note: Note, subject: Subject) -> None:
    say, study = note.say, subject.study
    note.paragraph(*of_structure(say, study))
    if study.kinematics:
        note.paragraph(*of_kinematics(say, study, study.kinematics))
    if study.forces:
        note.paragraph(*of_forces(say, study, study.forces))
    if subject.losses:
        note.paragraph(*of_friction(say, study, subject.losses))
