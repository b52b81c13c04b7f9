"""The cam chapter: the follower's motion, the least radius, the roller and the profile."""

from __future__ import annotations

from collections.abc import Mapping
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, cast

from assur.cams.design import CamDesign
from assur.chapters.cams.assignment import write_data
from assur.chapters.cams.conclusions import conclude_analysis, conclude_disc, conclude_form
from assur.chapters.cams.inversion import draw_mechanism
from assur.chapters.cams.motion import write_motion
from assur.chapters.cams.positions import number_positions
from assur.chapters.cams.profile import write_profile
from assur.chapters.cams.roller import write_curvature
from assur.chapters.cams.sizing import write_pressure_angle, write_radius
from assur.chapters.cams.structure import write_structure
from assur.chapters.cams.working import Working
from assur.document.note import Note
from assur.document.scene import Scene

if TYPE_CHECKING:
    from assur.cams.analysis import ProfileAnalysis
    from assur.cams.forms import FormDesign

    Outcome = CamDesign | ProfileAnalysis | FormDesign


def _other_chapter(outcome: ProfileAnalysis | FormDesign) -> ModuleType:
    return import_module(f"{__name__}.{'analysis' if outcome.cam.given_profile else 'forms'}")


def write_assignment(note: Note, outcomes: Mapping[str, Outcome]) -> None:
    note.heading(2, note.say("cams.assignment.title", count=len(outcomes)))
    for outcome in outcomes.values():
        if isinstance(outcome, CamDesign):
            write_data(note, outcome)
        else:
            _other_chapter(outcome).write_data(note, outcome)


def write_chapter(note: Note, outcomes: Mapping[str, Outcome]) -> None:
    for name, outcome in outcomes.items():
        note.heading(1, note.say("cams.title", name=name))
        if isinstance(outcome, CamDesign):
            _write_disc(note, outcome)
        else:
            _other_chapter(outcome).write_chapter(note, outcome)


def _write_disc(note: Note, design: CamDesign) -> None:
    working = Working(note, design, number_positions(design.motion))
    write_structure(note, design)
    write_motion(working)
    if design.cam.follower == "flat":
        from assur.chapters.cams.flat import write_convexity, write_face

        write_convexity(working)
        write_face(working)
    else:
        if design.cam.arm:
            from assur.chapters.cams.swinging import write_pivot

            write_pivot(working)
        else:
            write_radius(working)
        write_pressure_angle(working)
        write_curvature(working)
    write_profile(working)
    if design.spring:
        from assur.chapters.cams.spring import write_spring

        write_spring(note, design.cam, design.motion, design.spring)


def write_conclusions(note: Note, outcomes: Mapping[str, Outcome]) -> None:
    for outcome in outcomes.values():
        if isinstance(outcome, CamDesign):
            conclude_disc(note, outcome)
        elif outcome.cam.given_profile:
            conclude_analysis(note, cast("ProfileAnalysis", outcome))
        else:
            conclude_form(note, cast("FormDesign", outcome))


def title_picture(outcomes: Mapping[str, Outcome]) -> Scene:
    outcome = next(iter(outcomes.values()))
    scene: Scene = (
        draw_mechanism(outcome) if isinstance(outcome, CamDesign) else _other_chapter(outcome).picture(outcome)
    )
    return scene
