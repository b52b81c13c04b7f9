"""Files as git keeps them at a revision."""

from __future__ import annotations

import os
import posixpath
import subprocess
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from assur.comparison.changes import WrongRequest
from assur.messages import message


@dataclass(frozen=True)
class Revision:
    name: str  # as the user wrote it
    top: Path  # of the working tree
    tree: str  # its object's id: the only form in which a revision reaches git after `find_revision`

    @cached_property
    def files(self) -> list[str]:
        listing = self._read("ls-tree", "-r", "-z", "--name-only", self.tree)
        return [os.fsdecode(name) for name in listing.split(b"\0") if name]

    def inside(self, path: Path) -> str:
        """The path from the top of the repository, as git writes it."""
        whole = path.resolve() if path.is_dir() else path.parent.resolve() / path.name
        if not whole.is_relative_to(self.top):
            raise WrongRequest(message("diff.refusal.outside", path=str(path), top=str(self.top)))
        return whole.relative_to(self.top).as_posix()

    def under(self, path: str) -> list[str]:
        """The file of that name, or those in the folder of that name."""
        path = posixpath.normpath(path)
        return [name for name in self.files if path in (".", name) or name.startswith(f"{path}/")]

    def copy(self, names: Iterable[str], folder: Path) -> None:
        """A symbolic link is copied as the file to which it leads in that revision, if there is one."""
        for name in names:
            if "\n" in name or not (folder / name).resolve().is_relative_to(folder.resolve()):
                continue
            asked = os.fsencode(f"{self.tree}:{name}\n")
            head, _, content = self._read("cat-file", "--batch", "--follow-symlinks", given=asked).partition(b"\n")
            if head.split()[1:2] == [b"blob"]:
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_bytes(content[:-1])

    def _read(self, *arguments: str, given: bytes = b"") -> bytes:
        done = _git(self.top, *arguments, given=given)
        if done.returncode:
            raise WrongRequest(message("diff.refusal.git_failed", reason=_complaint(done)))
        return done.stdout


def find_revision(name: str, near: Path) -> Revision:
    """In the repository that holds `near`, which need not exist any more."""
    folder = next(path for path in (near.absolute(), *near.absolute().parents) if os.path.isdir(path))  # noqa: PTH112
    done = _git(folder, "rev-parse", "--show-toplevel")
    if done.returncode and b"not a git repository" in done.stderr:
        raise WrongRequest(message("diff.refusal.no_repository", path=str(near.absolute())))
    if done.returncode:
        raise WrongRequest(message("diff.refusal.git_failed", reason=_complaint(done)))
    top = Path(os.fsdecode(done.stdout.rstrip(b"\r\n"))).resolve()
    # No revision begins with a hyphen, and git would take such a word for an option.
    found = "" if name.startswith("-") else _object(top, name)
    if not (tree := found and _object(top, f"{found}^{{tree}}")):
        raise WrongRequest(message("diff.refusal.revision" if name != "HEAD" else "diff.refusal.no_commit", name=name))
    return Revision(name, top, tree)


def _object(top: Path, name: str) -> str:
    found = _git(top, "rev-parse", "--verify", "--quiet", name)
    text = found.stdout.decode(errors="replace").strip()
    return text if not found.returncode and text.isalnum() else ""


def _git(folder: Path, *arguments: str, given: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    try:
        english = os.environ | {"LC_ALL": "C", "LANGUAGE": "en"}
        return subprocess.run(["git", *arguments], cwd=folder, env=english, input=given, capture_output=True)
    except FileNotFoundError:
        raise WrongRequest(message("diff.refusal.no_git")) from None
    except OSError as error:
        raise WrongRequest(message("diff.refusal.git_failed", reason=error.strerror)) from None


def _complaint(done: subprocess.CompletedProcess[bytes]) -> str:
    return " ".join(done.stderr.decode(errors="replace").split())
