"""A drawing sheet, and a part's contour at full size."""

from __future__ import annotations

from dataclasses import dataclass

from assur.document.scene import Scene
from assur.numerics import Points


@dataclass(frozen=True)
class Sheet:
    name: str  # for a file: ASCII, and the same in every language
    title: str
    scene: Scene  # the whole paper, with its lower left corner at the origin
    views: tuple[Scene, ...] = ()  # its figures and tables where they stand; the rest is the frame and title block


@dataclass(frozen=True, eq=False)
class Contour:
    name: str  # may hold a user's text
    points: Points  # mm; the first is not repeated
    closed: bool = True
