"""The git address from which a CI job installs Assur."""

from __future__ import annotations

import json
import re
from contextlib import suppress
from importlib import metadata
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote, urlsplit

_SCHEMES = ("https", "http", "ssh", "git", "file")
_HOST = re.compile(r"([\w.-]+|\[[0-9a-fA-F:]+\])(:[0-9]+)?")
_SHORT_SSH = re.compile(r"([\w.-]+@[\w.-]+):(?!//)/?([^@]+(?:@[^:]+)?)")


class Origin(NamedTuple):
    address: str  # what follows `git+` for pip; none of its characters means anything to YAML or a shell in quotes
    is_private: bool  # credentials were left out of it


def installed_origin() -> Origin | None:
    """That of this very installation, down to its commit, if pip took it from git."""
    with suppress(metadata.PackageNotFoundError, ValueError, LookupError, TypeError):
        record = json.loads(metadata.distribution("assur").read_text("direct_url.json") or "")
        if record["vcs_info"]["vcs"] == "git" and (origin := given_origin(record["url"])):
            inside = f"#subdirectory={quote(record['subdirectory'])}" if record.get("subdirectory") else ""
            return origin._replace(address=f"{origin.address}@{quote(record['vcs_info']['commit_id'])}{inside}")
    return None


def given_origin(text: str) -> Origin | None:
    """From a URL, git's `user@host:path`, or a repository's folder."""
    text = text.strip().removeprefix("git+")
    with suppress(OSError, ValueError):
        if text and (Path(text) / ".git").exists():
            text = Path(text).resolve().as_uri()
        elif short := _SHORT_SSH.fullmatch(text):
            text = f"ssh://{short[1]}/{short[2]}"
        url = urlsplit(text)
        user, _, host = url.netloc.rpartition("@")
        if url.scheme in _SCHEMES and url.path.strip("/") and (_HOST.fullmatch(host) if host else url.scheme == "file"):
            # For ssh the name is no secret, and the host needs it; over https a token often stands in its place.
            kept = f"{quote(url.username)}@" if url.scheme == "ssh" and url.username else ""
            path = quote(url.path, safe="/@:%+") + (f"#{quote(url.fragment, safe='/=%')}" if url.fragment else "")
            return Origin(f"{url.scheme}://{kept}{host}{path}", bool(user or url.query))
    return None
