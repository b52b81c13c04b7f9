"""Internal. The formats, and how a calculation becomes files."""

from __future__ import annotations

import gc
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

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


class Written(NamedTuple):
    files: list[Path]
    failures: list[Message]  # why the others are not written
    engine: str  # what printed the PDF files


def write_outputs(calculation: Calculation, folder: Path, formats: Iterable[str]) -> Written:
    """A `Refusal` leaves the folder as it was."""
    contents: dict[Path, Iterable[bytes]] = {}
    failures: list[Message] = []
    renderer = _Renderer(calculation)
    for name in formats:
        path = folder / FILES[name]
        try:
            with collector_paused():
                made = getattr(renderer, name)()
            contents |= {path / file: [data] for file, data in made.items()} if isinstance(made, dict) else {path: made}
        except OutputFailure as failure:
            failures.append(message("cli.output.not_made", name=FILES[name], reason=failure.reason))
            if os.path.lexists(path):
                failures.append(message("cli.output.stale", path=str(path)))
    written = []
    for path, content in contents.items():
        try:
            _replace(path, content)
            written.append(path)
        except OSError as error:
            failures.append(message("cli.output.failed", path=str(path), reason=error.strerror))
    return Written(written, failures, renderer.engine)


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


def _replace(path: Path, content: Iterable[bytes]) -> None:
    """A reader finds the old file or the new one, never a part."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.urandom(4).hex()}.tmp")
    try:
        with draft.open("wb") as stream:
            stream.writelines(content)
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()


def folder_name(spec: str | Path) -> str:
    """The spec's stem; for a name such as `...yaml`, whose stem would lead out of the folder, the whole name."""
    path = Path(spec)
    return path.stem if path.stem.strip(".") else path.name
