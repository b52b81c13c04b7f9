"""Runs, fields and paragraphs in WordprocessingML. Lengths are taken in mm."""

from __future__ import annotations

import html
import re
from functools import lru_cache

from assur.document.symbols import Inline, Reference, Strong, Symbol, Words, slanted_runs, text

TEXT_FONT, MATH_FONT = "Times New Roman", "Cambria Math"
TAB = "<w:r><w:tab/></w:r>"

# Word refuses a file whose properties are out of the schema's order, so they are only ever written through this list.
_PARAGRAPH_ORDER = (
    "pStyle", "keepNext", "keepLines", "pageBreakBefore", "widowControl", "tabs", "spacing", "ind", "jc",
    "outlineLvl", "rPr", "sectPr",
)  # fmt: skip
_NOT_IN_XML = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(words: str) -> str:
    """A tab or a line's end is a space, as in HTML; other control characters are left out."""
    return _NOT_IN_XML.sub(lambda found: " " * found[0].isspace(), words)


def escape(words: str) -> str:
    return html.escape(printable(words))


def twips(length: float) -> int:
    return round(length * 1440 / 25.4)


def tag(name: str, /, **attributes: object) -> str:
    written = "".join(f' w:{key}="{value}"' for key, value in attributes.items())
    return f"<w:{name}{written}/>"


def font(name: str) -> str:
    return tag("rFonts", ascii=name, hAnsi=name, eastAsia=name, cs=name)


def size(points: float) -> str:
    return tag("sz", val=round(2 * points)) + tag("szCs", val=round(2 * points))


def spacing(before: float = 0.0, after: float = 0.0, lines: float = 1.0, exactly: float = 0.0) -> str:
    line, rule = (twips(exactly), "exact") if exactly else (round(240 * lines), "auto")
    return tag("spacing", before=twips(before), after=twips(after), line=line, lineRule=rule)


def tab_stops(*stops: tuple[float, str, str]) -> str:
    """Each is a place, an alignment and a leader."""
    written = (tag("tab", val=align, leader=leader, pos=twips(place)) for place, align, leader in stops)
    return f"<w:tabs>{''.join(written)}</w:tabs>"


def paragraph_properties(*properties: str) -> str:
    ordered = sorted(filter(None, properties), key=lambda xml: _PARAGRAPH_ORDER.index(re.split("[ />]", xml)[0][3:]))
    return f"<w:pPr>{''.join(ordered)}</w:pPr>"


@lru_cache(maxsize=256)
def _opening(style: str, properties: tuple[str, ...]) -> str:
    return "<w:p>" + paragraph_properties(tag("pStyle", val=style), *properties)


def paragraph(style: str, content: str = "", *properties: str) -> str:
    return f"{_opening(style, properties)}{content}</w:p>"


def _run(content: str, look: str) -> str:
    return f"<w:r><w:rPr>{look}</w:rPr>{content}</w:r>" if look else f"<w:r>{content}</w:r>"


def run(words: str, look: str = "") -> str:
    return _run(f'<w:t xml:space="preserve">{escape(words)}</w:t>', look) if words else ""


def _symbol(symbol: Symbol, look: str) -> str:
    """Runs cannot be stacked: a mark such as the n of a normal component stays by its letter, and a power goes last."""
    scripts = [(symbol.sub, tag("vertAlign", val="subscript")), (symbol.sup, tag("vertAlign", val="superscript"))]
    parts = [(symbol.base, ""), *(scripts if symbol.sup.isdigit() else reversed(scripts))]
    return "".join(
        run(words, "<w:i/>" * italic + look + level) for part, level in parts for words, italic in slanted_runs(part)
    )


@lru_cache(maxsize=4096)
def _inline(part: Inline, look: str) -> str:
    if isinstance(part, Symbol):
        return _symbol(part, look)
    if isinstance(part, Reference) and part.anchor:
        return link(part.anchor, run(part.label, look))
    return run(str(part), "<w:b/>" * isinstance(part, Strong) + look)


def runs(words: Words, look: str = "") -> str:
    """`look` holds run properties that the schema puts between italics and the level of a script, such as a size."""
    return "".join(_inline(part, look) for part in text(words).parts)


def bookmark_name(anchor: str) -> str:
    return re.sub(r"\W", "_", anchor)


def link(anchor: str, content: str) -> str:
    return f'<w:hyperlink w:anchor="{bookmark_name(anchor)}" w:history="1">{content}</w:hyperlink>'


def bookmark(anchor: str, number: int, content: str) -> str:
    """`number` must be the only one of its value in the document."""
    if not anchor:
        return content
    return tag("bookmarkStart", id=number, name=bookmark_name(anchor)) + content + tag("bookmarkEnd", id=number)


def field_start(instruction: str, look: str = "") -> str:
    code = f'<w:instrText xml:space="preserve"> {instruction} </w:instrText>'
    parts = (tag("fldChar", fldCharType="begin"), code, tag("fldChar", fldCharType="separate"))
    return "".join(_run(part, look) for part in parts)


def field_end(look: str = "") -> str:
    return _run(tag("fldChar", fldCharType="end"), look)


def field(instruction: str, shown: object, look: str = "") -> str:
    """`shown` stands until the field is updated."""
    return field_start(instruction, look) + run(str(shown), look) + field_end(look)
