"""Printing through WeasyPrint. Import this module only once WeasyPrint is known to load."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterator, Sequence
from typing import Any

import weasyprint
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import FatalURLFetchingError, URLFetcher, URLFetcherResponse

from assur.document.scene import Scene
from assur.messages import OutputFailure, message
from assur.writers.markup import FONTS, font_file
from assur.writers.paper import Printed
from assur.writers.pdf_scene import SceneImage, Typesetter


class _OwnAssets(URLFetcher):  # type: ignore[misc]
    """The bundled fonts, and what a `data:` address holds itself; no file or host is read."""

    def fetch(self, url: str, headers: object = None) -> Any:
        if url.startswith("data:"):
            return super().fetch(url, headers)
        if (name := url.removeprefix("assur:")) not in FONTS:
            raise FatalURLFetchingError(url)
        return URLFetcherResponse(url, font_file(name))


@contextlib.contextmanager
def _printing() -> Iterator[None]:
    """Fixes the date that goes into the embedded fonts."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    os.environ["SOURCE_DATE_EPOCH"] = "0"
    try:
        yield
    except FatalURLFetchingError as error:
        raise OutputFailure(message("note.pdf.address", address=str(error))) from None
    finally:
        if epoch is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = epoch


class WeasyPrint:
    """Gives each drawing an address of its own, under which WeasyPrint is then handed it."""

    title = "WeasyPrint"
    css = "h1, h2, h3 { bookmark-level: none; }"

    def __init__(self) -> None:
        self._scenes: dict[str, Scene] = {}

    def font(self, name: str) -> str:
        return f"assur:{name}"

    def figure(self, scene: Scene, description: object) -> str:
        address = f"assur:{len(self._scenes)}"
        self._scenes[address] = scene
        return f'<img src="{address}">'

    def print(self, source: str, outline: Sequence[tuple[int, str, int]]) -> Printed:
        fonts = FontConfiguration()
        typesetter = Typesetter(fonts)
        images = {address: SceneImage(scene, typesetter) for address, scene in self._scenes.items()}
        with _printing():
            laid = weasyprint.HTML(string=source, url_fetcher=_OwnAssets()).render(font_config=fonts, cache=images)

        def write() -> bytes:
            for level, words, number in outline:
                laid.pages[number - 1].bookmarks.append((level, words, (0, 0), "open" if level == 1 else "closed"))
            with _printing():
                return bytes(laid.write_pdf())

        numbers = {anchor: number for number, page in enumerate(laid.pages, 1) for anchor in page.anchors}
        return Printed(len(laid.pages), numbers, write)
