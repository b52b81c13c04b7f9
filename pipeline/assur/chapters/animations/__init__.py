"""What moves on screen: the linkage, each mesh and each cam."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
from typing import TYPE_CHECKING

from assur.document.animation import Animation
from assur.document.blocks import Document
from assur.document.phrasing import Phrasing
from assur.locales import Catalogue

if TYPE_CHECKING:
    from assur.chapters.report import Topic

# Each has a module of that name here, with `animate(say, subject, document)`.
_ANIMATED = ("linkage", "gears", "cams")


def animations_for(topics: Sequence[Topic], document: Document) -> list[Animation]:
    say = Phrasing(Catalogue(document.language))
    return [
        animation
        for topic in topics
        if topic.name in _ANIMATED
        for animation in import_module(f"{__name__}.{topic.name}").animate(say, topic.subject, document)
    ]
