"""What a run is asked to do, its jobs, and the account of each."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from assur.spec.reader import Source

Mode = Literal["build", "check", "verify"]


class Options(NamedTuple):
    mode: Mode
    out: Path
    formats: tuple[str, ...]
    needs_every_format: bool = False  # to verify; otherwise only results.json has to be there
    workers: int = 0  # 0 for as many as suit the work
    variants: tuple[str, ...] = ()  # the labels picked; none for all
    force: bool = False
    scheduler: str = ""
    annotations: bool = False


class Remark(NamedTuple):
    level: Literal["error", "warning"]
    text: str
    line: int = 0  # 0 if it has no place
    column: int = 0
    table: str = ""  # the file beside the spec that it is about, if not the spec itself


class Answer(NamedTuple):
    key: str  # of the catalogue's `answers`
    name: str  # of the parameter, the gear pair, the cam or the like
    unit: str
    value: float | str  # SI


class Account(NamedTuple):
    status: int
    language: str = ""  # of its remarks
    remarks: tuple[Remark, ...] = ()
    said: tuple[str, ...] = ()  # lines about the spec for standard output
    title: str = ""
    report_language: str = "en"
    passed: int = 0
    checks: int = 0
    answers: tuple[Answer, ...] = ()
    files: Mapping[str, Mapping[str, str]] = {}  # by format, the digest of each of its files
    is_unchanged: bool = False
    is_stale: bool = False


class Job(NamedTuple):
    """A spec, or one variant of it."""

    file: str
    spec_place: str  # its spec's folder under the output folder, with "/"
    place: str  # its own
    label: str = ""
    digest: str = ""  # of all its input
    source: Source | None = None
    account: Account | None = None  # known without any work: it is refused, or unchanged
