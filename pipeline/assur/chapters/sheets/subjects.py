"""Which of the note's figures and tables go on the sheets of each subject, and in what order."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from assur.document.blocks import Document, Figure, Heading, Table
from assur.document.phrasing import Phrasing
from assur.document.sheet_layout import View
from assur.document.symbols import Factor, Text
from assur.document.table_scene import table_scene

if TYPE_CHECKING:
    from assur.chapters.report import Topic

Exhibit = Figure | Table

# Exhibits are known by how the catalogue's keys of their captions begin.
_KINEMATICS = (
    "solve.", "kinematics.positions.", "kinematics.velocity.caption", "kinematics.acceleration.caption",
    "kinematics.diagrams.",
)  # fmt: skip
_FORCES = (
    "loads.given.", "loads.indicator.", "forces.body.figure", "forces.body.alone", "forces.lever.caption",
    "forces.cycle.moment.", "forces.cycle.force.",
)  # fmt: skip
_PAIR = ("gears.mesh.", "gears.bevel.", "gears.worm.", "gears.generation.", "gears.sliding.", "gears.contour.")
_TABLES = (
    "forces.cycle.", "gears.summary.", "trains.speeds.", "planetary.search.sets_caption", "cams.profile.",
    "chains.pairs.", "dwell.motion.timing", "optimise.result.", "solve.solution.caption", "structure.pairs.",
)  # fmt: skip
_MAIN = (
    "kinematics.positions.", "flywheel.wittenbauer.", "gears.mesh.", "gears.bevel.", "gears.worm.", "cams.profile.",
    "planetary.figure.", "cam_parts.analysis.figure", "dwell.principle.",
)  # fmt: skip
# Captions that speak of the note's text, or are too long for a title.
_RETITLED = {"cams.pressure.": "pressure", "cams.roller.": "pitch_curvature", "cams.flat.curvature": "curvature"}
_WEIGHTS = {
    **dict.fromkeys(_MAIN, 3.2),
    "kinematics.diagrams.caption": 1.5,
    "cam_laws.motion.": 1.1,
    "kinematics.diagrams.turning": 0.6,
    "gears.generation.": 0.7,
    "loads.given.": 0.5,
    "forces.lever.": 1.4,
}
_LONGEST_TABLE = 26  # rows


@dataclass
class Subject:
    name: str
    title: Text
    views: list[View]


@dataclass
class _Chapter:
    name: str  # of the catalogue that holds its title
    title: Text
    exhibits: list[Exhibit] = field(default_factory=list)


def subjects_of(say: Phrasing, topics: Sequence[Topic], document: Document) -> list[Subject]:
    chapters = _chapters(document)
    names = {chapter.name for chapter in chapters}
    everything = [exhibit for chapter in chapters for exhibit in chapter.exhibits]
    subjects: list[Subject] = []
    for chapter in chapters:
        name, title, exhibits = chapter.name, chapter.title, chapter.exhibits
        if name in ("report", "losses") or ("kinematics" in names and name in ("solve", "structure")):
            continue
        if name == "structure":
            exhibits = [*_picked(everything, ["scheme.caption"]), *exhibits]
        elif name in ("kinematics", "forces"):
            exhibits = _picked(everything, _KINEMATICS if name == "kinematics" else _FORCES)
        elif name == "gears":
            exhibits = [*_picked(exhibits, _PAIR), *_picked(exhibits, ["gears.summary."])]
        elif name == "planetary" and len(figures := _picked(exhibits, ["planetary.figure."])) > 1:
            exhibits = figures  # the tables' captions do not say whose they are
        elif name == "flywheel":
            exhibits = sorted(exhibits, key=lambda exhibit: _key(exhibit).startswith("flywheel.wheel."))
        elif name == "cams":
            exhibits = [exhibit for exhibit in exhibits if not _key(exhibit).startswith("cam_laws.structure.")]
        views = [_view(say, exhibit) for exhibit in exhibits]
        if name == "kinematics":
            from assur.chapters.sheets.polygons import velocity_polygons

            study = next(topic.subject.study for topic in topics if topic.name == "linkage")
            place = sum(not _key(exhibit).startswith("kinematics.diagrams.") for exhibit in exhibits)
            views[place:place] = velocity_polygons(say, study)
        if name in ("trains", "planetary") and subjects and subjects[-1].name == "gears":
            subjects[-1].title = say("sheets.subject.gears")
            subjects[-1].views += views
        elif any(isinstance(exhibit, Figure) for exhibit in exhibits):
            subjects.append(
                Subject({"trains": "gears", "planetary": "gears", "cams": "cam"}.get(name, name), title, views)
            )
    return subjects


def _chapters(document: Document) -> list[_Chapter]:
    chapters: list[_Chapter] = []
    for block in document.blocks:
        if isinstance(block, Heading) and block.level == 1:
            name = block.words.said.key.partition(".")[0] if block.words.said else "report"
            chapters.append(_Chapter("cams" if name.startswith("cam_") else name, block.words))
        elif isinstance(block, Figure) or (
            isinstance(block, Table) and _key(block).startswith(_TABLES) and len(block.rows) <= _LONGEST_TABLE
        ):
            chapters[-1].exhibits.append(block)
    return chapters


def _caption(exhibit: Exhibit) -> Text:
    """Without its number."""
    if isinstance(exhibit, Figure):
        return exhibit.words
    words = exhibit.caption.said.values["caption"] if exhibit.caption.said else None
    return words if isinstance(words, Text) else Text()


def _key(exhibit: Exhibit) -> str:
    """Of a table that the note prints in parts, that of the whole."""
    said = _caption(exhibit).said
    if said and isinstance(whole := said.values.get("caption"), Text):
        said = whole.said
    return said.key if said else ""


def _picked(exhibits: Sequence[Exhibit], keys: Sequence[str]) -> list[Exhibit]:
    def each() -> Iterator[Exhibit]:
        for key in keys:
            found = [exhibit for exhibit in exhibits if _key(exhibit).startswith(key)]
            yield from sorted(found, key=lambda exhibit: isinstance(exhibit, Table))

    return list(each())


def _view(say: Phrasing, exhibit: Exhibit) -> View:
    if isinstance(exhibit, Table):
        return View(_caption(exhibit), (table_scene(exhibit),), 0.6, is_table=True)
    weight = next((weight for key, weight in _WEIGHTS.items() if exhibit.name.startswith(key)), 1.0)
    return View(_title(say, exhibit), (exhibit.scene,), weight)


def _title(say: Phrasing, figure: Figure) -> Text:
    """The caption up to its explanations, with any scale as a `Factor`."""
    said = figure.words.said
    if not said:
        return figure.words
    for key, own in _RETITLED.items():
        if said.key.startswith(key):
            return say(f"sheets.title.{own}")
    values, scale = dict(said.values), said.values.get("scale")
    if isinstance(scale, Text) and scale.said and isinstance(modules := scale.said.values.get("scale"), float):
        values["scale"] = say(scale.said.key, scale=Factor(modules, say.catalogue.number(modules)))
    entry = say.catalogue.entry(said.key, values.get("count"))
    head, _, explanation = entry.partition("; ")
    return say.fill(entry if "{" in explanation else head, values)
