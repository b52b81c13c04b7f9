"""What a comparison finds, ready to be printed."""

from __future__ import annotations

from dataclasses import dataclass, field

from assur.messages import Message, SpecPath


class Written(str):
    """A user's own text, which must never be read as markup."""


@dataclass(frozen=True)
class Figure:
    """A number in SI, or one for each wheel, and how to show it."""

    values: list[float | None]
    unit: str | None  # None where it is not known
    digits: int


class WrongRequest(Exception):
    """There is nothing to compare."""

    def __init__(self, reason: Message) -> None:
        super().__init__(reason.key)
        self.reason = reason


@dataclass(frozen=True)
class Change:
    """`old`, `new` and `remark` are each a `Written`, a `Figure`, a message of those, or None for no value."""

    name: Written
    old: object
    new: object
    remark: object = ""
    title: Message | None = None
    matters: bool = True  # not where the same value is only written in another way
    alarming: bool = False  # a check that has begun to fail


@dataclass
class Changes:
    """Of a spec, or of one of its variants."""

    heading: Message
    notes: list[Message] = field(default_factory=list)
    inputs: list[Change] = field(default_factory=list)
    answers: list[Change] = field(default_factory=list)
    checks: list[Change] = field(default_factory=list)
    variants: list[Changes] = field(default_factory=list)
    calculated: bool = False  # both sides' answers are known

    @property
    def differ(self) -> bool:
        changes = (*self.inputs, *self.answers, *self.checks)
        return bool(self.notes) or any(c.matters for c in changes) or any(v.differ for v in self.variants)

    @property
    def is_empty(self) -> bool:
        return not (self.differ or self.inputs) and all(variant.is_empty for variant in self.variants)


def dotted(path: SpecPath) -> Written:
    """Items of a list count from 1, as a report counts phases and wheels."""
    return Written("".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path)[1:])
