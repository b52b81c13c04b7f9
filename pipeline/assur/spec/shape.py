"""Checks a tree against the schema, and marks what is wrong so that the readers pass over it."""

from __future__ import annotations

import json
from typing import Any

from jsonschema import Draft202012Validator, ValidationError

from assur.messages import Message, SpecPath, message
from assur.spec.hints import closest, likeness, one_of, subject, suggestion
from assur.spec.loading import split_number
from assur.spec.nodes import MAX_FAULTS, Fault, Node
from assur.spec.schema import Schema, part, spec_schema
from assur.spec.sizes import check_sizes
from assur.spec.spelling import respell

# Limits hold for a value in its field's unit, so the reader checks them after it has converted the value.
_LIMITS = ("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum")

# A wrong key so like a right one is read as that one, which brings out the errors below it too.
_SURE = 0.78


def check_shape(root: Node) -> list[Fault]:
    faults = [*respell(root, spec_schema()), *check_sizes(root, spec_schema())]
    _check_words(root, spec_schema(), (), faults)
    for error in list(Draft202012Validator(spec_schema()).iter_errors(root.data())):
        path = tuple(error.absolute_path)
        node = root.nearest(path)
        if node.value is None or error.validator in _LIMITS:
            continue
        schema: Any = error.schema
        if error.validator == "type" and "integer" in schema["type"] and isinstance(error.instance, float):
            continue  # The reader says so, as it does of an expression that is not whole.
        if error.validator == "required":
            faults += _missing(node, schema, path)
        else:
            faults.append(Fault(_reason(error, node, schema, path), node.start))
            node.value = None
    return faults


def missing_key(path: SpecPath, key: str, schema: Schema) -> Message:
    """`path` and `schema` are those of the mapping that lacks the key."""
    wanted = part(schema, key)
    if "examples" in wanted:
        return message("spec.shape.missing_like", whole=subject(path), name=key, example=_example(wanted))
    if "enum" in wanted:
        return message("spec.shape.missing_choice", whole=subject(path), name=key, mend=one_of(wanted["enum"]))
    return message("spec.shape.missing", whole=subject(path), name=key)


def _check_words(node: Node, schema: Schema, path: SpecPath, faults: list[Fault]) -> None:
    """Takes out unknown keys before the validator sees them."""
    if isinstance(node.value, list):
        for index, item in enumerate(node.value):
            _check_words(item, part(schema, index), (*path, index), faults)
    elif isinstance(node.value, dict):
        if schema.get("additionalProperties") is False:
            for key in [key for key in node.value if key not in schema["properties"]]:
                if len(faults) > MAX_FAULTS:
                    del node.value[key]
                    node.partial = True
                else:
                    faults.append(_take_out(key, node, node.value, schema, path))
        for key, child in node.value.items():
            _check_words(child, part(schema, key), (*path, key), faults)


def _take_out(key: str, node: Node, entries: dict[str, Node], schema: Schema, path: SpecPath) -> Fault:
    child = entries.pop(key)
    place = child.key_place or child.place
    word, colon, rest = key.partition(":")
    if colon and word in schema["properties"]:
        entries.setdefault(word, Node(None, place))
        return Fault(message("spec.shape.colon", written=key, name=word, value=rest), place)
    free = [name for name in schema["properties"] if name not in entries]
    if guess := closest(key, free):
        entries[guess] = child if likeness(key, guess) >= _SURE else Node(None, place)
    elif homes := _homes(key, spec_schema(), ""):
        return Fault(message("spec.shape.misplaced", name=key, whole=subject(path), homes=homes), place)
    return Fault(message("spec.shape.unknown", name=key, whole=subject(path), mend=suggestion(key, free)), place)


def _homes(key: str, schema: Schema, path: str) -> list[object]:
    """The mappings that do have such a key; a key that is indented wrongly lands in a neighbour of one."""
    properties = schema.get("properties", {})
    homes: list[object] = []
    if key in properties and path != ".units" and "items" not in schema:
        homes.append(f"`{path[1:]}`" if path else message("spec.subject.top"))
    below = {f"{path}.{name}": child for name, child in properties.items()}
    below |= {f"{path}.NAME": schema.get("additionalProperties"), path: schema.get("items")}
    return homes + [home for name, child in below.items() if child for home in _homes(key, child, name)]


def _missing(node: Node, schema: Schema, path: SpecPath) -> list[Fault]:
    entries = node.value if isinstance(node.value, dict) else {}
    keys = [key for key in schema["required"] if key not in entries]
    entries.update({key: Node(None, node.start) for key in keys})
    return [Fault(missing_key(path, key, schema), node.start) for key in keys]


def _reason(error: ValidationError, node: Node, schema: Schema, path: SpecPath) -> Message:
    what, rule = subject(path), error.validator
    mend = message("spec.hint.like", example=_example(schema)) if "examples" in schema else message("spec.hint.docs")
    if path == ("spec",):
        return message("spec.shape.version")
    if error.instance in (None, "", [], {}):
        return message("spec.shape.empty", what=what, mend=one_of(schema["enum"]) if "enum" in schema else mend)
    if rule == "enum" and isinstance(node.value, str):
        return message("spec.shape.choice", what=what, value=node.value, mend=suggestion(node.value, schema["enum"]))
    if rule == "enum":
        return message("spec.shape.type", what=what, kind=message("spec.kind.word"), mend=one_of(schema["enum"]))
    if rule in ("minItems", "maxItems") and isinstance(node.value, list):
        if node.split and rule == "maxItems":
            return split_number(node.split)
        if schema.get("minItems") == schema.get("maxItems"):
            return message("spec.shape.count", what=what, count=len(node.value), wanted=schema["minItems"], mend=mend)
        if rule == "minItems":
            return message("spec.shape.few", what=what, wanted=schema["minItems"], mend=mend)
    if rule == "type":
        return message("spec.shape.type", what=what, kind=_kind(schema), mend=mend)
    return message("spec.shape.other", what=what, problem=error.message[:200], mend=mend)


def _kind(schema: Schema) -> Message:
    types = schema["type"]
    if "array" in types:
        return message("spec.kind.collection") if "object" in types else message("spec.kind.list")
    if "object" in types:
        return message("spec.kind.mapping")
    if "boolean" in types:
        return message("spec.kind.boolean")
    if "integer" in types:
        return message("spec.kind.whole")
    return message("spec.kind.quantity") if "x-unit" in schema else message("spec.kind.text")


def _example(schema: Schema) -> str:
    return json.dumps(schema["examples"][0], ensure_ascii=False).replace('"', "")
