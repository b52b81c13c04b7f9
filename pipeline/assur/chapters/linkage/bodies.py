"""The forces and couples on the links at the worked position, under the names that the note gives them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from assur.chapters.linkage.loads import load_symbol
from assur.chapters.linkage.study import Study
from assur.chapters.linkage.vectors import Vector
from assur.document.formula import Var, var
from assur.document.phrasing import Phrasing
from assur.document.symbols import Symbol, upright
from assur.linkage.forces import Forces
from assur.linkage.loads import Applied
from assur.linkage.model import FRAME
from assur.linkage.pairs import Pair
from assur.locales.numbers import NOISE
from assur.numerics import cross, dot


@dataclass(frozen=True)
class Force:
    vector: Vector
    link: str
    point: str
    place: complex
    is_reaction: bool = False

    def reversed_onto(self, link: str) -> Force:
        """The same reaction as the other link of its pair feels it; it keeps its name and row."""
        return replace(self, link=link, vector=replace(self.vector, sign=-self.vector.sign))

    def opposed_on(self, link: str, say: Phrasing) -> Force:
        """The equal and opposite force on another link, under a name of its own."""
        symbol = replace(self.vector.symbol, sup=upright(say.catalogue.entry("forces.subscript.opposite")))
        return replace(self, link=link, vector=replace(self.vector, symbol=symbol, sign=-self.vector.sign))

    @property
    def value(self) -> complex:
        return self.vector.sign * self.vector.value

    def arm_about(self, centre: complex) -> float:
        """With the sign of the moment that the force has if its size is positive."""
        vector = self.vector
        way = vector.line if vector.is_zero or vector.directed else vector.value
        return vector.sign * float(cross(self.place - centre, way)) / abs(way)


@dataclass(frozen=True)
class Couple:
    size: Var  # signed
    link: str
    place: complex  # where it is drawn
    is_reaction: bool = False


def shaft_subscript(say: Phrasing) -> str:
    """For the flywheel and all else that turns with the driver."""
    return upright(say.catalogue.entry("forces.subscript.shaft"))


class Bodies:
    def __init__(self, say: Phrasing, study: Study, forces: Forces) -> None:
        self.say, self.study, self.index = say, study, study.position
        self._noise = max(NOISE, 1e-11 * forces.force_size)
        self.reactions = {reaction.pair: reaction for reaction in forces.table.reactions}
        self.places = {point: study.place(point) for point in study.structure.holders}
        self.arm_explained = False
        letter, unit = ("F", "N") if study.linkage.driver.slides else ("M", "Nm")
        effort = self.clean(forces.table.driving_torque[self.index]).real
        self.balancing = var(Symbol(letter, say.subscript("balancing")), effort, unit)
        self.forces: list[Force] = []
        self.couples: list[Couple] = []
        acting = [applied for applied in forces.table.applied if applied.link != FRAME]
        links_loaded = Counter(applied.name for applied in acting if applied.kind == "load")
        for applied in acting:
            symbols = self._symbols(applied, links_loaded[applied.name] > 1)
            place = complex(study.poses[applied.link].place(applied.at))
            if force := self.clean(applied.force[self.index]):
                self.forces.append(
                    Force(Vector(symbols[0], force, "N"), applied.link, study.mark_at(applied.link, applied.at), place)
                )
            if torque := self.clean(applied.torque[self.index]).real:
                self.couples.append(Couple(var(symbols[1], torque, "Nm"), applied.link, place))

    def _symbols(self, applied: Applied, is_shared: bool) -> list[Symbol]:
        """Of its force and its couple. A load that acts on two links takes the number of each."""
        study, inertia, number = self.study, self.say.subscript("inertia"), str(self.study.number(applied.link))
        if applied.kind == "load":
            load = next(load for load in study.linkage.loads if load.name == applied.name)
            symbols = [load_symbol(self.say, study, load, base) for base in "FM"]
            return [replace(symbol, sub=f"{symbol.sub},{number}") if is_shared else symbol for symbol in symbols]
        inertia += f",{shaft_subscript(self.say)}" if applied.kind == "flywheel" else number
        return [Symbol("G", number) if applied.kind == "weight" else Symbol("F", inertia), Symbol("M", inertia)]

    def clean(self, value: complex) -> complex:
        return complex(value) if abs(value) > self._noise else 0j

    def point_of(self, pair: Pair) -> str:
        """The pin; for a guide, the point through which its normal force is taken to pass, a couple being added.

        In a dyad that is a pin, about which the force then has no moment; otherwise it is the slider's origin.
        """
        if pair.slider is None:
            return pair.pin
        study = self.study
        for group in study.structure.groups:
            if group.is_dyad and pair in group.pairs:
                pins = [p for p in group.pairs if p.point is not None and {*p.links} & {*pair.links} & {*group.links}]
                if pins:
                    return min(pins, key=lambda other: pair.slider not in other.links).pin
        name = study.point_at(pair.slider, 0j) or study.new_name(f"K{study.number(pair.slider)}")
        self.places[name] = complex(study.poses[pair.slider].origin)
        return name

    def reaction(self, pair: Pair, on: str) -> Force:
        """R_ij, the force of link i on link j."""
        reaction, point = self.reactions[pair], self.point_of(pair)
        value = self.clean(reaction.sign_on(on) * reaction.force[self.index])
        line = 1j * complex(self.study.poses[pair.slider].axis) if pair.slider else 1
        symbol = Symbol("R", self.study.numbers(pair.other(on), on))
        return Force(Vector(symbol, value, "N", line=line), on, point, self.places[point], True)

    def guide_couple(self, pair: Pair, on: str) -> Couple:
        reaction, place = self.reactions[pair], self.places[self.point_of(pair)]
        moment = reaction.couple[self.index] + cross(reaction.place[self.index] - place, reaction.force[self.index])
        symbol = Symbol("M", self.study.numbers(pair.other(on), on))
        return Couple(var(symbol, self.clean(reaction.sign_on(on) * moment).real, "Nm"), on, place, True)

    def driving_force(self) -> Force:
        """The balancing force on a sliding driver: along its guide, forward positive."""
        link, point = self.study.linkage.driver.link, self.point_of(self.study.structure.driver_pair)
        axis = complex(self.study.poses[link].axis)
        vector = Vector(self.balancing.symbol, self.balancing.value * axis, "N", line=axis, directed=True)
        return Force(vector, link, point, self.places[point], True)

    def components(self, force: Force, toward: complex) -> tuple[Force, Force]:
        """A pin's reaction along the line to the point `toward`, and across it."""
        way = (toward - force.place) / abs(toward - force.place)
        parts = [
            Vector(replace(force.vector.symbol, sup=sup), self.clean(line * dot(force.value, line)), "N", line=line)
            for sup, line in (("n", way), ("t", 1j * way))
        ]
        return replace(force, vector=parts[0]), replace(force, vector=parts[1])

    def known_on(self, links: Sequence[str]) -> tuple[list[Force], list[Couple]]:
        """The loads on these links, with the reactions of the groups attached to them."""
        forces, couples = [], []
        for link in links:
            forces += [force for force in self.forces if force.link == link]
            couples += [couple for couple in self.couples if couple.link == link]
            for pair in self.study.structure.pairs:
                if pair.first == link and pair.second not in links:
                    forces += [force] if not (force := self.reaction(pair, link)).vector.is_zero else []
                    couples += [couple] if pair.slider and (couple := self.guide_couple(pair, link)).size.value else []
        return forces, couples
