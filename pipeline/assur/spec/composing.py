"""PyYAML's composer, made to stop at the limits as it goes and to take a word processor's quotes and dashes."""

from __future__ import annotations

import re

import yaml

MAX_NODES = 20_000
MAX_DEPTH = 30

_BULLET = re.compile("[−–—•] ")
# A whole key or value. A word processor does not always turn the quotes the right way.
_QUOTED = re.compile(
    r"""(?:[“”„][^“”„"\n]{0,2000}[“”"]|[‘’‚][^‘’\n]{0,2000}[‘’]|«[^«»\n]{0,2000}»)(?= {0,200}(.))""", re.S
)


class TooMuch(Exception):
    """There are too many values, or they are nested too deeply."""

    def __init__(self, mark: yaml.Mark, deep: bool) -> None:
        super().__init__()
        self.mark, self.deep = mark, deep


class Composer(yaml.BaseLoader):
    """These are changes to the scanner, since only it knows where a value begins and what is the user's own text."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self._nodes = self._depth = 0

    def compose_node(self, parent: yaml.Node | None, index: int) -> yaml.Node | None:
        self._nodes += 1
        if self._nodes > MAX_NODES or self._depth > MAX_DEPTH:
            raise TooMuch(self.peek_event().start_mark, self._depth > MAX_DEPTH)  # type: ignore[no-untyped-call]
        self._depth += 1
        node = super().compose_node(parent, index)
        self._depth -= 1
        return node

    def fetch_plain(self) -> None:
        if self.allow_simple_key and not self.flow_level and _BULLET.match(self.buffer, self.pointer):
            self.fetch_block_entry()
        else:
            super().fetch_plain()

    def scan_plain(self) -> yaml.ScalarToken:
        quoted = _QUOTED.match(self.buffer, self.pointer)
        if not quoted or quoted[1] not in ("\n\0#:,]}" if self.flow_level else "\n\0#:"):
            return super().scan_plain()
        start = self.get_mark()
        self.forward(len(quoted[0]))
        # Guillemets may belong to a title, so `spelling` takes them off a value once it knows the field.
        kept = quoted[0].startswith("«") and quoted[1] != ":"
        return yaml.ScalarToken(quoted[0] if kept else quoted[0][1:-1], False, start, self.get_mark(), '"')
