"""The velocity or the acceleration polygon of the worked position: its equations, its points and its drawing."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from assur.chapters.linkage.loops import Route, Stop, find_loops
from assur.chapters.linkage.study import Study, italic, lettered, lowered
from assur.document.drawing import SMALL, Drawing, along
from assur.document.formula import Expr, Var, var
from assur.document.phrasing import Phrasing
from assur.document.scales import fitted, scale_for
from assur.document.scene import BLUE, GREY, MEDIUM, RED, THIN, WHITE, Pen, Scene
from assur.document.symbols import Symbol, Words, joined
from assur.linkage.groups import Group
from assur.linkage.model import FRAME
from assur.linkage.pairs import Pair
from assur.numerics import dot

VELOCITY, ACCELERATION = 1, 2  # the order of the derivative
_MOST_NAMES = 8  # written out at one place of the polygon


@dataclass(frozen=True)
class Spot:
    """A point of a link. A guide's point under the pin A of its slider is named A₃, after the guide's link."""

    name: str
    link: str
    place: complex


@dataclass(frozen=True)
class Term:
    """A vector on one side of a group's equation."""

    symbol: Symbol
    value: complex
    direction: Words
    line: complex = 1
    unknown: bool = False
    formula: Expr | None = None  # of its size, where that follows from the velocities
    tip: str = ""  # the name of a point of the polygon that belongs to no link
    turns: tuple[Spot, Spot] | None = None  # it is the second spot's motion across the line from the first
    rate: Var | None = None  # the unknown, signed, of which it is a multiple
    per: complex = 0j  # the vector for a `rate` of 1


@dataclass(frozen=True)
class Carried:
    """A point found from its link's motion: from `base`, and by similarity with `other` if there is one."""

    spot: Spot
    base: Spot
    other: Spot | None


@dataclass(frozen=True)
class Loop:
    """A vector equation: both sides end at `meeting`."""

    meeting: Spot
    sides: tuple[list[Term], list[Term]] = field(default_factory=lambda: ([], []))


@dataclass
class Step:
    """One part of the linkage; `before` are the points that it needs. A passive link or a roller has no loop."""

    group: Group
    loops: list[Loop] = field(default_factory=list)
    before: list[Carried] = field(default_factory=list)
    passed: list[Spot] = field(default_factory=list)  # points that the equations find on their way
    after: list[Carried] = field(default_factory=list)

    @property
    def sides(self) -> list[list[Term]]:
        return [side for loop in self.loops for side in loop.sides]


class Polygon:
    def __init__(self, say: Phrasing, study: Study, order: int) -> None:
        self.say, self.study, self.order = say, study, order
        self.letter, self.unit = ("v", "m/s") if order == VELOCITY else ("a", "m/s2")
        self.pole = "p" if order == VELOCITY else "π"
        self.spots: dict[str, Spot] = {}
        self._bases: dict[str, tuple[Spot, Spot | None]] = {}
        driver = study.linkage.driver.link
        self.driver: list[Carried] = []
        if not study.structure.has_cylinder:
            base = study.structure.driver_pair.point or next(iter(study.linkage.links[driver].points))
            self._bases[driver] = (self._pin(base, driver), None)
            self.driver = self._rest_of(driver)
        self.steps = [self._step(part) for part in study.structure.parts]
        self.scale = 1.0
        self._scenes: dict[float, Scene] = {}  # by scale

    def value(self, spot: Spot, order: int | None = None) -> complex:
        return complex(self.study.poses[spot.link].track_under(spot.place)[order or self.order])  # type: ignore[arg-type]

    def is_fixed(self, spot: Spot) -> bool:
        return spot.link == FRAME or spot.name in self.study.linkage.links[FRAME].points

    def symbol(self, *spots: Spot, sup: str = "") -> Symbol:
        return Symbol(self.letter, "".join(lettered(spot.name) for spot in spots), sup)

    def size(self, spot: Spot) -> Var:
        return var(self.symbol(spot), abs(self.value(spot)), self.unit)

    def image(self, spot: Spot) -> str:
        """The name of a point's image; that of a fixed point is the pole."""
        if self.is_fixed(spot):
            return self.pole
        name = lettered(spot.name).lower()
        return name + "′" * (name == self.pole)

    def pin_over(self, spot: Spot) -> str:
        """The name of the point with which a guide's point coincides; of any other point, its own."""
        if spot.name in self.study.structure.holders:
            return spot.name
        return next((p for p in self.study.structure.holders if spot.name == self._under(p, spot.link)), spot.name)

    def length(self, a: Spot, b: Spot) -> Var:
        return self.study.length(self.pin_over(a), self.pin_over(b), abs(b.place - a.place))

    def omega(self, link: str) -> Var:
        return self.study.of_link("ω", link, float(self.study.poses[link].omega), "rad/s")

    def _under(self, point: str, link: str) -> str:
        return self.study.new_name(
            lettered(point) + ("," if point[-1].isdigit() else "") + lowered(self.study.number(link))
        )

    def _pin(self, point: str, link: str) -> Spot:
        spot = Spot(point, link, self.study.place(point))
        self.spots.setdefault(point, spot)
        return spot

    def _coincident(self, pin: Spot, link: str) -> Spot:
        spot = Spot(self._under(pin.name, link), link, pin.place)
        return self.spots.setdefault(spot.name, spot) if link != FRAME else spot

    def _rest_of(self, link: str) -> list[Carried]:
        pose, marked = self.study.poses[link], self.study.marked[link]
        spots = [Spot(name, link, complex(pose.place(at))) for name, at in marked.items() if name not in self.spots]
        self.spots.update((spot.name, spot) for spot in spots)
        return [Carried(spot, *self._bases[link]) for spot in spots]

    def _known(self, spot: Spot) -> list[Term]:
        if self.is_fixed(spot):
            return []
        return [Term(self.symbol(spot), self.value(spot), self.say("kinematics.direction.known"))]

    def _turning(self, base: Spot, spot: Spot) -> list[Term]:
        """The motion of `spot` as that of `base`, on the same link, and a turn about it."""
        say, arm, pose = self.say, spot.place - base.place, self.study.poses[spot.link]
        length = self.length(base, spot)
        across = say("kinematics.direction.across", line=Symbol(length.symbol.sub))
        self._bases[spot.link] = (base, spot)
        if self.order == VELOCITY:
            symbol = self.symbol(spot) if self.is_fixed(base) else self.symbol(spot, base)
            return [
                *self._known(base),
                Term(symbol, 1j * float(pose.omega) * arm, across, 1j * arm, True, turns=(base, spot)),
            ]
        inward = say("kinematics.direction.inward", start=italic(spot.name), end=italic(base.name))
        normal = Term(
            self.symbol(spot, base, sup="n"),
            -(float(pose.omega) ** 2) * arm,
            inward,
            -arm,
            formula=self.omega(spot.link) ** 2 * length,
            tip="n" + lowered(self.study.number(spot.link)),
        )
        tangential = Term(
            self.symbol(spot, base, sup="t"), 1j * float(pose.epsilon) * arm, across, 1j * arm, True, turns=(base, spot)
        )
        return [*self._known(base), normal, tangential]

    def _sliding(self, pair: Pair, spot: Spot, under: Spot) -> list[Term]:
        """The motion of `spot` over the point `under` it, which belongs to the pair's other link."""
        assert pair.slider
        say, way = self.say, complex(self.study.poses[pair.slider].axis)
        guide = say("kinematics.direction.guide", number=self.study.number(pair.slider))
        relative = way * float(dot(self.value(spot) - self.value(under), way))
        symbol = self.symbol(spot, under, sup=say.subscript("relative") if self.order == ACCELERATION else "")
        terms = [Term(self.symbol(spot) if under.link == FRAME else symbol, relative, guide, way, True)]
        if self.order == ACCELERATION and not self.study.translates(under.link):
            sliding = self.value(spot, VELOCITY) - self.value(under, VELOCITY)
            omega = self.omega(under.link)
            coriolis = Term(
                self.symbol(spot, under, sup=say.subscript("coriolis")),
                2j * float(self.study.poses[under.link].omega) * sliding,
                say("kinematics.direction.coriolis", velocity=Symbol("v", symbol.sub), omega=omega.symbol),
                1j * way,
                formula=2 * abs(omega) * var(Symbol("v", symbol.sub), abs(sliding), "m/s"),
                tip="k" + lowered(self.study.number(spot.link)),
            )
            terms.insert(0, coriolis)
        return terms

    def _on_guide(self, step: Step, pair: Pair, spot: Spot, pin: Spot) -> list[Term]:
        """A side that begins on a link placed earlier, along which `spot` slides."""
        is_new = self._under(pin.name, pair.first) not in self.spots
        under = self._coincident(pin, pair.first)
        if pair.first != FRAME and is_new:
            step.before.append(Carried(under, *self._bases[pair.first]))
        self._bases[spot.link] = (spot, None)
        return [*self._known(under), *self._sliding(pair, spot, under)]

    def _step(self, part: Group) -> Step:
        step = Step(part)
        if part.role != "assur":
            pins = [self._pin(pair.pin, pair.second) for pair in part.pairs if pair.point is not None]
            self._bases[part.links[0]] = (pins[0], pins[1] if len(pins) > 1 else None)
        elif part.is_dyad:
            self._close_dyad(step)
        else:
            entries, loops = find_loops(self.study.linkage, part)
            for routes in loops:
                first, second = (self._follow(step, route) for route in routes)
                step.loops.append(Loop(self._spot(routes[1][-1]), (first, second)))
            for link, route in entries.items():
                self._bases.setdefault(link, (self._spot(route[-1]), None))
        step.after = [carried for link in part.links for carried in self._rest_of(link)]
        return step

    def _close_dyad(self, step: Step) -> None:
        group, inner = step.group, step.group.pairs[1]
        if inner.point is not None:
            loop = Loop(self._pin(inner.pin, group.links[0]))
            for side, pair in zip(loop.sides, group.outer, strict=True):
                spot = Spot(inner.pin, pair.second, loop.meeting.place)
                side += (
                    self._on_guide(step, pair, spot, spot)
                    if pair.slider
                    else self._turning(self._pin(pair.pin, pair.second), spot)
                )
        else:
            # The equation is written for the pin of the link that slides; in RPP there is only one pin.
            near, far = sorted(group.outer, key=lambda pair: (bool(pair.slider), pair.second != inner.slider))
            pin = self._pin(near.pin, near.second)
            under = self._coincident(pin, far.second)
            step.passed.append(under)
            self._bases[near.second] = (pin, None)
            carrying = (
                self._on_guide(step, far, under, pin)
                if far.slider
                else self._turning(self._pin(far.pin, far.second), under)
            )
            loop = Loop(pin, (self._known(pin), carrying + self._sliding(inner, pin, under)))
        step.loops.append(loop)

    def _spot(self, stop: Stop) -> Spot:
        pin = Spot(stop.point, stop.link, self.study.place(stop.point))
        is_own = stop.point in self.study.linkage.links[stop.link].points
        return self._pin(stop.point, stop.link) if is_own else self._coincident(pin, stop.link)

    def _follow(self, step: Step, route: Route) -> list[Term]:
        """The terms that lead along a route, each unknown one as a multiple of its rate."""
        seen = set(self.spots)
        spots = [self._spot(stop) for stop in route]
        if spots[0].name not in seen and not self.is_fixed(spots[0]):
            step.before.append(Carried(spots[0], *self._bases[spots[0].link]))
        step.passed += [
            spot
            for spot in {s.name: s for s in spots[1:]}.values()
            if spot.name not in seen | {spots[0].name} and not self.is_fixed(spot)
        ]
        terms = self._known(spots[0])
        for stop, last, spot in zip(route[1:], spots, spots[1:], strict=False):
            if stop.slide:
                *coriolis, relative = self._sliding(stop.slide, spot, last)
                terms += [*coriolis, self._slide_rate(stop.slide, relative, spot, stop.slide == step.group.driving)]
            elif last.link == spot.link:
                *normal, across = self._turning(last, spot)[not self.is_fixed(last) :]
                terms += [*normal, self._turn_rate(step.group, across, last, spot)]
        return terms

    def _slide_rate(self, pair: Pair, term: Term, spot: Spot, is_driving: bool) -> Term:
        assert pair.slider
        if is_driving:
            return replace(term, unknown=False, direction=self.say("kinematics.direction.driving"))
        per = term.line * (1 if spot.link == pair.slider else -1)
        symbol = self.study.sliding_symbol(self.say, self.letter, pair.slider)
        return replace(term, rate=var(symbol, float(dot(term.value, per)), self.unit), per=per)

    def _turn_rate(self, group: Group, term: Term, base: Spot, spot: Spot) -> Term:
        """Links that slide on each other share one rate, which is known if one of them is attached earlier."""
        study, order = self.study, list(self.study.structure.numbers)
        leader = min(study.turning_with(spot.link), key=order.index)
        rate = study.of_link(
            " ωε"[self.order],
            leader,
            float(study.poses[leader][3 + self.order].real),
            ("", "rad/s", "rad/s2")[self.order],
        )
        if leader in group.links:
            return replace(term, rate=rate, per=term.line)
        return replace(term, unknown=False, turns=None, formula=abs(rate) * self.length(base, spot))

    @property
    def corners(self) -> list[complex]:
        corners = [0j, *map(self.value, self.spots.values())]
        for side in (side for step in self.steps for side in step.sides):
            corners += [sum((term.value for term in side[: index + 1]), 0j) for index in range(len(side))]
        return corners

    def draw(self, drawing: Drawing, factor: complex, faint: bool = False) -> None:
        """`factor` turns a value into a place on paper. Faint, it is the ground for Zhukovsky's lever."""
        names: dict[complex, list[str]] = {0j: [self.pole]}

        def name(value: complex, words: str) -> None:
            place = next((p for p in names if abs(p - value * factor) < 0.4), value * factor)
            if words not in names.setdefault(place, []):
                names[place].append(words)

        outline = Pen(0.2, GREY, shun=0.5)
        for carried in self.driver + [c for step in self.steps for c in step.before + step.after]:
            for end in filter(None, (carried.base, carried.other)):
                drawing.line([self.value(end) * factor, self.value(carried.spot) * factor], outline)
        for spot in self.spots.values():
            name(self.value(spot), lettered(spot.name).lower() if self.is_fixed(spot) else self.image(spot))
        for place in list(names)[1:]:
            if faint:
                drawing.line([0, place], MEDIUM)
            else:
                drawing.arrow(0j, place, Pen(0.35, BLUE))
        drawn = {self.symbol(spot) for spot in self.spots.values()}
        for side in (side for step in self.steps for side in step.sides):
            tail = 0j
            for term in side:
                ends = tail * factor, (tail + term.value) * factor
                if term.symbol not in drawn:
                    drawn.add(term.symbol)
                    self._draw_term(drawing, term, *ends, faint)
                tail += term.value
                if term.tip:
                    name(tail, term.tip)
        drawing.layer += 1
        drawing.circle(0j, 0.8, THIN, WHITE)
        middle = sum(names) / len(names)
        for place, words in names.items():
            if place:
                drawing.dot(place, 0.4)
            listed: list[Words] = [Symbol(word) for word in words]
            if len(listed) > _MOST_NAMES:
                listed[_MOST_NAMES // 2 : -1] = ["…"]
            drawing.label(joined(", ", listed), place, place - middle, clear=0.6)

    @staticmethod
    def _draw_term(drawing: Drawing, term: Term, tail: complex, tip: complex, faint: bool) -> None:
        if faint:
            drawing.line([tail, tip], MEDIUM)
            return
        drawing.arrow(tail, tip, Pen(0.3, RED))
        if abs(tip - tail) > 9:
            drawing.label(term.symbol.as_vector(), along(tail, tip), size=SMALL + 0.3, colour=RED, optional=True)

    def scene(self, width: float, height: float) -> Scene:
        """Sets `scale` to the round factor at which the polygon is largest."""

        def draw(scale: float) -> Scene:
            if scale not in self._scenes:
                drawing = Drawing()
                self.draw(drawing, 1 / scale)
                self._scenes[scale] = drawing.finish()
            return self._scenes[scale]

        scene, self.scale = fitted(draw, scale_for(self.corners, width - 10, height - 8), width, height)
        return scene
