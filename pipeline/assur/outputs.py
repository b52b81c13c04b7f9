"""Internal. The formats, and how a calculation becomes files."""

from __future__ import annotations

import gc
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from assur.files import remove_drafts, replace_file
from assur.messages import Message, OutputFailure, message

if TYPE_CHECKING:
    from assur.chapters.report import Topic
    from assur.document.blocks import Document
    from assur.document.sheet import Sheet
    from assur.stages import Calculation
    from assur.writers.paper import Engine

# A file, or a folder of files.
FILES = {
    "json": "results.json",
    "html": "report.html",
    "pdf": "report.pdf",
    "sheets": "sheets.pdf",
    "docx": "report.docx",
    "dxf": "dxf",
    "csv": "tables",
}
DEFAULT_FORMATS = ("json", "html", "pdf")


class UnknownFormat(ValueError):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.reason = message("cli.usage.format", name=name, formats=list(FILES))


def format_names(formats: str | Iterable[str]) -> tuple[str, ...]:
    """Each once, from a list or from text with commas."""
    names = [name.strip().lower() for name in (formats.split(",") if isinstance(formats, str) else formats)]
    for name in names:
        if name not in FILES:
            raise UnknownFormat(name)
    return tuple(dict.fromkeys(names))


class Rendered(NamedTuple):
    contents: dict[str, dict[str, Iterable[bytes]]]  # by format, then by the path in the spec's folder
    failures: dict[str, Message]  # why a format could not be made
    engine: str  # what printed the PDF files


def render_outputs(calculation: Calculation, formats: Iterable[str]) -> Rendered:
    """May raise `Refusal`, which is why all is rendered before anything is written."""
    contents: dict[str, dict[str, Iterable[bytes]]] = {}
    failures = {}
    renderer = _Renderer(calculation)
    for name in formats:
        try:
            with collector_paused():
                made = getattr(renderer, name)()
        except OutputFailure as failure:
            failures[name] = failure.reason
            continue
        is_folder = isinstance(made, dict)
        contents[name] = {f"{FILES[name]}/{file}": [made[file]] for file in made} if is_folder else {FILES[name]: made}
    return Rendered(contents, failures, renderer.engine)


def write_outputs(rendered: Rendered, folder: Path) -> tuple[dict[str, dict[str, str]], list[Message]]:
    """The digests of the files of each format that is written whole, and why the others are not."""
    written, failures = {}, []
    for name, reason in rendered.failures.items():
        failures.append(message("cli.output.not_made", name=FILES[name], reason=reason))
        if os.path.lexists(folder / FILES[name]):
            failures.append(message("cli.output.stale", path=str(folder / FILES[name])))
    for place in (folder, folder / FILES["dxf"], folder / FILES["csv"]):
        remove_drafts(place)
    for name, files in rendered.contents.items():
        try:
            written[name] = {file: replace_file(folder / file, content) for file, content in files.items()}
        except OSError as error:
            failures.append(message("cli.output.failed", path=str(folder / FILES[name]), reason=error.strerror))
    return written, failures


@contextmanager
def collector_paused() -> Iterator[None]:
    """A report makes many small objects and frees few, so looking for cycles would waste a quarter of its time."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            if not gc.get_freeze_count():  # counts them as old, or the next allocation would look through them all
                gc.freeze()
                gc.unfreeze()
            gc.enable()


class _Renderer:
    """A method for each format. Each imports its writer only when it is called, and they share one document."""

    def __init__(self, calculation: Calculation) -> None:
        self._calculation = calculation
        self.engine = ""

    @cached_property
    def _topics(self) -> list[Topic]:
        from assur.chapters.report import topics_of

        return topics_of(self._calculation)

    @cached_property
    def _document(self) -> Document:
        from assur.chapters.report import compose

        return compose(self._calculation, self._topics)

    @cached_property
    def _sheets(self) -> list[Sheet]:
        from assur.chapters.sheets import compose_sheets

        return compose_sheets(self._calculation, self._topics, self._document)

    def _engine(self) -> Engine:
        from assur.writers.pdf import choose_engine

        engine = choose_engine()
        self.engine = engine.title
        return engine

    def json(self) -> Iterable[bytes]:
        return map(str.encode, self._calculation.json_pieces())

    def html(self) -> list[bytes]:
        from assur.chapters.animations import animations_for
        from assur.writers.html import render_html

        return [render_html(self._document, animations_for(self._topics, self._document))]

    def pdf(self) -> list[bytes]:
        from assur.writers.pdf import render_pdf

        gc.collect()  # the pages of an earlier report are full of cycles
        return [render_pdf(self._document, self._engine())]

    def sheets(self) -> list[bytes]:
        from assur.writers.pdf import render_sheets

        return [render_sheets(self._sheets, self._document, self._engine())]

    def docx(self) -> list[bytes]:
        from assur.writers.word import render_docx

        return [render_docx(self._document)]

    def dxf(self) -> dict[str, bytes]:
        from assur.chapters.contours import contours_of
        from assur.writers.dxf import render_dxf

        return render_dxf(self._sheets, contours_of(self._calculation))

    def csv(self) -> dict[str, bytes]:
        from assur.writers.tables import render_tables

        return render_tables(self._document)


def folder_name(spec: str | Path) -> str:
    """The spec's stem; for a name such as `...yaml`, whose stem would lead out of the folder, the whole name."""
    path = Path(spec)
    return path.stem if path.stem.strip(".") else path.name


def variant_folder(label: str) -> str:
    """The label, as far as every system takes it for the name of one folder."""
    name = re.sub(r'[<>:"/\\|?*\x00-\x1f\x7f\ud800-\udfff]|^[. ]|[. ]$', "_", label[:60])
    is_device = re.fullmatch(r"(con|prn|aux|nul|(com|lpt)\d) *(\..*)?", name, re.IGNORECASE)  # on Windows
    return f"_{name}" if is_device or not name else name
