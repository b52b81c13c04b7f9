"""The user's own paragraphs, at the start or the end of a chapter."""

from __future__ import annotations

import re
from collections.abc import Sequence

from assur.document.blocks import Block, Heading, Paragraph
from assur.document.symbols import text
from assur.spec.task import ReportOptions

# A chapter is known by the catalogue's key of its heading; a spec calls these by their sections' names.
_IN_SPEC = {"gears": "gear_pairs", "trains": "gear_trains", "dwell": "dwell_linkages"}


def _chapter(heading: Heading) -> str:
    assert heading.words.said
    name = heading.words.said.key.removeprefix("report.").partition(".")[0]
    return _IN_SPEC.get(name, name)


def _paragraphs(written: str) -> list[Block]:
    """An empty line parts them."""
    return [Paragraph(text(" ".join(part.split()))) for part in re.split(r"\n\s*\n", written) if part.strip()]


def with_own_text(blocks: Sequence[Block], options: ReportOptions) -> list[Block]:
    """Where a section has several chapters, as with two cams, the text opens the first or closes the last."""
    starts = {i: _chapter(block) for i, block in enumerate(blocks) if isinstance(block, Heading) and block.level == 1}
    names, whole = list(starts.values()), []
    for place, (start, end) in enumerate(zip(starts, [*list(starts)[1:], len(blocks)], strict=True)):
        name = names[place]
        before = options.before.get(name, "") if name not in names[:place] else ""
        after = options.after.get(name, "") if name not in names[place + 1 :] else ""
        whole += [blocks[start], *_paragraphs(before), *blocks[start + 1 : end], *_paragraphs(after)]
    return whole
