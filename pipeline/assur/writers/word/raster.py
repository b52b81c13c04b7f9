"""A scene as a PNG, for the programs that show no SVG: Word before 2016, and some versions of LibreOffice."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache
from io import BytesIO
from itertools import cycle

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from assur.document.scene import WHITE, Circle, Scene, Shape
from assur.numerics import Points
from assur.writers.svg import rules_of, thinned
from assur.writers.word.glyphs import letters, unpacked

DPI = 600  # fine enough for lines to need no smoothing, which keeps the file to a few colours and small
_PIXELS = DPI / 25.4  # to the millimetre


@lru_cache(maxsize=64)
def _font(name: str, pixels: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(BytesIO(unpacked(name)), pixels, layout_engine=ImageFont.Layout.BASIC)


@lru_cache(maxsize=2048)
def _stamp(character: str, name: str, pixels: int) -> tuple[Image.Image, complex]:
    """A letter's mask, and its upper left corner from the left end of its baseline."""
    font = _font(name, pixels)
    left, top, right, bottom = font.getbbox(character, mode="1", anchor="ls")
    mask = Image.new("1", (int(right - left) + 1, int(bottom - top) + 1))
    ImageDraw.Draw(mask).text((-left, -top), character, 1, font, anchor="ls")
    return mask, complex(left, top)


def _points(shape: Shape) -> Points:
    if isinstance(shape, Circle):
        sides = 16 + round(24 * math.sqrt(shape.radius))
        return shape.centre + shape.radius * np.exp(2j * np.pi * np.arange(sides + 1) / sides)
    points = thinned(shape.points)
    return np.append(points, points[:1]) if shape.closed else points


def _dashes(points: Points, pattern: list[float]) -> Iterator[Points]:
    along = np.concatenate(([0.0], np.cumsum(np.abs(np.diff(points)))))
    start = 0.0
    for index, length in enumerate(cycle(pattern)):
        if start >= along[-1]:
            return
        if index % 2 == 0:
            inner = along[(along > start) & (along < start + length)]
            yield np.asarray(np.interp([start, *inner, start + length], along, points), complex)
        start += length


def _flat(points: Points) -> list[float]:
    return list(np.rint(np.ascontiguousarray(points).view(float)).tolist())


def _draw_shape(canvas: ImageDraw.ImageDraw, shape: Shape, corner: complex) -> None:
    points = np.conj(_points(shape) - corner) * _PIXELS
    if shape.fill:
        canvas.polygon(_flat(points), shape.fill)
    if not (pen := shape.pen):
        return
    width = max(1, round(pen.width * _PIXELS))
    for stroke in _dashes(points, [dash * _PIXELS for dash in pen.dashes]) if pen.dashes else [points]:
        flat = _flat(stroke)
        canvas.line(flat, pen.colour, width)
        if width > 3 and not pen.dashes:  # round joins and ends
            for centre in zip(flat[::2], flat[1::2], strict=True):
                canvas.circle(centre, (width - 1) / 2, pen.colour)


def scene_png(scene: Scene) -> bytes:
    corner = complex(scene.low.real, scene.high.imag)
    image = Image.new("P", (max(1, round(scene.width * _PIXELS)), max(1, round(scene.height * _PIXELS))))
    image.putpalette(bytes.fromhex(WHITE[1:]))
    canvas = ImageDraw.Draw(image)
    for shape in (*scene.shapes, *rules_of(scene.lettering)):
        _draw_shape(canvas, shape, corner)
    for letter in letters(scene):
        character = letter.character if letter.font else "?"
        mask, offset = _stamp(character, letter.font or "serif-regular", max(1, round(letter.size * _PIXELS)))
        at = (letter.at - corner).conjugate() * _PIXELS + offset
        canvas.bitmap((round(at.real), round(at.imag)), mask, letter.colour)
    stream = BytesIO()
    image.save(stream, "PNG", dpi=(DPI, DPI), compress_level=3)
    return stream.getvalue()
