"""Internal. The page rules of each style of note. Lengths are in mm on A4 paper."""

from __future__ import annotations

from dataclasses import dataclass

POINT = 25.4 / 72
PAPER_WIDTH, PAPER_HEIGHT = 210.0, 297.0
FRAME_BINDING, FRAME_EDGE = 20.0, 5.0  # a frame's distance from the left edge, and from the other three

_SINGLE_SPACING = 1.15  # of Times, in em


@dataclass(frozen=True)
class PageStyle:
    name: str
    left: float
    right: float
    top: float
    bottom: float
    font_size: float  # pt
    line_spacing: float  # 1 is single
    indent: float

    @property
    def is_standard(self) -> bool:
        """A chapter begins a page, headings are as large as the text, and each explained symbol has a line."""
        return self.name != "plain"

    @property
    def has_centred_chapters(self) -> bool:
        """In capitals. A standard style sets its unnumbered headings so in any case."""
        return self.name == "dstu"

    @property
    def is_framed(self) -> bool:
        return self.name == "gost"

    @property
    def width(self) -> float:
        return PAPER_WIDTH - self.left - self.right

    @property
    def height(self) -> float:
        return PAPER_HEIGHT - self.top - self.bottom

    @property
    def em(self) -> float:
        return self.font_size * POINT

    @property
    def line(self) -> float:
        return self.em * _SINGLE_SPACING * self.line_spacing

    @property
    def caption_size(self) -> float:
        return self.font_size - (not self.is_standard)

    @property
    def cell_size(self) -> float:
        """Of a table's text, in pt, unless the table is too wide for it."""
        return self.font_size - 2

    def heading_size(self, level: int) -> float:
        return self.font_size + (0 if self.is_standard else {1: 4, 2: 1, 3: 0}[level])


STYLES = {
    "plain": PageStyle("plain", 25, 15, 20, 20, 12, 1.19, 10),
    "dstu": PageStyle("dstu", 25, 10, 20, 20, 14, 1.5, 12.5),
    # The text keeps 5 mm from the frame's sides, and 10 mm from its top and from a title block 15 mm high.
    "gost": PageStyle("gost", 25, 10, 15, 30, 14, 1.5, 12.5),
}
PLAIN = STYLES["plain"]
