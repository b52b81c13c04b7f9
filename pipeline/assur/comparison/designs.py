"""The results of one design, calculated from a spec or read from results.json."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from assur.checks import Check
from assur.comparison.changes import WrongRequest
from assur.comparison.values import is_number
from assur.messages import message
from assur.spec.nodes import Fault, WrongSpec
from assur.spec.reader import Source
from assur.spec.task import Task
from assur.stages import RESULTS_FORMAT, run_stages


@dataclass(frozen=True)
class Design:
    """Only a spec gives the task and the checks, which know the units that results.json leaves out."""

    record: dict[str, Any]
    task: Task | None = None
    checks: Mapping[str, Check] = field(default_factory=dict)


def calculated(source: Source) -> Design:
    """Raises `WrongSpec`."""
    calculation = run_stages(task := source.task())
    if calculation.refusals:
        raise WrongSpec(Fault(refusal.reason, task.locate(refusal.path)) for refusal in calculation.refusals)
    return Design(calculation.record(), calculation.task, {check.id: check for check in calculation.checks})


def stored(path: Path, name: str) -> Design:
    try:
        record = json.loads(path.read_bytes(), parse_constant=_finite, parse_float=_finite, parse_int=_whole)
    except OSError as error:
        raise WrongRequest(message("diff.refusal.unreadable", name=name, reason=error.strerror)) from None
    except (ValueError, RecursionError):
        record = None
    if not _is_results(record):
        raise WrongRequest(message("diff.refusal.not_results", name=name))
    return Design(record)


def _finite(text: str) -> float:
    if not math.isfinite(value := float(text)):
        raise ValueError(text)
    return value


def _whole(text: str) -> int:
    _finite(text)
    return int(text)


def _is_results(record: Any) -> bool:
    return (
        isinstance(record, dict)
        and record.get("format") == RESULTS_FORMAT
        and isinstance(record.get("checks"), list)
        and all(map(_is_check, record["checks"]))
    )


def _is_check(check: Any) -> bool:
    return (
        isinstance(check, dict)
        and isinstance(check.get("id"), str)
        and isinstance(check.get("passed"), bool)
        and check.get("severity") in ("error", "warning")
        and all(check.get(key, "") is None or is_number(check.get(key)) for key in ("value", "limit"))
    )
