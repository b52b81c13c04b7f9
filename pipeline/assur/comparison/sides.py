"""The two sides that a command line names: each a file or a folder, on disk or at a revision."""

from __future__ import annotations

import os
import posixpath
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path, PurePosixPath

from assur.comparison.changes import WrongRequest
from assur.comparison.revisions import Revision, find_revision
from assur.messages import message
from assur.spec.reader import Source, open_spec

_RESULTS = "results.json"


@dataclass(frozen=True)
class Side:
    path: str  # at a revision, from the top of the repository
    revision: Revision | None = None
    copies: Path = Path()  # where the revision's files are put

    def name(self, file: str = "") -> str:
        path = posixpath.normpath(posixpath.join(self.path, file)) if file else self.path
        return f"{self.revision.name}:{path}" if self.revision else path

    @cached_property
    def files(self) -> list[str]:
        """Those of a folder, from it and without the hidden ones; for a single file, one empty name."""
        if self.revision:
            found = [PurePosixPath(name).relative_to(self.path).parts for name in self.revision.under(self.path)]
        elif os.path.isdir(self.path):  # noqa: PTH112 (unlike Path.is_dir, it never raises)
            found = [path.relative_to(self.path).parts for path in Path(self.path).rglob("*") if not path.is_dir()]
        else:
            found = [()] * os.path.lexists(self.path)
        return sorted("/".join(steps) for steps in found if not any(step.startswith(".") for step in steps))

    @cached_property
    def specs(self) -> list[str]:
        if self.files == [""]:
            return [] if self.path.lower().endswith(".json") else [""]
        return [] if _RESULTS in self.files else [f for f in self.files if f.lower().endswith((".yaml", ".yml"))]

    @cached_property
    def results(self) -> dict[str, str]:
        """Each file of results by its folder, if the side has no specs."""
        found = [file for file in self.files if posixpath.basename(file) in ("", _RESULTS)]
        return {} if self.specs else {posixpath.dirname(file): file for file in found}

    def fetch(self, file: str) -> Path:
        if not self.revision:
            return Path(self.path, file)
        self.revision.copy([PurePosixPath(self.path, file).as_posix()], self.copies)
        return self.copies / self.path / file

    def open(self, file: str) -> Source:
        """With the table and the templates of its own revision. Raises `WrongSpec`."""
        path = self.fetch(file)
        source = open_spec(str(path))
        if self.revision and source.inputs:
            beside = PurePosixPath(self.path, file).parent
            for name in source.inputs:
                self.revision.copy(self.revision.under((beside / Path(name).as_posix()).as_posix()), self.copies)
            source = open_spec(str(path))
        return replace(source, file=self.name(file))


def find_sides(first: str, second: str | None, revision: str | None, scratch: Path) -> tuple[Side, Side]:
    """The old side and the new one. A name that is both a file and a revision means the file."""
    if second is not None and revision is not None:
        raise WrongRequest(message("diff.refusal.three"))
    if second is None:
        old, new = _with_revision(first, revision)
    elif _is_revision(second, first):
        old, new = _with_revision(first, second)
    elif _is_revision(first, second):
        old, new = _with_revision(second, first)
    else:
        old, new = _named(first), _named(second)
    if not any(side.specs or side.results for side in (old, new)):
        raise WrongRequest(message("diff.refusal.nothing", old=old.name(), new=new.name()))
    return replace(old, copies=scratch / "old"), replace(new, copies=scratch / "new")


def _is_revision(name: str, other: str) -> bool:
    if os.path.lexists(name) or ":" in name:
        return False
    try:
        return bool(find_revision(name, Path(other)))
    except WrongRequest:
        return False


def _with_revision(name: str, revision: str | None) -> tuple[Side, Side]:
    if ":" in name and not os.path.lexists(name) and not Path(name).drive:
        side = _named(name)
        assert side.revision
        if revision is None:
            return side, Side(os.path.relpath(side.revision.top / side.path))
        return Side(side.path, find_revision(revision, Path())), side
    found = find_revision("HEAD" if revision is None else revision, Path(name))
    return Side(found.inside(Path(name)), found), Side(name)


def _named(name: str) -> Side:
    if os.path.lexists(name):
        return Side(name)
    revision, colon, path = name.partition(":")
    if not (colon and revision) or Path(name).drive:
        raise WrongRequest(message("diff.refusal.missing", name=name))
    found = find_revision(revision, Path())
    # As in git, the path is from the top of the repository unless it begins with a dot.
    return Side(found.inside(Path(path) if path.split("/")[0] in (".", "..") else found.top / path), found)
