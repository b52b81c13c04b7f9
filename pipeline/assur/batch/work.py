"""One job's calculation, in whichever process does it. `perform` touches no file, so it can run on another machine."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Literal, NamedTuple

from assur import api
from assur.batch.answers import main_answers
from assur.batch.model import Account, Mode, Remark
from assur.locales.user import speaking
from assur.messages import OutputFailure, message
from assur.outputs import Rendered
from assur.spec.nodes import WrongSpec
from assur.spec.reader import Source, open_spec

if TYPE_CHECKING:
    from assur.synthesis.sweep_model import Spread


class Order(NamedTuple):
    source: Source
    mode: Mode
    formats: tuple[str, ...]


class Product(NamedTuple):
    account: Account
    rendered: Rendered | None = None


def opened(file: str, language: str) -> tuple[Source | None, Account | None]:
    """The spec, and its refusal if no variant could mend it."""
    try:
        source = replace(open_spec(file), spoken=language)
    except WrongSpec as wrong:
        return None, _refusal(api.spec_error(file, wrong), file, wrong.language)
    except Exception as error:  # One spec's crash must not cost the rest of a batch.
        return None, crashed(error)
    # Reading it brings out its other mistakes too.
    return source, perform(Order(source, "check", ())).account if source.faults else None


def perform(order: Order, workers: int = 1, spread: Spread | None = None) -> Product:
    """A sweep is shared between `workers` processes, or by `spread`."""
    source = order.source
    try:
        calculation = api.calculation_of(api.task_of(source), workers, spread)
        rendered = api.rendered(calculation, order.formats)
        results = api.results_of(calculation)
        answers = tuple(main_answers(calculation))
    except api.SpecError as error:
        return Product(_refusal(error, source.file, source.language))
    except OutputFailure:
        raise  # from `spread`
    except Exception as error:
        return Product(crashed(error))
    remarks, checks = [*_remarks("warning", results.warnings, source.file)], results.checks
    passed, said = sum(check.passed for check in checks), []
    if order.mode == "check":
        summary = (
            message("cli.check.summary", passed=passed, count=len(checks)) if checks else message("cli.check.none")
        )
        said = [*(check.message for check in checks), speaking(source.language).plain(summary)]
    else:
        remarks += [Remark(check.severity, check.message) for check in checks if not check.passed]
    task = calculation.task
    account = Account(
        results.status,
        source.language,
        tuple(remarks),
        tuple(said),
        task.title,
        task.report.language,
        passed,
        len(checks),
        answers,
    )
    return Product(account, rendered)


def perform_whole(order: Order) -> Product:
    """For another process, to which only finished bytes can be sent."""
    account, rendered = perform(order)
    for files in rendered.contents.values() if rendered else ():
        files.update({file: [*parts] for file, parts in files.items()})
    return Product(account, rendered)


def crashed(error: BaseException) -> Account:
    reason = message("cli.batch.crash", error=f"{type(error).__name__}: {error}")
    return Account(3, remarks=(Remark("error", speaking().plain(reason)),))


def _refusal(error: api.SpecError, file: str, language: str) -> Account:
    return Account(2, language, (*_remarks("error", error.problems, file), *_remarks("warning", error.warnings, file)))


def _remarks(level: Literal["error", "warning"], problems: Iterable[api.Problem], file: str) -> Iterator[Remark]:
    for problem in problems:
        table = "" if problem.file == file else problem.file
        yield Remark(level, problem.message, problem.line, problem.column, table)
