"""Internal. Finds the specs that a command names, and works through them."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from assur.api import Problem, Results, SpecError, build, calculate
from assur.locales.user import speaking
from assur.messages import Message, message
from assur.outputs import folder_name


@dataclass(frozen=True)
class Job:
    file: str
    out: Path  # the folder in which the spec's own folder is made
    formats: tuple[str, ...] | None  # None to check and write nothing
    refusal: str = ""


@dataclass(frozen=True)
class Account:
    """The exit status of one spec, and its lines for standard output and standard error."""

    status: int
    said: tuple[str, ...] = ()
    complaints: tuple[str, ...] = ()


def find_jobs(names: Sequence[str], out: Path, formats: tuple[str, ...] | None) -> list[Job]:
    """A spec that is named twice for one place is done once."""
    found: dict[tuple[str, Path], Job] = {}
    for name in names:
        for job in _jobs_for(name, out, formats):
            found.setdefault((os.path.realpath(job.file), job.out), job)
    jobs = list(found.values())
    return jobs if formats is None else _refuse_shared_places(jobs)


def run_jobs(jobs: Sequence[Job], workers: int) -> Iterator[Account]:
    """In the order of the jobs, however many run at once. A single spec has all the workers for its sweep."""
    if workers == 1 or len(jobs) == 1:
        yield from (run_job(job, workers) for job in jobs)
        return
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    # Windows can wait on at most 61 workers.
    pool = ProcessPoolExecutor(min(workers, len(jobs), 61))
    try:
        for job, future in [(job, pool.submit(run_job, job)) for job in jobs]:
            try:
                yield future.result()
            except BrokenExecutor as error:
                yield _crashed(job, error)
    finally:
        pool.shutdown(cancel_futures=True)


def run_job(job: Job, workers: int = 1) -> Account:
    if job.refusal:
        return Account(2, complaints=(job.refusal,))
    try:
        if job.formats is None:
            results = calculate(job.file, jobs=workers)
        else:
            results = build(job.file, job.out, formats=job.formats, jobs=workers)
    except SpecError as error:
        return Account(
            2, complaints=(*map(str, error.problems), *(_warning(w, error._language) for w in error.warnings))
        )
    except Exception as error:  # One spec's crash must not cost the rest of a batch.
        return _crashed(job, error)
    return _account(job, results)


def _jobs_for(name: str, out: Path, formats: tuple[str, ...] | None) -> list[Job]:
    if not os.path.isdir(name):  # noqa: PTH112 (unlike Path.is_dir, it never raises)
        return [Job(name, out, formats)]
    jobs = []
    for path in sorted(Path(name).rglob("*")):
        inside = path.relative_to(name)
        hidden = any(step.startswith(".") for step in inside.parts)
        if path.suffix.lower() in (".yaml", ".yml") and not hidden and not path.is_dir():
            jobs.append(Job(str(path), out / inside.parent, formats))
    return jobs or [Job(name, out, formats, _about(name, message("cli.batch.no_specs")))]


def _refuse_shared_places(jobs: Sequence[Job]) -> list[Job]:
    # Without regard to case, as the usual file systems of Windows and macOS compare names.
    sharing: dict[str, list[Job]] = defaultdict(list)
    for job in jobs:
        if not job.refusal:
            sharing[str(job.out / folder_name(job.file)).casefold()].append(job)
    checked = []
    for job in jobs:
        folder = str(job.out / folder_name(job.file))
        others = [other.file for other in sharing[folder.casefold()] if other is not job]
        if others and not job.refusal:
            reason = message("cli.batch.same_place", folder=folder, others=others)
            job = replace(job, refusal=str(Problem(job.file, 1, 1, speaking().plain(reason))))
        checked.append(job)
    return checked


def _account(job: Job, results: Results) -> Account:
    language = vars(results)["_language"]
    say = speaking(language).plain
    complaints = [_warning(warning, language) for warning in results.warnings]
    if job.formats is None:
        passed, count = sum(check.passed for check in results.checks), len(results.checks)
        summary = message("cli.check.summary", passed=passed, count=count) if count else message("cli.check.none")
        said = [*(_about(job.file, check.message) for check in results.checks), _about(job.file, say(summary))]
    else:
        said = [say(message("cli.output.written", path=str(path))) for path in results.files]
        if results.engine not in ("", "WeasyPrint"):
            said.append(_about(job.file, say(message("cli.output.engine", name=results.engine))))
        complaints += [_about(job.file, check.message) for check in results.checks if not check.passed]
        complaints += [_about(job.file, failure) for failure in results.failures]
    return Account(results.status, tuple(said), tuple(complaints))


def _crashed(job: Job, error: BaseException) -> Account:
    reason = message("cli.batch.crash", error=f"{type(error).__name__}: {error}")
    return Account(3, complaints=(_about(job.file, reason),))


def _warning(problem: Problem, language: str) -> str:
    return str(replace(problem, message=speaking(language).plain(message("cli.problem.warning", text=problem.message))))


def _about(file: str, text: Message | str) -> str:
    return speaking().plain(message("cli.problem.unplaced", file=file, text=text))
