"""The letters of a drawing, from the bundled fonts, so that a figure needs none on the reader's machine."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from io import BytesIO
from typing import Any, NamedTuple

from fontTools.pens.svgPathPen import SVGPathPen  # type: ignore[import-untyped]
from fontTools.pens.transformPen import TransformPen  # type: ignore[import-untyped]
from fontTools.ttLib import TTFont  # type: ignore[import-untyped]

from assur.document.scene import Scene
from assur.document.typeset import width_of
from assur.writers.markup import font_file
from assur.writers.word.text import printable

OUTLINE_EM = 1000


class Letter(NamedTuple):
    character: str
    font: str  # empty if no bundled font has it
    at: complex  # the left end of its baseline, mm
    size: float  # of the em, mm
    colour: str


@cache
def _font(name: str) -> Any:
    return TTFont(BytesIO(font_file(name)))


@cache
def _font_with(character: str, face: str) -> str:
    return next((name for name in (f"serif-{face}", "math") if ord(character) in _font(name).getBestCmap()), "")


def letters(scene: Scene) -> Iterator[Letter]:
    for item in scene.lettering:
        for run in item.box.runs:
            at, size = item.at + run.at * item.size, run.size * item.size
            for character in run.words:
                if printable(character).strip():
                    yield Letter(character, _font_with(character, run.face), at, size, item.colour)
                at += width_of(character, run.face) * size


@cache
def outline(character: str, name: str) -> str:
    """An SVG path with y down and an em of `OUTLINE_EM`."""
    font = _font(name)
    glyphs, scale = font.getGlyphSet(), OUTLINE_EM / font["head"].unitsPerEm
    pen = SVGPathPen(glyphs, lambda value: str(round(value)))
    glyphs[font.getBestCmap()[ord(character)]].draw(TransformPen(pen, (scale, 0, 0, -scale, 0, 0)))
    return str(pen.getCommands())


@cache
def unpacked(name: str) -> bytes:
    """The font without its WOFF wrapping, which FreeType would undo again for every size."""
    font, stream = TTFont(BytesIO(font_file(name)), recalcTimestamp=False), BytesIO()
    font.flavor = None
    font.save(stream)
    return stream.getvalue()
