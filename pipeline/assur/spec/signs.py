"""The characters that a word processor, a web page or another keyboard puts in place of plain ones."""

from __future__ import annotations

import re
import unicodedata

_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
_SIGNS = str.maketrans(
    dict.fromkeys("−‐‑‒–—―﹣－", "-") | dict.fromkeys("×⋅∙∗", "*") | dict.fromkeys("÷∕⁄", "/") | {"˚": "°"}
)
# An ordinal sign that is no part of a name, and a raised zero: nobody means the power 0 by 30⁰.
_DEGREE = re.compile(r"(?<![^\W\d])º|(?<=[0-9])⁰(?![⁰¹²³⁴⁵⁶⁷⁸⁹])")


def plain_spaces(text: str) -> str:
    """For a whole file. Each line keeps the tabs of its indentation, which cannot be counted in spaces."""
    lines = (line.rstrip(" \t") for line in _SPACES.sub(" ", _INVISIBLE.sub("", text)).split("\n"))
    # YAML 1.2 allows a tab anywhere else; PyYAML hardly allows one at all.
    text = "\n".join(map(_without_inner_tabs, lines))
    if unicodedata.is_normalized("NFC", text):
        return text
    # Word by word, because sorting a run of accents takes the square of its length.
    return re.sub(r"[^ \n]{2,200}", lambda word: unicodedata.normalize("NFC", word[0]), text)


def plain_signs(text: str) -> str:
    """For a value, a unit or a keyword, never for the user's prose. Every character keeps its place."""
    return text if text.isascii() else _DEGREE.sub("°", text.translate(_SIGNS))


def _without_inner_tabs(line: str) -> str:
    body = line.lstrip(" \t")
    return line[: len(line) - len(body)] + body.replace("\t", " ") if "\t" in body else line
