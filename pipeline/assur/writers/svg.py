"""Scenes as SVG whose user unit is a millimetre on paper."""

from __future__ import annotations

from functools import lru_cache
from html import escape
from itertools import groupby

import numpy as np

from assur.document.scene import INK, Circle, Lettering, Pen, Polyline, Scene, Shape
from assur.document.typeset import FONT_FAMILIES
from assur.numerics import Points

_FONTS = ", ".join(FONT_FAMILIES)
_FACES = {"regular": "", "italic": ' font-style="italic"', "bold": ' font-weight="bold"'}
# Browsers round glyph advances at small sizes, so text is set large and scaled down.
_TEXT_ZOOM = 10


@lru_cache(maxsize=1024)
def _number(value: float) -> str:
    return f"{round(value, 2) + 0.0:g}"


def thinned(points: Points) -> Points:
    """Leaves out, in a few passes, every other point that lies within 0.003 mm of its neighbours' chord."""
    for _ in range(4 if points.size > 24 else 0):
        before, point, after = points[:-2:2], points[1:-1:2], points[2::2]
        keep = np.ones(points.size, bool)
        chord = (point - before) * np.conj(after - before)
        between = (chord.real >= 0) & (chord.real <= np.abs(after - before) ** 2)
        keep[1:-1:2] = ~between | (np.abs(chord.imag) >= 0.003 * np.abs(after - before))
        points = points[keep]
    return points


def _path(shape: Polyline, corner: complex) -> str:
    if shape.points.size == 2 and not shape.closed:  # most lines, for which arrays are slow
        a, b = shape.points.tolist()
        a, b = a - corner, b - corner
        return f"M{a.real:.2f} {-a.imag:.2f}L{b.real:.2f} {-b.imag:.2f}"
    numbers = np.conj(thinned(shape.points) - corner).view(float).tolist()
    return ("M%.2f %.2fL" + "%.2f %.2f " * (len(numbers) // 2 - 1)).rstrip() % tuple(numbers) + "Z" * shape.closed


@lru_cache(maxsize=256)
def paint(pen: Pen | None, fill: str | None) -> str:
    made = f' fill="{fill or "none"}"'
    if pen:
        made += f' stroke="{pen.colour}" stroke-width="{pen.width:g}"'
        if pen.dashes:
            made += f' stroke-dasharray="{" ".join(map(_number, pen.dashes))}" stroke-linecap="butt"'
    return made


def shapes_svg(shapes: tuple[Shape, ...], corner: complex) -> str:
    """Unfilled lines that follow each other in one pen share an element, which keeps the file small."""
    parts = []
    for (pen, fill), group in groupby(shapes, lambda shape: (shape.pen, shape.fill)):
        paths = []
        for shape in group:
            if isinstance(shape, Circle):
                at = (shape.centre - corner).conjugate()
                place = f'cx="{_number(at.real)}" cy="{_number(at.imag)}" r="{_number(shape.radius)}"'
                parts.append(f"<circle {place}{paint(pen, fill)}/>")
            elif fill:
                parts.append(f'<path d="{_path(shape, corner)}"{paint(pen, fill)}/>')
            else:
                paths.append(_path(shape, corner))
        if paths:
            parts.append(f'<path d="{"".join(paths)}"{paint(pen, None)}/>')
    return "".join(parts)


def rules_of(items: tuple[Lettering, ...]) -> tuple[Polyline, ...]:
    """The bars, roots and tall brackets of set text, as lines on paper."""
    return tuple(
        Polyline(item.at + np.array(rule.points) * item.size, Pen(round(rule.weight * item.size, 3), item.colour))
        for item in items
        for rule in item.box.rules
    )


def lettering_svg(items: tuple[Lettering, ...], corner: complex) -> str:
    texts = []
    for item in items:
        colour = "" if item.colour == INK else f' fill="{item.colour}"'
        for run in item.box.merged_runs():
            if run.words.strip():
                at = (item.at + run.at * item.size - corner).conjugate() * _TEXT_ZOOM
                size = _number(run.size * item.size * _TEXT_ZOOM)
                words = escape(run.words.replace(" ", "\u00a0"), quote=False)
                place = f'x="{at.real:.1f}" y="{at.imag:.1f}" font-size="{size}"'
                texts.append(f"<text {place}{_FACES[run.face]}{colour}>{words}</text>")
    group = f'<g transform="scale({1 / _TEXT_ZOOM})" font-family="{_FONTS}">{"".join(texts)}</g>'
    return shapes_svg(rules_of(items), corner) + group


def scene_svg(scene: Scene, description: str = "") -> str:
    corner = complex(scene.low.real, scene.high.imag)
    width, height = _number(scene.width), _number(scene.height)
    body = shapes_svg(scene.shapes, corner) + lettering_svg(scene.lettering, corner)
    label = f' role="img" aria-label="{escape(description)}"' if description else ""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}"'
        f' stroke-linecap="round" stroke-linejoin="round"{label}>{body}</svg>'
    )
