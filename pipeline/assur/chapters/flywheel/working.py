"""What the sections of the chapter share: symbols, units, the rows of the cycle and its curves."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from assur.chapters.linkage.cycle import Column, Rows, count_tables, cycle_axis
from assur.chapters.linkage.study import Study
from assur.document.chart import Curve, Panel, chart
from assur.document.formula import Var, var
from assur.document.note import Note
from assur.document.scene import CURVE, Pen
from assur.document.symbols import Symbol, Text, Words, upright
from assur.dynamics.flywheel import Dynamics
from assur.dynamics.steady import Steady
from assur.numerics import Function, Reals, distinct


@dataclass(frozen=True)
class Subject:
    study: Study
    dynamics: Dynamics


@dataclass(frozen=True)
class Quantity:
    symbol: Symbol
    unit: str

    def of(self, value: float) -> Var:
        return var(self.symbol, value, self.unit)

    def column(self, values: Reals) -> Column:
        return Column(self.symbol, self.unit, values)


class Working:
    """For a sliding driver `inertia` is a mass, `torque` a force, and so on."""

    def __init__(self, note: Note, study: Study, dynamics: Dynamics) -> None:
        self.note, self.say, self.study, self.dynamics = note, note.say, study, dynamics
        self.design, self.reduction = dynamics.design, dynamics.reduction
        self.kinematics = study.kinematics or dynamics.kinematics
        self.slides = slides = study.linkage.driver.slides
        self.kind = "slides" if slides else "turns"
        self.inertia = self.named("m", "reduced", "kg") if slides else self.named("J", "reduced", "kgm2")
        self.slope = self.named("m′", "reduced", "kg/m") if slides else self.named("J′", "reduced", "kgm2/rad")
        self.torque = self.named("F", "reduced", "N") if slides else self.named("M", "reduced", "Nm")
        self.driving = self.named(self.torque.symbol.base, "driving", self.torque.unit)
        self.speed = Quantity(Symbol("v"), "m/s") if slides else Quantity(Symbol("ω"), "rad/s")
        self.acceleration = Quantity(Symbol("a"), "m/s2") if slides else Quantity(Symbol("ε"), "rad/s2")
        self.turned = Quantity(study.turned_symbol, study.linkage.driver.unit)
        self.work, self.surplus = Quantity(Symbol("A"), "J"), Quantity(Symbol("ΔE"), "J")
        self.constant, self.drive = self.named("J", "constant", "kgm2"), self.named("J", "drive", "kgm2")
        self.flywheel, self.own = self.named("J", "flywheel", "kgm2"), self.named("J", "own_shaft", "kgm2")
        self.mean_speed = var(Symbol("ω", self.say.subscript("mean")), abs(self.kinematics.speed), "rad/s")

    def sub(self, name: str) -> str:
        return upright(self.say.catalogue.entry(f"flywheel.subscript.{name}"))

    def named(self, base: str, subscript: str, unit: str = "") -> Quantity:
        return Quantity(Symbol(base, self.sub(subscript)), unit)

    def extreme(self, base: str, which: str) -> Symbol:
        return Symbol(base, self.say.subscript(which))

    def ratio(self, shaft: str, value: float) -> Var:
        return self.named("u", shaft).of(value)

    def meets_limit(self, steady: Steady) -> bool:
        return steady.fluctuation <= (self.design.fluctuation or 0.0) * (1 + 1e-9)

    @cached_property
    def rows(self) -> Rows:
        return Rows(self.kinematics)

    def here(self, function: Function) -> float:
        """At the worked position."""
        return float(function(self.kinematics.table.turned)[self.study.position])

    def _after_turned(self, columns: Sequence[Column]) -> list[Column]:
        return [self.turned.column(self.rows.motion.turned), *columns]

    def in_tables(self, columns: Sequence[Column]) -> Text:
        """Where `table` will put these columns, for the sentence that leads to them."""
        return self.note.in_coming("table", count_tables(self._after_turned(columns)))

    def table(self, caption: str, columns: Sequence[Column]) -> None:
        self.rows.write(self.note, caption, self._after_turned(columns), self.study.position)

    @cached_property
    def fine(self) -> Reals:
        """With a point just before each break, so that a jump is drawn upright."""
        reduction = self.reduction
        before = reduction.breaks[1:] - 1e-6 * reduction.period
        return distinct(reduction.edges[:-1], before[before > 0])

    def curves(self, function: Function, label: Words = "", pen: Pen = CURVE) -> list[Curve]:
        """The line, and circles at the numbered positions."""
        numbered = self.kinematics.table.turned
        return [Curve(self.fine, function(self.fine), pen, label), Curve(numbered, function(numbered), None)]

    def figure(self, panels: Sequence[Panel], caption: Words) -> None:
        self.note.figure(chart(self.say, cycle_axis(self.say, self.kinematics), panels), caption)
