"""Whether the stored files are those that the spec gives now."""

from __future__ import annotations

import json
from collections.abc import Iterator
from pathlib import Path

from assur.batch.ledger import Ledger
from assur.batch.model import Job, Options
from assur.comparison.values import differences
from assur.messages import Message, message
from assur.outputs import FILES, Rendered


def staleness(job: Job, rendered: Rendered, options: Options, ledger: Ledger) -> Iterator[Message]:
    """The results are compared by value. A report's bytes vary between machines, so it is judged by its input."""
    assert job.source
    records = ledger.read(job.place, "built").get("formats", {})
    for name in options.formats:
        path, made = options.out / job.place / FILES[name], records.get(name)
        if not path.exists():
            if name == "json" or options.needs_every_format:
                yield message("cli.verify.missing", path=str(path))
        elif name == "json":
            yield from _stale_results(path, b"".join(rendered.contents[name][FILES[name]]))
        elif made and made["input"] == job.digest and ledger.is_intact(job.place, made["files"]):
            continue
        elif made or (name == "html" and job.source.fingerprint[:16].encode() not in _content(path)):
            yield message("cli.verify.report", path=str(path))


def _content(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError:
        return b""


def _stale_results(path: Path, fresh: bytes) -> Iterator[Message]:
    if (content := _content(path)) == fresh:
        return
    try:
        stored = json.loads(content)
    except (ValueError, RecursionError):
        yield message("cli.verify.unreadable", path=str(path))
        return
    if places := [".".join(map(str, found[0])) or "/" for found in differences(stored, json.loads(fresh))]:
        yield message("cli.verify.differs", path=str(path), count=len(places), first=places[0])
