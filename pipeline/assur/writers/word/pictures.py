"""A scene in a line of text, at its true size: SVG, with a PNG behind it."""

from __future__ import annotations

from dataclasses import replace

from assur.document.scene import Scene
from assur.writers.svg import rules_of, scene_svg
from assur.writers.word.glyphs import OUTLINE_EM, letters, outline
from assur.writers.word.package import Package
from assur.writers.word.raster import scene_png
from assur.writers.word.text import TEXT_FONT, escape

_EMU = 36000  # to the millimetre
_SVG_EXTENSION = "{96DAC541-7B7A-43D3-8B79-37D633B846F1}"


def outlined_svg(scene: Scene) -> str:
    """Its lettering is outlines, but for a character that the bundled fonts lack."""
    corner = complex(scene.low.real, scene.high.imag)
    glyphs: dict[str, int] = {}
    placed = []
    for letter in letters(scene):
        at, scale = (letter.at - corner).conjugate(), letter.size / OUTLINE_EM
        place = f'transform="translate({at.real:.2f} {at.imag:.2f}) scale({scale:.6f})" fill="{letter.colour}"'
        if letter.font:
            number = glyphs.setdefault(outline(letter.character, letter.font), len(glyphs))
            placed.append(f'<use xlink:href="#g{number}" {place}/>')
        else:
            face = f'font-family="{TEXT_FONT}" font-size="{OUTLINE_EM}"'
            placed.append(f"<text {face} {place}>{escape(letter.character)}</text>")
    shapes = scene_svg(replace(scene, shapes=(*scene.shapes, *rules_of(scene.lettering)), lettering=()))
    opening, body = shapes.removesuffix("</svg>").split(">", 1)
    outlines = "".join(f'<path id="g{number}" d="{path}"/>' for path, number in glyphs.items())
    return f'{opening} xmlns:xlink="http://www.w3.org/1999/xlink"><defs>{outlines}</defs>{body}{"".join(placed)}</svg>'


def picture(package: Package, scene: Scene, description: str) -> str:
    """A run."""
    number, png, svg = package.add_picture(scene_png(scene), outlined_svg(scene).encode())
    extent = f'cx="{round(scene.width * _EMU)}" cy="{round(scene.height * _EMU)}"'
    name = f'id="{number}" name="figure{number}"'
    return (
        f'<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent {extent}/>'
        f'<wp:docPr {name} descr="{escape(description)}"/>'
        '<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>'
        '<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture">'
        f"<pic:pic><pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr>"
        f'<pic:blipFill><a:blip r:embed="{png}"><a:extLst><a:ext uri="{_SVG_EXTENSION}">'
        f'<asvg:svgBlip xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="{svg}"/>'
        "</a:ext></a:extLst></a:blip><a:stretch><a:fillRect/></a:stretch></pic:blipFill>"
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {extent}/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>'
        "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )
