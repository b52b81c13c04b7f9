"""The chapter on planetary reducers: the search for teeth, the conditions, size, efficiency and the scheme."""

from __future__ import annotations

from collections.abc import Mapping

from assur.chapters.planetary.conclusions import write_conclusions as write_conclusions
from assur.chapters.planetary.conditions import write_conditions, write_method
from assur.chapters.planetary.figure import title_views, write_scheme
from assur.chapters.planetary.selection import write_derivation, write_search
from assur.chapters.planetary.sizing import write_efficiency, write_size
from assur.chapters.planetary.working import Working, listed
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.scene import Scene
from assur.document.symbols import Words
from assur.messages import Amount
from assur.planetary.design import PlanetaryDesign
from assur.planetary.model import Planetary


def write_assignment(note: Note, outcomes: Mapping[str, PlanetaryDesign]) -> None:
    say = note.say
    title = say("planetary.assignment.title", count=len(outcomes))
    note.heading(2, title)
    note.paragraph(say("planetary.assignment.intro", count=len(outcomes), table=note.next_table()))
    columns = ("name", "scheme", "input", "task", "planets", "sizing", "efficiency")
    head = [say(f"planetary.assignment.{column}") for column in columns]
    note.table(title, head, [_given(say, design.reducer) for design in outcomes.values()], "lc")


def _given(say: Phrasing, reducer: Planetary) -> list[Words]:
    if reducer.teeth:
        task = say("planetary.assignment.teeth", teeth=listed(say, reducer.teeth))
    else:
        kind, tolerance = "near" if reducer.tolerance else "exact", Amount(float(reducer.tolerance), "%")
        task = say(f"planetary.assignment.{kind}", ratio=float(reducer.ratio or 0), tolerance=tolerance)
    sizing: Words = "—"
    if reducer.torque:
        sizing = say("planetary.assignment.torque", torque=Amount(reducer.torque, "Nm"))
    elif reducer.module:
        sizing = say("planetary.assignment.module", module=Amount(reducer.module, "mm"))
    driver, efficiency = say(f"planetary.assignment.{reducer.input}"), say.number(reducer.inverted_efficiency)
    return [reducer.name, reducer.scheme.name, driver, task, listed(say, reducer.planets), sizing, efficiency]


def write_chapter(note: Note, outcomes: Mapping[str, PlanetaryDesign]) -> None:
    say = note.say
    note.heading(1, say("planetary.title", count=len(outcomes)))
    write_method(note)
    for name, design in outcomes.items():
        reducer = design.reducer
        note.heading(2, say("planetary.reducer.title", name=name, scheme=reducer.scheme.name))
        note.paragraph(
            say(f"planetary.reducer.scheme.{reducer.scheme.name}"), say(f"planetary.reducer.input.{reducer.input}")
        )
        if not reducer.teeth:
            write_search(note, design)
        if not design.chosen:
            continue
        working = Working(design, design.chosen)
        if not reducer.teeth:
            write_derivation(note, working)
        write_conditions(note, working)
        write_size(note, working)
        write_efficiency(note, working)
        write_scheme(note, working)


def title_picture(outcomes: Mapping[str, PlanetaryDesign]) -> Scene | None:
    drawn = (Working(one, one.chosen) for one in outcomes.values() if one.chosen and one.meets("coaxiality"))
    return next(map(title_views, drawn), None)
