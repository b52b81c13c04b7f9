"""Reads `units` and `parameters`, on which every other value depends."""

from __future__ import annotations

import re
from collections.abc import Mapping
from graphlib import CycleError, TopologicalSorter

from assur.messages import message
from assur.spec.cursor import Cursor, warn_of_look_alikes
from assur.spec.evaluation import evaluate, parse_in
from assur.spec.expressions import names_in
from assur.spec.task import Parameter
from assur.spec.units import NAME, Quantity, WrongValue, described, shown_in, unit


def read_units(section: Cursor) -> None:
    for entry in section.entries():
        standard, size = entry.schema["default"], None
        try:
            size = None if entry.refused else unit(entry.text())
        except WrongValue as wrong:
            if wrong.reason:
                entry.refuse(wrong.reason)
        if size and size.dimension != unit(standard).dimension:
            wanted = described(unit(standard))
            entry.refuse(message("spec.unit.kind", unit=entry.text(), wanted=wanted, standard=standard))
            size = None
        section.reading.units[standard] = size


def read_parameters(section: Cursor, overrides: Mapping[str, Quantity]) -> dict[str, Parameter]:
    """Fills the reading's scope. A parameter in `overrides` takes that value, and those that use it follow."""
    entries = {entry.name: entry for entry in section.entries()}
    if unknown := overrides.keys() - entries.keys():
        raise KeyError(*sorted(unknown))
    warn_of_look_alikes(entries.items())
    section.reading.parameters_complete = not section.refused
    scope = section.reading.parameters
    scope.update(dict.fromkeys(entries) | dict(overrides))
    uses = {}
    for name, entry in entries.items():
        if not re.fullmatch(NAME, name):
            entry.refuse(message("spec.parameter.name", name=name), at_key=True)
        elif name not in overrides and not entry.refused:
            uses[name] = _used_names(entry)
    for name in _in_order_of_use(uses, entries):
        try:
            scope[name] = evaluate(entries[name].text(), scope)
        except WrongValue as wrong:
            if wrong.reason:
                entries[name].refuse(wrong.reason)
    written = {name: "" if name in overrides else entry.text() for name, entry in entries.items()}
    return {name: Parameter(written[name], q.value, shown_in(q)) for name, q in scope.items() if q}


def _used_names(entry: Cursor) -> list[str]:
    try:
        return names_in(parse_in(entry.text(), ()))
    except (WrongValue, RecursionError):
        return []  # Evaluating it gives the refusal.


def _in_order_of_use(uses: dict[str, list[str]], entries: Mapping[str, Cursor]) -> list[str]:
    """Refuses each circle of definitions and leaves its members out."""
    while True:
        try:
            return [name for name in TopologicalSorter(uses).static_order() if name in uses]
        except CycleError as error:
            circle = error.args[1][::-1]
            entries[circle[0]].refuse(message("spec.parameter.circle", name=circle[0], circle=" -> ".join(circle)))
            uses = {name: used for name, used in uses.items() if name not in circle}
