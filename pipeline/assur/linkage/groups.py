"""Assur groups: what they are, and how the smallest is found among the links not yet attached."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from assur.linkage.model import Linkage
from assur.linkage.pairs import Pair, pairs_of

DYAD_KINDS = ("RRR", "RRP", "RPR", "PRP", "RPP")  # kinds 1 to 5
MOST_LINKS = 8  # in one group
_MOST_SETS = 20_000  # of one size: only dozens of links that hang loose on one pin make so many


@dataclass(frozen=True)
class Group:
    """Links that are attached together. A dyad's pairs are in the order outer, inner, outer, as its kind spells them.

    A `passive` link repeats a constraint, and a `local` one spins freely on its pin; neither is an Assur group.
    """

    links: tuple[str, ...]
    pairs: tuple[Pair, ...]
    role: Literal["assur", "passive", "local"] = "assur"
    driving: Pair | None = None  # a cylinder's own sliding pair: its two links count as one

    @cached_property
    def outer(self) -> tuple[Pair, ...]:
        return tuple(pair for pair in self.pairs if pair.first not in self.links)

    @cached_property
    def inner(self) -> tuple[Pair, ...]:
        return tuple(pair for pair in self.pairs if pair.first in self.links and pair != self.driving)

    @property
    def is_dyad(self) -> bool:
        """Two links, which have a closed form."""
        return len(self.links) == 2

    @cached_property
    def kind(self) -> str | None:
        """The letters of a group of class II."""
        if self.role != "assur" or len(self.inner) != 1:
            return None
        first, last = sorted((pair.letter for pair in self.outer), reverse=True)
        return first + self.inner[0].letter + last

    @property
    def order(self) -> int:
        return len(self.outer)

    @property
    def class_(self) -> int:
        """The most inner pairs in a closed contour, which may be that of one link."""
        if self.kind:
            return 2
        merged = {self.driving.second: self.driving.first} if self.driving else {}
        joints: dict[str, set[object]] = {}
        for pair in self.inner:
            for link in pair.links:
                joints.setdefault(merged.get(link, link), set()).add(pair.point or pair)
        return max(3, *map(len, joints.values()), *(_longest_contour(joints, [link], []) for link in joints))


def _longest_contour(joints: dict[str, set[object]], path: list[str], used: list[object]) -> int:
    longest = 0
    for joint in joints[path[-1]].difference(used):
        for link in (link for link, own in joints.items() if joint in own and link != path[-1]):
            if link == path[0]:
                longest = max(longest, len(path))
            elif link not in path:
                longest = max(longest, _longest_contour(joints, [*path, link], [*used, joint]))
    return longest


def _connected_sets(linkage: Linkage, attached: Sequence[str], free: Sequence[str]) -> Iterator[list[str]]:
    """Sets of free links that are joined among themselves, the smaller first."""
    held = {point for name in attached for point in linkage.links[name].points}
    joints: dict[tuple[str, str], list[str]] = {}  # the free links at each pin and each guide
    for name in free:
        link = linkage.links[name]
        for point in link.points.keys() - held:
            joints.setdefault(("pin", point), []).append(name)
        if link.guide and link.guide.along in free:
            joints["guide", name] = [name, link.guide.along]
    joined: dict[str, set[str]] = {name: set() for name in free}
    for names in joints.values():
        for name in names:
            joined[name].update(names)
    sets = {frozenset([name]) for name in free}
    for _ in range(MOST_LINKS - 1):
        smaller, sets = sets, set()
        for links in smaller:
            sets.update(links | {other} for name in links for other in joined[name] - links)
            if len(sets) > _MOST_SETS:
                return
        for indices in sorted(sorted(map(free.index, links)) for links in sets):
            yield [free[index] for index in indices]


def _in_order(linkage: Linkage, attached: Sequence[str], links: Sequence[str]) -> list[str]:
    """From the driver's end of the chain, each link joined to one before it; in a dyad the pinned link is first."""

    def rank(name: str) -> tuple[bool, bool, int]:
        outer = pairs_of(linkage, attached, [name])
        slides = len(links) == 2 and bool(outer) and outer[0].letter != "R"
        return name != linkage.driver.link, slides, -max((attached.index(pair.first) for pair in outer), default=-1)

    order: list[str] = []
    rest = sorted(links, key=rank)
    while rest:
        joined = [
            n for n in rest if any(p.first in order and p.second == n for p in pairs_of(linkage, attached, [*order, n]))
        ]
        partner = [n for n in joined if (guide := linkage.links[order[0]].guide) and guide.along == n]
        order.append((partner or joined or rest)[0])
        rest.remove(order[-1])
    return order


def smallest_group(linkage: Linkage, attached: Sequence[str], free: Sequence[str]) -> Group | None:
    """The first set of links with no mobility; None if there is none, or if a set is locked before that."""
    driver = linkage.driver.link
    for links in _connected_sets(linkage, attached, free):
        pairs = pairs_of(linkage, attached, links)
        is_driven = any(pair.slider == driver and pair.first in links for pair in pairs) and driver in links
        mobility = 3 * len(links) - 2 * len(pairs) - is_driven
        if mobility < 0:
            return None
        if mobility == 0:
            links = _in_order(linkage, attached, links)
            pairs = pairs_of(linkage, attached, links)
            if len(links) == 2:
                pairs.sort(key=lambda pair: (pair.second == links[1], pair.first not in links))
            driving = next(pair for pair in pairs if pair.slider == driver) if is_driven else None
            return Group(tuple(links), tuple(pairs), driving=driving)
    return None
