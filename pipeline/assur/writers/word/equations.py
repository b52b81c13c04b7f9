"""Formulas as Office Math (OMML), which Word's equation editor opens."""

from __future__ import annotations

from functools import lru_cache

from assur.document.notation import Fenced, Fraction, Item, Power, Radical, Row, Token
from assur.document.symbols import Symbol, slanted_runs
from assur.writers.word.text import MATH_FONT, TEXT_FONT, escape, font

# Word's own spelling of the signs that it spaces as operators.
_OPERATORS = {"·": "⋅", "−": "-"}


def math(row: Row) -> str:
    """One displayed line."""
    centred = '<m:oMathParaPr><m:jc m:val="center"/></m:oMathParaPr>'
    return f"<m:oMathPara>{centred}<m:oMath>{_row(row)}</m:oMath></m:oMathPara>"


def _mathematical(words: str) -> str:
    """Word slants its letters and spaces its signs."""
    return f"<m:r><w:rPr>{font(MATH_FONT)}</w:rPr><m:t>{escape(words)}</m:t></m:r>"


def _upright(words: str) -> str:
    """Ordinary text, in which a decimal comma gets no gap after it."""
    written = f'<m:t xml:space="preserve">{escape(words)}</m:t>'
    return f"<m:r><m:rPr><m:nor/></m:rPr><w:rPr>{font(TEXT_FONT)}</w:rPr>{written}</m:r>"


def _is_operator(item: Item) -> bool:
    return isinstance(item, Token) and item.kind in ("binary", "relation")


def _row(row: Row) -> str:
    """A sign repeated at a break gets an empty operand, without which LibreOffice prints an error mark."""
    before, after = (_upright("") * _is_operator(end) for end in (row[0], row[-1]))
    return before + "".join(map(_item, row)) + after


def _centred(row: Row) -> str:
    """LibreOffice sets a fraction's part flush left if it begins with ordinary text, so Word's invisible ZWNJ leads."""
    written = _row(row)
    return _mathematical("\u200c") * written.partition("</m:r>")[0].count("<m:nor/>") + written


def _part(part: str) -> str:
    """Letter by letter, or LibreOffice would read the segment GE as its word for ≥."""
    return "".join(
        "".join(map(_mathematical, words)) if italic else _upright(words) for words, italic in slanted_runs(part)
    )


def _scripted(base: str, sub: str, sup: str) -> str:
    if not sub and not sup:
        return base
    name = "m:s" + "Sub" * bool(sub) + "Sup" * bool(sup)
    scripts = f"<m:sub>{sub}</m:sub>" * bool(sub) + f"<m:sup>{sup}</m:sup>" * bool(sup)
    return f"<{name}><m:e>{base}</m:e>{scripts}</{name}>"


def _symbol(symbol: Symbol) -> str:
    base = _part(symbol.base)
    if symbol.vector:
        base = f'<m:bar><m:barPr><m:pos m:val="top"/></m:barPr><m:e>{base}</m:e></m:bar>'
    return _scripted(base, _part(symbol.sub), _part(symbol.sup))


def _token(token: Token) -> str:
    if _is_operator(token) or token.words == "−":
        return _mathematical(_OPERATORS.get(token.words, token.words))
    return _upright("\u00a0" * (token.kind == "unit") + token.words)


@lru_cache(maxsize=4096)
def _item(item: Item) -> str:
    if isinstance(item, Token):
        return _token(item)
    if isinstance(item, Symbol):
        return _symbol(item)
    if isinstance(item, Fraction):
        return f"<m:f><m:num>{_centred(item.above)}</m:num><m:den>{_centred(item.below)}</m:den></m:f>"
    if isinstance(item, Radical):
        return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{_row(item.inside)}</m:e></m:rad>'
    if isinstance(item, Power):
        return _scripted(_row(item.base), "", _row(item.exponent))
    assert isinstance(item, Fenced)
    marks = f'<m:begChr m:val="{item.marks[0]}"/><m:endChr m:val="{item.marks[1]}"/>'
    return f"<m:d><m:dPr>{marks}</m:dPr><m:e>{_row(item.inside)}</m:e></m:d>"
