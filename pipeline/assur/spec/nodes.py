"""A spec as a tree that keeps the text and the place of every value."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from assur.messages import Message, SpecPath, message

Place = tuple[int, int]  # line and column, from 1

MAX_FAULTS = 100  # more are neither looked for nor listed

_NULL = frozenset({"", "~", "null", "Null", "NULL"})
_BOOLEAN = frozenset({"true", "True", "TRUE", "false", "False", "FALSE"})
_NUMBER = re.compile(r"[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]+)?")


@dataclass(frozen=True)
class Fault:
    reason: Message
    place: Place
    file: str = ""  # a table beside the spec, as the spec names it; its place is then a row and a column


class WrongSpec(Exception):
    """Everything that is wrong with a spec, in the order of the file and each thing once."""

    def __init__(self, faults: Iterable[Fault], warnings: Iterable[Fault] = (), language: str = "") -> None:
        super().__init__()
        distinct = {repr(fault): fault for fault in faults}.values()
        self.faults = sorted(distinct, key=lambda fault: (fault.file, fault.place))
        if len(self.faults) > MAX_FAULTS:
            more = message("spec.size.faults", most=MAX_FAULTS)
            self.faults[MAX_FAULTS:] = [replace(self.faults[MAX_FAULTS], reason=more)]
        self.warnings = list(warnings)
        self.language = language  # the one that the spec names, if any


@dataclass
class Node:
    """A value of None marks a node that is already refused, so that nothing more is said about it."""

    value: str | list[Node] | dict[str, Node] | None
    place: Place
    key_place: Place | None = None
    plain: bool = True  # written without quotes
    split: str = ""  # in a list: the first two items that may be one number with a decimal comma, such as "0,5"
    partial: bool = False  # in a mapping: an entry was refused and left out

    @property
    def start(self) -> Place:
        """Where a message points: at a single value, or at the key of a list or mapping."""
        return self.place if isinstance(self.value, str) else self.key_place or self.place

    def data(self) -> object:
        """What YAML 1.2 makes of it, except that keys stay text."""
        if isinstance(self.value, dict):
            return {key: node.data() for key, node in self.value.items()}
        if isinstance(self.value, list):
            return [node.data() for node in self.value]
        if self.value is None or not self.plain:
            return self.value
        if self.value in _NULL:
            return None
        if self.value in _BOOLEAN:
            return self.value.lower() == "true"
        return float(self.value) if _NUMBER.fullmatch(self.value) else self.value

    def child(self, step: str | int) -> Node | None:
        if isinstance(self.value, dict):
            return self.value.get(str(step))
        if isinstance(self.value, list) and isinstance(step, int) and 0 <= step < len(self.value):
            return self.value[step]
        return None

    def nearest(self, path: SpecPath) -> Node:
        """The node at the path, or its nearest ancestor that exists."""
        node = self
        for step in path:
            if (child := node.child(step)) is None:
                break
            node = child
        return node

    def locate(self, path: SpecPath) -> Place:
        return self.nearest(path).start
