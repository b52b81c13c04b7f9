"""The whole report: front matter, the given data, a chapter for each stage that ran, the checks and the conclusions."""

from __future__ import annotations

from importlib import import_module
from types import ModuleType
from typing import Any, NamedTuple

from assur.chapters import front
from assur.chapters.closing import write_checks, write_references, write_verdict
from assur.chapters.expressions import in_notes_language
from assur.chapters.own_text import with_own_text
from assur.document.blocks import Document
from assur.document.note import Note
from assur.locales import Catalogue
from assur.messages import Amount
from assur.stages import Calculation

# The module in `assur.chapters` that writes about a stage; its glossary has the same name. It has `write_assignment`,
# `write_chapter` and `write_conclusions`, which take the note and the subject, and perhaps `title_picture(subject)`.
# The subject is the stage's outcome, or what the module's `subject_of` makes of all the outcomes: the linkage's stages
# share their drawings and their worked position.
_CHAPTERS = {
    "solve": "solve",
    "optimise": "optimise",
    "structure": "linkage",
    "flywheel": "flywheel",
    "chains": "chains",
    "gear_pairs": "gears",
    "gear_trains": "trains",
    "planetary": "planetary",
    "cams": "cams",
    "dwell_linkages": "dwell",
    "sweep": "sweep",
}


class Topic(NamedTuple):
    name: str
    module: ModuleType
    subject: Any


def topics_of(calculation: Calculation) -> list[Topic]:
    outcomes, topics = calculation.outcomes, []
    for stage, name in _CHAPTERS.items():
        if stage in outcomes:
            module = import_module(f"assur.chapters.{name}")
            subject = module.subject_of(outcomes) if hasattr(module, "subject_of") else outcomes[stage]
            topics.append(Topic(name, module, subject))
    return topics


def write_note(calculation: Calculation, topics: list[Topic] | None = None) -> Note:
    task = calculation.task
    note = Note(Catalogue(task.report.language), task.report.style)
    topics = topics or topics_of(calculation)
    front.write_introduction(note, calculation)
    note.heading(1, note.say("report.assignment.title"))
    _write_parameters(note, calculation)
    for name, module, subject in topics:
        with note.topic(name):
            module.write_assignment(note, subject)
    for name, module, subject in topics:
        with note.topic(name):
            module.write_chapter(note, subject)
    write_checks(note, calculation)
    note.unnumbered(note.say("report.conclusions.title"), "conclusions")
    for _, module, subject in topics:
        if hasattr(module, "write_conclusions"):
            module.write_conclusions(note, subject)
    write_verdict(note, calculation)
    write_references(note, calculation)
    note.blocks = with_own_text(note.blocks, task.report)
    return note


def compose(calculation: Calculation, topics: list[Topic] | None = None) -> Document:
    topics = topics or topics_of(calculation)
    note, task = write_note(calculation, topics), calculation.task
    picture = next((t.module.title_picture(t.subject) for t in topics if hasattr(t.module, "title_picture")), None)
    return Document(
        task.report.language,
        front.title_page(note.say, task, picture),
        str(note.say("note.contents")),
        tuple(note.blocks),
        front.assignment(note, task),
        task.report.style,
        front.title_block(note.say, task),
        task.report.templates,
    )


def _write_parameters(note: Note, calculation: Calculation) -> None:
    say, task = note.say, calculation.task
    if not task.parameters:
        return
    found = {
        name: say(f"{stage}.found")
        for stage in ("solve", "optimise")
        if stage in calculation.outcomes
        for name in calculation.outcomes[stage].values
    }
    note.paragraph(say("report.parameters.intro", table=note.next_table()))
    note.table(
        say("report.parameters.caption"),
        [say(f"report.parameters.{column}") for column in ("name", "written", "value")],
        [
            (name, found.get(name) or in_notes_language(say, p.written), say.words(Amount(p.value, p.unit)))
            for name, p in task.parameters.items()
        ],
        "l",
    )
