"""Where two records of results differ by more than the round-off that varies between machines."""

from __future__ import annotations

from collections.abc import Iterator
from enum import Enum
from itertools import zip_longest
from typing import Any, NamedTuple

from assur.messages import SpecPath

_RELATIVE = 1e-6  # of a value, or of the largest in its series
_OPTIMISED = 2e-4  # an optimum is flat, so its place and all that follows from it are less sure
_ZERO = 1e-9  # SI
_AGREEMENT = 1e-4  # the loosest limit on the gap between two routes to one quantity


class Absent(Enum):
    ABSENT = "absent"


ABSENT = Absent.ABSENT


class Difference(NamedTuple):
    path: SpecPath
    stored: Any  # or ABSENT
    found: Any


def differences(stored: Any, found: Any) -> Iterator[Difference]:
    """For the contents of two results.json files. A series is one value, and a check is at `("checks", its id)`."""
    optimised = all(isinstance(record, dict) and "optimise" in record for record in (stored, found))
    return _walk((), _with_named_checks(stored), _with_named_checks(found), _OPTIMISED if optimised else _RELATIVE)


def is_number(value: object) -> bool:
    return type(value) is not bool and isinstance(value, int | float)


def is_series(value: object) -> bool:
    return isinstance(value, list) and all(item is None or is_number(item) for item in value)


def _with_named_checks(record: Any) -> Any:
    checks = record.get("checks") if isinstance(record, dict) else None
    if not isinstance(checks, list) or not all(isinstance(c, dict) and isinstance(c.get("id"), str) for c in checks):
        return record
    named: dict[str, Any] = {}
    for index, check in enumerate(checks):
        named[f"{check['id']}#{index}" if check["id"] in named else check["id"]] = _without_gap(check)
    return record | {"checks": named}


def _without_gap(check: dict[str, Any]) -> dict[str, Any]:
    """The value of a cross-check that passes is all round-off."""
    value, limit = check.get("value"), check.get("limit")
    if check.get("passed") is True and isinstance(value, float) and isinstance(limit, float):
        return check | {"value": 0.0} if 0 <= value <= limit <= _AGREEMENT else check
    return check


def _walk(path: SpecPath, stored: Any, found: Any, tolerance: float) -> Iterator[Difference]:
    if isinstance(stored, dict) and isinstance(found, dict):
        for key in found | stored:
            yield from _walk((*path, key), stored.get(key, ABSENT), found.get(key, ABSENT), tolerance)
    elif _is_table(stored) and _is_table(found):
        for index, (old, new) in enumerate(zip_longest(stored, found, fillvalue=ABSENT)):
            yield from _walk((*path, index), old, new, tolerance)
    elif not _same(stored, found, tolerance):
        yield Difference(path, stored, found)


def _is_table(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(item, dict) for item in value)


def _same(stored: Any, found: Any, tolerance: float) -> bool:
    if is_number(stored) and is_number(found):
        stored, found = [stored], [found]
    if stored == found or not (is_series(stored) and is_series(found) and len(stored) == len(found)):
        return bool(stored == found)
    room = tolerance * max(abs(item or 0) for item in stored) + _ZERO
    return all(
        abs(old - new) <= room if isinstance(old, float) and new is not None else old == new
        for old, new in zip(stored, found, strict=True)
    )
