"""report.html: one file that needs no network and no script."""

from __future__ import annotations

from assur.document.blocks import Document, Equation
from assur.document.scene import Scene
from assur.writers.markup import DocumentMarkup, embedded_font
from assur.writers.mathml import math
from assur.writers.page import Page
from assur.writers.svg import scene_svg


class _Screen:
    name = "screen"

    def font(self, name: str) -> str:
        return embedded_font(name)

    def figure(self, scene: Scene, description: object) -> str:
        return scene_svg(scene, str(description))

    def formula(self, equation: Equation, page: Page) -> str:
        # Browsers do not break MathML, so each line is a formula of its own.
        return "".join(map(math, page.equation_lines(equation)))


def render_html(document: Document, animations=()) -> bytes:
    return DocumentMarkup(document, _Screen()).render().encode("utf-8")
