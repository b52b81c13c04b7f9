"""A drawing sheet."""

from __future__ import annotations

from dataclasses import dataclass

from assur.document.scene import Scene


@dataclass(frozen=True)
class Sheet:
    name: str  # for a file: ASCII, and the same in every language
    title: str
    scene: Scene  # the whole paper, with its lower left corner at the origin
