"""Fills framed sheets with titled views, each at the size that serves the sheet best."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from assur.document import title_block
from assur.document.drawing import Drawing
from assur.document.enlarging import Enlarger, Growth, restated
from assur.document.packing import Choice, Packer, area
from assur.document.scene import Scene
from assur.document.sheet import Sheet
from assur.document.symbols import Text
from assur.document.typeset import break_text, set_text
from assur.locales import Catalogue
from assur.page_style import FRAME_BINDING, FRAME_EDGE


@dataclass(frozen=True)
class Paper:
    size: complex  # mm
    gap: float  # mm between views
    title: float  # mm, the em of a view's title
    lettering: float  # times that of the note
    crowding: float  # views share a sheet only if their area could grow so many times


PAPERS = {"A1": Paper(841 + 594j, 12, 7.0, 1.45, 1.5), "A3": Paper(420 + 297j, 5, 4.6, 1.1, 1.0)}
_LEADING = 1.3
_NARROWEST_TITLE = 16.0  # em
_NEARLY_ROUND_COST = 0.25  # about as much as a quarter of the view's area


@dataclass(frozen=True)
class View:
    title: Text  # the scale factors in it are restated with those in the scene
    scenes: tuple[Scene, ...]  # arrangements of the same thing, of which one is taken
    weight: float = 1.0  # its claim to room, against that of others of its size
    is_table: bool = False  # it grows only as lettering does, and is left out if no sheet can hold it


class _Version(NamedTuple):
    enlarger: Enlarger
    growth: Growth
    title: list[Text]  # its lines
    title_size: float
    choice: Choice


def lay_out(views: Sequence[View], paper: Paper, catalogue: Catalogue) -> list[tuple[Scene, ...]]:
    """For each sheet that they need, the views where they stand on it."""
    inset = paper.gap / 3 * (1 + 1j)
    origin = complex(FRAME_BINDING, FRAME_EDGE) + inset
    room = paper.size - FRAME_EDGE * (1 + 1j) - inset - origin
    block = complex(title_block.WIDTH, title_block.HEIGHTS["1"])
    fits, boxes = Packer((), room, block).fits_alone, []
    for view in views:
        for least in (1.0,) if view.is_table else (1.0, 0.1):
            if versions := [v for v in _versions(view, paper, catalogue, least) if fits(v.choice.size)]:
                boxes.append(versions)
                break
    if not boxes:
        return []
    orders = [boxes]
    if views[-1].is_table and len(boxes) == len(views) > 2:  # a closing table may as well stand before the last figure
        orders.append([*boxes[:-2], boxes[-1], boxes[-2]])
    layouts = [
        [
            [(order[place.box][place.choice], origin + place.centre) for place in places]
            for places in Packer([[v.choice for v in box] for box in order], room, block).sheets(paper.crowding)
        ]
        for order in orders
    ]
    best = min(layouts, key=lambda sheets: (len(sheets), -round(sum(v.choice.merit for s in sheets for v, _ in s), 3)))
    return [tuple(_drawn(version, centre, catalogue) for version, centre in sheet) for sheet in best]


def _versions(view: View, paper: Paper, catalogue: Catalogue, least: float) -> Iterator[_Version]:
    # A slender figure has as much to show as a stouter one of its length.
    natural = min(max(s.width * s.height, max(s.width, s.height) ** 2 / 2) for s in view.scenes)
    weight = view.weight * (natural / 1e4) ** 0.75
    for scene in view.scenes:
        enlarger = Enlarger(scene, view.title)
        as_text = [Growth(times, times) for times in (1, 1.1, 1.2, 1.3, 1.45, 1.6) if times < 1.2 * paper.lettering]
        for growth in as_text if view.is_table else enlarger.growths(paper.lettering, least):
            size = enlarger.size(growth)
            measure = max(size.real / paper.title, _NARROWEST_TITLE)
            lines = break_text(restated(view.title, growth.geometry, catalogue), measure)
            widest = max(set_text(line).width for line in lines)
            em = paper.title * min(1.0, measure / (widest or 1))
            whole = complex(max(size.real, widest * em), size.imag + em * (_LEADING * len(lines) + 0.4))
            stretches = (growth.geometry, *growth.panels)
            # Each further enlargement is worth less, so that no view is left small for another to be huge.
            merit = -4 * math.sqrt(scene.width * scene.height / area(size)) - _NEARLY_ROUND_COST * (not growth.is_round)
            merit -= 0.5 * math.log(max(stretches) / min(stretches)) ** 2
            small = min(0.0, math.log(growth.lettering / paper.lettering))  # lettering of one size looks best
            yield _Version(
                enlarger, growth, lines, em, Choice(whole + paper.gap * (1 + 1j), weight * merit + 3 * small)
            )


def _drawn(version: _Version, centre: complex, catalogue: Catalogue) -> Scene:
    scene, em = version.enlarger.enlarged(version.growth, catalogue), version.title_size
    heading = em * (_LEADING * len(version.title) + 0.4)
    low = centre - complex(scene.width, scene.height + heading) / 2
    drawing = Drawing()
    for index, line in enumerate(version.title):
        level = low.imag + scene.height + heading - em * _LEADING * (index + 0.5)
        drawing.write(complex(centre.real, level), line, size=em)
    drawing.insert(scene, low)
    return drawing.finish()


def framed(
    name: str, views: tuple[Scene, ...], paper: Paper, block: title_block.TitleBlock, number: int, count: int
) -> Sheet:
    drawing = Drawing()
    title_block.draw_frame(drawing, paper.size.real, paper.size.imag)
    title_block.draw_title_block(drawing, paper.size.real, block, "1", number, count)
    form = drawing.finish()
    shapes = tuple(shape for scene in (form, *views) for shape in scene.shapes)
    lettering = tuple(item for scene in (form, *views) for item in scene.lettering)
    return Sheet(
        name, block.subtitle, replace(form, shapes=shapes, lettering=lettering, low=0j, high=paper.size), views
    )
