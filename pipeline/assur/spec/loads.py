"""Reads the loads on a linkage, and the friction in it."""

from __future__ import annotations

import cmath
import math
from collections import Counter
from collections.abc import Mapping
from itertools import pairwise

from assur.linkage.load_model import Diagram, DriveGear, Friction, Load, Pressure, Resistance, Spring, TorsionSpring
from assur.linkage.model import FRAME, Driver, Link
from assur.messages import Amount, message
from assur.spec.cursor import Cursor
from assur.spec.hints import look_alike, suggestion
from assur.spec.links import Layout

_KINDS = ("force", "torque", "resistance", "pressure", "spring", "torsion_spring")
_BELONGS_TO = {
    "during": ("resistance",),
    "diagram": ("resistance",),
    "bore": ("pressure",),
    "head": ("pressure",),
    "strokes": ("pressure",),
    "cycle_diagram": ("force", "torque", "resistance", "pressure"),
}


def read_load(entry: Cursor, layout: Layout, links: Mapping[str, Link], driver: Driver) -> Load:
    link = layout.link(entry["link"])
    at = layout.place(entry["at"], link)
    _check_kind(entry)
    for key in ("diagram", "strokes", "cycle_diagram") if driver.sweep == 0 else ():
        entry[key].refuse(message("loads.refusal.single_position", name=key), at_key=True)
    for first in ("diagram", "strokes"):
        if entry[first].given:
            entry["cycle_diagram"].refuse(message("loads.refusal.two_diagrams", name=first), at_key=True)
    return Load(
        entry.name,
        link,
        at=at,
        force=entry["force"].point(),
        torque=entry["torque"].optional_quantity() or 0.0,
        resistance=_resistance(entry, links.get(link)) if entry["resistance"].given else None,
        pressure=_pressure(entry, links.get(link), at, driver) if entry["pressure"].given else None,
        spring=_spring(entry["spring"], layout, link) if entry["spring"].given else None,
        torsion_spring=_torsion(entry["torsion_spring"], layout, link) if entry["torsion_spring"].given else None,
        cycle_diagram=_cycle_diagram(entry["cycle_diagram"], driver) if entry["cycle_diagram"].given else None,
    )


def _check_kind(entry: Cursor) -> None:
    kinds = [kind for kind in _KINDS if entry[kind].given]
    if not kinds:
        if entry.complete:
            entry.refuse(message("spec.load.no_kind", name=entry.name))
    elif kinds[0] in ("force", "torque") and kinds[-1] == "resistance":
        entry["resistance"].refuse(message("spec.load.two_kinds"), at_key=True)
    elif len(kinds) > 1 and kinds != ["force", "torque"]:
        entry[kinds[-1]].refuse(message("loads.refusal.two_kinds", first=kinds[0], second=kinds[-1]), at_key=True)
    else:
        for key, owners in _BELONGS_TO.items():
            if kinds[0] in owners:
                continue
            if owners == ("resistance",):
                entry[key].refuse(message("spec.load.needs_resistance", name=key), at_key=True)
            else:
                entry[key].refuse(message("loads.refusal.foreign_key", name=key, kind=kinds[0]), at_key=True)


def _resistance(entry: Cursor, link: Link | None) -> Resistance:
    # Without its link there is no telling whether it is a force or a torque.
    size = entry["resistance"].quantity("N" if link.guide else "N·m") if link else 0.0
    return Resistance(size, entry["during"].choice(), _diagram(entry["diagram"]) if entry["diagram"].given else None)


def _pressure(entry: Cursor, link: Link | None, at: complex, driver: Driver) -> Pressure:
    entry.require("bore", "head")
    if driver.sweep != 0 and not entry["cycle_diagram"].given:
        entry.require("strokes")
    strokes = tuple(_diagram(item) for item in entry["strokes"].items())
    if driver.sweep is None and len(strokes) not in (0, 2, 4):
        entry["strokes"].refuse(message("loads.refusal.two_or_four", given=len(strokes)), at_key=True)
    cylinder = None
    if link and not link.guide:
        entry["pressure"].refuse(message("loads.refusal.no_piston", link=link.name), at_key=True)
    elif link and link.guide and link.guide.along != FRAME:
        cylinder = link.guide.along, link.guide.through + 1j * at.imag * cmath.exp(1j * link.guide.angle)
    return Pressure(entry["pressure"].quantity(), entry["bore"].quantity(), entry["head"].sense(), strokes, cylinder)


def _other_link(entry: Cursor, layout: Layout, link: str) -> str:
    other = layout.link(entry["to"], or_frame=True)
    if other and other == link:
        entry["to"].refuse(message("loads.refusal.own_link", link=link))
    return other


def _spring(entry: Cursor, layout: Layout, link: str) -> Spring:
    to = _other_link(entry, layout, link)
    anchor = layout.place(entry["anchor"], to)
    return Spring(entry["stiffness"].quantity(), entry["free_length"].quantity(), None if to == FRAME else to, anchor)


def _torsion(entry: Cursor, layout: Layout, link: str) -> TorsionSpring:
    to = _other_link(entry, layout, link)
    stiffness = entry["stiffness"].quantity("N·m/rad" if entry["stiffness"].is_in("N·m/rad") else "N·m")
    return TorsionSpring(stiffness, entry["free_angle"].quantity(), None if to == FRAME else to)


def _cycle_diagram(entry: Cursor, driver: Driver) -> Diagram:
    diagram = _diagram(entry, driver.unit)
    last = diagram.at[-1] if diagram.at else math.nan
    # Only its last angle says after how many turns the diagram repeats.
    if driver.sweep is None and not driver.slides and min(abs(last - math.tau), abs(last - 2 * math.tau)) > 1e-9:
        entry["at"].refuse_list(message("loads.refusal.whole_turns", last=Amount(last, "deg")))
    return diagram


def _diagram(entry: Cursor, unit: str = "") -> Diagram:
    """`unit` is that of `at`, if it is not a fraction of a stroke."""
    places, values = len(entry["at"].items()), len(entry["value"].items())
    if places and values and places != values:
        longer = entry["at" if places > values else "value"]
        longer.refuse_list(message("spec.load.lengths", at=places, value=values))
        return Diagram((), ())
    at = tuple(item.quantity(unit) for item in entry["at"].items()) if unit else entry["at"].quantities()
    if falls := [(Amount(before, unit), Amount(after, unit)) for before, after in pairwise(at) if after < before]:
        before, after = falls[0]
        entry["at"].refuse_list(
            message("loads.refusal.order" if unit else "spec.load.order", before=before, after=after)
        )
    elif thrice := [first for first, third in zip(at, at[2:], strict=False) if first == third]:
        entry["at"].refuse_list(message("spec.load.thrice", at=Amount(thrice[0], unit)))
    return Diagram(at, entry["value"].quantities(), entry["smooth"].flag())


def read_friction(section: Cursor, layout: Layout) -> Friction:
    points = [name for own in layout.points.values() for name in own or ()]
    pins = [name for name, count in Counter(points).items() if count > 1]
    diameters = {entry.name: entry.quantity() for entry in section["pin_diameters"].entries()}
    if layout.complete and None not in layout.points.values():
        for entry in section["pin_diameters"].entries():
            if entry.name not in pins:
                mend = suggestion(entry.name, pins)
                entry.refuse(message("losses.refusal.no_pin", name=entry.name, mend=mend), at_key=True)
    for entry in section["slider_lengths"].entries():
        if entry.name not in layout.points and look_alike(entry.name, layout.points):
            mend = suggestion(entry.name, layout.points)
            entry.refuse(message("spec.linkage.unknown_link", name=entry.name, mend=mend), at_key=True)
    return Friction(
        section["pins"].quantity(),
        section["guides"].quantity(),
        section["pin_diameter"].optional_quantity(),
        diameters,
        {entry.name: entry.quantity() for entry in section["slider_lengths"].entries()},
        section["drive_efficiency"].quantity(),
    )


def read_gear(section: Cursor) -> DriveGear:
    return DriveGear(*(section[key].quantity() for key in ("pitch_diameter", "angle", "pressure_angle")))
