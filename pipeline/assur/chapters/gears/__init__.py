"""The chapter on gear pairs."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from assur.chapters.gears.conclusions import write_conclusions as write_conclusions
from assur.chapters.gears.generation import write_generation
from assur.chapters.gears.geometry import write_geometry, write_teeth
from assur.chapters.gears.mesh_figure import write_mesh_figure
from assur.chapters.gears.quality import write_quality
from assur.chapters.gears.sliding import write_sliding
from assur.chapters.gears.summary import write_summary
from assur.chapters.gears.wheels import picture
from assur.chapters.gears.working import Working
from assur.document.formula import var
from assur.document.note import Note
from assur.document.scene import Scene
from assur.document.symbols import Words, sym
from assur.gears.mesh import Mesh
from assur.gears.model import GearPair
from assur.gears.pair import PairAnalysis


def _sections(outcome: PairAnalysis) -> list[tuple[str, Callable[[Working], None]]]:
    """Each kind's modules are imported only for a pair of that kind."""
    sections: list[tuple[str, Callable[[Working], None]]] = [("geometry", write_geometry)]
    if outcome.cones:
        from assur.chapters.gears.bevel import write_cones

        sections = [("bevel", write_cones), ("equivalent", write_geometry)]
    elif outcome.worm:
        from assur.chapters.gears.worm import write_efficiency, write_worm

        sections = [("worm", write_worm), ("efficiency", write_efficiency)]
    sections += ("teeth", write_teeth), ("quality", write_quality)
    if not outcome.worm:
        sections.append(("sliding", write_sliding))
    if outcome.pair.blocking_contour:
        from assur.chapters.gears.choice import write_contour

        sections.append(("contour", write_contour))
    if not (outcome.cones or outcome.worm):
        sections.append(("generation", write_generation))
    if isinstance(outcome.mesh, Mesh) and outcome.mesh.side > 0:
        sections.append(("mesh", write_mesh_figure))
    else:
        from assur.chapters.gears.open_mesh_figure import write_open_mesh

        sections.append(("mesh", write_open_mesh))
    return [*sections, ("summary", write_summary)]


def write_assignment(note: Note, outcomes: Mapping[str, PairAnalysis]) -> None:
    say, pairs = note.say, [outcome.pair for outcome in outcomes.values()]
    note.heading(2, say("gears.assignment.title", count=len(pairs)))
    note.paragraph(
        say("gears.assignment.intro", count=len(pairs), table=note.next_table()),
        say("gears.assignment.chosen") if any(pair.choice for pair in pairs) else "",
    )
    head: list[Words] = [say("gears.assignment.pair"), say("gears.assignment.type"), say.heading(sym("m"), "mm")]
    head += [*map(sym, ("z_1", "z_2", "x_1", "x_2")), say.heading(sym("α"), "deg")]
    rows: list[list[Words]] = [
        [
            pair.name,
            say(f"gears.assignment.kind.{pair.kind}"),
            say.number(pair.module, "mm"),
            *(str(count or "—") for count in pair.teeth),
            *(say.number(shift) if _is_given(pair, i) else "—" for i, shift in enumerate(pair.shift, 1)),
            say.number(pair.pressure_angle, "deg"),
        ]
        for pair in pairs
    ]
    note.table(say("gears.assignment.caption", count=len(pairs)), head, rows, "llc")
    for pair in pairs:
        further = {
            "helix": var("β", pair.helix_angle, "deg") if pair.helix_angle else None,
            "shafts": var("Σ", pair.shaft_angle, "deg") if pair.kind == "bevel" else None,
            "factor": var("q", pair.diameter_factor) if pair.kind == "worm" else None,
            "width": var("b", pair.width, "mm") if pair.width else None,
            "distance": var("a_w", pair.centre_distance, "mm") if pair.centre_distance else None,
        }
        if data := [say(f"gears.assignment.datum.{key}", value=value) for key, value in further.items() if value]:
            note.paragraph(say("gears.assignment.further", name=pair.name, data=data))


def _is_given(pair: GearPair, wheel: int) -> bool:
    if pair.choice:
        return wheel == 1 and pair.choice == "remainder" and pair.kind in ("external", "internal")
    return (pair.kind, wheel) not in (("rack", 2), ("worm", 1))


def write_chapter(note: Note, outcomes: Mapping[str, PairAnalysis]) -> None:
    """Each pair has a chapter of its own, so that its figures cannot float into the working of the next."""
    say = note.say
    for index, (name, outcome) in enumerate(outcomes.items()):
        note.heading(1, say("gears.title", count=len(outcomes), name=name))
        if index == 0:
            note.paragraph(say("gears.intro"))
        working = Working(note, outcome)
        for section, write in _sections(outcome):
            note.heading(2, say(f"gears.{section}.title"))
            write(working)


def title_picture(outcomes: Mapping[str, PairAnalysis]) -> Scene:
    outcome = next(iter(outcomes.values()))
    if isinstance(outcome.mesh, Mesh) and outcome.pair.kind == "external":
        return picture(outcome.mesh)
    from assur.chapters.gears import bevel, open_mesh_figure, worm

    if outcome.cones:
        return bevel.picture(outcome)
    return worm.picture(outcome) if outcome.worm else open_mesh_figure.picture(outcome.mesh)
