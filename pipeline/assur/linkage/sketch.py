"""Reads the assembly from the sketch: the driver's coordinate there, and the assembly of each group."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass

import numpy as np

from assur.linkage.constraints import Equations, regularity
from assur.linkage.dyads import close_dyad, has_two_assemblies
from assur.linkage.groups import Group
from assur.linkage.mechanism import first_poses
from assur.linkage.model import FRAME, Assembly, Linkage
from assur.linkage.pose import Pose
from assur.linkage.riders import place_rider, strain
from assur.linkage.structure import Structure
from assur.messages import Amount, Notice, Refusal, message
from assur.numerics import Reals, cross, dot

_KEPT, _KEPT_FOR_NEWTON = 2048, 24  # assemblies carried on to a dyad, and to a larger group
_STARTS = 48  # of Newton's method, in search of a group's assemblies
_OPEN = 1e6  # the misfit of a group that does not close, in squared sizes of the linkage
_CLEAR = 1.5  # the other assembly must miss the sketch by this many times as much


@dataclass(frozen=True, eq=False)
class Reading:
    at: float  # the driver's coordinate at which the assemblies are given
    sketched: float  # and in the sketch itself, which may be a singular position close by
    signs: tuple[int, ...]  # of the dyads, by part
    poses: dict[str, Pose]  # each of one position
    notices: tuple[Notice, ...] = ()


def shown(linkage: Linkage, at: float) -> Amount:
    """The driver's coordinate as a message gives it: an angle within one turn."""
    if linkage.driver.slides:
        return Amount(at, "mm")
    return Amount(math.radians(round(math.degrees(at), 4) % 360), "deg")


def _sketched_coordinates(structure: Structure) -> list[float]:
    """The driver's, the likelier first; none if the sketch does not show it."""
    linkage, pair = structure.linkage, structure.driver_pair
    drawn = {**linkage.sketch, **linkage.links[FRAME].points}
    own = {name: local for name, local in linkage.links[linkage.driver.link].points.items() if name in drawn}
    if pair.point is not None:
        turn = sum((drawn[name] - drawn[pair.pin]) * (local - own[pair.pin]).conjugate() for name, local in own.items())
        return [cmath.phase(turn)] if turn else []
    carrier = pair.other(linkage.driver.link)
    through, way = pair.line_in(linkage, carrier)
    if not structure.has_cylinder:
        return [float(dot(way, drawn[name] - through) - local.real) for name, local in own.items()][:1]
    ends = [(a, b) for a in own for b in linkage.links[carrier].points if b in drawn]
    if not ends:
        return []
    a, b = max(ends, key=lambda end: abs(drawn[end[0]] - drawn[end[1]]))
    # Along the guide's line, the two points are s + apart from each other.
    apart = own[a] - (linkage.links[carrier].points[b] - through) / way
    reach = math.sqrt(max(0.0, abs(drawn[a] - drawn[b]) ** 2 - apart.imag**2))
    return [reach - apart.real, -reach - apart.real]


def _tried_coordinates(structure: Structure) -> Reals:
    driver = structure.linkage.driver
    if sketched := _sketched_coordinates(structure):
        return np.array(sketched)
    if structure.linkage.sketch and not driver.slides:
        return np.linspace(0, math.tau, 180, endpoint=False)
    if isinstance(driver.start, str) and driver.slides:
        raise Refusal(message("linkage.driver_not_sketched", link=driver.link), ("linkage", "sketch"))
    return np.array([0.0 if isinstance(driver.start, str) else driver.start])


@dataclass(eq=False)
class _Candidates:
    """Assemblies of the parts so far, a row each."""

    at: Reals
    sketched: Reals
    misfit: Reals
    poses: dict[str, Pose]
    signs: Reals  # (rows, parts)

    def rows(self, rows: np.ndarray) -> _Candidates:
        poses = {name: Pose(*(np.asarray(part)[rows] for part in pose)) for name, pose in self.poses.items()}
        return _Candidates(self.at[rows], self.sketched[rows], self.misfit[rows], poses, self.signs[rows])


def read_sketch(structure: Structure) -> Reading:
    """The assembly whose points lie nearest the sketched ones, all groups taken together."""
    linkage, tried = structure.linkage, _tried_coordinates(structure)
    # At a singular position the assemblies are one, so as a last resort they are told apart a little way off.
    nudges = np.repeat([0, 1, -1, 2], tried.size)
    sketched = np.tile(tried, 4)
    at = sketched + 0.05 * linkage.stride * linkage.driver.sense * nudges
    misfit = 1e3 * np.repeat(np.arange(4), tried.size) + 1e-10 * np.tile(np.arange(tried.size), 4)
    found = _Candidates(at, sketched, misfit, first_poses(structure, at), np.zeros((at.size, 0)))
    with np.errstate(all="ignore"):
        for part in structure.parts:
            found = _with_part(structure, part, found)
    best = int(found.misfit.argmin())
    with np.errstate(all="ignore"):  # a candidate between parallel guides is infinitely far
        notices = tuple(notice for group in structure.groups if (notice := _doubt(linkage, group, found, best)))
    signs = tuple(int(sign) for sign in found.signs[best])
    poses, notices = found.rows(np.array([best])).poses, (*linkage.assembly.notices, *notices)
    return Reading(float(found.at[best]), float(found.sketched[best]), signs, poses, notices)


def sketched_assembly(structure: Structure) -> Assembly:
    """A dyad that does not close in the sketch takes its sign from the sketched points alone, if they show it."""
    reading, signs = read_sketch(structure), {}
    for part, sign in zip(structure.parts, reading.signs, strict=True):
        if part.is_dyad and has_two_assemblies(part):
            closes = close_dyad(structure.linkage, part, reading.poses, np.ones(1)).margin[0] > 1e-9
            if found := sign if closes else _drawn_sign(structure.linkage, part, reading.poses):
                signs[part.links] = found
    kept = [list(links) for links in signs]
    doubts = (notice for notice in reading.notices if notice.reason.values["links"] in kept)
    return Assembly(signs, tuple(doubts))


def _drawn_sign(linkage: Linkage, dyad: Group, poses: dict[str, Pose]) -> int:
    """0 where the sketch does not tell."""
    drawn = {**linkage.sketch, **linkage.links[FRAME].points}
    first, inner, last = (drawn.get(pair.point or "", complex(math.nan)) for pair in dyad.pairs)
    side, rail = cross(last - first, inner - first), dyad.pairs[2]
    if dyad.kind == "RRP":
        side = dot(poses[rail.first].axis[0] * rail.line_in(linkage, rail.first)[1], inner - first)
    return int(side > 0) - int(side < 0)


def _with_part(structure: Structure, part: Group, found: _Candidates) -> _Candidates:
    """Each candidate with each assembly of the part."""
    linkage, searched = structure.linkage, part.role == "assur" and not part.is_dyad
    kept = linkage.assembly.signs.get(part.links)
    signs = [float(kept)] if kept else [1.0, -1.0] if part.is_dyad and has_two_assemblies(part) else [1.0]
    count = _STARTS if searched else len(signs)
    order = np.argsort(found.misfit, kind="stable")
    if searched:  # equally good rows are thinned evenly, so that every angle of the driver keeps one near it
        equal = int((found.misfit <= found.misfit.min() + 1e-6).sum())
        order = order[:: math.ceil(equal / _KEPT_FOR_NEWTON)][:_KEPT_FOR_NEWTON]
    found = found.rows(np.repeat(order[:_KEPT], count))
    sign = np.tile(signs, found.at.size // len(signs))
    if searched:
        is_closed = _search(structure, part, found)
    elif part.is_dyad:
        closure = close_dyad(linkage, part, found.poses, sign)
        found.poses.update(zip(part.links, closure.poses, strict=True))
        is_closed = closure.margin > 1e-9
    else:
        found.poses[part.links[0]] = place_rider(linkage, part, found.poses)
        is_closed = strain(linkage, part, found.poses) < 1e-6 * linkage.size
    own = _own_misfit(structure, part, found.poses)
    # An assembly that the group's own points rule out stays out, even if only it lets a later group close.
    least = np.where(is_closed, own, np.inf).reshape(-1, count).min(axis=1)
    ruled_out = own > _CLEAR**2 * np.repeat(least, count) + 1e-8
    found.misfit += own + _OPEN * (~is_closed + 1e3 * ruled_out) + 1e-10 * (sign < 0)
    found.signs = np.column_stack([found.signs, sign])
    return found.rows(_distinct(part, found, linkage.size)) if searched else found


def _own_misfit(structure: Structure, part: Group, poses: dict[str, Pose]) -> Reals:
    linkage = structure.linkage
    own = np.zeros(poses[FRAME].origin.shape)
    for point, place in linkage.sketch.items():
        if (name := structure.holders.get(point)) in part.links:
            miss = np.abs(poses[name].place(linkage.links[name].points[point]) - place) / linkage.size
            own += np.where(np.isfinite(miss), np.minimum(miss, 30.0) ** 2, 0.0)
    return own


def _search(structure: Structure, part: Group, found: _Candidates) -> np.ndarray:
    """Places a larger group from the sketch, and from seeded guesses ever farther from it. Gives where it closes."""
    linkage = structure.linkage
    drawn = {**linkage.sketch, **linkage.links[FRAME].points}
    middle = sum(drawn.values()) / len(drawn)
    guess = np.zeros((len(part.links), 3))
    for index, name in enumerate(part.links):
        points = linkage.links[name].points
        shared = [(points[point], drawn[point]) for point in points if point in drawn] or [(0j, middle)]
        local, place = np.array(shared).T
        turn = np.sum((place - place.mean()) * np.conj(local - local.mean()))
        origin = (place.mean() - local.mean() * np.exp(1j * np.angle(turn))) / linkage.size
        guess[index] = origin.real, origin.imag, np.angle(turn)
    # Steps of irrational size spread the guesses evenly, and alike on every machine.
    scatter = np.arange(_STARTS)[:, None] * np.sqrt(np.arange(guess.size) * 7.3 + 2.1) % 1.0 - 0.5
    scatter = scatter.reshape(_STARTS, -1, 3) * [1, 1, math.tau] * np.minimum(1, np.arange(_STARTS) / 8)[:, None, None]
    equations = Equations(linkage, part, found.poses, found.at)
    coordinates = equations.close(np.tile(guess + scatter, (found.at.size // _STARTS, 1, 1)), rounds=40)
    found.poses = equations.poses(coordinates)
    return regularity(equations.jacobian(found.poses)) > 1e-5


def _distinct(part: Group, found: _Candidates, size: float) -> np.ndarray:
    """The first row of each assembly that the search reached."""
    values = [found.poses[name].place(size) / size for name in part.links]
    keys = np.nan_to_num(np.round(np.column_stack([np.arange(found.at.size) // _STARTS, *values]), 5), nan=9e9)
    return np.array(list({tuple(key): row for row, key in reversed(list(enumerate(keys.tolist())))}.values())[::-1])


def _doubt(linkage: Linkage, group: Group, found: _Candidates, best: int) -> Notice | None:
    """A notice if another assembly of the group, with all before it the same, fits the sketch about as well."""
    places = {
        point: found.poses[name].place(local)
        for name in group.links
        for point, local in linkage.links[name].points.items()
    }
    apart = np.nan_to_num(np.abs([place - place[best] for place in places.values()])) / linkage.size
    is_rival = (apart.max(axis=0) > 1e-6) & (found.at == found.at[best])
    for pair in group.outer:
        carrier = found.poses[pair.first].place(linkage.size * (1 + 1j))
        is_rival &= np.abs(carrier - carrier[best]) < 1e-9 * linkage.size
    if not is_rival.any():
        return None
    rival = int(np.where(is_rival, found.misfit, np.inf).argmin())
    own = sum(abs(places[p][best] - linkage.sketch[p]) ** 2 for p in places if p in linkage.sketch) / linkage.size**2
    if found.misfit[rival] - found.misfit[best] > (_CLEAR**2 - 1) * own + 1e-8:
        return None
    point = list(places)[int(apart[:, rival].argmax())]
    taken, other = places[point][[best, rival]]
    lengths = {"x": taken.real, "y": taken.imag, "other_x": other.real, "other_y": other.imag}
    reason = message(
        "linkage.assembly_ambiguous",
        links=list(group.links),
        angle=shown(linkage, float(found.at[best])),
        point=point,
        **{key: Amount(float(value), "mm") for key, value in lengths.items()},
    )
    return Notice(reason, ("linkage", "sketch"))
