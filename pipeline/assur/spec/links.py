"""Reads the frame, the links and the sketch of a linkage."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

from assur.linkage.model import FRAME, Guide, Link
from assur.messages import message
from assur.spec.cursor import Cursor, warn_of_look_alikes
from assur.spec.hints import as_seen, look_alike, suggestion
from assur.spec.masses import read_masses

_UNKNOWN = complex(math.nan, math.nan)

# A link's points in its own axes; None where they are refused, so that no name can be called unknown.
Points = Mapping[str, complex] | None


@dataclass(frozen=True)
class Layout:
    """The links and points to which the rest of a linkage may refer."""

    points: Mapping[str, Points]  # by link, the frame first
    complete: bool  # no link is refused as a whole

    def link(self, at: Cursor, *, or_frame: bool = False) -> str:
        """The name of a link; "" if it is wrong."""
        name = at.text()
        known = [link for link in self.points if or_frame or link != FRAME]
        if name in known:
            return name
        if name == FRAME:
            at.refuse(message("spec.linkage.fixed"))
        elif self.complete:
            at.refuse(message("spec.linkage.unknown_link", name=name, mend=suggestion(name, known)))
        return ""

    def place(self, at: Cursor, link: str) -> complex:
        """A point of the link by name, or coordinates in its axes; by default, its origin."""
        name, points = at.text(), self.points.get(link)
        if not name:
            return at.point()
        if points is not None and name not in points:
            at.refuse(message("spec.linkage.unknown_point", link=link, name=name, mend=suggestion(name, points)))
        return (points or {}).get(name, _UNKNOWN)


def read_layout(section: Cursor) -> tuple[Layout, dict[str, complex]]:
    """The layout and the sketch."""
    frame, sketch = _coordinates(section["frame"]), _coordinates(section["sketch"])
    points: dict[str, Points] = {FRAME: frame if section["frame"].complete else None}
    complete = section["links"].complete
    for entry in section["links"].entries():
        if entry.name == FRAME:
            entry.refuse(message("spec.linkage.named_frame"))
            complete = False
        else:
            points[entry.name] = _own_points(entry, section, sketch | frame)
    layout = Layout(points, complete)
    _check_sketch(section["sketch"], layout)
    _warn_of_unpinned(section, layout)
    bodies = (*section["links"].entries(), *section["contacts"].entries())
    warn_of_look_alikes(((entry.name, entry) for entry in bodies), [FRAME])
    return layout, {name: point for name, point in sketch.items() if name not in frame}


def read_links(section: Cursor, layout: Layout, gravity: float) -> dict[str, Link]:
    links = {FRAME: Link(FRAME, layout.points[FRAME] or {})}
    for entry in section.entries():
        if entry.name == FRAME:
            continue
        points = layout.points[entry.name] or {}
        mean = sum(points.values(), 0j) / max(len(points), 1)
        mass, inertia, rule = read_masses(entry, points, gravity)
        links[entry.name] = Link(
            entry.name,
            points,
            guide=_guide(entry["slides"], entry.name, layout) if entry["slides"].given else None,
            mass=mass,
            centre=layout.place(entry["centre"], entry.name) if entry["centre"].given else mean,
            inertia=inertia,
            mass_rule=rule,
        )
    return links


def _coordinates(mapping: Cursor) -> dict[str, complex]:
    return {entry.name: entry.point() for entry in mapping.entries()}


def _own_points(link: Cursor, section: Cursor, drawn: Mapping[str, complex]) -> Points:
    listed, length = link["points"], link["length"]
    names = [item.text() for item in listed.items()]
    if listed.is_mapping:
        length.refuse(message("spec.linkage.length_with_coordinates"), at_key=True)
        points = _coordinates(listed)
        return points if listed.complete else None
    distance = length.quantity()
    if not names or not all(names):
        return None
    if repeated := [item for index, item in enumerate(listed.items()) if item.text() in names[:index]]:
        repeated[0].refuse(message("spec.linkage.repeated_point", name=repeated[0].text()))
        return None
    if len(names) == 1:
        length.refuse(message("spec.linkage.length_of_point"), at_key=True)
        return {names[0]: 0j}
    if len(names) == 2 and length.given:
        return {names[0]: 0j, names[1]: complex(distance)}
    if length.given:
        length.refuse(message("spec.linkage.length_of_many", count=len(names)), at_key=True)
    elif section["dimensions"].given:
        return _from_sketch(listed, drawn, section["sketch"].complete and section["frame"].complete)
    elif len(names) == 2:
        link.refuse(message("spec.linkage.no_length", link=link.name, first=names[0], second=names[1]))
    else:
        listed.refuse(message("spec.linkage.no_shape", link=link.name))
    return dict.fromkeys(names, _UNKNOWN)


def _from_sketch(listed: Cursor, drawn: Mapping[str, complex], complete: bool) -> Points:
    names = [item.text() for item in listed.items()]
    for item in listed.items():
        if complete and item.text() not in drawn:
            if look_alike(item.text(), drawn):
                mend = suggestion(item.text(), drawn)
                item.refuse(message("spec.linkage.sketched_otherwise", name=item.text(), mend=mend))
            else:
                item.refuse(message("spec.linkage.not_sketched", name=item.text()))
    places = [drawn.get(name, _UNKNOWN) for name in names]
    axis = places[1] - places[0]
    if axis == 0:
        listed.refuse(message("spec.linkage.coincident", first=names[0], second=names[1]))
        return dict.fromkeys(names, _UNKNOWN)
    return {name: (place - places[0]) * axis.conjugate() / abs(axis) for name, place in zip(names, places, strict=True)}


def _guide(slides: Cursor, link: str, layout: Layout) -> Guide:
    along = layout.link(slides["along"], or_frame=True)
    if along == link:
        slides["along"].refuse(message("spec.linkage.own_guide", link=link))
        along = ""
    return Guide(along, layout.place(slides["through"], along), slides["angle"].quantity())


def _check_sketch(sketch: Cursor, layout: Layout) -> None:
    fixed = layout.points[FRAME] or {}
    moving = dict.fromkeys(name for points in layout.points.values() for name in points or () if name not in fixed)
    for entry in sketch.entries():
        if entry.name in fixed:
            if entry.point() != fixed[entry.name]:
                entry.warn(message("spec.linkage.sketched_frame", name=entry.name))
        elif entry.name not in moving and layout.complete and None not in layout.points.values():
            mend = suggestion(entry.name, fixed if look_alike(entry.name, fixed) else moving)
            entry.refuse(message("spec.linkage.unknown_sketched", name=entry.name, mend=mend), at_key=True)


def _warn_of_unpinned(section: Cursor, layout: Layout) -> None:
    """A Cyrillic А in one link and a Latin A in the next make no pin, and the eye cannot find out why."""
    seen: dict[str, tuple[str, str]] = {}
    for link, points in layout.points.items():
        for name in points or ():
            first, owner = seen.setdefault(as_seen(name), (name, link))
            if first != name:
                at = section["frame"] if link == FRAME else section["links"][link]["points"]
                at.warn(message("spec.linkage.look_alike", name=name, link=link, other=owner))
