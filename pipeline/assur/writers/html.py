"""report.html: one file that needs no network. Its script only adds the animations and marks the present section."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path

from markupsafe import Markup

from assur.document.animation import Animation
from assur.document.blocks import Document, Equation, Figure
from assur.document.scene import Scene
from assur.writers.markup import DocumentMarkup, embedded_font
from assur.writers.mathml import math
from assur.writers.page import Page
from assur.writers.player import player_markup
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


def render_html(document: Document, animations: Sequence[Animation] = ()) -> bytes:
    markup = DocumentMarkup(document, _Screen())
    scenes = {block.anchor: block.scene for block in document.blocks if isinstance(block, Figure)}
    players = {animation.after: player_markup(animation, scenes) for animation in animations}
    body: list[str] = []
    for block in document.blocks:
        body.append(markup.block(block))
        if isinstance(block, Figure) and block.anchor in players:
            body.append(players[block.anchor])
    script = (Path(__file__).parent / "templates" / "screen.js").read_text(encoding="utf-8")
    digest = b64encode(sha256(script.encode()).digest()).decode()
    return markup.render(body=Markup("\n".join(body)), script=Markup(script), digest=digest).encode("utf-8")
