"""Which inputs differ between two specs."""

from __future__ import annotations

import math
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import zip_longest

from assur.comparison.changes import Change, Written, dotted
from assur.messages import message
from assur.spec.cursor import Cursor, Reading
from assur.spec.nodes import Node
from assur.spec.parameters import read_parameters, read_units
from assur.spec.reader import Source
from assur.spec.schema import spec_schema

_WIDTH = 70  # of a value, in characters


def changed_inputs(old: Source, new: Source) -> list[Change]:
    changes = list(_walk(_top(old), _top(new)))
    for name in sorted({*old.templates, *new.templates}):
        if old.templates.get(name) != new.templates.get(name):
            before, after = (
                message("diff.value.lines", count=len(source.templates[name].splitlines()))
                if name in source.templates
                else None
                for source in (old, new)
            )
            changes.append(Change(Written(f"report.templates/{name}"), before, after, message("diff.remark.edited")))
    return sorted(changes, key=lambda change: not change.matters)


def _top(source: Source) -> Cursor:
    top = Cursor(Reading(), source.root, spec_schema())
    read_units(top["units"])
    read_parameters(top["parameters"], {})
    return top


def _walk(old: Cursor, new: Cursor) -> Iterator[Change]:
    if old.is_mapping and new.is_mapping:
        for name in dict.fromkeys(entry.name for entry in (*new.entries(), *old.entries())):
            yield from _walk(old[name], new[name])
    elif old.items() and new.items() and not (_is_row(old) and _is_row(new)):
        yield from _walk_list(old, new)
    elif (before := _written(old.node)) != (after := _written(new.node)):
        same = _same_value(old, new)
        remark = message("diff.remark.same") if same else ""
        shown = _excerpt(before, after), _excerpt(after, before)
        yield Change(dotted(new.path if new.given else old.path), *shown, remark, matters=not same)


def _is_row(entry: Cursor) -> bool:
    """A short list of single values, such as a point, reads best whole."""
    return len(_written(entry.node) or "") <= _WIDTH and not any(item.is_mapping for item in entry.items())


def _walk_list(old: Cursor, new: Cursor) -> Iterator[Change]:
    """An inserted item does not make those after it differ."""
    before, after = ([_written(item.node) for item in side.items()] for side in (old, new))
    runs = [(0, len(before), 0, len(after))]
    if len(before) != len(after):
        runs = [run[1:] for run in SequenceMatcher(None, before, after).get_opcodes()]
    for start, end, new_start, new_end in runs:
        for first, second in zip_longest(range(start, end), range(new_start, new_end), fillvalue=-1):
            yield from _walk(old[first], new[second])


def _written(node: Node | None) -> str | None:
    if node is None:
        return None
    if isinstance(node.value, dict):
        return "{" + ", ".join(f"{key}: {_written(child)}" for key, child in node.value.items()) + "}"
    if isinstance(node.value, list):
        return "[" + ", ".join(str(_written(child)) for child in node.value) + "]"
    return "?" if node.value is None else node.value


def _excerpt(text: str | None, other: str | None) -> Written | None:
    """A long text is cut to the place where it begins to differ."""
    if text is None:
        return None
    alike = next((i for i, (a, b) in enumerate(zip_longest(text, other or "")) if a != b), 0)
    start = max(0, alike - _WIDTH // 3) if max(len(text), len(other or "")) > _WIDTH else 0
    return Written("…" * bool(start) + text[start : start + _WIDTH] + "…" * (len(text) > start + _WIDTH))


def _same_value(old: Cursor, new: Cursor) -> bool:
    if old.items() or new.items():
        pairs = zip(old.items(), new.items(), strict=False)
        return len(old.items()) == len(new.items()) and all(_same_value(*pair) for pair in pairs)
    if not (old.given and new.given) or old.is_mapping or new.is_mapping:
        return False
    if old.path[0] == "parameters":
        first, second = (side.reading.parameters.get(side.name) for side in (old, new))
        return bool(first and second and first.dimension == second.dimension and _close(first.value, second.value))
    units = new.schema.get("x-unit", [])
    # The bounds of a search take their unit from the parameter that they bound, which the schema cannot say.
    if not units or old.path[0] in ("solve", "optimise", "sweep"):
        return old.text() == new.text()
    return any(
        _close(old.quantity(unit), new.quantity(unit)) for unit in ([units] if isinstance(units, str) else units)
    )


def _close(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-12)
