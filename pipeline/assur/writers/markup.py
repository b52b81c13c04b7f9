"""The HTML of a document, shared by the file for browsers and the source of the PDF."""

from __future__ import annotations

import html
from base64 import b64encode
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import Protocol

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from assur.document.blocks import Block, Document, Equation, Figure, Heading, Paragraph, Table
from assur.document.scene import Scene
from assur.document.symbols import Inline, Reference, Strong, Symbol, Text, slanted_runs
from assur.document.typeset import script_widths
from assur.version import __version__
from assur.writers import page as sizes
from assur.writers.page import Page

_HERE = Path(__file__).parent


def _part(part: str) -> str:
    return "".join(f"<i>{escape(words)}</i>" if italic else escape(words) for words, italic in slanted_runs(part))


@lru_cache(maxsize=4096)
def _inline(part: Inline) -> str:
    if isinstance(part, Reference):
        return f'<a href="#{part.anchor}">{escape(part.label)}</a>'
    if isinstance(part, Strong):
        return f"<b>{escape(part.words)}</b>"
    if not isinstance(part, Symbol):
        return html.escape(str(part))
    base, sub, sup = _part(part.base), _part(part.sub), _part(part.sup)
    if sub and sup:
        # The subscript is drawn back under the superscript.
        below, above = script_widths(part)
        margins = f"margin:0 {max(0.0, above - below):.2f}em 0 -{above:.2f}em"
        return f'{base}<sup>{sup}</sup><sub style="{margins}">{sub}</sub>'
    return base + (f"<sub>{sub}</sub>" if sub else "") + (f"<sup>{sup}</sup>" if sup else "")


def running_text(words: Text) -> Markup:
    return Markup("".join(map(_inline, words.parts)))


def _cells(row: Sequence[Text], classes: Sequence[str]) -> str:
    return "".join(
        f'<td class="{kind}">{"".join(map(_inline, cell.parts))}</td>' for cell, kind in zip(row, classes, strict=True)
    )


FONTS = {
    "serif-regular": ("Assur Serif", 400, "normal"),
    "serif-italic": ("Assur Serif", 400, "italic"),
    "serif-bold": ("Assur Serif", 700, "normal"),
    "serif-bold-italic": ("Assur Serif", 700, "italic"),
    "math": ("Assur Math", 400, "normal"),
}


def font_file(name: str) -> bytes:
    return (_HERE / "fonts" / f"{name}.woff").read_bytes()


def embedded_font(name: str) -> str:
    return "data:font/woff;base64," + b64encode(font_file(name)).decode()


def font_faces(address: Callable[[str], str]) -> str:
    return "".join(
        f'@font-face {{ font-family: "{family}"; font-weight: {weight}; font-style: {slant};'
        f" src: url({address(name)}); }}\n"
        for name, (family, weight, slant) in FONTS.items()
    )


class Medium(Protocol):
    """What differs between the screen and paper. Each method gives finished markup."""

    name: str  # of its template and its style sheet

    def font(self, name: str) -> str:
        """The address of a bundled font."""

    def figure(self, scene: Scene, description: object) -> str: ...

    def formula(self, equation: Equation, page: Page) -> str: ...


def _millimetres(length: float) -> str:
    return f"{length:.3f}mm"


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_HERE / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,  # a template is run once, so folding its constants costs more than it saves
    )
    environment.filters.update(text=running_text, mm=_millimetres)
    return environment


def render_template(name: str, **context: object) -> str:
    return _environment().get_template(name).render(context)


class DocumentMarkup:
    """The parts of one document's HTML, in one medium."""

    def __init__(self, document: Document, medium: Medium) -> None:
        self.document, self.medium, self.page = document, medium, Page(document.style)
        self.listed = [block for block in document.blocks if isinstance(block, Heading) and block.level < 3]

    def render(self, **context: object) -> str:
        """The medium's template, which gets these parts as `markup`."""
        template = _environment().get_template(f"{self.medium.name}.html")
        return template.render(document=self.document, markup=self, **context)

    @property
    def head(self) -> Markup:
        front, sheet = self.document.title_page, f"{self.medium.name}.css"
        built_in = (
            _environment().get_template(name).render(page=self.page, sizes=sizes) for name in ("common.css", sheet)
        )
        # No style sheet needs a "<", and with one it could end its element.
        own = (self.document.templates.get(name, "").replace("<", "\\3c ") for name in ("style.css", sheet))
        author = f'<meta name="author" content="{escape(front.author)}">\n' if front.author else ""
        css = font_faces(self.medium.font) + "\n".join([*built_in, *own])
        return Markup(
            f'<meta name="generator" content="Assur {__version__}">\n{author}'
            f"<title>{escape(front.title)}</title>\n<style>\n{css}</style>"
        )

    @property
    def title_page(self) -> Markup:
        front = self.document.title_page
        picture = Markup(self.medium.figure(front.picture, front.title)) if front.picture else ""
        return self._overridable("title_page.html", title=vars(front) | {"picture": None}, picture=picture)

    @property
    def assignment(self) -> Markup:
        if not (form := self.document.assignment):
            return Markup()
        rows = [(name, running_text(words)) for name, words in form.rows]
        return self._overridable("assignment.html", assignment=vars(form) | {"rows": rows})

    def _overridable(self, name: str, **context: object) -> Markup:
        context |= {"language": self.document.language, "style": self.document.style.name}
        if name not in self.document.templates:
            return Markup(_environment().get_template(name).render(context))
        from assur.writers.own_templates import render_own

        return Markup(render_own(name, self.document.templates[name], context))

    def block(self, block: Block) -> Markup:
        """Made here because a template's loop over thousands of blocks and cells is slow."""
        if isinstance(block, Heading):
            kind, number = (' class="unnumbered"', "") if not block.number else ("", f"{block.number}&nbsp;")
            made = f'<h{block.level}{kind} id="{block.anchor}">{number} {running_text(block.words)}</h{block.level}>'
        elif isinstance(block, Paragraph):
            made = f"<p{paragraph_class(block)}>{running_text(block.words)}</p>"
        elif isinstance(block, Equation):
            made = self.equation(block, self.medium.formula(block, self.page))
        elif isinstance(block, Figure):
            made = self.figure(block, running_text(block.caption))
        else:
            made = self.table(block, range(len(block.rows)))
        return Markup(made)

    def equation(self, equation: Equation, formula: str, numbered: bool = True) -> str:
        anchor = f' id="{equation.anchor}"' if equation.anchor and numbered else ""
        number = f'<span class="number">({equation.number})</span>' if equation.number and numbered else ""
        return f'<div class="equation{" worked" * equation.worked}"{anchor}>{formula}{number}</div>'

    def figure(self, figure: Figure, caption: Markup) -> str:
        picture = self.medium.figure(figure.scene, figure.caption)
        return f'<figure id="{figure.anchor}">{picture}<figcaption>{caption}</figcaption></figure>'

    def table(self, table: Table, rows: range) -> str:
        """Some of its rows; if they are not the first, under the caption of a continued table."""
        columns, anchor = self.page.columns(table), table.anchor + (f"-from-{rows.start}" if rows.start else "")
        marked = f' class="{"alarm" if table.alarm else "marked"}"'
        widths = "".join(f'<col style="width:{100 * width / self.page.width:.3f}%">' for width in columns.widths)
        head = "".join(f"<th>{running_text(cell)}</th>" for cell in table.head)
        body = "\n".join(
            f"<tr{marked * (i in table.marked)}>{_cells(table.rows[i], columns.classes)}</tr>" for i in rows
        )
        caption = running_text(table.continued if rows.start else table.caption)
        return (
            f'<div class="table" id="{anchor}">\n<div class="caption" id="{anchor}-caption">{caption}</div>\n'
            f'<table aria-labelledby="{anchor}-caption" style="font-size:{columns.em / self.page.em:.4f}em">\n'
            f"<colgroup>{widths}</colgroup>\n<thead><tr>{head}</tr></thead>\n<tbody>\n{body}\n</tbody>\n</table>\n</div>"
        )


def paragraph_class(paragraph: Paragraph) -> str:
    return ' class="hangs"' if paragraph.hangs else ' class="continues"' if paragraph.continues else ""
