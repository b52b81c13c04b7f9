"""Changes as lines of text for a terminal, or of Markdown for a pull request."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from assur.comparison.changes import Change, Changes, Figure, Written
from assur.locales import Catalogue, in_unit
from assur.messages import Message, message

_ROWS, _ROWS_OF_VARIANT, _INPUTS, _VARIANTS = 15, 6, 40, 30


@dataclass(frozen=True)
class Text:
    catalogue: Catalogue
    whole: bool = False  # no list is cut short

    def lines(self, specs: Sequence[Changes]) -> Iterator[str]:
        changed = [spec for spec in specs if not spec.is_empty]
        for spec in changed:
            yield from self._part(spec, 0)
        if not changed:
            yield self.say(message("diff.same.all"))
        elif len(changed) < len(specs):
            yield self.say(message("diff.same.others", count=len(specs) - len(changed)))

    def say(self, said: object) -> str:
        if isinstance(said, Message):
            return "".join(map(self.say, self.catalogue.pieces(said)))
        if isinstance(said, Written):
            return self._own(_printable(said))
        if isinstance(said, Figure):
            return self._figure(said)
        return "—" if said is None else self.catalogue.plain(said)

    def _figure(self, figure: Figure) -> str:
        unit, words = figure.unit or "", self.catalogue
        numbers = ("—" if v is None else words.number(in_unit(v, unit), figure.digits, 0) for v in figure.values)
        text = words.separator.join(numbers) + words.suffix(unit).replace("\u00a0", " ")
        return self.say(message("diff.value.si", value=text)) if figure.unit is None else text

    def _part(self, part: Changes, depth: int) -> Iterator[str]:
        yield from self._heading(self.say(part.heading), depth)
        notes = list(part.notes)
        if part.calculated and not (part.answers or part.checks):
            notes.append(message("diff.same.answers"))
        for note in notes:
            yield from self._note(self.say(note), depth)
        rows = _ROWS_OF_VARIANT if depth else _ROWS
        for kind, changes, most in (
            ("inputs", part.inputs, _INPUTS),
            ("checks", part.checks, max(rows // 2, sum(change.alarming for change in part.checks))),
            ("answers", part.answers, rows),
        ):
            shown = changes if self.whole or len(changes) <= most + 1 else changes[:most]
            if shown:
                yield from self._table(self.say(message(f"diff.heading.{kind}")), shown, depth)
            if len(shown) < len(changes):
                yield from self._note(self.say(message("diff.more.rows", count=len(changes) - len(shown))), depth + 1)
        yield from self._variants(part.variants)
        if not depth:
            yield from self._end()

    def _variants(self, variants: Sequence[Changes]) -> Iterator[str]:
        changed, left_out = [variant for variant in variants if not variant.is_empty], 0
        for index, variant in enumerate(changed):
            if self.whole or index < _VARIANTS or variant.notes or any(check.alarming for check in variant.checks):
                yield from self._part(variant, 1)
            else:
                left_out += 1
        if left_out:
            yield from self._note(self.say(message("diff.more.variants", count=left_out)), 0)
        if len(changed) < len(variants):
            yield from self._note(self.say(message("diff.same.variants", count=len(variants) - len(changed))), 0)

    def _own(self, text: str) -> str:
        return text

    def _heading(self, text: str, depth: int) -> list[str]:
        return ["  " * depth + text]

    def _note(self, text: str, depth: int) -> list[str]:
        return ["  " * (depth + 1) + text]

    def _end(self) -> list[str]:
        return [""]

    def _table(self, title: str, changes: Sequence[Change], depth: int) -> Iterator[str]:
        yield from self._note(title, depth)
        width = min(45, max(len(change.name) for change in changes))
        for change in changes:
            about = self.say(change.remark)
            if change.title and change.alarming:
                about += ": " + _printable(self.catalogue.plain(change.title))
            line = f"{self.say(change.name):{width}}  {self.say(change.old)} → {self.say(change.new)}"
            yield from self._note(f"{line}  ({about})" if about else line, depth + 1)


class Markdown(Text):
    """A user's text stands only in code spans, where neither markup nor a mention or a link is recognised."""

    def _own(self, text: str) -> str:
        fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
        return f"{fence} {text} {fence}" if "`" in text or not text.strip() else f"`{text}`"

    def _heading(self, text: str, depth: int) -> list[str]:
        return [f"{'#' * (3 + depth)} {text}", ""]

    def _note(self, text: str, depth: int) -> list[str]:
        return [text, ""]

    def _end(self) -> list[str]:
        return []

    def _table(self, title: str, changes: Sequence[Change], depth: int) -> Iterator[str]:
        yield _row([title, *(self.say(message(f"diff.heading.{key}")) for key in ("old", "new", "change"))])
        yield "|---|---|---|---|"
        for change in changes:
            remark = f"**{self.say(change.remark)}**" if change.alarming else self.say(change.remark)
            yield _row([*map(self.say, (change.name, change.old, change.new)), remark])
        yield ""


def _row(cells: Sequence[str]) -> str:
    # A bar ends a cell even in a code span, and a backslash of the user's own could undo its escape.
    return "| " + " | ".join(cell.replace("\\|", "\\ |").replace("|", "\\|") for cell in cells) + " |"


def _printable(text: str) -> str:
    return "".join(sign if sign.isprintable() else " " if sign.isspace() else "\ufffd" for sign in text)
