"""Internal. Files are replaced in one step, so that a kill or a full disk leaves the old one or the whole new one."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Iterable
from contextlib import suppress
from hashlib import file_digest, sha256
from pathlib import Path

_DRAFT = re.compile(r"\..+\.assur-(\d{1,9})-[0-9a-f]{8}\.tmp")


def replace_file(path: Path, content: Iterable[bytes]) -> str:
    """Returns the SHA-256 of the content."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft, digest = path.with_name(f".{path.name[:40]}.assur-{os.getpid()}-{os.urandom(4).hex()}.tmp"), sha256()
    try:
        with draft.open("xb") as stream:
            for piece in content:
                stream.write(piece)
                digest.update(piece)
            stream.flush()
            os.fsync(stream.fileno())  # or a power cut could leave the new name on an empty file
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()
    return digest.hexdigest()


def remove_drafts(folder: Path) -> None:
    """Those that a killed run has left."""
    with suppress(OSError):
        for path in folder.iterdir():
            if (draft := _DRAFT.fullmatch(path.name)) and not _is_running(int(draft[1])):
                path.unlink()


def _is_running(process: int) -> bool:
    if os.name == "nt" or process == os.getpid():
        return False  # Windows does not let a file be removed while it is being written
    try:
        os.kill(process, 0)
    except OSError as error:
        return not isinstance(error, ProcessLookupError)
    return True


def digest_of(path: Path, largest: float = math.inf) -> str:
    """The SHA-256 of a regular file of at most `largest` bytes; empty if there is none to read."""
    with suppress(OSError, ValueError):
        if path.is_file() and path.stat().st_size <= largest:
            with path.open("rb") as stream:
                return file_digest(stream, "sha256").hexdigest()
    return ""
