"""The chapter on gear trains: scheme, mobility, Willis's relations and speeds."""

from __future__ import annotations

from collections.abc import Mapping

from assur.chapters.trains.conclusions import write_conclusions as write_conclusions
from assur.chapters.trains.marks import Marks
from assur.chapters.trains.scheme import draw_scheme
from assur.chapters.trains.working import Working
from assur.document.formula import var
from assur.document.note import Note
from assur.document.scene import Scene
from assur.document.symbols import Words, joined, sym
from assur.trains.model import FRAME, Train
from assur.trains.speeds import TrainSpeeds


def write_assignment(note: Note, outcomes: Mapping[str, TrainSpeeds]) -> None:
    say = note.say
    note.heading(2, say("trains.assignment.title", count=len(outcomes)))
    for name, outcome in outcomes.items():
        train = outcome.train
        shafts = [*train.carriers, *{wheel.shaft for wheel in train.wheels} & {FRAME}]
        note.paragraph(say("trains.assignment.intro", name=name, table=note.next_table()))
        head = [say(f"trains.assignment.{column}") for column in ("mark", "shaft", "wheels", "axis")]
        rows = [_shaft_row(note, train, shaft) for shaft in shafts]
        note.table(say("trains.assignment.caption", name=name), [*head, say.heading(sym("n"), "rpm")], rows, "clllr")


def _shaft_row(note: Note, train: Train, shaft: str) -> list[Words]:
    say, marks, carrier = note.say, Marks(train), train.carrier(shaft)
    teeth = joined(
        say.catalogue.separator, [say.words(marks.teeth(wheel)) for wheel in train.wheels if wheel.shaft == shaft]
    )
    carried = say("trains.assignment.carried", carrier=marks.shaft(carrier))
    speed = say.number(float(train.speeds[shaft])) if shaft in train.speeds else "0" if shaft == FRAME else "—"
    return [
        marks.shaft(shaft),
        shaft,
        teeth or "—",
        say("trains.assignment.fixed") if carrier == FRAME else carried,
        speed,
    ]


def write_chapter(note: Note, outcomes: Mapping[str, TrainSpeeds]) -> None:
    say = note.say
    note.heading(1, say("trains.title", count=len(outcomes)))
    _write_method(note, [outcome.train for outcome in outcomes.values()])
    for name, outcome in outcomes.items():
        note.heading(2, say("trains.heading", name=name))
        if scheme := draw_scheme(outcome.train):
            remarks = [say(f"trains.scheme.{remark}") for remark in scheme.remarks]
            note.paragraph(say("trains.scheme.intro", figure=note.next_figure()), *remarks)
            note.figure(scheme.scene, say("trains.scheme.caption", name=name))
        else:
            note.paragraph(say("trains.scheme.none"))
        Working(note, outcome).write()


def _write_method(note: Note, trains: list[Train]) -> None:
    say = note.say
    first, second, carrier = var("n_a"), var("n_b"), var("n_H")
    teeth = var("z_b") / var("z_a")
    note.heading(2, say("trains.method.title"))
    note.paragraph(say("trains.method.ratio"))
    note.equation(sym("u_{a,b}"), first / second, var("s") * teeth)
    if any(set(train.carriers.values()) != {FRAME} for train in trains):
        note.paragraph(say("trains.method.willis"))
        note.equation(sym("u^H_{a,b}"), (first - carrier) / (second - carrier), var("s") * teeth)
    note.paragraph(
        say("trains.method.crossed") if any(mesh.crossed for train in trains for mesh in train.meshes) else "",
        say("trains.method.tilted") if any(train.tilted for train in trains) else "",
        say("trains.method.exact"),
    )


def title_picture(outcomes: Mapping[str, TrainSpeeds]) -> Scene | None:
    schemes = (draw_scheme(outcome.train) for outcome in outcomes.values())
    return next((scheme.scene for scheme in schemes if scheme and scheme.scene.height <= 110), None)
