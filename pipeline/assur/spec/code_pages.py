"""Whether bytes that are not Unicode are Windows-1251, the one code page that is read. Nothing in a file says so."""

from __future__ import annotations

import math
import re

from assur.messages import Message, message

_RIVALS = {"koi8_u": "KOI8", "cp866": "CP866 (DOS)", "iso8859_5": "ISO 8859-5", "mac_cyrillic": "Mac Cyrillic"}

# Rough shares of the letters in Ukrainian and Russian together.
_SHARES = {
    letter: share
    for letters, share in (("оаеин", 0.08), ("тсрвлкі", 0.045), ("мдпуяз", 0.025), ("ыьбгчйхжшюц", 0.012))
    for letter in letters
} | dict.fromkeys("щэфїєёґъ", 0.003)
_SIGNS = "\u00a0°±µ·§«»–—‘’“”„…•№©®™€"
_SIGN_SHARE, _OTHER_SHARE = 0.01, 1e-5

# In natural logarithms of odds: a capital after a small letter, a phrase in capitals, and a code page other than 1251.
_ODD_CASE, _CAPITALS, _RARITY = 5.0, 3.0, 4.0
_SAMPLE = 5000
_BY_CHANCE = 4  # bytes: Ні and Н· are valid UTF-8 too

_WORD = re.compile(r"(?<![^\W\d_])[Ѐ-ӿ]{2,}(?![^\W\d_])")
# What ü, É, ², à, º, × and Ø of a Western code page turn into.
_WESTERN = re.compile(
    r"[A-Za-z][а-џІ]|[а-џ][A-Za-z]|[Ѐ-Я](?:[a-z]{2}|[A-Z]{3})|[A-Z]{2}[Ѐ-Я]|[A-Za-z]{2} [аий] [A-Za-z]"
    r"|[0-9)] ?[єЧ]|Ш ?[0-9]|№(?<=[A-Za-z]№)"
)
# Two Cyrillic letters, a dash, a quote, a minus, a degree sign or an é in UTF-8, which make no sense in Windows-1251.
_UTF_8 = re.compile(rb"(?:[\xd0\xd1][\x80-\xbf]){2}|\xe2[\x80\x88][\x80-\xbf]|[0-9]\xc2\xb0|[a-z]\xc3[\xa0-\xaf]")


def why_not_windows_1251(content: bytes) -> Message | None:
    """For bytes that are not valid UTF-8."""
    if re.search(rb"[\x00-\x08]", content):
        return message("spec.file.encoding")
    high = len(re.sub(rb"[\x00-\x7f]+", b"", content))
    stray = len(content) - len(content.decode(errors="ignore").encode())
    if _UTF_8.search(content) or 2 * stray + _BY_CHANCE < high:
        return message("spec.file.damaged")
    text = content.decode("cp1251", "replace")
    # Signs alone are no evidence: a no-break space is a letter in CP866.
    runs = (run.strip(_SIGNS.encode("cp1251")) for run in re.findall(rb"[\x80-\xff]+", content))
    sample = b" ".join(filter(None, runs))[:_SAMPLE]
    if _WESTERN.search(text) and not _WORD.search(text):
        return message("spec.file.code_page", name="Windows-1252 (Latin-1)")
    odds = {codec: _likelihood(sample.decode(codec, "replace")) for codec in _RIVALS}
    rival = max(odds, key=odds.__getitem__)
    if odds[rival] - _RARITY > _likelihood(sample.decode("cp1251", "replace")):
        is_named = _is_text(sample.decode(rival, "replace"))
        return message("spec.file.code_page", name=_RIVALS[rival]) if is_named else message("spec.file.encoding")
    return None if "\ufffd" not in text and _is_text(sample.decode("cp1251")) else message("spec.file.encoding")


def _is_text(words: str) -> bool:
    """Whether nearly all of it is Ukrainian or Russian."""
    foreign = sum(sign.lower() not in _SHARES and sign not in f"{_SIGNS} " for sign in words)
    return foreign <= 0.05 * len(words)


def _likelihood(text: str) -> float:
    """The logarithm of the chance that somebody wrote these words."""
    shares = (
        _SHARES.get(sign.lower(), _SIGN_SHARE if sign in _SIGNS else _OTHER_SHARE) for sign in text if sign != " "
    )
    odd = re.findall(r"(?!\bк)[а-џ][Ѐ-Я]", text)  # but for кН and кВт
    return (
        sum(map(math.log, shares)) - _ODD_CASE * len(odd) - _CAPITALS * len(re.findall("[Ѐ-Я]{3,}(?: [Ѐ-Я]+)*", text))
    )
