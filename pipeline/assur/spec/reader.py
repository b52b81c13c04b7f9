"""A spec from its file to a task: parsed and checked once, then read for any values of its parameters."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from assur.linkage.model import Assembly
from assur.locales import LANGUAGES, Catalogue
from assur.messages import Notice, message
from assur.spec.cursor import Cursor, Reading
from assur.spec.hints import one_of
from assur.spec.linkage import read_linkage
from assur.spec.loading import content_of, decoded, parse
from assur.spec.nodes import Fault, Node, WrongSpec
from assur.spec.parameters import read_parameters, read_units
from assur.spec.report import read_report, read_templates
from assur.spec.schema import spec_schema
from assur.spec.shape import check_shape
from assur.spec.task import Task
from assur.spec.units import Quantity

if TYPE_CHECKING:
    from assur.spec.variants import Variant

_SECTIONS = ("linkage", "chains", "gear_pairs", "gear_trains", "planetary", "cams", "dwell_linkages")
_SYNTHESES = ("solve", "optimise", "sweep")


@dataclass(frozen=True)
class Source:
    """A parsed spec. Reading a task from it changes nothing in it."""

    file: str
    root: Node
    faults: tuple[Fault, ...]  # those that no value of a parameter can mend
    templates: Mapping[str, str] = field(default_factory=dict)
    fingerprint: str = ""  # the SHA-256 of its text, in UTF-8 and with LF at the ends of lines
    variants: tuple[Variant, ...] = ()
    notices: tuple[Notice, ...] = ()  # about its table
    variant: str = ""  # the label of the one that it has been made into
    spoken: str = ""  # the language of messages, if the spec names none

    @property
    def language_named(self) -> str:
        named = Cursor(Reading(), self.root, {})["report"]["language"].text()
        return named if named in LANGUAGES else ""

    @property
    def language(self) -> str:
        return self.language_named or self.spoken

    @property
    def inputs(self) -> list[str]:
        """The files and folders that it names, from its own folder."""
        top = Cursor(Reading(), self.root, spec_schema())
        return [name for entry in (top["variants"], top["report"]["templates"]) if (name := entry.text())]

    def for_variant(self, variant: Variant) -> Source:
        """The same spec with the variant's values written into `parameters`."""
        assert isinstance(self.root.value, dict)
        entries = dict(self.root.value)
        if (given := entries.get("parameters")) and isinstance(given.value, dict):
            nodes = {name: replace(given.value[name], value=text) for name, text in variant.values.items()}
            entries["parameters"] = replace(given, value=given.value | nodes)
        root, faults = replace(self.root, value=entries), (*self.faults, *variant.faults)
        return replace(self, root=root, faults=faults, variants=(), variant=variant.label)

    def task(self, overrides: Mapping[str, Quantity] | None = None, kept: Callable[[], Assembly] | None = None) -> Task:
        """Raises `WrongSpec` with everything that is wrong. `kept` gives the assembly for its family of designs."""
        reading = Reading(faults=list(self.faults), notices=list(self.notices))
        top = Cursor(reading, self.root, spec_schema())
        read_units(top["units"])
        report = read_report(top["report"], self.templates)
        report = replace(report, variant=self.variant or report.variant)
        parameters = read_parameters(top["parameters"], overrides or {})
        linkage = read_linkage(top["linkage"]) if top["linkage"].given else None
        if linkage and linkage.driver.actual and not top["flywheel"].given:
            top["linkage"]["driver"]["motion"].refuse(message("spec.driver.no_flywheel"))
        drives = top["gear_trains"], top["planetary"]
        trains, reducers = _reader("trains", "drives")(*drives) if any(d.given for d in drives) else ((), ())
        task = Task(
            title=top["title"].text() or Catalogue(report.language).plain(message("spec.untitled")),
            locate=self.root.locate,
            root=self.root,
            file=self.file,
            language=self.language,
            fingerprint=self.fingerprint,
            variant=self.variant,
            variants=tuple(variant.label for variant in self.variants),
            report=report,
            parameters=parameters,
            linkage=linkage,
            flywheel=_reader("flywheel", "flywheel")(top["flywheel"], linkage) if top["flywheel"].given else None,
            chains=tuple(_reader("chains", "chain")(entry) for entry in top["chains"].entries()),
            gear_pairs=tuple(_reader("gears", "gear_pair")(entry) for entry in top["gear_pairs"].entries()),
            gear_trains=trains,
            planetary=reducers,
            cams=tuple(_reader("cams", "cam")(entry) for entry in top["cams"].entries()),
            dwell_linkages=tuple(_reader("dwell", "dwell_linkage")(entry) for entry in top["dwell_linkages"].entries()),
        )
        if any(top[name].given for name in _SYNTHESES):
            task = self._with_synthesis(top, task, overrides or {}, kept)
        task = replace(task, notices=tuple(reading.notices))  # last, when all the readers have spoken
        if top.complete and not any(top[section].given for section in _SECTIONS):
            top.refuse(message("spec.shape.no_section", mend=one_of(_SECTIONS)))
        if reading.faults:
            raise WrongSpec(reading.faults, (Fault(n.reason, task.locate(n.path)) for n in task.notices), task.language)
        return task

    def _with_synthesis(
        self, top: Cursor, task: Task, overrides: Mapping[str, Quantity], kept: Callable[[], Assembly] | None
    ) -> Task:
        from assur.spec.family import Variations

        asked = [name for name in _SYNTHESES if top[name].given]
        if task.linkage is None:
            top[asked[0]].refuse(message("spec.synthesis.no_linkage", name=asked[0]), at_key=True)
            return task
        if "solve" in asked and "optimise" in asked:
            top["optimise"].refuse(message("spec.synthesis.both"), at_key=True)
        requests = {name: _reader(name, name)(top[name], task.linkage) for name in asked}
        variations = Variations(top, task, overrides, kept)

        def reread(values: Mapping[str, float]) -> Task:
            return self.task(variations.overrides_for(values), variations.assembly)

        return replace(task, family=variations.family(), reread=reread, **requests)


def _reader(module: str, name: str) -> Any:
    """A section's reader, imported with its model only when a spec has that section."""
    return getattr(import_module(f"assur.spec.{module}"), f"read_{name}")


def open_spec(file: str) -> Source:
    content = content_of(file)
    try:
        root, faults = parse(content)
    except WrongSpec as wrong:
        named = re.search(rb"\blanguage: *(en|uk|ru)\b", content)
        raise WrongSpec(wrong.faults, language=named[1].decode() if named else "") from None
    top, beside = Cursor(Reading(faults=[*faults, *check_shape(root)]), root, spec_schema()), Path(file).parent
    templates = read_templates(top["report"]["templates"], beside)
    variants: tuple[Variant, ...] = ()
    if top["variants"].text():
        from assur.spec.variants import read_variants

        variants = read_variants(top, beside)
    fingerprint = hashlib.sha256(decoded(content).encode(errors="replace")).hexdigest()
    return Source(file, root, tuple(top.reading.faults), templates, fingerprint, variants, tuple(top.reading.notices))
