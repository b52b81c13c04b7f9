"""What earlier runs wrote, kept under `.assur` in the output folder. A record that is lost only costs a rebuild."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

import assur
from assur.batch.model import Account, Answer, Job, Remark
from assur.files import digest_of, remove_drafts, replace_file
from assur.outputs import FILES
from assur.spec.bundled import SCHEMAS

_LARGEST_INPUT = 20_000_000  # bytes; the reader refuses far less, and should not have to wait for its hash
_KEPT = ("status", "language", "remarks", "title", "report_language", "passed", "checks", "answers")


def digest_of_data(data: object) -> str:
    return sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()


@cache
def program_digest() -> str:
    """Of the code, the texts and the schemas: a checkout changes while its version number does not."""
    digest = sha256()
    for root in (Path(assur.__file__).parent, SCHEMAS):
        for folder, folders, files in os.walk(root):
            folders[:] = sorted(set(folders) - {"__pycache__", "data", "fonts"})
            for name in sorted(name for name in files if not name.startswith(".")):
                with open(f"{folder}/{name}", "rb", buffering=0) as stream:  # noqa: PTH123 (a third of the time)
                    digest.update(name.encode() + stream.read())
    return digest.hexdigest()


def _maker(format_name: str) -> str:
    engine = os.environ.get("ASSUR_BROWSER", "") if FILES[format_name].endswith(".pdf") else ""
    return digest_of_data([program_digest(), engine])


def input_digest(path: Path) -> str:
    """Of a spec, a table, or a folder of templates."""
    with suppress(OSError, ValueError):
        if path.is_dir():
            files = (file for file in path.iterdir() if file.suffix.lower() in (".css", ".html"))
            return digest_of_data({file.name: digest_of(file, _LARGEST_INPUT) for file in files})
    return digest_of(path, _LARGEST_INPUT)


class Ledger:
    def __init__(self, out: Path) -> None:
        self.out, self._root = out, out / ".assur"

    def read(self, place: str, name: str) -> dict[str, Any]:
        """Empty if it is missing, or is not as it was written."""
        with suppress(OSError, ValueError, TypeError, LookupError, RecursionError):
            sealed = json.loads((self._root / place / f"{name}.json").read_bytes())
            if sealed["seal"] == digest_of_data(sealed["record"]):
                return dict(sealed["record"])
        return {}

    def write(self, place: str, name: str, record: dict[str, Any]) -> None:
        with suppress(OSError):
            remove_drafts(self._root / place)
            sealed = json.dumps({"seal": digest_of_data(record), "record": record}, indent=1)
            replace_file(self._root / place / f"{name}.json", [sealed.encode()])

    def spec_record(self, file: str, spec_digest: str, inputs: Iterable[str]) -> dict[str, Any]:
        """All that the spec's list of jobs depends on."""
        digests = {name: input_digest(Path(file).parent / name) for name in inputs}
        return {"program": program_digest(), "spec": spec_digest, "inputs": digests}

    def remembered_jobs(self, file: str, place: str, spec_digest: str) -> tuple[list[Job], list[str]]:
        """The spec's jobs and the files that it names, without reading it; none if any of these has changed."""
        record = self.read(place, "spec")
        jobs = record.pop("jobs", [])
        if not jobs or record != self.spec_record(file, spec_digest, record["inputs"]):
            return [], []
        return [Job(file, place, *job) for job in jobs], list(record["inputs"])

    def is_intact(self, place: str, files: dict[str, str]) -> bool:
        return all(digest_of(self.out / place / name) == digest for name, digest in files.items())

    def unchanged(self, job: Job, formats: Iterable[str], language: str) -> Account | None:
        """The account of its last build, if that still holds for these formats. `language` is the user's."""
        record = self.read(job.place, "built")
        for name in formats:
            made = record.get("formats", {}).get(name, {})
            if (made.get("input"), made.get("maker")) != (job.digest, _maker(name)):
                return None
            if not self.is_intact(job.place, made["files"]):
                return None
        if record["remarks"] and record["spoken"] not in ("", language):
            return None
        return _account(record)._replace(is_unchanged=True)

    def enter(self, job: Job, account: Account) -> None:
        """Records what was written, and removes its own earlier files that the same formats no longer have."""
        formats = self.read(job.place, "built").get("formats", {})
        for name, files in account.files.items():
            for file, digest in formats.get(name, {}).get("files", {}).items():
                path = self.out / job.place / FILES[name] / Path(file).name
                if file not in files and digest_of(path) == digest:
                    with suppress(OSError):
                        path.unlink()
            formats[name] = {"input": job.digest, "maker": _maker(name), "files": dict(files)}
        assert job.source
        is_own = job.source.language_named
        record = {name: getattr(account, name) for name in _KEPT} | {"formats": formats, "input": job.digest}
        record |= {"spec_place": job.spec_place, "label": job.label, "program": program_digest()}
        # The language is kept only where it matters, so that records do not differ between users.
        record |= {"spoken": account.language if account.remarks and not is_own else ""}
        record["language"] = account.language if account.remarks or is_own else ""
        self.write(job.place, "built", record)

    def entries(self) -> Iterator[Job]:
        """Every job that was built here and still has a file."""
        for folder, _, files in os.walk(self._root):
            place = Path(folder).relative_to(self._root).as_posix()
            if "built.json" in files and (record := self.read(place, "built")):
                with suppress(LookupError, TypeError):  # from another version
                    account = _account(record)
                    there = {n: f for n, f in account.files.items() if (self.out / place / FILES[n]).exists()}
                    if there:
                        yield Job(
                            "", record["spec_place"], place, record["label"], account=account._replace(files=there)
                        )


def _account(record: dict[str, Any]) -> Account:
    """With only those formats that were made from the latest input."""
    kept = {name: record[name] for name in _KEPT}
    kept["remarks"] = tuple(Remark(*remark) for remark in record["remarks"])
    kept["answers"] = tuple(Answer(*answer) for answer in record["answers"])
    files = {name: made["files"] for name, made in record["formats"].items() if made["input"] == record["input"]}
    return Account(**kept, files=files)
