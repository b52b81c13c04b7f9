"""A table of variants, whose rows or columns override `parameters`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from assur.spec.cursor import Cursor
from assur.spec.nodes import Fault


@dataclass(frozen=True)
class Variant:
    label: str
    values: Mapping[str, str]  # by parameter, as a spec would write them, such as "0.225 m"
    faults: tuple[Fault, ...] = ()  # its unreadable cells, which stop no other variant


def read_variants(top: Cursor, beside: Path) -> tuple[Variant, ...]:
    """What is wrong with the table as a whole goes to the reading's faults."""
    raise NotImplementedError
