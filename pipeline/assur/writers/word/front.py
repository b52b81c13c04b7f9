"""The title page, the assignment form and the contents."""

from __future__ import annotations

from assur.document.blocks import Assignment, Document, TitlePage
from assur.document.symbols import Strong, text
from assur.document.typeset import count_lines
from assur.page_style import POINT
from assur.writers.page import Page
from assur.writers.pagination import FORM_NAMES, FORM_PAD_X, FORM_PAD_Y, Pagination
from assur.writers.word import grid
from assur.writers.word.body import heading_words
from assur.writers.word.package import Package
from assur.writers.word.pictures import picture
from assur.writers.word.styles import KIND_SIZE, NEW_PAGE, TITLE_GAP, TITLE_SIZE
from assur.writers.word.text import (
    TAB,
    bookmark_name,
    field,
    field_end,
    field_start,
    link,
    paragraph,
    run,
    runs,
    spacing,
    tab_stops,
    tag,
    twips,
)

_LINE = 1.15 * POINT  # mm of a single-spaced line for each point of type
_GAP, _PERSON_GAP = 10.0, 2.0
_SLACK = 8.0  # left free on the title page, lest Word break a line that was counted whole


def _before(gap: float) -> str:
    return tag("spacing", before=twips(gap))


def _title_gap(front: TitlePage, page: Page) -> float:
    """What stands above the page's middle part, and again below it, to bring its last line to the foot."""

    def height(words: str | Strong, points: float = page.style.font_size, width: float = page.width) -> float:
        return count_lines(words, width / (points * POINT)) * points * _LINE

    used = sum(map(height, (*front.above, *front.below, *front.foot))) + _GAP
    used += height(front.kind.upper(), KIND_SIZE) + height(Strong(front.title), TITLE_SIZE) + 2 * TITLE_GAP
    used += sum(height(f"{role}  {name}", width=page.width / 2) + _PERSON_GAP for role, name in front.people)
    used += front.picture.height + _GAP if front.picture else 0.0
    return max(0.0, page.style.height - _SLACK - used) / 2


def _person(role: str, name: str, page: Page) -> str:
    place = (spacing(_PERSON_GAP), tag("ind", left=twips(page.width / 2)), tag("jc", val="left"))
    if not page.style.is_standard:
        return paragraph("TitlePage", run(f"{role} ", "<w:i/>") + run(name), *place)
    content = run(f"{role} ") + run(f" {name}", tag("u", val="single")) + TAB
    return paragraph("TitlePage", content, tab_stops((page.width, "right", "underscore")), *place)


def title_page(front: TitlePage, page: Page, package: Package) -> str:
    gap = _title_gap(front, page)
    # Empty paragraphs hold the gaps, since space before a page's first paragraph is not kept by every program.
    space = paragraph("TitlePage", "", spacing(exactly=max(gap, 1.0)))
    parts = [paragraph("TitlePage", run(line)) for line in front.above]
    parts += [space, paragraph("Subtitle", run(front.kind)), paragraph("Title", run(front.title))]
    parts += [paragraph("TitlePage", run(line)) for line in front.below]
    if front.picture:
        parts.append(paragraph("TitlePage", picture(package, front.picture, front.title), _before(_GAP)))
    parts += [space, *(_person(role, name, page) for role, name in front.people)]
    parts += [paragraph("TitlePage", run(line), _before(_GAP * (not i))) for i, line in enumerate(front.foot)]
    return "".join(parts)


def assignment(form: Assignment, page: Page, opens_section: bool) -> str:
    widths = (FORM_NAMES * page.width, (1 - FORM_NAMES) * page.width)
    rows = (
        grid.row(
            grid.cell(width, paragraph("FormText", runs(words)), align="top")
            for width, words in zip(widths, row, strict=True)
        )
        for row in ((text(name), words) for name, words in form.rows)
    )
    stops = tab_stops((0.28 * page.width, "left", "none"), (0.57 * page.width, "left", "underscore"))
    signatures = (
        paragraph("FormText", run(role) + TAB + TAB + run(f"  {name}"), stops, _before(_GAP))
        for role, name in form.signatures
    )
    return (
        paragraph("FormHeading", run(form.title), NEW_PAGE * (not opens_section))
        + grid.table("TableGrid", widths, rows, padding=grid.margins(FORM_PAD_X, FORM_PAD_Y))
        + "".join(signatures)
    )


def contents(document: Document, plan: Pagination) -> str:
    """One TOC field, whose result is filled in with the page numbers of the PDF."""
    headings, numbers = [heading for leaf in plan.contents for heading in leaf], plan.numbers
    entries = []
    for heading in headings:
        number = field(f"PAGEREF {bookmark_name(heading.anchor)} \\h", numbers[heading.anchor])
        entry = link(heading.anchor, runs(heading_words(heading)) + TAB + number)
        start = field_start('TOC \\o "1-2" \\h \\z') * (heading is headings[0])
        entries.append(paragraph(f"TOC{heading.level}", start + entry + field_end() * (heading is headings[-1])))
    title = paragraph("TOCHeading", run(document.contents_title), _before(_GAP) * plan.shares_page)
    kind = f"<w:docPartObj>{tag('docPartGallery', val='Table of Contents')}<w:docPartUnique/></w:docPartObj>"
    return f"<w:sdt><w:sdtPr>{kind}</w:sdtPr><w:sdtContent>{title}{''.join(entries)}</w:sdtContent></w:sdt>"
