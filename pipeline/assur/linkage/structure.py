"""Mobility, and the split of a linkage into its driver, Assur groups, passive links and local mobilities."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from assur.checks import Check
from assur.linkage.groups import MOST_LINKS, Group, smallest_group
from assur.linkage.model import FRAME, Linkage
from assur.linkage.pairs import Pair, pairs_of
from assur.messages import Message, Notice, Refusal, message


@dataclass(frozen=True)
class Structure:
    """The linkage here has a link in place of each higher pair; the counts are those of the mechanism as given."""

    linkage: Linkage
    driver_pair: Pair
    parts: tuple[Group, ...]  # in the order in which they are attached
    checks: tuple[Check, ...] = ()

    @property
    def groups(self) -> tuple[Group, ...]:
        return self.with_role("assur")

    def with_role(self, role: str) -> tuple[Group, ...]:
        return tuple(part for part in self.parts if part.role == role)

    @property
    def has_cylinder(self) -> bool:
        """The driving pair joins two moving links, which are then part of a group."""
        return self.driver_pair.first != FRAME

    @cached_property
    def numbers(self) -> dict[str, int]:
        """The frame is 0, the driver 1, and the rest follow in the order in which they are attached.

        Links that the spec itself numbers, with the driver as 1, keep their numbers.
        """
        order = [FRAME, self.linkage.driver.link, *(link for part in self.parts for link in part.links)]
        order = list(dict.fromkeys(order))
        if order[1] == "1" and all(re.fullmatch("[1-9][0-9]?", name) for name in order[1:]):
            return {name: 0 if name == FRAME else int(name) for name in order}
        return {name: number for number, name in enumerate(order)}

    @cached_property
    def pairs(self) -> tuple[Pair, ...]:
        return tuple(dict.fromkeys((self.driver_pair, *(pair for part in self.parts for pair in part.pairs))))

    @property
    def higher_pairs(self) -> int:
        return sum(link.replaces is not None for link in self.linkage.moving)

    @property
    def moving_links(self) -> int:
        return len(self.linkage.moving) - self.higher_pairs

    @property
    def lower_pairs(self) -> int:
        return len(self.pairs) - 2 * self.higher_pairs

    @property
    def chebyshev(self) -> int:
        return 3 * self.moving_links - 2 * self.lower_pairs - self.higher_pairs

    @property
    def redundant_constraints(self) -> int:
        return sum(2 * len(part.pairs) - 3 for part in self.with_role("passive"))

    @property
    def mobility(self) -> int:
        return self.chebyshev + self.redundant_constraints - len(self.with_role("local"))

    @property
    def class_(self) -> int:
        return max((group.class_ for group in self.groups), default=1)

    @cached_property
    def holders(self) -> dict[str, str]:
        """For each point, the first link attached that has it."""
        holders: dict[str, str] = {}
        for name in self.numbers:
            for point in self.linkage.links[name].points:
                holders.setdefault(point, name)
        return holders

    @cached_property
    def supports(self) -> dict[str, frozenset[int]]:
        """For each link, the indices of the parts that fix its place: its own, and all that this hangs on."""
        supports: dict[str, frozenset[int]] = dict.fromkeys((FRAME, self.linkage.driver.link), frozenset())
        for index, part in enumerate(self.parts):
            needed = frozenset([index]).union(*(supports[pair.first] for pair in part.outer))
            supports |= dict.fromkeys(part.links, needed)
        return supports

    @property
    def notices(self) -> tuple[Notice, ...]:
        return tuple(
            Notice(message(f"linkage.set_aside.{part.role}", link=part.links[0]), ("linkage", "links", part.links[0]))
            for part in self.parts
            if part.role == "passive" or (part.role == "local" and not self.higher_pairs)
        )

    def record(self) -> dict[str, Any]:
        return {
            "mobility": self.mobility,
            "chebyshev": self.chebyshev,
            "redundant_constraints": self.redundant_constraints,
            "moving_links": self.moving_links,
            "lower_pairs": self.lower_pairs,
            "higher_pairs": self.higher_pairs,
            "class": self.class_,
            "link_numbers": self.numbers,
            "groups": [{"links": g.links, "class": g.class_, "order": g.order, "kind": g.kind} for g in self.groups],
            "passive_links": [part.links[0] for part in self.with_role("passive")],
            "local_mobilities": [part.links[0] for part in self.with_role("local")],
        }


def split(linkage: Linkage) -> Structure:
    """A link is taken as passive wherever its pairs allow it to be; `mobility.py` checks that its size does too."""
    driver_pair = _driver_pair(linkage)
    attached = [FRAME] if driver_pair is None else [FRAME, linkage.driver.link]
    rollers = [link.name for link in linkage.moving if link.name not in attached and _spins_freely(linkage, link.name)]
    parts = []
    while free := [name for name in linkage.links if name not in attached + rollers]:
        part = _passive_link(linkage, attached, free) or smallest_group(linkage, attached, free)
        # Two links that are joined twice count as a group, but they are one body that is free to move.
        if part is None or (part.is_dyad and part.kind is None):
            raise _why_no_split(linkage, attached)
        _refuse_degenerate(linkage, part)
        parts.append(part)
        attached += part.links
        driver_pair = driver_pair or part.driving
    for name in rollers:
        if not (pairs := pairs_of(linkage, attached, [name])):
            raise _why_no_split(linkage, attached)
        parts.append(Group((name,), tuple(pairs), "local"))
    if driver_pair is None or (driver_pair.first != FRAME and not parts[0].driving):
        raise Refusal(message("linkage.cylinder_locked", link=linkage.driver.link), ("linkage", "driver", "link"))
    return Structure(linkage, driver_pair, tuple(parts))


def _driver_pair(linkage: Linkage) -> Pair | None:
    """The driver's pair with the frame; None for a cylinder."""
    driver = linkage.links[linkage.driver.link]
    if linkage.driver.slides and driver.guide and driver.guide.along != FRAME:
        return None
    pairs = pairs_of(linkage, [FRAME], [driver.name])
    if [pair.letter for pair in pairs] != ["P" if linkage.driver.slides else "R"]:
        raise Refusal(message("linkage.driver_not_pivoted", link=driver.name), ("linkage", "driver", "link"))
    return pairs[0]


def _spins_freely(linkage: Linkage, name: str) -> bool:
    """A roller: it has one point, one pin, and nothing that could turn it."""
    link = linkage.links[name]
    if len(link.points) > 1 or link.guide or any(o.guide and o.guide.along == name for o in linkage.moving):
        return False
    (pin,) = link.points.values()
    loads = [load for load in linkage.loads if load.link == name]
    return link.centre == pin and all(load.force and load.at == pin and not load.torque for load in loads)


def _passive_link(linkage: Linkage, attached: Sequence[str], free: Sequence[str]) -> Group | None:
    for name in free:
        pairs = sorted(pairs_of(linkage, attached, [name]), key=lambda pair: pair.letter, reverse=True)
        if len(pairs) > 1 and pairs[0].letter == "R" and name != linkage.driver.link:
            return Group((name,), tuple(pairs), "passive")
    return None


def _refuse_degenerate(linkage: Linkage, part: Group) -> None:
    if part.kind == "PPP":
        reason = message("linkage.three_sliding_pairs", links=list(part.links))
        raise Refusal(reason, ("linkage", "links", part.links[0]))
    for name in part.links:
        points = linkage.links[name].points
        pins = list(dict.fromkeys(pair.pin for pair in part.pairs if pair.point is not None and name in pair.links))
        if len(pins) == 2 and abs(points[pins[0]] - points[pins[1]]) < 1e-9 * linkage.size:
            raise Refusal(message("linkage.pins_coincide", link=name, points=pins), ("linkage", "links", name))


def chebyshev_sum(linkage: Linkage) -> tuple[int, Message]:
    count, pairs = len(linkage.moving), len(pairs_of(linkage, [], list(linkage.links)))
    mobility = 3 * count - 2 * pairs
    return mobility, message("linkage.mobility_sum", links=count, pairs=pairs, mobility=mobility)


def _why_no_split(linkage: Linkage, attached: Sequence[str]) -> Refusal:
    rest = [name for name in linkage.links if name not in attached]
    mobility, sums = chebyshev_sum(linkage)
    held = {name: pairs_of(linkage, [other for other in linkage.links if other != name], [name]) for name in rest}
    loose = [name for name in rest if len(held[name]) < 2]
    if loose:
        reason = message("linkage.loose", sums=sums, links=loose, count=len(loose))
    elif mobility != 1:
        reason = message("linkage.too_free" if mobility > 1 else "linkage.too_stiff", sums=sums, links=rest)
    else:
        reason = message("linkage.no_groups", sums=sums, links=rest, most=MOST_LINKS)
    return Refusal(reason, ("linkage", "links", (loose or rest)[0]))
