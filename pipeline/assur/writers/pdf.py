"""report.pdf and sheets.pdf, through WeasyPrint or, where that lacks Pango, through an installed browser."""

from __future__ import annotations

import contextlib
import io
import os
from collections.abc import Sequence
from functools import cache

from assur.document.blocks import Document, Heading
from assur.document.sheet import Sheet
from assur.messages import OutputFailure, message
from assur.writers.pagination import paginate
from assur.writers.paper import Engine, PrintedNote, sheets_source

# The parts of a page's height to plan for, in turn, where a user's style sheet or font overfills the pages.
_FILLS = (1.0, 0.93, 0.8, 0.65, 0.5)


@cache
def _has_pango() -> bool:
    try:
        # Without Pango the import prints a banner of its own before it fails.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint  # noqa: F401
    except (OSError, ImportError):
        return False
    return True


def choose_engine() -> Engine:
    """A new one for each file. `ASSUR_BROWSER` names a browser to use even where WeasyPrint works."""
    chosen = os.environ.get("ASSUR_BROWSER", "")
    if not chosen and _has_pango():
        from assur.writers.pdf_weasyprint import WeasyPrint

        return WeasyPrint()
    from assur.writers.pdf_browser import find_browser

    return find_browser(chosen)


def render_pdf(document: Document, engine: Engine) -> bytes:
    note, spilt, fills = PrintedNote(document, engine), 0, list(_FILLS)
    headings = [block for block in document.blocks if isinstance(block, Heading)]
    while fills:
        plan = paginate(document, note.page, fills[0], spilt)
        numbers = plan.numbers
        outline = [(h.level, f"{h.number} {h.words}".strip(), numbers[h.anchor]) for h in headings]
        printed = engine.print(note.source(plan), outline)
        if printed.pages == plan.count:
            return printed.write()
        late = printed.numbers[headings[0].anchor] - numbers[headings[0].anchor]
        if late < 0 or (late and not spilt):
            spilt += late
        else:
            fills.pop(0)
    raise OutputFailure(message("note.pdf.overfull"))


def render_sheets(sheets: Sequence[Sheet], document: Document, engine: Engine | None = None) -> bytes:
    if not sheets:
        raise OutputFailure(message("note.pdf.no_sheets"))
    engine = engine or choose_engine()
    outline = [(1, sheet.title, number) for number, sheet in enumerate(sheets, 1)]
    return engine.print(sheets_source(sheets, document, engine), outline).write()
