"""Pairs the specs, variants and results of two sides, and compares each pair."""

from __future__ import annotations

import posixpath
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from assur.comparison.answers import changed_checks, changed_results
from assur.comparison.changes import Changes, Written, WrongRequest
from assur.comparison.designs import Design, calculated, stored
from assur.comparison.inputs import changed_inputs
from assur.comparison.sides import Side
from assur.messages import Message, message
from assur.outputs import folder_name, variant_folder
from assur.spec.nodes import WrongSpec
from assur.spec.reader import Source


@dataclass(frozen=True)
class _Subject:
    """A spec or its stored results. Its designs go by their variant's folder, or "" if there are no variants."""

    side: Side
    name: str
    designs: Mapping[str, Source | str] = field(default_factory=dict)  # a spec, or the side's file of results
    source: Source | None = None


@dataclass
class Comparison:
    old: Side
    new: Side
    problems: list[Message] = field(default_factory=list)
    is_wrong: bool = False  # a mistake in the past, which nobody can mend, does not count
    languages: set[str] = field(default_factory=set)  # those that the new side's specs name

    def specs(self) -> Iterator[Changes]:
        old, new = _entries(self.old, self.new), _entries(self.new, self.old)
        if old and new and ("" in old) != ("" in new):
            raise WrongRequest(message("diff.refusal.unlike", old=self.old.name(), new=self.new.name()))
        for key in sorted(old | new):
            if key not in new:
                name = Written(self.old.name(key))
                yield Changes(message("diff.heading.one", name=name), [_only("diff.note.gone", self.new)])
                continue
            before = self._subject(self.old, old[key]) if key in old else None
            yield self._compare(before, self._subject(self.new, new[key]))

    def _subject(self, side: Side, entry: str | dict[str, str]) -> _Subject:
        if isinstance(entry, dict):
            first = next(iter(entry.values()))
            return _Subject(side, side.name(entry.get("", posixpath.dirname(posixpath.dirname(first)))), entry)
        try:
            source = side.open(entry)
        except WrongSpec as wrong:
            self._complain(side, side.name(entry), wrong)
            return _Subject(side, side.name(entry))
        if side is self.new or not self.new.specs:
            self.languages.add(source.language)
        variants: dict[str, Source] = {}
        for variant in source.variants:
            folder = variant_folder(variant.label)
            variants[f"{folder}/{variant.label}" if folder in variants else folder] = source.for_variant(variant)
        return _Subject(side, source.file, variants or {"": source}, source)

    def _compare(self, old: _Subject | None, new: _Subject) -> Changes:
        if old is None:
            changes = Changes(message("diff.heading.one", name=Written(new.name)), [_only("diff.note.new", self.old)])
        else:
            changes = Changes(message("diff.heading.two", old=Written(old.name), new=Written(new.name)))
        if unread := [subject for subject in (old, new) if subject and not subject.designs]:
            changes.notes += [message("diff.note.wrong", name=Written(subject.name)) for subject in unread]
            return changes
        if old and old.source and new.source:
            changes.inputs = changed_inputs(old.source, new.source)
        for folder, before, after in _paired(old, new):
            label = next((d.variant for d in (after, before) if isinstance(d, Source) and d.variant), folder)
            part = Changes(message("diff.heading.variant", label=Written(label))) if folder else changes
            if after is None:
                part.notes.append(message("diff.note.variant_gone"))
            elif old is None or before is None:
                part.notes += [message("diff.note.variant_new")] if old else []
                if design := self._design(new, after, part):
                    part.checks = [c for c in changed_checks(Design({"checks": []}), design) if c.alarming]
            else:
                self._compare_designs(old, before, new, after, part)
            if folder and (old or not part.is_empty):
                part.inputs = [change for change in part.inputs if change not in changes.inputs]
                changes.variants.append(part)
        return changes

    def _compare_designs(
        self, old: _Subject, before: Source | str, new: _Subject, after: Source | str, part: Changes
    ) -> None:
        if isinstance(before, Source) and isinstance(after, Source):
            # An unreadable cell leaves the spec's own value in its place, which is not what the user wrote.
            is_legible = not any(fault.file for side in (before, after) if side.variant for fault in side.faults)
            part.inputs = changed_inputs(before, after) if is_legible else []
            if (before.fingerprint, before.faults) == (after.fingerprint, after.faults) and not part.inputs:
                try:
                    after.task()  # the same text gives the same answers, so it is only read
                except WrongSpec as wrong:
                    self._complain(new.side, new.name, wrong, after.variant)
                    part.notes.append(message("diff.note.wrong", name=Written(new.name)))
                return
        first, second = self._design(old, before, part), self._design(new, after, part)
        if first and second:
            given, part.answers = changed_results(first, second)
            part.inputs = part.inputs if first.task and second.task else given
            part.checks, part.calculated = changed_checks(first, second), True

    def _design(self, subject: _Subject, design: Source | str, part: Changes) -> Design | None:
        if isinstance(design, str):
            return stored(subject.side.fetch(design), subject.side.name(design))
        try:
            return calculated(design)
        except WrongSpec as wrong:
            self._complain(subject.side, subject.name, wrong, design.variant)
            part.notes.append(message("diff.note.wrong", name=Written(subject.name)))
            return None

    def _complain(self, side: Side, name: str, wrong: WrongSpec, variant: str = "") -> None:
        self.is_wrong |= side is self.new or not side.revision
        revision = f"{side.revision.name}:" if side.revision else ""
        for fault in wrong.faults:
            beside = posixpath.dirname(Path(name.removeprefix(revision)).as_posix())
            file = revision + posixpath.join(beside, fault.file) if fault.file else name
            reason = message("diff.problem.variant", label=variant, reason=fault.reason) if variant else fault.reason
            self.problems.append(
                message("diff.problem.placed", file=file, line=fault.place[0], column=fault.place[1], reason=reason)
            )


def _only(key: str, side: Side) -> Message:
    if not side.revision and not Path(side.path).exists():
        return message("diff.note.deleted")
    return message(key, place=Written(side.revision.name if side.revision else side.name()))


def _entries(side: Side, other: Side) -> dict[str, str | dict[str, str]]:
    """A spec's file, or the files of its results by variant; under "" alone unless the side holds many specs."""
    if side.specs:
        return {file: file for file in side.specs}
    places = {file: file and posixpath.join(posixpath.dirname(file), folder_name(file)) for file in other.specs}
    results, stem = side.results, folder_name(other.path)
    if other.specs == [""] and (own := {k: v for k, v in results.items() if k.split("/")[0] == stem}):
        results, places = own, {"": stem}  # one spec, and a folder with the reports of many
    entries: dict[str, dict[str, str]] = {}
    for folder, file in results.items():
        above, label = posixpath.split(folder)
        if owner := [spec for spec, place in places.items() if place == folder]:
            entries.setdefault(owner[0], {})[""] = file
        elif owner := [spec for spec, place in places.items() if place == above]:
            entries.setdefault(owner[0], {})[label] = file
        else:
            entries[folder] = {"": file}
    return dict(entries)


def _paired(old: _Subject | None, new: _Subject) -> Iterator[tuple[str, Source | str | None, Source | str | None]]:
    """A side without variants is compared with each variant of the other, unless it is the results of one of them."""
    before, after = old.designs if old else {}, new.designs
    folders = [folder for folder in {**after, **before} if folder] or [""]
    for subject in (old, new):
        if subject and isinstance(file := subject.designs.get(""), str):
            folder = Path(subject.side.path, file).absolute().parent.name
            folders = [folder] if folder in folders else folders
    for folder in folders:
        yield folder, before.get(folder, before.get("")), after.get(folder, after.get(""))
