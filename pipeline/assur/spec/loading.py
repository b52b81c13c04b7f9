"""From the bytes of a file to a tree of nodes. PyYAML only composes: its own scalars are those of YAML 1.1."""

from __future__ import annotations

import json
import re
import stat
from itertools import pairwise
from pathlib import Path

import yaml

from assur.messages import Message, message
from assur.spec.code_pages import why_not_windows_1251
from assur.spec.composing import MAX_DEPTH, MAX_NODES, Composer, TooMuch
from assur.spec.nodes import Fault, Node, Place, WrongSpec
from assur.spec.signs import plain_spaces

MAX_BYTES = 500_000  # of the file, and of its text once the aliases are expanded

_TAGS = {f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "null", "seq", "map")}
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_WHOLE_PART = re.compile(r"(?<![\w.])[0-9]+$")
_FRACTION = re.compile(r"[0-9]+(?![0-9.])")


def content_of(file: str) -> bytes:
    """No more than is needed to see that it is too large. Raises `WrongSpec`."""
    try:
        mode = Path(file).stat().st_mode
        if not (stat.S_ISREG(mode) or stat.S_ISDIR(mode)):  # opening a pipe waits for its writer
            raise _fatal(message("spec.file.special"), (1, 1))
        with Path(file).open("rb") as stream:
            return stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise _fatal(message("spec.file.unreadable", reason=error.strerror), (1, 1)) from None


def parse(content: bytes) -> tuple[Node, list[Fault]]:
    """The tree and what is wrong in it. Raises `WrongSpec` where there is no tree to go on with."""
    if len(content) > MAX_BYTES:
        raise _fatal(message("spec.file.too_large", size=MAX_BYTES // 1000), (1, 1))
    text = plain_spaces(decoded(content))
    try:
        documents = [node for node in yaml.compose_all(text, Composer) if node.value != ""]
    except TooMuch as excess:
        reason = (
            message("spec.size.depth", most=MAX_DEPTH) if excess.deep else message("spec.size.values", most=MAX_NODES)
        )
        raise _fatal(reason, (excess.mark.line + 1, excess.mark.column + 1)) from None
    except yaml.MarkedYAMLError as error:
        raise _syntax(error, text) from None
    except (ValueError, OverflowError):
        raise _fatal(message("spec.file.unreadable_yaml"), (1, 1)) from None
    except yaml.reader.ReaderError as error:
        code = f"U+{ord(text[error.position]):04X}"
        raise _fatal(message("spec.file.character", code=code), _end_of(text[: error.position])) from None
    if not documents:
        raise _fatal(message("spec.file.empty"), (1, 1))
    if len(documents) > 1:
        raise _fatal(message("spec.file.documents"), _place(documents[1]))
    builder = _Builder()
    return builder.build(documents[0], 0), builder.faults


def decoded(content: bytes) -> str:
    """With LF at the ends of lines. Raises `WrongSpec`."""
    # JSON and YAML tell UTF-8, UTF-16 and UTF-32 apart by the same rules, with or without a byte-order mark.
    encoding = json.detect_encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        reason = why_not_windows_1251(content) if encoding == "utf-8" else message("spec.file.damaged")
        if reason:
            raise _fatal(reason, _end_of(error.object[: error.start].decode(encoding, "replace"))) from None
        text = content.decode("cp1251")
    return re.sub(r"\r{1,2}\n|\r", "\n", text.rstrip("\x1a"))


def _syntax(error: yaml.MarkedYAMLError, text: str) -> WrongSpec:
    mark, problem = error.problem_mark, error.problem or ""
    place = (mark.line + 1, mark.column + 1) if mark else (1, 1)
    if mark and text[mark.index : mark.index + 1] == "\t":
        return _fatal(message("spec.file.tab"), place)
    if mark and text.startswith("```", mark.index):
        return _fatal(message("spec.file.fence"), place)
    if problem.startswith("mapping values are not allowed"):
        return _fatal(message("spec.file.colon"), place)
    if problem.startswith("found undefined alias"):
        return _fatal(message("spec.file.alias"), place)
    if error.context_mark and re.search("flow (mapping|sequence)|quoted", error.context or ""):
        opened = error.context_mark
        return _fatal(message("spec.file.unclosed", sign=text[opened.index], line=opened.line + 1), place)
    return _fatal(message("spec.file.syntax", problem=", ".join(filter(None, (error.context, problem)))[:200]), place)


class _Builder:
    """Copies each alias out, so that a node has one path."""

    def __init__(self) -> None:
        self.faults: list[Fault] = []
        self.nodes = 0
        self.characters = 0

    def build(self, source: yaml.Node, depth: int) -> Node:
        place = _place(source)
        self.nodes += 1
        self.characters += len(source.value)
        if self.nodes > MAX_NODES or self.characters > MAX_BYTES or depth > MAX_DEPTH:
            limits = {"values": MAX_NODES, "depth": MAX_DEPTH, "size": MAX_BYTES // 1000}
            raise _fatal(message("spec.file.expansion", **limits), place)
        if source.tag not in _TAGS:
            return self._refused(message("spec.file.tag", tag=source.tag[:200]), place)
        if isinstance(source, yaml.MappingNode):
            return self._mapping(source, depth)
        if isinstance(source, yaml.SequenceNode):
            splits = (_split(*pair) for pair in pairwise(source.value) if _touch(*pair))
            items = [self.build(item, depth + 1) for item in source.value]
            return Node(items, place, split=next(filter(None, splits), ""))
        if found := _UNPRINTABLE.search(source.value):
            return self._refused(message("spec.file.character", code=f"U+{ord(found[0]):04X}"), place)
        return Node(source.value.strip(), place, plain=_is_plain(source))

    def _mapping(self, source: yaml.MappingNode, depth: int) -> Node:
        entries: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        mapping = Node(entries, _place(source))
        last: tuple[yaml.Node, Node] | None = None
        for key_source, value_source in source.value:
            key, value = self.build(key_source, depth + 1), self.build(value_source, depth + 1)
            value.key_place = key.place
            if source.flow_style and value.value == "" and last and (number := _split(last[0], key_source)):
                self._refused(split_number(number), last[1].place)
                last[1].value = None
                continue
            last = value_source, value
            if key.value == "<<" and key.plain:
                merged |= self._merged(value)
            elif not isinstance(key.value, str) or not key.value:
                mapping.partial = True
                if key.value is not None:
                    self._refused(message("spec.file.key"), key.place)
            elif key.value in entries:
                mapping.partial = True
                first = entries[key.value].key_place or key.place
                self._refused(message("spec.file.repeated", name=key.value, line=first[0]), key.place)
            else:
                entries[key.value] = value
        entries.update({name: node for name, node in merged.items() if name not in entries})
        return mapping

    def _merged(self, value: Node) -> dict[str, Node]:
        merged: dict[str, Node] = {}
        for part in value.value if isinstance(value.value, list) else [value]:
            if isinstance(part.value, dict):
                merged = part.value | merged
            else:
                self._refused(message("spec.file.merge"), part.place)
        return merged

    def _refused(self, reason: Message, place: Place) -> Node:
        self.faults.append(Fault(reason, place))
        return Node(None, place)


def split_number(number: str) -> Message:
    return message("spec.comma.split", number=number, mended=number.replace(",", "."))


def _split(before: yaml.Node, after: yaml.Node) -> str:
    """The number that two neighbours would make if the comma between them were a decimal one."""
    if not (_is_plain(before) and _is_plain(after)):
        return ""
    whole, fraction = _WHOLE_PART.search(before.value), _FRACTION.match(after.value)
    return f"{whole[0]},{fraction[0]}" if whole and fraction else ""


def _touch(before: yaml.Node, after: yaml.Node) -> bool:
    return bool(after.start_mark.index == before.end_mark.index + 1)


def _is_plain(source: yaml.Node) -> bool:
    return isinstance(source, yaml.ScalarNode) and source.style is None


def _place(source: yaml.Node) -> Place:
    return source.start_mark.line + 1, source.start_mark.column + 1


def _end_of(text: str) -> Place:
    return text.count("\n") + 1, len(text) - text.rfind("\n")


def _fatal(reason: Message, place: Place) -> WrongSpec:
    return WrongSpec([Fault(reason, place)])
