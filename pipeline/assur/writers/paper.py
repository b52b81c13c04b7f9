"""The HTML that an engine prints: each planned page as an element of its own, with its frame and its number."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, Protocol

from markupsafe import Markup, escape

from assur.document.blocks import Document, Equation, Figure, Paragraph, Table
from assur.document.drawing import Drawing
from assur.document.scene import Scene
from assur.document.sheet import Sheet
from assur.document.symbols import joined
from assur.document.title_block import Form, draw_frame, draw_title_block
from assur.page_style import PAPER_HEIGHT, PAPER_WIDTH
from assur.writers import pagination
from assur.writers.markup import DocumentMarkup, font_faces, paragraph_class, running_text
from assur.writers.page import Page
from assur.writers.pagination import Pagination
from assur.writers.slices import Piece


class Printed(NamedTuple):
    pages: int
    numbers: Mapping[str, int]  # the page of each anchor that a link leads to
    write: Callable[[], bytes]


class Engine(Protocol):
    title: str  # for the user
    css: str  # what it needs to match the plan

    def font(self, name: str) -> str: ...

    def figure(self, scene: Scene, description: object) -> str: ...

    def print(self, source: str, outline: Sequence[tuple[int, str, int]]) -> Printed:
        """`outline` has the level, the words and the page of each bookmark."""


class _Paper:
    name = "print"

    def __init__(self, engine: Engine) -> None:
        self.font, self.figure = engine.font, engine.figure

    def formula(self, equation: Equation, page: Page) -> str:
        return self.figure(page.equation_scene(equation), "")


class PrintedNote:
    def __init__(self, document: Document, engine: Engine) -> None:
        self._document, self._engine = document, engine
        self._markup = DocumentMarkup(document, _Paper(engine))
        self.page = self._markup.page
        # The user's own style sheet may change the type, and then the planned lines would be wrong.
        self.reflows = bool({"style.css", "print.css"} & document.templates.keys())

    def source(self, plan: Pagination) -> str:
        return self._markup.render(
            plan=plan,
            numbers=plan.numbers,
            note=self,
            sizes=pagination,
            contents_line=pagination.contents_line(self.page),
            engine_css=Markup(self._engine.css),
        )

    def piece(self, piece: Piece) -> Markup:
        block, span = piece
        if isinstance(block, Table):
            return Markup(self._markup.table(block, span))
        if isinstance(block, Equation) and span:
            formula = self._engine.figure(self.page.equation_part(block, span), "")
            is_last = span.stop == len(self.page.equation_scene(block).lettering)
            return Markup(self._markup.equation(block, formula, numbered=is_last))
        if isinstance(block, Figure) and not self.reflows:
            # An engine would also break at the slash of a unit.
            caption = Markup("<br>").join(map(running_text, self.page.caption_lines(block.caption)))
            return Markup(self._markup.figure(block, caption))
        if not isinstance(block, Paragraph):
            return self._markup.block(block)
        lines = self.page.paragraph_lines(block)
        kind = ' class="rest"' if span.start else paragraph_class(block)
        if self.reflows:
            return Markup(f"<p{kind}>{running_text(joined(' ', lines[span.start : span.stop]))}</p>")
        last = ' class="last"'
        spans = (f"<span{last * (i == len(lines) - 1)}>{running_text(lines[i])}</span>" for i in span)
        return Markup(f"<p{kind}>{''.join(spans)}</p>")

    def furniture(self, number: int, plan: Pagination) -> Markup:
        """The frame with its title block, or else the page's number. The pages before the contents have neither."""
        if not self._document.style.is_framed:
            return Markup(f'<div class="folio">{number}</div>' if number >= plan.first else "")
        drawing = Drawing()
        draw_frame(drawing, PAPER_WIDTH, PAPER_HEIGHT)
        if number >= plan.first:
            form: Form = "2" if number == plan.first else "2a"
            draw_title_block(drawing, PAPER_WIDTH, self._document.title_block, form, number, plan.count)
        scene = drawing.finish()
        place = f"left:{scene.low.real:.2f}mm;top:{PAPER_HEIGHT - scene.high.imag:.2f}mm"
        return Markup(f'<div class="frame" style="{place}">{self._engine.figure(scene, "")}</div>')


def sheets_source(sheets: Sequence[Sheet], document: Document, engine: Engine) -> str:
    """An engine rounds the paper's size, so each sheet is cut a little short lest it spill or be shrunk."""
    width, height = sheets[0].scene.width, sheets[0].scene.height
    css = (
        f"@page {{ size: {width:g}mm {height:g}mm; margin: 0; }} body {{ margin: 0; }} svg, img {{ display: block; }}"
        f"div {{ position: relative; width: {width - 1:g}mm; height: {height - 1:g}mm; overflow: hidden; }}"
        "div > * { position: absolute; } div + div { break-before: page; }"
    )
    pages = "".join(f"<div>{engine.figure(sheet.scene, '')}</div>" for sheet in sheets)
    return (
        f'<!DOCTYPE html><html lang="{document.language}"><head><meta charset="utf-8">'
        f"<title>{escape(document.title_page.title)}</title><style>{font_faces(engine.font)}{css}{engine.css}</style>"
        f"</head><body>{pages}</body></html>"
    )
