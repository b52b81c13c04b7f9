"""What the conclusions say of each gear train."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from assur.chapters.trains.marks import Marks
from assur.chapters.trains.working import output_shaft
from assur.document.formula import Var, var
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.symbols import Text
from assur.messages import Amount
from assur.trains.model import FRAME
from assur.trains.speeds import TrainSpeeds
from assur.trains.willis import Relation


def write_conclusions(note: Note, outcomes: Mapping[str, TrainSpeeds]) -> None:
    for outcome in outcomes.values():
        note.paragraph(*_sentences(note.say, outcome))


def _sentences(say: Phrasing, outcome: TrainSpeeds) -> Iterator[Text]:
    train, marks, last = outcome.train, Marks(outcome.train), output_shaft(outcome)
    kind = "differential" if outcome.mobility > 1 else "mobility"
    yield say(f"trains.conclusions.{kind}", name=train.name, mobility=var("W", outcome.mobility))
    speeds = {shaft: Var(marks.speed(shaft), float(speed), "rpm") for shaft, speed in outcome.speeds.items()}
    others = [shaft for shaft in speeds if shaft not in outcome.inputs]
    shown = [last] if last else [shaft for shaft in others if train.carrier(shaft) == FRAME] or others
    if shown:
        given, found = ([speeds[shaft] for shaft in shafts] for shafts in (outcome.inputs, shown))
        yield say("trains.conclusions.speeds", given=given, found=found)
    if last:
        ratio = outcome.ratios[last]
        change = "slower" if abs(ratio) > 1 else "faster" if abs(ratio) < 1 else "as_fast"
        yield say(f"trains.conclusions.{change}", ratio=marks.ratio(Relation(outcome.driver, last, FRAME, ratio)))
        # Across a bevel or worm mesh a sign is only a convention.
        if not any(mesh.crossed for mesh in train.meshes):
            ways = "same_way" if ratio > 0 else "opposite_ways"
            yield say(f"trains.conclusions.{ways}", first=marks.shaft(outcome.driver), second=marks.shaft(last))
    if train.aim and outcome.deviation:
        deviation = Amount(abs(outcome.deviation), "%")
        yield say("trains.conclusions.deviation", shaft=marks.shaft(train.aim), deviation=deviation)
    elif train.aim and not outcome.unsolved:
        yield say("trains.reducer.exact", shaft=marks.shaft(train.aim))
    for name in outcome.unsolved:
        yield say("trains.conclusions.unsolved", name=name)
