"""Load, calculate and build. Import these from `assur`; this module's own name is internal."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from assur.checks import Check
from assur.locales.user import speaking
from assur.messages import Amount, Message, Notice, Refusal, message
from assur.outputs import DEFAULT_FORMATS, UnknownFormat, folder_name, format_names, write_outputs
from assur.spec.nodes import WrongSpec
from assur.spec.reader import open_spec
from assur.spec.task import Task

if TYPE_CHECKING:
    from assur.stages import Calculation


@dataclass(frozen=True)
class Problem:
    """Something wrong or doubtful at a place in a spec. Lines and columns count from 1."""

    file: str
    line: int
    column: int
    message: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}: {self.message}"


class SpecError(ValueError):
    """The spec is wrong. `problems` holds every error found, and `warnings` what may explain them."""

    def __init__(self, problems: Iterable[Problem], warnings: Iterable[Problem] = (), language: str = "") -> None:
        self._language = language
        self.problems = tuple(problems)
        self.warnings = tuple(warnings)
        super().__init__(self.problems, self.warnings)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


@dataclass(frozen=True)
class CheckResult:
    """A check as results.json has it, in SI, and as a line to read."""

    id: str
    passed: bool
    severity: Literal["error", "warning"]
    value: float
    limit: float
    message: str


@dataclass(frozen=True)
class Results:
    """What a spec gives. `data` is the content of results.json; `files` and `failures` come from `build`."""

    data: dict[str, Any] = field(repr=False)
    checks: tuple[CheckResult, ...] = field(repr=False)
    warnings: tuple[Problem, ...] = ()
    files: tuple[Path, ...] = ()
    failures: tuple[str, ...] = ()
    engine: str = ""  # what printed the PDF files: "WeasyPrint", or a browser's name

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            """Makes `data` when it is first read: a large sweep takes four times the memory as lists."""
            if name != "data":
                raise AttributeError(f"'Results' object has no attribute {name!r}", name=name, obj=self)
            from assur.storing import storable

            return vars(self).setdefault("data", storable(self._raw_record))

    @property
    def status(self) -> int:
        """The command's exit status: 3 if an output failed, 1 if a check of severity `error` did, else 0."""
        return 3 if self.failures else int(any(c.severity == "error" and not c.passed for c in self.checks))


def load(path: str | os.PathLike[str]) -> Task:
    """Reads a spec, to be handed to `calculate` or `build`; of its attributes only `title` is public.

    Raises `SpecError`.
    """
    file = os.fspath(path)
    try:
        return open_spec(file).task()
    except WrongSpec as wrong:
        problems, warnings = (
            _once(Problem(file, *fault.place, speaking(wrong.language).plain(fault.reason)) for fault in faults)
            for faults in (wrong.faults, wrong.warnings)
        )
        raise SpecError(problems, warnings, wrong.language) from None


def calculate(spec: Task | str | os.PathLike[str], *, jobs: int = 1) -> Results:
    """Calculates a loaded spec, or the one at a path, and writes nothing. Raises `SpecError`.

    A sweep is spread over `jobs` processes.
    """
    return _results(_calculation(spec, jobs))


def build(
    spec: Task | str | os.PathLike[str],
    out: str | os.PathLike[str] = "reports",
    *,
    formats: str | Iterable[str] = DEFAULT_FORMATS,
    jobs: int = 1,
) -> Results:
    """Calculates a spec and writes its files into `out/<spec's stem>/`.

    Raises `SpecError`, with nothing written, and `ValueError` for a name that is no format.
    """
    try:
        names = format_names(formats)
    except UnknownFormat as unknown:
        raise ValueError(speaking().plain(unknown.reason)) from None
    calculation = _calculation(spec, jobs)
    try:
        written = write_outputs(calculation, Path(out) / folder_name(calculation.task.file), names)
    except Refusal as refusal:
        raise _refused(calculation, [refusal]) from None
    failures = tuple(map(speaking(calculation.task.language).plain, written.failures))
    return _results(calculation, tuple(written.files), failures, written.engine)


def _calculation(spec: Task | str | os.PathLike[str], jobs: int) -> Calculation:
    if not isinstance(jobs, int) or jobs < 1:
        raise ValueError(speaking().plain(message("cli.usage.jobs", value=jobs)))
    task = spec if isinstance(spec, Task) else load(spec)
    if task.sweep:
        task = replace(task, sweep=replace(task.sweep, jobs=jobs))
    # NumPy is imported only once the spec is known to be readable.
    from assur.stages import run_stages

    calculation = run_stages(task)
    if calculation.refusals:
        raise _refused(calculation, calculation.refusals)
    return calculation


def _refused(calculation: Calculation, refusals: Iterable[Refusal]) -> SpecError:
    return SpecError(
        _placed(calculation.task, refusals), _placed(calculation.task, calculation.notices), calculation.task.language
    )


def _placed(task: Task, remarks: Iterable[Refusal | Notice]) -> tuple[Problem, ...]:
    return _once(
        Problem(task.file, *task.locate(remark.path), speaking(task.language).plain(remark.reason))
        for remark in remarks
    )


def _once(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    return tuple(sorted(dict.fromkeys(problems), key=lambda problem: (problem.line, problem.column)))


def _results(
    calculation: Calculation, files: tuple[Path, ...] = (), failures: tuple[str, ...] = (), engine: str = ""
) -> Results:
    say = speaking(calculation.task.language).plain
    checks = tuple(
        CheckResult(c.id, c.passed, c.severity, float(c.value), float(c.limit), say(_described(c)))
        for c in calculation.checks
    )
    results = Results({}, checks, _placed(calculation.task, calculation.notices), files, failures, engine)
    del vars(results)["data"]
    vars(results)["_raw_record"] = calculation.raw_record
    vars(results)["_language"] = calculation.task.language
    return results


def _described(check: Check) -> Message:
    line = message(
        "cli.check.line",
        verdict=message("cli.check.passed" if check.passed else f"cli.check.{check.severity}"),
        title=check.title,
        id=check.id,
        value=Amount(check.value, check.unit),
        relation=check.relation,
        limit=Amount(check.limit, check.unit),
    )
    return message("cli.check.mended", line=line, mend=check.mend) if check.mend and not check.passed else line
