"""Printing through an installed Edge, Chrome or Chromium, for machines without Pango."""

from __future__ import annotations

import io
import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from pypdf import PdfReader, PdfWriter
from pypdf.generic import IndirectObject

from assur.document.scene import Scene
from assur.messages import OutputFailure, message
from assur.version import __version__
from assur.writers.markup import embedded_font
from assur.writers.page import CELL_PAD_Y, RULE
from assur.writers.paper import Printed
from assur.writers.svg import scene_svg

# Each browser's commands on PATH, and its place under a folder of programs on Windows.
_BROWSERS = {
    "Microsoft Edge": (("msedge", "microsoft-edge", "microsoft-edge-stable"), "Microsoft/Edge/Application/msedge.exe"),
    "Google Chrome": (("chrome", "google-chrome", "google-chrome-stable"), "Google/Chrome/Application/chrome.exe"),
    "Chromium": (("chromium", "chromium-browser"), "Chromium/Application/chrome.exe"),
}
_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--no-first-run",
    "--disable-extensions",
    "--disable-dev-shm-usage",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--font-render-hinting=none",
    "--no-pdf-header-footer",
    "--disable-pdf-tagging",
)
_PATIENCE = 300  # s


def _installed() -> Iterator[tuple[str, str]]:
    roots = [root for name in ("PROGRAMFILES(X86)", "PROGRAMFILES", "LOCALAPPDATA") if (root := os.environ.get(name))]
    for title, (commands, on_windows) in _BROWSERS.items():
        places = [*(f"{root}/{on_windows}" for root in roots), f"/Applications/{title}.app/Contents/MacOS/{title}"]
        yield from ((title, found) for name in (*commands, *places) if (found := shutil.which(name)))


def find_browser(chosen: str = "") -> Browser:
    if chosen and not shutil.which(chosen):
        raise OutputFailure(message("note.pdf.no_such_browser", name=chosen))
    for title, program in [(Path(chosen).stem, chosen)] if chosen else _installed():
        return Browser(title, program)
    raise OutputFailure(message("note.pdf.no_engine"))


class Browser:
    # A browser draws no rule thinner than a pixel, so a cell's padding gives up the difference.
    css = (
        "html { text-rendering: geometricPrecision; print-color-adjust: exact; -webkit-print-color-adjust: exact; }"
        f".table th, .table td {{ padding-bottom: calc({CELL_PAD_Y + RULE}mm - 1px); }}"
    )

    def __init__(self, title: str, program: str) -> None:
        self.title, self._program = title, program

    def font(self, name: str) -> str:
        return embedded_font(name)

    def figure(self, scene: Scene, description: object) -> str:
        return scene_svg(scene)

    def print(self, source: str, outline: Sequence[tuple[int, str, int]]) -> Printed:
        pdf = PdfReader(io.BytesIO(self._run(source)))
        numbers = {
            name.lstrip("/"): (pdf.get_destination_page_number(place) or 0) + 1
            for name, place in pdf.named_destinations.items()
        }
        return Printed(len(pdf.pages), numbers, lambda: self._finished(pdf, outline))

    def _run(self, source: str) -> bytes:
        with tempfile.TemporaryDirectory(prefix="assur-", ignore_cleanup_errors=True) as name:
            page, pdf = Path(name, "page.html"), Path(name, "page.pdf")
            page.write_text(source, encoding="utf-8")
            # Chromium refuses to start as root, as in a container, with its sandbox on.
            as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
            files = [f"--user-data-dir={Path(name, 'profile')}", f"--print-to-pdf={pdf}", page.as_uri()]
            try:
                command = [self._program, *_FLAGS, *as_root, *files]
                run = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=_PATIENCE)
            except (OSError, subprocess.TimeoutExpired) as error:
                raise OutputFailure(message("note.pdf.browser", name=self.title, reason=type(error).__name__)) from None
            if not pdf.exists():
                last = run.stderr.decode(errors="replace").strip().rpartition("\n")[2] or str(run.returncode)
                raise OutputFailure(message("note.pdf.browser", name=self.title, reason=last[:200]))
            return pdf.read_bytes()

    def _finished(self, pdf: PdfReader, outline: Sequence[tuple[int, str, int]]) -> bytes:
        """With bookmarks, and without the time of printing."""
        writer = PdfWriter(clone_from=pdf)
        title = (pdf.metadata and pdf.metadata.title) or ""
        writer.metadata = {"/Title": title, "/Creator": f"Assur {__version__}", "/Producer": self.title}
        parents: dict[int, IndirectObject] = {}
        for level, words, number in outline:
            parents[level] = writer.add_outline_item(
                title=words, page_number=number - 1, parent=parents.get(level - 1), is_open=level == 1
            )
        stream = io.BytesIO()
        writer.write(stream)
        return stream.getvalue()
