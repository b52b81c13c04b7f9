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
from assur.outputs import (
    DEFAULT_FORMATS,
    Rendered,
    UnknownFormat,
    folder_name,
    format_names,
    render_outputs,
    variant_folder,
    write_outputs,
)
from assur.spec.hints import suggestion
from assur.spec.nodes import Fault, WrongSpec
from assur.spec.reader import Source, open_spec
from assur.spec.task import Task

if TYPE_CHECKING:
    from assur.stages import Calculation
    from assur.synthesis.sweep_model import Spread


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

    def __init__(self, problems: Iterable[Problem], warnings: Iterable[Problem] = ()) -> None:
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


def load(path: str | os.PathLike[str], *, variant: str | None = None) -> Task:
    """Reads a spec, to be handed to `calculate` or `build`; of its attributes only `title` and `variants` are public.

    `variant` is one of the labels in `variants`; without it the spec's own `parameters` hold. Raises `SpecError`.
    """
    file = os.fspath(path)
    try:
        source = open_spec(file)
    except WrongSpec as wrong:
        raise spec_error(file, wrong) from None
    if variant is None or source.faults:
        return task_of(source)
    labelled = {each.label: each for each in source.variants}
    if str(variant) not in labelled:
        reason = message("cli.batch.no_variant", label=variant, mend=suggestion(str(variant), labelled))
        raise spec_error(file, WrongSpec([Fault(reason, source.root.locate(("variants",)))], (), source.language))
    return task_of(source.for_variant(labelled[str(variant)]))


def calculate(spec: Task | str | os.PathLike[str], *, jobs: int = 1) -> Results:
    """Calculates a loaded spec, or the one at a path, and writes nothing. Raises `SpecError`.

    A sweep is spread over `jobs` processes.
    """
    return results_of(_calculation(spec, jobs))


def build(
    spec: Task | str | os.PathLike[str],
    out: str | os.PathLike[str] = "reports",
    *,
    formats: str | Iterable[str] = DEFAULT_FORMATS,
    jobs: int = 1,
) -> Results:
    """Calculates a spec and writes its files into `out/<spec's stem>/`, or a variant's into a folder in that.

    Raises `SpecError`, with nothing written, and `ValueError` for a name that is no format.
    """
    try:
        names = format_names(formats)
    except UnknownFormat as unknown:
        raise ValueError(speaking().plain(unknown.reason)) from None
    calculation = _calculation(spec, jobs)
    task, made = calculation.task, rendered(calculation, names)
    folder = Path(out, folder_name(task.file), variant_folder(task.variant) if task.variant else "")
    written, failures = write_outputs(made, folder)
    files = tuple(folder / file for files in written.values() for file in files)
    return results_of(calculation, files, tuple(map(speaking(task.language).plain, failures)), made.engine)


def _calculation(spec: Task | str | os.PathLike[str], jobs: int) -> Calculation:
    if not isinstance(jobs, int) or jobs < 1:
        raise ValueError(speaking().plain(message("cli.usage.jobs", value=jobs)))
    return calculation_of(spec if isinstance(spec, Task) else load(spec), jobs)


# The steps that the command takes one by one. Each may raise `SpecError`.


def task_of(source: Source) -> Task:
    try:
        return source.task()
    except WrongSpec as wrong:
        raise spec_error(source.file, wrong) from None


def calculation_of(task: Task, jobs: int = 1, spread: Spread | None = None) -> Calculation:
    # NumPy is imported only once the spec is known to be readable.
    from assur.stages import run_stages

    calculation = run_stages(replace(task, sweep=replace(task.sweep, jobs=jobs, spread=spread)) if task.sweep else task)
    if calculation.refusals:
        raise _refused(calculation, calculation.refusals)
    return calculation


def rendered(calculation: Calculation, formats: Iterable[str]) -> Rendered:
    try:
        return render_outputs(calculation, formats)
    except Refusal as refusal:
        raise _refused(calculation, [refusal]) from None


def spec_error(file: str, wrong: WrongSpec) -> SpecError:
    def placed(fault: Fault) -> Problem:
        own = str(Path(file).parent / fault.file) if fault.file else file
        return Problem(own, *fault.place, speaking(wrong.language).plain(fault.reason))

    return SpecError(_once(map(placed, wrong.faults)), _once(map(placed, wrong.warnings)))


def _refused(calculation: Calculation, refusals: Iterable[Refusal]) -> SpecError:
    return SpecError(_placed(calculation.task, refusals), _placed(calculation.task, calculation.notices))


def _placed(task: Task, remarks: Iterable[Refusal | Notice]) -> tuple[Problem, ...]:
    say = speaking(task.language).plain
    return _once(Problem(task.file, *task.locate(remark.path), say(remark.reason)) for remark in remarks)


def _once(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    return tuple(sorted(dict.fromkeys(problems), key=lambda problem: (problem.file, problem.line, problem.column)))


def results_of(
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
