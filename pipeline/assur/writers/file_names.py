"""Names of files, made from users' names, that every system accepts."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import count

_LONGEST = 56  # characters, of up to four bytes each
_KEPT_END = 12  # of a name that is cut: it tells wheel 1 from wheel 2
_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)  # Windows has no files of these names


def file_names(names: Iterable[str], suffix: str) -> Iterator[str]:
    """Letters of any script, digits, `_` and `-`. They differ even where case and accents' encoding are ignored."""
    taken: set[str] = set()
    for name in names:
        letters = unicodedata.normalize("NFKC", name)
        kept = "".join(c if c == "_" or unicodedata.category(c)[0] in "LMN" else "-" for c in letters)
        stem = re.sub("-+", "-", kept).strip("-")
        if len(stem) > _LONGEST:
            stem = stem[: _LONGEST - _KEPT_END - 1] + "-" + stem[-_KEPT_END:]
        if not stem or _DEVICE.fullmatch(stem):
            stem += "_"
        stem = next(own for n in count(1) if _folded(own := stem if n == 1 else f"{stem}({n})") not in taken)
        taken.add(_folded(stem))
        yield stem + suffix


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKD", name.upper().casefold())
