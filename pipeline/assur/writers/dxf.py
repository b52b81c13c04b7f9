"""Sheets and contours as DXF R2010, in millimetres."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import ezdxf
import numpy as np
from ezdxf.filemanagement import new
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from assur.document.drawing import bounds
from assur.document.scene import GRID, INK, WHITE, Circle, Lettering, Pen, Shape
from assur.document.sheet import Contour, Sheet
from assur.document.typeset import width_of
from assur.numerics import Points
from assur.writers.file_names import file_names
from assur.writers.svg import rules_of, thinned

# The line type, the weight in hundredths of a millimetre, and the colour's index.
_LAYERS = {
    "frame": ("Continuous", 50, 7),
    "outlines": ("Continuous", 50, 7),
    "thin": ("Continuous", 25, 7),
    "centre": ("CENTER", 18, 7),
    "dashed": ("DASHED", 25, 7),
    "grid": ("Continuous", 13, 9),
    "fills": ("Continuous", 0, 7),
    "masks": ("Continuous", 0, 7),
    "text": ("Continuous", 25, 7),
}
_LINE_TYPES = {"CENTER": (7.0, -1.3, 0.7, -1.3), "DASHED": (2.4, -1.3)}  # mm; gaps are negative
_FONTS = {"regular": "times.ttf", "italic": "timesi.ttf", "bold": "timesbd.ttf"}  # the sheets' metrics
_CAPITAL = 0.662  # em: DXF gives the height of text by its capitals
_THINNEST_OUTLINE = 0.34  # mm
_MILLIMETRES, _FIT = 4, 5  # DXF's codes of the unit and the alignment


def render_dxf(sheets: Sequence[Sheet], contours: Sequence[Contour]) -> dict[str, bytes]:
    with _undated():
        files = [*map(_sheet, sheets), *map(_contour, contours)]
    names = [*(f"sheet-{sheet.name}" for sheet in sheets), *(contour.name for contour in contours)]
    return dict(zip(file_names(names, ".dxf"), files, strict=True))


@contextmanager
def _undated() -> Iterator[None]:
    options = ezdxf.options  # type: ignore[attr-defined]
    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before


def _blank(layers: Sequence[str]) -> Any:
    file = new("R2010", units=_MILLIMETRES)
    file.header["$LWDISPLAY"] = 1
    for name, pattern in _LINE_TYPES.items():
        file.linetypes.add(name, [sum(map(abs, pattern)), *pattern])
    for name in layers:
        line_type, weight, colour = _LAYERS[name]
        file.layers.add(name, linetype=line_type, lineweight=weight, color=colour)
    return file


def _saved(file: Any, low: complex, high: complex) -> bytes:
    """It opens with the whole drawing in view."""
    space, size = file.modelspace(), high - low
    space.dxf.extmin, space.dxf.extmax = (*_xy(low), 0), (*_xy(high), 0)
    space.dxf.limmin, space.dxf.limmax = _xy(low), _xy(high)
    file.set_modelspace_vport(round(1.05 * max(size.imag, size.real / 1.4), 3), _xy((low + high) / 2))
    file.classes.add_required_classes(file.dxfversion)  # they come from a set, in an order that varies
    file.classes.classes = dict(sorted(file.classes.classes.items()))
    stream = io.StringIO()
    file.write(stream)
    return stream.getvalue().encode()


def _xy(point: complex) -> tuple[float, float]:
    return round(float(point.real), 5) + 0.0, round(float(point.imag), 5) + 0.0


def _vertices(points: Points) -> list[tuple[float, float]]:
    return [_xy(point) for point in points.tolist()]


def _polyline(space: Any, points: Points, closed: bool, attributes: dict[str, Any]) -> None:
    """Set at once: ezdxf would copy its array for each point that is added."""
    line = space.add_lwpolyline([], close=closed, dxfattribs=attributes)
    line.lwpoints.set([(x, y, 0.0, 0.0, 0.0) for x, y in _vertices(points)])


def _contour(contour: Contour) -> bytes:
    file = _blank(["outlines"])
    _polyline(file.modelspace(), contour.points, contour.closed, {"layer": "outlines"})
    return _saved(file, *bounds(contour.points))


def _sheet(sheet: Sheet) -> bytes:
    file, scene = _blank(list(_LAYERS)), sheet.scene
    for face, font in _FONTS.items():
        file.styles.add(face, font=font).set_extended_font_data(
            "Times New Roman", italic=face == "italic", bold=face == "bold"
        )
    file.set_wipeout_variables(frame=0)
    space = file.modelspace()
    drawn = {id(shape) for view in sheet.views for shape in view.shapes}
    for shape in scene.shapes:
        if shape.fill:
            _fill(space, shape, shape.fill)
        if shape.pen:
            _stroke(space, shape, shape.pen, _layer_of(shape.pen) if id(shape) in drawn else "frame")
    for rule in rules_of(scene.lettering):
        assert rule.pen
        _stroke(space, rule, rule.pen, "text")
    for item in scene.lettering:
        _letter(space, item)
    return _saved(file, scene.low, scene.high)


def _layer_of(pen: Pen) -> str:
    if pen.dashes:
        return "centre" if len(pen.dashes) > 2 else "dashed"
    return "grid" if pen.colour == GRID.colour else "outlines" if pen.width >= _THINNEST_OUTLINE else "thin"


def _style(layer: str, colour: str) -> dict[str, Any]:
    """Black is left to the layer, so that it shows on a dark screen too."""
    return {"layer": layer} | ({} if colour in (INK, GRID.colour) else {"true_color": int(colour[1:], 16)})


def _stroke(space: Any, shape: Shape, pen: Pen, layer: str) -> None:
    attributes = _style(layer, pen.colour)
    weight = min(VALID_DXF_LINEWEIGHTS, key=lambda weight: abs(weight - 100 * pen.width))
    if weight != _LAYERS[layer][1]:
        attributes["lineweight"] = weight
    if isinstance(shape, Circle):
        if radius := round(shape.radius, 5):
            space.add_circle(_xy(shape.centre), radius, attributes)
    elif shape.points.size == 2:
        space.add_line(*_vertices(shape.points), attributes)
    else:
        # Flag 128 runs the dashes on through the vertices.
        _polyline(space, thinned(shape.points), shape.closed, attributes | {"flags": 128})


def _fill(space: Any, shape: Shape, colour: str) -> None:
    if isinstance(shape, Circle):
        points = shape.centre + shape.radius * np.exp(2j * np.pi * np.arange(24) / 24)
    else:
        points = thinned(shape.points)
    low, high = bounds(points)
    if points.size < 3 or min((high - low).real, (high - low).imag) < 1e-3:
        return
    if colour == WHITE:
        space.add_wipeout(_vertices(points), {"layer": "masks"})
    elif points.size == 3:
        space.add_solid(_vertices(points), _style("thin", colour))
    else:
        hatch = space.add_hatch(256, _style("thin" if shape.pen is None and abs(high - low) < 6 else "fills", colour))
        hatch.paths.add_polyline_path(_vertices(points))


def _letter(space: Any, item: Lettering) -> None:
    """Longer runs are fitted between their ends, so that they keep their places in a program that lacks the font."""
    for run in item.box.merged_runs():
        if words := run.words.strip():
            size, indent = run.size * item.size, run.words[: run.words.index(words)]
            start = item.at + run.at * item.size + width_of(indent, run.face) * size
            attributes = _style("text", item.colour)
            attributes |= {"style": run.face, "height": round(size * _CAPITAL, 3), "insert": _xy(start)}
            if len(words) > 3:
                attributes |= {"halign": _FIT, "align_point": _xy(start + width_of(words, run.face) * size)}
            space.add_text(_literal(words), dxfattribs=attributes)


def _literal(words: str) -> str:
    """DXF reads `%%c`, `%<`, `^J` and `\\U+0041` as codes."""
    words = re.sub(r"[\x00-\x1f\x7f\x85\xa0\u2028\u2029]", " ", words).replace("^", "^ ")
    return re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", re.sub(r"%(?=[%<])|(?<=%)%", "%%%", words))
