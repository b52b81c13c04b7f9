"""From specs to jobs: one for each variant, and none that needs work if nothing has changed."""

from __future__ import annotations

import time
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from assur.batch.finding import Found, find_specs
from assur.batch.ledger import Ledger, digest_of_data, input_digest
from assur.batch.model import Account, Job, Options, Remark
from assur.locales.user import speaking, user_language
from assur.messages import Message, message
from assur.outputs import variant_folder
from assur.spec.hints import suggestion

_CLOCK_SLACK = 20_000_000  # ns; a file's time is taken from a coarse clock


def refused(reason: Message, line: int = 0) -> Account:
    return Account(2, remarks=(Remark("error", speaking().plain(reason), line, line),))


class Plan:
    def __init__(self, names: Sequence[str], options: Options, ledger: Ledger) -> None:
        self._options, self._ledger, self._language = options, ledger, user_language()
        self._may_skip = options.mode == "build" and not options.force
        self.inputs: list[Path] = []  # the tables and templates that the specs name
        self.records: dict[str, dict[str, Any]] = {}  # of each spec that was read, for the ledger
        every = [self._jobs_of(spec) for spec in find_specs(names)]
        self.jobs = [job for jobs in every for job in self._picked(jobs)]
        if options.mode != "check":
            self.jobs = _refuse_shared_places(self.jobs, options.out)
        if not any(job.label for jobs in every for job in jobs) and options.variants:
            self.jobs = [self._without_table(job) for job in self.jobs]

    def _without_table(self, job: Job) -> Job:
        is_refused = job.account and job.account.status == 2
        return job if is_refused else job._replace(account=refused(message("cli.batch.no_table")))

    def _picked(self, jobs: list[Job]) -> list[Job]:
        labels = [job.label for job in jobs if job.label]
        if not (labels and self._options.variants):
            return jobs
        picked = [job for job in jobs if job.label in self._options.variants]
        for label in self._options.variants:
            if label not in labels:
                reason = message("cli.batch.no_variant", label=label, mend=suggestion(label, labels))
                picked.append(Job(jobs[0].file, jobs[0].spec_place, "", account=refused(reason)))
        return picked

    def _skipping(self, jobs: list[Job]) -> list[Job]:
        formats, unchanged = self._options.formats, self._ledger.unchanged
        return [job._replace(account=job.account or unchanged(job, formats, self._language)) for job in jobs]

    def _jobs_of(self, spec: Found) -> list[Job]:
        if spec.refusal:
            return [Job(spec.file, spec.place, spec.place, account=refused(spec.refusal))]
        digest = input_digest(Path(spec.file))
        if self._may_skip:
            jobs, inputs = self._ledger.remembered_jobs(spec.file, spec.place, digest)
            jobs = self._skipping(jobs)
            if jobs and all(job.account for job in self._picked(jobs)):
                self.inputs += [Path(spec.file).parent / name for name in inputs]
                return jobs
        jobs = self._read(spec, digest)
        return self._skipping(jobs) if self._may_skip else jobs

    def _read(self, spec: Found, digest: str) -> list[Job]:
        from assur.batch.work import opened

        began = time.time_ns() - _CLOCK_SLACK
        source, account = opened(spec.file, self._language)
        paths = [Path(spec.file).parent / name for name in (source.inputs if source else ())]
        self.inputs += paths
        if account or not source:
            return [Job(spec.file, spec.place, spec.place, account=account)]
        own = [source.fingerprint, source.templates, [repr(notice) for notice in source.notices]]
        jobs = [
            Job(
                spec.file,
                spec.place,
                f"{spec.place}/{variant_folder(variant.label)}",
                variant.label,
                digest_of_data([own, variant.label, variant.values, bool(variant.faults)]),
                source.for_variant(variant),
            )
            for variant in source.variants
        ] or [Job(spec.file, spec.place, spec.place, "", digest_of_data(own), source)]
        record = self._ledger.spec_record(spec.file, digest, source.inputs)
        # A table that was saved while it was being read must be read again.
        with suppress(OSError):
            files = [file for path in paths for file in (path.iterdir() if path.is_dir() else [path])]
            if not any(began < file.stat().st_mtime_ns <= time.time_ns() for file in files):
                self.records[spec.place] = record | {"jobs": [[job.place, job.label, job.digest] for job in jobs]}
        return jobs


def _refuse_shared_places(jobs: Sequence[Job], out: Path) -> list[Job]:
    def folded(job: Job) -> str:
        """As the usual file systems of Windows and macOS compare names."""
        return unicodedata.normalize("NFC", job.place).casefold()

    sharing: dict[str, list[Job]] = defaultdict(list)
    for job in jobs:
        if job.place:
            sharing[folded(job)].append(job)
    checked = []
    for job in jobs:
        if others := [other for other in sharing[folded(job)] if other is not job]:
            names = [f"{other.file} ({other.label})" if other.label else other.file for other in others[:5]]
            reason = message("cli.batch.same_place", folder=str(out / job.place), others=names)
            job = job._replace(account=refused(reason, 1))
        checked.append(job)
    return checked
