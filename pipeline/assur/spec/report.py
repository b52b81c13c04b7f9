"""Reads `report`: the language, the style, the title page and the user's own text and templates."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from assur.messages import message
from assur.page_style import STYLES, PageStyle
from assur.spec.cursor import Cursor
from assur.spec.hints import one_of
from assur.spec.task import ReportOptions

_TEXTS = (
    "institution", "department", "course", "variant", "author", "group", "supervisor", "city", "year", "designation",
)  # fmt: skip
TEMPLATES = ("style.css", "screen.css", "print.css", "title_page.html", "assignment.html")
_LARGEST_TEMPLATE = 200_000  # bytes
# The figures are drawn for a text block of at least 170 by 252 mm.
_MOST_MARGINS = {("left", "right"): 40, ("top", "bottom"): 45}
_CLEAR_OF_FRAME = {"left": 23, "right": 8, "top": 8, "bottom": 23}


def read_report(section: Cursor, templates: Mapping[str, str]) -> ReportOptions:
    own = {entry.name: entry for entry in section["text"].entries()}
    return ReportOptions(
        language=section["language"].text() or "en",
        style=_style(section["page"], STYLES[section["style"].text() or "plain"]),
        sheet_size=section["sheet_size"].text(),
        before={name: entry["before"].text() for name, entry in own.items() if entry["before"].given},
        after={name: entry["after"].text() for name, entry in own.items() if entry["after"].given},
        references=tuple(item.text() for item in section["references"].items()),
        templates=templates,
        **{name: section[name].text() for name in _TEXTS},
    )


def _style(section: Cursor, base: PageStyle) -> PageStyle:
    lengths = [entry for entry in (*section["margins"].entries(), section["indent"]) if entry.given]
    rules: dict[str, Any] = {entry.name: round(1000 * entry.quantity(), 9) for entry in lengths}
    rules |= {name: section[name].quantity() for name in ("font_size", "line_spacing") if section[name].given}
    style = replace(base, **rules)
    for (first, second), most in _MOST_MARGINS.items():
        if getattr(style, first) + getattr(style, second) > most:
            section["margins"].refuse(message("spec.report.margins", first=first, second=second, most=most))
    for side, least in _CLEAR_OF_FRAME.items():
        if style.is_framed and getattr(style, side) < least:
            section["margins"][side].refuse(message("spec.report.frame", side=side, least=least))
    return style


def read_templates(entry: Cursor, beside: Path) -> dict[str, str]:
    """A lecturer builds other people's specs, so no file outside the spec's own folder is read."""
    if not entry.text():
        return {}
    templates = {}
    try:
        home = beside.resolve()
        folder = (home / entry.text()).resolve()
        paths = sorted(folder.iterdir()) if folder.is_relative_to(home) else [folder]
        for path in paths:
            if not path.resolve().is_relative_to(home):
                entry.refuse(message("spec.report.outside", name=entry.text()))
            elif path.name in TEMPLATES and path.stat().st_size > _LARGEST_TEMPLATE:
                entry.refuse(message("spec.report.large", name=path.name, limit=_LARGEST_TEMPLATE // 1000))
            elif path.name in TEMPLATES:
                templates[path.name] = path.read_text(encoding="utf-8-sig")
            elif path.suffix.lower() in (".css", ".html"):
                entry.refuse(message("spec.report.template", name=path.name, mend=one_of(TEMPLATES)))
    except UnicodeError:
        entry.refuse(message("spec.report.encoding", name=path.name))
    except (OSError, ValueError) as error:
        entry.refuse(message("spec.report.folder", name=entry.text(), reason=getattr(error, "strerror", str(error))))
    return templates
