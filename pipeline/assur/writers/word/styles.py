"""The style sheet and the settings. Word knows its own styles by their English names, in any language."""

from __future__ import annotations

from collections.abc import Iterator

from assur.writers.page import BLOCK_GAP, CAPTION_GAP, CELL_PAD_X, CELL_PAD_Y, LEGEND_HANG, RULE, Page
from assur.writers.word.grid import SIDES, border, margins
from assur.writers.word.text import (
    MATH_FONT,
    TEXT_FONT,
    font,
    paragraph_properties,
    size,
    spacing,
    tab_stops,
    tag,
    twips,
)

LOCALES = {"en": "en-GB", "uk": "uk-UA", "ru": "ru-RU"}
KEEP_NEXT, KEEP_LINES, NEW_PAGE = "<w:keepNext/>", "<w:keepLines/>", "<w:pageBreakBefore/>"
CENTRED, RIGHT, CAPITALS = tag("jc", val="center"), tag("jc", val="right"), "<w:caps/>"
TITLE_SIZE, KIND_SIZE = 22, 14  # pt, on the title page
TITLE_GAP = 7.0
HAIRLINE = 0.35  # mm; the height of a paragraph that Word demands and the reader should not see

_BOLD = "<w:b/><w:bCs/>"
_BUILT_IN = ("heading", "toc", "caption", "header", "footer", "Title", "Subtitle", "Body Text", "TOC Heading")


def first_line(indent: float) -> str:
    return tag("ind", firstLine=twips(indent))


def _style(name: str, *properties: str, look: str = "", parent: str = "Normal", then: str = "") -> str:
    """Its id is its name in capitalised words without spaces: "heading 1" is Heading1."""
    key = "".join(word[0].upper() + word[1:] for word in name.replace("toc", "TOC").split())
    is_own = ' w:customStyle="1"' * (name.rstrip(" 123") not in _BUILT_IN)
    links = tag("name", val=name) + tag("basedOn", val=parent) + (tag("next", val=then) if then else "")
    return (
        f'<w:style w:type="paragraph"{is_own} w:styleId="{key}">{links}<w:qFormat/>'
        f"{paragraph_properties(*properties)}<w:rPr>{look}</w:rPr></w:style>"
    )


def _headings(page: Page) -> Iterator[str]:
    style = page.style
    lines = style.line_spacing if style.is_standard else 1.2
    for level, heading in page.headings.items():
        is_centred = level == 1 and style.has_centred_chapters
        yield _style(
            f"heading {level}",
            KEEP_NEXT,
            KEEP_LINES,
            NEW_PAGE * (level == 1 and style.is_standard),
            spacing(heading.above, heading.below, lines),
            CENTRED if is_centred else first_line(page.heading_indent),
            tag("outlineLvl", val=level - 1),
            look=_BOLD + CAPITALS * is_centred + size(style.heading_size(level)),
            then="BodyText",
        )
    look = _BOLD + CAPITALS * style.is_standard + size(style.heading_size(1))
    gaps = spacing(0, page.headings[1].below, lines)
    yield _style("TOC Heading", KEEP_NEXT, gaps, CENTRED * style.is_standard, look=look)
    yield _style("Form Heading", parent="TOCHeading")
    leader, gap = tab_stops((page.width, "right", "dot")), 0.0 if style.is_standard else 1.5
    lines = 1.15 if style.is_standard else 1.05
    yield _style("toc 1", leader, spacing(gap, 0, lines), look=_BOLD * bool(gap))
    yield _style("toc 2", leader, spacing(0, 0, lines), tag("ind", left=twips(6)))


def _paragraphs(page: Page) -> Iterator[str]:
    style = page.style
    gaps = spacing(page.paragraph_gap, 0, style.line_spacing)
    yield _style("Body Text", gaps, first_line(style.indent), tag("jc", val="both"))
    yield _style("Body Continued", first_line(0), parent="BodyText", then="BodyText")
    yield _style("Legend", first_line(LEGEND_HANG * page.em), parent="BodyText")
    # The extra room of widely spaced text lies under its lines, so an equation needs more below it than above.
    gap = page.equation_gap + 0.18 * page.em
    gaps = spacing(gap / 2, gap + (style.line_spacing - 1) * page.em / 2)
    yield _style("Equation", KEEP_LINES, gaps, CENTRED, then="BodyText")
    yield _style("Equation Number", RIGHT, parent="Equation")
    yield _style("Figure", KEEP_NEXT, spacing(BLOCK_GAP), CENTRED, then="Caption")
    gaps = spacing(CAPTION_GAP, BLOCK_GAP, 1.08)
    yield _style("caption", KEEP_LINES, gaps, CENTRED, look=size(style.caption_size), then="BodyText")
    gaps = spacing(BLOCK_GAP, CAPTION_GAP, 1.08)
    yield _style("Table Caption", KEEP_NEXT, gaps, tag("jc", val="left"), parent="Caption")
    yield _style("Table Text", spacing(lines=1.08), look=size(style.cell_size))
    yield _style("Form Text", spacing(lines=1.08))
    yield _style("After Table", spacing(exactly=BLOCK_GAP), look=size(1), then="BodyText")
    yield _style("Hairline", spacing(exactly=HAIRLINE), look=size(1))
    yield _style("Title Page", CENTRED)
    yield _style("Title", spacing(TITLE_GAP, TITLE_GAP), CENTRED, look=_BOLD + size(TITLE_SIZE))
    yield _style("Subtitle", CENTRED, look=CAPITALS + tag("spacing", val=34) + size(KIND_SIZE))
    yield _style("Title Block", CENTRED, look="<w:noProof/>" + size(8))
    yield _style("header", RIGHT, look=size(style.caption_size))
    yield _style("footer", CENTRED, look=size(style.caption_size))


def _tables(page: Page) -> str:
    colour = "000000" if page.style.is_standard else "555555"
    rules = "".join(border(side, RULE, colour) for side in (*SIDES, "insideH", "insideV"))
    return (
        f'<w:style w:type="table" w:default="1" w:styleId="TableNormal">{tag("name", val="Normal Table")}'
        f"<w:tblPr>{margins(1.9, 0)}</w:tblPr></w:style>"
        f'<w:style w:type="table" w:styleId="TableGrid">{tag("name", val="Table Grid")}'
        f"{tag('basedOn', val='TableNormal')}"
        f"<w:tblPr><w:tblBorders>{rules}</w:tblBorders>{margins(CELL_PAD_X, CELL_PAD_Y)}</w:tblPr></w:style>"
    )


def style_sheet(page: Page, language: str) -> str:
    look = font(TEXT_FONT) + size(page.style.font_size) + tag("lang", val=LOCALES[language])
    normal = paragraph_properties("<w:widowControl/>", spacing())
    return (
        f"<w:docDefaults><w:rPrDefault><w:rPr>{look}</w:rPr></w:rPrDefault><w:pPrDefault/></w:docDefaults>"
        f'<w:style w:type="paragraph" w:default="1" w:styleId="Normal">{tag("name", val="Normal")}<w:qFormat/>'
        f"{normal}<w:rPr>{look}</w:rPr></w:style>{''.join(_headings(page))}{''.join(_paragraphs(page))}{_tables(page)}"
    )


def settings(language: str) -> str:
    """Fields are updated on opening, and an equation that Word itself has to break repeats its sign."""
    mode = tag("compatSetting", name="compatibilityMode", uri="http://schemas.microsoft.com/office/word", val=15)
    return (
        f"{tag('updateFields', val='true')}<w:compat>{mode}</w:compat>"
        f'<m:mathPr><m:mathFont m:val="{MATH_FONT}"/><m:brkBin m:val="repeat"/><m:brkBinSub m:val="--"/>'
        '<m:smallFrac m:val="0"/><m:dispDef/><m:defJc m:val="center"/></m:mathPr>'
        f"{tag('themeFontLang', val=LOCALES[language])}<w:doNotAutoCompressPictures/>"
    )
