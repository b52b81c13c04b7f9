"""Puts keys and keywords into the spelling of the schema, so that no reader meets another. Names and units stay."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

from assur.messages import message
from assur.spec.nodes import Fault, Node
from assur.spec.schema import Schema, part
from assur.spec.signs import plain_signs


def respell(root: Node, schema: Schema) -> list[Fault]:
    """A schema lists a field's keywords in `enum` or `x-words`, those of a list's items by their places in
    `x-item-words`, and those among the names of a mapping in `x-key-words`."""
    speller = _Speller(parameters=_names(root, "parameters"), links=_names(root, "linkage", "links"))
    speller.visit(root, schema)
    return speller.faults


def keyword(written: str, words: Iterable[object]) -> str:
    """The one of the words that is meant, else what is written."""
    folded = plain_signs(written).lower()
    return next((word for word in words if isinstance(word, str) and word.lower() == folded), written)


def _names(node: Node, *path: str) -> Collection[str]:
    entries = node.value if isinstance(node.value, dict) else {}
    if not path:
        return set(entries)
    return next((_names(child, *path[1:]) for key, child in entries.items() if key.lower() == path[0]), ())


@dataclass
class _Speller:
    parameters: Collection[str]
    links: Collection[str]
    faults: list[Fault] = field(default_factory=list)

    def visit(self, node: Node, schema: Schema) -> None:
        if isinstance(node.value, str):
            node.value = self._value(node.value, schema)
            node.plain |= schema.get("type") == "boolean"
        elif isinstance(node.value, list):
            by_place = dict(enumerate(schema.get("x-item-words", ())))
            for index, item in enumerate(node.value):
                self.visit(item, part(schema, index))
                if isinstance(item.value, str) and index in by_place:
                    item.value = keyword(item.value, by_place[index])
        elif isinstance(node.value, dict):
            node.value = self._keys(node.value, [*schema.get("properties", ()), *schema.get("x-key-words", ())])
            for key, child in node.value.items():
                self.visit(child, part(schema, key))

    def _value(self, text: str, schema: Schema) -> str:
        if "x-prose" in schema:
            return text
        if text.startswith("«") and text.find("»") == len(text) - 1:
            text = text[1:-1].strip()
        if schema.get("type") == "boolean":
            return keyword(text, ("true", "false"))
        # The user's own `Best` or `Frame` is not the keyword.
        if "x-words" in schema and text not in (self.parameters if "x-unit" in schema else self.links):
            return keyword(text, schema["x-words"])
        return keyword(text, schema["enum"]) if "enum" in schema else text

    def _keys(self, entries: dict[str, Node], words: Collection[str]) -> dict[str, Node]:
        spelt: dict[str, Node] = {}
        for written, child in entries.items():
            key = written if not words or written in words else keyword(written, words)
            if (first := spelt.setdefault(key, child)) is not child:
                reason = message("spec.file.repeated", name=written, line=(first.key_place or first.place)[0])
                self.faults.append(Fault(reason, child.key_place or child.place))
        return spelt
