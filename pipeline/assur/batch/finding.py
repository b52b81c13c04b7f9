"""The specs that files, folders and patterns name."""

from __future__ import annotations

import glob
import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path, PurePath
from typing import NamedTuple

from assur.messages import Message, message
from assur.outputs import folder_name

_MAGIC = re.compile(r"[*?[]")


class Found(NamedTuple):
    file: str
    place: str  # its folder under the output folder, with "/"
    refusal: Message | None = None


def is_many(name: str) -> bool:
    """A folder or a pattern."""
    return os.path.isdir(name) or (bool(_MAGIC.search(name)) and not os.path.lexists(name))  # noqa: PTH112


def find_specs(names: Sequence[str]) -> list[Found]:
    """A spec that is named twice for one place is found once."""
    found: dict[tuple[str, str], Found] = {}
    for spec in (spec for name in names for spec in _named(name)):
        found.setdefault((os.path.realpath(spec.file), spec.place), spec)
    return list(found.values())


def _named(name: str) -> list[Found]:
    if not is_many(name):
        return [Found(name, folder_name(name))]
    if os.path.isdir(name):  # noqa: PTH112 (unlike Path.is_dir, it never raises)
        root, matches, reason = Path(name), [Path(name)], message("cli.batch.no_specs")
    else:
        # The shell of Windows leaves patterns to the program.
        parts = PurePath(name).parts
        root = Path(*parts[: next(index for index, part in enumerate(parts) if _MAGIC.search(part))])
        matches = [Path(match) for match in glob.glob(name, recursive=True)]  # noqa: PTH207
        reason = message("cli.batch.no_match")
    specs = sorted({spec for match in matches for spec in _specs_in(match)})
    return [Found(str(spec), _place(spec.relative_to(root))) for spec in specs] or [Found(name, "", reason)]


def _specs_in(path: Path) -> Iterator[Path]:
    """Itself, or all in it at any depth that are not hidden."""
    if not path.is_dir():
        if path.suffix.lower() in (".yaml", ".yml"):
            yield path
        return
    for folder, folders, files in os.walk(path):
        folders[:] = [name for name in folders if not name.startswith(".")]
        yield from (spec for name in files if not name.startswith(".") for spec in _specs_in(Path(folder, name)))


def _place(inside: Path) -> str:
    return "/".join((*(step for step in inside.parent.parts if step != ".."), folder_name(inside)))
