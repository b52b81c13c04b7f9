"""The velocity polygons of the numbered positions, all to one scale."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from assur.chapters.linkage.polygon import VELOCITY, Polygon
from assur.chapters.linkage.study import Study
from assur.document.drawing import Drawing, arrange, bounds, headed
from assur.document.phrasing import Phrasing
from assur.document.scales import round_up
from assur.document.sheet_layout import View
from assur.document.symbols import Strong

_MOST = 12
_USUAL, _LARGEST = 42.0, 85.0  # mm: the mean size of a polygon before it is enlarged, and the greatest


def velocity_polygons(say: Phrasing, study: Study) -> list[View]:
    """Where the links' velocities are not determined, as at a change point, there is no polygon."""
    kinematics = study.kinematics
    assert kinematics
    turned = kinematics.table.turned
    once = np.flatnonzero(turned < kinematics.cycle.mechanism.period - 1e-9)  # the loads may take longer to repeat
    is_singular = kinematics.is_singular(turned)
    numbers = [int(number) for number in once[:: math.ceil(once.size / _MOST) or 1] if not is_singular[number]]
    polygons = [Polygon(say, replace(study, shown=number), VELOCITY) for number in numbers]
    extents = [high - low for low, high in (bounds(polygon.corners) for polygon in polygons)]
    sizes = [max(extent.real, extent.imag) for extent in extents]
    if len(sizes) < 2 or max(sizes) < 1e-9:
        return []
    scale = round_up(max(sum(sizes) / len(sizes) / _USUAL, max(sizes) / _LARGEST))
    scenes = []
    for number, polygon in zip(numbers, polygons, strict=True):
        drawing = Drawing()
        polygon.draw(drawing, 1 / scale)
        scenes.append(headed(drawing.finish(), Strong(str(say("sheets.position", number=number)))))
    arranged = {(round(s.width), round(s.height)): s for s in (arrange(scenes, w) for w in range(140, 561, 30))}
    most = 1.25 * min(width * height for width, height in arranged)
    compact = tuple(scene for (width, height), scene in arranged.items() if width * height <= most)
    return [View(say("sheets.title.velocities", scale=say.scale("v", scale, "m/s")), compact, weight=1.2)]
