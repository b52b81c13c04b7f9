"""report.docx. Its markup is written as text: python-docx has no equations or fields, and fills tables slowly."""

from __future__ import annotations

from assur.document.blocks import Document
from assur.writers.page import Page
from assur.writers.pagination import paginate
from assur.writers.word.body import Body
from assur.writers.word.front import assignment, contents, title_page
from assur.writers.word.package import Package
from assur.writers.word.sections import front_section, main_section
from assur.writers.word.styles import LOCALES, settings, style_sheet


def render_docx(document: Document) -> bytes:
    page, package, front = Page(document.style), Package(), document.title_page
    plan = paginate(document, page)
    package.describe(front.title, front.author, LOCALES[document.language])
    package.add("styles", style_sheet(page, document.language))
    package.add("settings", settings(document.language))
    cover = title_page(front, page, package)
    form = assignment(document.assignment, page, plan.shares_page) if document.assignment else ""
    end_of_front = front_section(document, package)
    opening = cover + end_of_front + form if plan.shares_page else cover + form + end_of_front
    # Nothing floats as it does in the PDF: Word's pages end elsewhere, and move with every edit.
    body = Body(page, package).written(document.blocks)
    return package.finished(opening + contents(document, plan) + body + main_section(document, plan, package))
