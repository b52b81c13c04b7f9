"""Sets a formula as boxes, and breaks a long one into lines with the sign repeated."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from assur.document.notation import SLASH, Fenced, Fraction, Item, Power, Radical, Row, Token
from assur.document.symbols import Symbol
from assur.document.typeset import ASCENT, DESCENT, SCRIPT, Box, Rule, set_symbol, set_words, width_of

_AXIS = 0.27  # the height of a fraction's bar, em
_GAP = 0.14
_TALL = 1.55  # anything taller gets brackets drawn to its height


def _spaced(token: Token) -> str:
    if token.kind == "space":
        return "\u00a0"
    if token.kind == "unit":
        return "\u00a0" + token.words
    if token.kind in ("binary", "relation") and token.words != "·":
        return f"\u00a0{token.words}\u00a0"
    return token.words.replace(" ", "\u00a0")


def set_row(row: Row) -> Box:
    box = Box()
    for item in row:
        box.append(_set_item(item))
    return box


class _Size(NamedTuple):
    width: float
    ascent: float
    descent: float


def is_tall(row: Row) -> bool:
    size = _row_size(row)
    return size.ascent + size.descent > _TALL


def _row_size(row: Row) -> _Size:
    widths, ascents, descents = zip(*map(_size, row), strict=True)
    return _Size(sum(widths), max(ascents), max(descents))


@lru_cache(maxsize=4096)
def _size(item: Item) -> _Size:
    """A nested item is sized from blank boxes of its parts, which is all that the HTML needs, and far quicker."""
    if isinstance(item, Token):
        return _Size(width_of(_spaced(item)), ASCENT, DESCENT)
    box = _compose(item, lambda row: Box(*_row_size(row)))
    return _Size(box.width, box.ascent, box.descent)


@lru_cache(maxsize=4096)
def _set_item(item: Item) -> Box:
    return _compose(item, set_row)


def _compose(item: Item, inner: Callable[[Row], Box]) -> Box:
    if isinstance(item, Token):
        return set_words(_spaced(item))
    if isinstance(item, Symbol):
        return set_symbol(item)
    if isinstance(item, Fraction):
        return _set_fraction(inner(item.above), inner(item.below))
    if isinstance(item, Radical):
        return _set_radical(inner(item.inside))
    if isinstance(item, Power):
        box = inner(item.base)
        box.put(inner(item.exponent), complex(box.width + 0.02, max(0.4, box.ascent - 0.45)), SCRIPT)
        return box
    inside, box = inner(item.inside), Box()
    for part in (_set_bracket(item.marks[0], inside), inside, _set_bracket(item.marks[1], inside)):
        box.append(part)
    return box


def _set_fraction(above: Box, below: Box) -> Box:
    width = max(above.width, below.width) + 0.4
    box = Box(width, rules=[Rule((complex(0.1, _AXIS), complex(width - 0.1, _AXIS)))])
    box.put(above, complex((width - above.width) / 2, _AXIS + _GAP + above.descent))
    box.put(below, complex((width - below.width) / 2, _AXIS - _GAP - below.ascent))
    return box


def _set_radical(inside: Box) -> Box:
    top, foot, end = inside.ascent + _GAP, -min(inside.descent, 0.2 + 0.8 * (inside.descent - 0.2)), inside.width + 0.8
    knee = foot + min(0.55, 0.45 * (top - foot))
    sign = (complex(0.08, knee - 0.08), complex(0.2, knee), complex(0.4, foot), complex(0.66, top), complex(end, top))
    box = Box(end + 0.08, top + 0.05, rules=[Rule(sign), Rule(sign[1:3], 0.08)])
    box.put(inside, 0.72)
    return box


def _set_bracket(mark: str, inside: Box) -> Box:
    if inside.ascent + inside.descent <= _TALL:
        return set_words(mark)
    middle, half = (inside.ascent - inside.descent) / 2, (inside.ascent + inside.descent) / 2
    bulge = {"(": -0.24, ")": 0.24}.get(mark, 0.0)
    angles = [math.pi * (step / 16 - 0.5) * 0.8 for step in range(17)]
    points = [complex(0.27 + bulge * (math.cos(a) - 0.65) / 0.7, middle + half * math.sin(a) / 0.95) for a in angles]
    return Box(0.54, inside.ascent, inside.descent, rules=[Rule(tuple(points), 0.055)])


def _opened(row: Row, measure: float, depth: int = 0) -> Iterator[tuple[Item, int]]:
    """The row with its wide parts opened out so that lines can break in them, each with its depth in brackets."""
    for item in row:
        width = _size(item).width
        if isinstance(item, Fraction) and width > measure - 3:
            yield from _opened((Fenced(item.above), SLASH, Fenced(item.below)), measure, depth)
        elif isinstance(item, Radical) and width > measure - 3:
            yield Token("sign", "√"), depth
            yield from _opened((Fenced(item.inside),), measure, depth)
        elif isinstance(item, Fenced) and width > measure * (0.9 if is_tall(item.inside) else 0.5):
            yield Token("sign", item.marks[0]), depth
            yield from _opened(item.inside, measure, depth + 1)
            yield Token("sign", item.marks[1]), depth
        else:
            yield item, depth


def break_row(row: Row, measure: float) -> list[Row]:
    """Lines of at most `measure` em: broken at an equals sign if possible, else at a sum, else at a product."""
    if _row_size(row).width <= measure:
        return [row]
    items = list(_opened(row, measure))
    widths = [_size(item).width for item, _ in items]
    lines: list[Row] = []
    start = 0
    while sum(widths[start:]) > measure:
        used = 0.0
        choices: list[tuple[float, int]] = []
        for index in range(start, len(items)):
            used += widths[index]
            item, depth = items[index]
            if used > measure and choices:
                break
            if index > start and isinstance(item, Token) and item.kind in ("binary", "relation"):
                rank = 0.0 if item.kind == "relation" else 0.45 + 0.1 * depth + 0.5 * (item.words == "·")
                lone_result = len(items) - index <= 6
                choices.append((rank + 0.3 * lone_result + 0.6 * (index == 1) - used / measure, index))
        if not choices:
            break
        end = min(choices)[1]
        lines.append(tuple(item for item, _ in items[start : end + 1]))
        start = end
    return [*lines, tuple(item for item, _ in items[start:])]
