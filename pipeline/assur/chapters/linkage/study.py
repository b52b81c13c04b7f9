"""The linkage as its chapters see it: its outcomes, the worked position, and the names of things."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import combinations, pairwise

import numpy as np

from assur.document.formula import Var, var
from assur.document.phrasing import Phrasing
from assur.document.symbols import Symbol, Text, named, text
from assur.linkage.forces import Forces
from assur.linkage.groups import Group
from assur.linkage.kinematics import Kinematics, Motion
from assur.linkage.model import FRAME, Linkage
from assur.linkage.pose import Pose, travel
from assur.linkage.sketch import read_sketch
from assur.linkage.structure import Structure
from assur.messages import Refusal, message
from assur.numerics import Reals, cross, dot

_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
ROMAN = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")


def lowered(number: object) -> str:
    return str(number).translate(_LOWERED)


@lru_cache(maxsize=4096)
def lettered(point: str) -> str:
    """A point's name as it stands inside a symbol: O1 is O₁."""
    symbol = named(point)
    return symbol.base + lowered(symbol.sub)


def italic(*points: str) -> Symbol:
    """The name of a point, or of the line through two."""
    return Symbol("".join(map(lettered, points)))


def sense_word(say: Phrasing, sense: float) -> Text:
    return say("scheme.counter_clockwise" if sense >= 0 else "scheme.clockwise")


def direction_of(vector: complex) -> float:
    """From 0 to 2π, and 0 rather than a hair under 2π."""
    return (cmath.phase(vector) + 1e-10) % math.tau - 1e-10


def at_position(poses: dict[str, Pose], index: int) -> dict[str, Pose]:
    """One position out of many; each pose then holds numbers in place of arrays."""
    return {name: Pose(*(part[index] for part in pose)) for name, pose in poses.items()}


@dataclass(frozen=True, eq=False)
class Study:
    structure: Structure
    kinematics: Kinematics | None
    forces: Forces | None
    shown: int | None = None  # a position to draw in place of the worked one

    @property
    def linkage(self) -> Linkage:
        return self.structure.linkage

    @cached_property
    def position(self) -> int:
        """The worked one: as chosen; or that of the largest driving torque; or one where every link is moving."""
        assert self.kinematics
        if self.shown is not None:
            return self.shown
        if self.linkage.worked_position is not None:
            return self.linkage.worked_position
        table = self.kinematics.table
        if self.has_torque and self.forces:
            merit = self.linkage.driver.sense * self.forces.table.lever_torque
            if self.kinematics.law:  # the driving torque is then constant, and the flywheel takes the difference
                merit = np.abs(table.acceleration)
        else:
            rates = [np.abs(p.omega) for p in table.poses.values()]
            rates += [np.abs(p.track(0.37 * self.linkage.size).velocity) for p in table.poses.values()]
            moving = [rate / rate.max() for rate in rates if rate.max() > 1e-9]
            merit = np.min(moving or [np.zeros(table.turned.size)], axis=0)
        merit = np.where(self.kinematics.is_singular(table.turned), -np.inf, merit)
        if merit.max() == -np.inf:
            raise Refusal(message("linkage.no_worked_position"), ("linkage", "driver", "start"))
        return int(np.argmax(merit >= merit.max() - 1e-9 * abs(merit.max())))

    @cached_property
    def clearest(self) -> Study:
        """The same linkage in the position where its points stand best clear of each other and of the links."""
        if not self.kinematics:
            return self
        table, near = self.kinematics.table, 0.15 * self.linkage.size
        places = {point: table.track(point).place for point in self.structure.holders}
        ends = (combinations(k.points, 2) if len(k.points) < 7 else pairwise(k.points) for k in self.linkage.moving)
        bars = [(places[a], places[b]) for own in ends for a, b in own]
        for slider in self.sliders:
            if (guide := self.linkage.links[slider].guide) and guide.along != FRAME:
                bars.append((table.poses[guide.along].place(guide.through), table.poses[slider].origin))
        # Links that lie in one line hide each other.
        ways = [(b - a) / (np.abs(b - a) + 1e-30) for a, b in bars]
        merit = np.zeros(table.turned.size) + sum(
            np.log(np.clip(np.abs(cross(a, b)), 0.05, 0.4)) for a, b in combinations(ways, 2)
        )
        for place in places.values():
            gaps = [np.abs(place - other) for other in places.values()]
            for a, b in bars:
                part = np.clip(dot(place - a, b - a) / (np.abs(b - a) ** 2 + 1e-30), 0, 1)
                gaps.append(np.abs(place - a - part * (b - a)))
            merit += np.log(np.clip(gaps, 0.02 * near, near)).sum(axis=0)
        return replace(self, shown=int(np.round(merit, 6).argmax()))

    @property
    def has_torque(self) -> bool:
        return bool(self.forces and (self.linkage.driver.actual or np.abs(self.forces.table.lever_torque).max() > 1e-9))

    @cached_property
    def poses(self) -> dict[str, Pose]:
        """At the worked position, with derivatives by time; at the sketch's, if there is no speed."""
        if self.kinematics:
            return at_position(self.kinematics.table.poses, self.position)
        return at_position(read_sketch(self.structure).poses, 0)

    def link_angles(self, link: str, motion: Motion) -> Reals:
        """Continuous about a middle within (−90°, 270°] for a link that swings; 0 to 360° for one that goes round."""
        assert self.kinematics
        cycle = self.kinematics.cycle
        fine, angles = (cycle.link_angle(link, m.turned, m.poses) for m in (self.kinematics.fine, motion))
        if cycle.closed and abs(fine[-1] - fine[0]) > 1:
            return (angles + 1e-10) % math.tau - 1e-10
        return np.asarray(angles - math.tau * math.ceil((fine.max() + fine.min()) / 2 / math.tau - 0.75 - 1e-9))

    def place(self, point: str) -> complex:
        link = self.structure.holders[point]
        return complex(self.poses[link].place(self.linkage.links[link].points[point]))

    def is_fixed(self, point: str) -> bool:
        return self.structure.holders[point] == FRAME

    def number(self, link: str) -> int:
        return self.structure.numbers[link]

    def numbers(self, *links: str) -> str:
        """As a subscript: "23", or "9,10" where single digits do not suffice."""
        return ("," if len(self.linkage.links) > 10 else "").join(str(self.number(link)) for link in links)

    def formula_of(self, group: Group) -> Text:
        """The two links of a cylinder count as one."""
        numbers = [str(self.number(link)) for link in group.links]
        if group.driving:
            numbers[:2] = ["+".join(numbers[:2])]
        return text(ROMAN[group.class_], "(", ",\u00a0".join(numbers), ")")

    def called(self, say: Phrasing, link: str) -> Text:
        """ "link 3 (lever)", or just "link 3" if that is its name."""
        number = self.number(link)
        return say("scheme.link" if link == str(number) else "scheme.named_link", number=number, name=link)

    def sliding_symbol(self, say: Phrasing, letter: str, slider: str) -> Symbol:
        """Of a slider's distance, velocity or acceleration along its guide; marked as relative if the guide moves."""
        guide = self.linkage.links[slider].guide
        is_relative = guide is not None and guide.along != FRAME
        return Symbol(letter, str(self.number(slider)), say.subscript("relative") if is_relative else "")

    @property
    def has_cycle(self) -> bool:
        """The driver moves through more than a single position."""
        return bool(self.kinematics and self.kinematics.cycle.period)

    @property
    def driver_speed(self) -> Var:
        """At the worked position, signed: ω₁, or v₁ along the guide."""
        assert self.kinematics
        letter, unit = ("v", "m/s") if self.linkage.driver.slides else ("ω", "rad/s")
        return var(Symbol(letter, "1"), self.kinematics.table.speed[self.position], unit)

    @property
    def turned_symbol(self) -> Symbol:
        """For how far the driver has moved from position 0."""
        return Symbol("q" if self.linkage.driver.slides else "φ")

    def of_link(self, base: str, link: str, value: float, unit: str) -> Var:
        return var(Symbol(base, str(self.number(link))), value, unit)

    def length(self, a: str, b: str, value: float | None = None) -> Var:
        size = abs(self.place(b) - self.place(a)) if value is None else value
        return var(Symbol("l", lettered(a) + lettered(b)), size, "m")

    def point_at(self, link: str, local: complex) -> str | None:
        """The link's named point at this place in it, if there is one."""
        points = self.linkage.links[link].points
        return next((name for name, at in points.items() if abs(at - local) < 1e-9 * self.linkage.size), None)

    @cached_property
    def _taken_names(self) -> set[str]:
        return set(map(lettered, self.structure.holders))

    def new_name(self, name: str) -> str:
        """A name for a point of our own that none of the spec's has."""
        while lettered(name) in self._taken_names:
            name = lettered(name) + "′"
        return name

    def centre(self, link: str) -> str:
        return self.point_at(link, self.linkage.links[link].centre) or self.new_name(f"S{self.number(link)}")

    @cached_property
    def marked(self) -> dict[str, dict[str, complex]]:
        """Each link's points, with its centre of mass and the points where forces act."""
        marked = {name: dict(link.points) for name, link in self.linkage.links.items()}
        for link in self.linkage.moving:
            if link.mass:
                marked[link.name][self.centre(link.name)] = link.centre
        loaded = [
            at for load in self.linkage.loads for at in load.force_points(bool(self.linkage.links[load.link].guide))
        ]
        for index, (name, local) in enumerate(loaded, 1):
            if all(abs(at - local) > 1e-9 * self.linkage.size for at in marked[name].values()):
                marked[name][self.new_name(f"L{index}")] = local
        return marked

    def mark_at(self, link: str, local: complex) -> str:
        return min(self.marked[link], key=lambda name: abs(self.marked[link][name] - local))

    def translates(self, link: str) -> bool:
        """Whether a chain of sliding pairs ties the link's direction to the frame's."""
        return FRAME in self.turning_with(link)

    @cached_property
    def _sliding_pairs(self) -> list[set[str]]:
        return [set(pair.links) for pair in self.structure.pairs if pair.slider]

    def turning_with(self, link: str) -> list[str]:
        """The links that sliding pairs make turn as one with this, in the order of their numbers."""
        found = {link}
        while joining := [pair for pair in self._sliding_pairs if len(found & pair) == 1]:
            found.update(*joining)
        return sorted(found, key=self.number)

    @cached_property
    def turning(self) -> list[str]:
        """One link of each set that turns as one, but for the frame's set, a crank's, and rollers."""
        driver = self.linkage.driver
        known = {
            FRAME,
            *[driver.link] * (not driver.slides),
            *(part.links[0] for part in self.structure.with_role("local")),
        }
        sets = [links for name in self.structure.numbers if not known & {*(links := self.turning_with(name))}]
        return list(
            dict.fromkeys(next((n for n in links if not self.linkage.links[n].guide), links[0]) for links in sets)
        )

    @property
    def sliders(self) -> list[str]:
        return [name for name in self.structure.numbers if self.linkage.links[name].guide]

    def reach(self, slider: str) -> tuple[float, float]:
        """The least and the greatest distance of a slider along its guide."""
        guide = self.linkage.links[slider].guide
        assert guide
        poses = self.kinematics.fine.poses if self.kinematics else self.poses
        distance = travel(poses[slider], poses[guide.along], guide.through)[0]
        return float(np.min(distance)), float(np.max(distance))
