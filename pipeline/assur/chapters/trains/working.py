"""The working for one train: mobility, Willis's relations, speeds and their check."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from fractions import Fraction
from functools import reduce

from assur.chapters.trains.marks import Marks, as_fraction
from assur.chapters.trains.solution import Solution, relative
from assur.document.formula import Const, Expr, Var, signed, var
from assur.document.note import Note
from assur.document.symbols import Reference, Symbol, Words, sym, text
from assur.trains.model import FRAME, Mesh
from assur.trains.speeds import RPM, TrainSpeeds
from assur.trains.willis import Relation, System


def output_shaft(outcome: TrainSpeeds) -> str | None:
    """The shaft to which the overall ratio is taken; a differential has none."""
    train = outcome.train
    driven = [shaft for shaft in outcome.ratios if train.carrier(shaft) == FRAME and shaft not in outcome.inputs]
    return (train.aim or driven[-1]) if driven and outcome.mobility == 1 else None


class Working:
    def __init__(self, note: Note, outcome: TrainSpeeds) -> None:
        self.note, self.say, self.outcome, self.train = note, note.say, outcome, outcome.train
        self.marks = Marks(self.train)
        self.numbers: dict[Relation, Reference] = {}

    def write(self) -> None:
        self._mobility()
        self._meshes()
        self._inverted_trains()
        self._reducers()
        self._speeds()
        self._table()
        self._verify()

    def _mobility(self) -> None:
        say, outcome = self.say, self.outcome
        count, meshes = len(self.train.carriers), len(outcome.relations)
        links, lower, higher = var("k", count), var("p_5", count), var("p_4", meshes)
        redundant = var("q", outcome.mobility - count + meshes)
        self.note.paragraph(
            say("trains.mobility.reducers") if self.train.reducers else "",
            say("trains.mobility.crossed") if any(mesh.crossed for mesh in self.train.meshes) else "",
            say("trains.mobility.redundant", redundant=redundant) if redundant.value else "",
            say("trains.mobility.intro", links=links, lower=lower, higher=higher),
        )
        formula = 3 * links - 2 * lower - higher
        self.note.work("W", formula + redundant if redundant.value else formula, found=outcome.mobility)
        several = say("trains.mobility.several", count=outcome.mobility)
        self.note.paragraph(several if outcome.mobility > 1 else say("trains.mobility.one"))

    def _state(self, relation: Relation) -> None:
        holder = Var(self.marks.speed(relation.holder))
        first, second = (
            relative(relation, shaft, Var(self.marks.speed(shaft)), holder)
            for shaft in (relation.first, relation.second)
        )
        self.numbers[relation] = self.note.equation(first / second, self.marks.ratio(relation))

    def _teeth_ratio(self, mesh: Mesh) -> Expr:
        return signed(mesh.sign, self.marks.teeth(mesh.second) / self.marks.teeth(mesh.first))

    def _meshes(self) -> None:
        say, marks = self.say, self.marks
        for mesh, relation in zip(self.train.meshes, self.outcome.relations, strict=False):
            first, second = (marks.teeth(wheel).symbol for wheel in (mesh.first, mesh.second))
            signs = say("trains.meshes.same" if mesh.sign > 0 else "trains.meshes.opposite")
            carried = say("trains.meshes.carried", carrier=marks.shaft(relation.holder))
            self.note.paragraph(
                say(f"trains.meshes.{mesh.kind}", first=first, second=second, signs=signs),
                say("trains.meshes.fixed") if relation.holder == FRAME else carried,
            )
            self.note.work(marks.ratio(relation).symbol, self._teeth_ratio(mesh), found=float(relation.ratio))
            self._state(relation)

    def _ways(self, holder: str, way: list[Mesh], shaft: str) -> Iterator[list[Mesh]]:
        """Runs of meshes that lead on from `shaft`, through planets of the holder, to a central wheel."""
        for mesh in self.train.meshes:
            if self.train.holder(mesh) == holder and shaft in mesh.shafts:
                step = mesh if mesh.first.shaft == shaft else Mesh(mesh.kind, mesh.second, mesh.first, mesh.sign)
                if all(step.second.shaft != earlier.first.shaft for earlier in way):
                    if self.train.carrier(step.second.shaft) == holder:
                        yield from self._ways(holder, [*way, step], step.second.shaft)
                    else:
                        yield [*way, step]

    def _inverted_trains(self) -> None:
        train, marks = self.train, self.marks
        starts = dict.fromkeys((train.holder(m) or FRAME, c) for m in train.meshes if (c := train.central(m)))
        stated: list[Relation] = []
        for holder, start in sorted(starts, key=lambda pair: pair[1] == FRAME):
            for way in sorted(self._ways(holder, [], start), key=lambda way: way[-1].second.shaft != FRAME):
                ratio = reduce(operator.mul, (mesh.ratio for mesh in way))
                relation = Relation(start, way[-1].second.shaft, holder, ratio)
                if System([*stated, relation]).rank == len(stated):
                    continue
                stated.append(relation)
                carrier, first, second = map(marks.shaft, (holder, start, relation.second))
                self.note.paragraph(self.say("trains.meshes.inverted", carrier=carrier, first=first, second=second))
                self.note.work(marks.ratio(relation).symbol, reduce(operator.mul, map(self._teeth_ratio, way)))
                self._state(relation)

    def _reducers(self) -> None:
        note, say, train = self.note, self.say, self.train
        stages = zip(train.reducers, self.outcome.relations[len(train.meshes) :], strict=True)
        for reducer, relation in sorted(stages, key=lambda stage: stage[0].planetary.name == train.sought):
            name, ratio = reducer.planetary.name, self.marks.ratio(relation)
            if name == train.sought:
                required = Solution(note, self.marks, self.numbers, train.speeds, "′")
                given = [required.speed(shaft) for shaft in train.speeds]
                note.paragraph(say("trains.reducer.needed", name=name), say("trains.reducer.given", speeds=given))
                required.write([reducer.input, reducer.output])
                note.paragraph(say("trains.reducer.ratio"))
                formula = required.speed(reducer.input) / required.speed(reducer.output)
                note.work(Symbol("u", ratio.symbol.sub, "′"), formula, found=float(reducer.planetary.ratio or 0))
            key = "unsolved" if name in self.outcome.unsolved else "found"
            note.paragraph(say(f"trains.reducer.{key}", name=name, ratio=ratio))
            self._state(relation)

    def _speeds(self) -> None:
        note, say, outcome, train, marks = self.note, self.say, self.outcome, self.train, self.marks
        solution = Solution(note, marks, self.numbers, {shaft: train.speeds[shaft] for shaft in outcome.inputs})
        note.paragraph(say("trains.speeds.given", speeds=[solution.speed(shaft) for shaft in outcome.inputs]))
        solution.write(list(train.carriers))
        for shaft in train.speeds:
            if shaft not in (*outcome.inputs, train.aim):
                note.paragraph(say("trains.speeds.surplus", shaft=marks.shaft(shaft)))
        if train.aim and outcome.deviation:
            wanted = Var(marks.speed(train.aim, "′"), float(train.speeds[train.aim]), "rpm")
            note.paragraph(say("trains.reducer.deviation", shaft=marks.shaft(train.aim), wanted=wanted))
            note.work(Symbol("Δ"), (solution.speed(train.aim) - wanted) / wanted * Const(100), "%", outcome.deviation)
        elif train.aim and not outcome.unsolved:
            note.paragraph(say("trains.reducer.exact", shaft=marks.shaft(train.aim)))
        if last := output_shaft(outcome):
            first = outcome.driver
            note.paragraph(say("trains.speeds.overall", first=marks.shaft(first), second=marks.shaft(last)))
            ratio = marks.ratio(Relation(first, last, FRAME, outcome.ratios[last]))
            note.work(ratio.symbol, solution.speed(first) / solution.speed(last), found=ratio.value)

    def _seen_from(self, holder: str, shaft: str) -> Fraction:
        own, held = (self.outcome.speeds.get(body, Fraction(0)) for body in (shaft, holder))
        return own if shaft in self.train.tilted else own - held

    def _table(self) -> None:
        say, outcome, train, ratios = self.say, self.outcome, self.train, self.outcome.ratios
        planets = set(train.carriers.values()) != {FRAME}
        self.note.paragraph(
            say("trains.speeds.table", table=self.note.next_table(), driver=self.marks.shaft(outcome.driver)),
            say("trains.speeds.differential") if outcome.mobility > 1 else "",
            say("trains.speeds.relative") if planets else "",
        )
        head: list[Words] = [say("trains.assignment.mark"), say("trains.assignment.shaft")]
        head += [say.heading(sym("n"), "rpm"), say.heading(sym("ω"), "rad/s"), sym("u"), say("trains.speeds.exact")]
        rows = []
        for shaft, speed in outcome.speeds.items():
            row: list[Words] = [self.marks.shaft(shaft), shaft, say.number(float(speed)), say.number(speed * RPM)]
            row += [say.number(float(ratios[shaft])), as_fraction(ratios[shaft])] if shaft in ratios else ["—", "—"]
            carrier = train.carrier(shaft)
            row += ["—" if carrier == FRAME else say.number(float(self._seen_from(carrier, shaft)))] * planets
            rows.append(row)
        head += [say.heading(sym("n^H"), "rpm")] * planets
        self.note.table(say("trains.speeds.caption", name=train.name), head, rows, "clr")

    def _verify(self) -> None:
        say, rows = self.say, []
        for mesh, relation in zip(self.train.meshes, self.outcome.relations, strict=False):
            row: list[Words] = [text(self.marks.teeth(mesh.first).symbol, "–", self.marks.teeth(mesh.second).symbol)]
            for wheel in (mesh.first, mesh.second):
                speed = float(abs(self._seen_from(relation.holder, wheel.shaft)))
                row.append(f"{wheel.teeth} · {say.number(speed, digits=7)} = {say.number(wheel.teeth * speed)}")
            rows.append(row)
        if rows:
            self.note.paragraph(say("trains.verify.intro", table=self.note.next_table()))
            head = [say(f"trains.verify.{column}") for column in ("mesh", "first", "second")]
            self.note.table(say("trains.verify.caption", name=self.train.name), head, rows)
