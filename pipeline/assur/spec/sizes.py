"""Refuses a spec with more of anything than its schema allows, before any slow check has seen it."""

from __future__ import annotations

from collections.abc import Iterator

from assur.messages import SpecPath, message
from assur.spec.hints import subject
from assur.spec.nodes import Fault, Node
from assur.spec.schema import Schema, part

MAX_NAME = 100  # characters of a key
MAX_VALUE = 2000  # and of a value whose schema sets no `maxLength`
_FEW = 3  # a list of so few has a form, such as [x, y], and a longer one is a mistake of another kind


def check_sizes(root: Node, schema: Schema) -> list[Fault]:
    """If there are faults, nothing else is left to read but `report`, which has the language to tell them in."""
    faults = list(_excesses(root, schema, ()))
    if faults and isinstance(root.value, dict):
        root.partial = True
        for key, section in root.value.items():
            section.value = section.value if key == "report" else None
        root.value = {key: section for key, section in root.value.items() if key in schema["properties"]}
    return faults


def _excesses(node: Node, schema: Schema, path: SpecPath) -> Iterator[Fault]:
    value, fault = node.value, None
    if isinstance(value, str):
        if len(value) > (most := schema.get("maxLength", MAX_VALUE)):
            fault = Fault(message("spec.size.text", what=subject(path), given=len(value), most=most), node.place)
    elif value is not None:
        children: dict[str, Node] | dict[int, Node] = value if isinstance(value, dict) else dict(enumerate(value))
        most = schema.get("maxProperties" if isinstance(value, dict) else "maxItems", 0)
        if _FEW < most < len(value):
            fault = Fault(message("spec.size.entries", what=subject(path), given=len(value), most=most), node.start)
        elif long := next((child for step, child in children.items() if len(str(step)) > MAX_NAME), None):
            fault = Fault(message("spec.size.name", most=MAX_NAME), long.key_place or long.place)
        elif schema:
            for step, child in children.items():
                yield from _excesses(child, part(schema, step), (*path, step))
    if fault:
        node.value = None
        yield fault
