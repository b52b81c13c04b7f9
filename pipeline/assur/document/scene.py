"""A finished drawing, in millimetres on paper. A point is x + iy, with y up."""

from __future__ import annotations

from dataclasses import dataclass, replace

from assur.document.symbols import Symbol
from assur.document.typeset import Box
from assur.numerics import Points

INK, BLUE, RED, GREEN, GREY = "#000000", "#1f4e9c", "#b3261e", "#1b6e3c", "#7a7a7a"
WHITE, SHADE, TINT = "#ffffff", "#ececec", "#dfe8f6"


@dataclass(frozen=True)
class Pen:
    width: float
    colour: str = INK
    dashes: tuple[float, ...] = ()
    shun: float = 1.0  # how much a label tries not to lie on the line

    def coloured(self, colour: str) -> Pen:
        return replace(self, colour=colour)


HEAVY = Pen(0.6)
MEDIUM = Pen(0.35)
THIN = Pen(0.18)
FAINT = Pen(0.15, GREY, shun=0.25)
DASHED = Pen(0.2, dashes=(1.6, 0.9), shun=0.6)
CENTRE = Pen(0.15, dashes=(5, 0.9, 0.5, 0.9), shun=0.5)
GRID = Pen(0.1, "#c4c4c4", shun=0.02)
CURVE = Pen(0.5, BLUE)


@dataclass(frozen=True, eq=False)
class Polyline:
    points: Points
    pen: Pen | None
    closed: bool = False
    fill: str | None = None


@dataclass(frozen=True)
class Circle:
    centre: complex
    radius: float
    pen: Pen | None
    fill: str | None = None


@dataclass(frozen=True, eq=False)
class Lettering:
    box: Box
    at: complex  # the left end of the baseline
    size: float  # of the em
    colour: str = INK

    @property
    def corners(self) -> tuple[complex, complex]:
        """Lower left and upper right."""
        box = self.box
        return self.at - 1j * box.descent * self.size, self.at + complex(box.width, box.ascent) * self.size


Shape = Polyline | Circle


@dataclass(frozen=True)
class Abscissa:
    """Where a chart's horizontal axis lies: `low` and `high`, in SI, are at the x of its two corners."""

    symbol: Symbol
    low: float
    high: float
    lower_left: complex
    upper_right: complex


@dataclass(frozen=True, eq=False)
class Scene:
    """Shapes in the order of painting, with the lettering above them all."""

    shapes: tuple[Shape, ...]
    lettering: tuple[Lettering, ...]
    low: complex
    high: complex
    abscissa: Abscissa | None = None  # of a chart

    @property
    def width(self) -> float:
        return (self.high - self.low).real

    @property
    def height(self) -> float:
        return (self.high - self.low).imag
