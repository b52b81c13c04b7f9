"""The optimum beside the initial design and those that the spec names."""

from __future__ import annotations

from dataclasses import dataclass

from assur.chapters.solve.wording import expression, quoted
from assur.document.formula import var
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.scene import BLUE, GREEN, GREY, INK, RED, Pen
from assur.document.symbols import Strong, Symbol, Words
from assur.locales import in_unit
from assur.synthesis.optimise import Design, Optimum

_BEST = Pen(0.55, BLUE)
_COLOURS = (INK, RED, GREEN, GREY)
_DASHES = ((2.4, 1.0), (0.5, 0.7), (4.0, 0.8, 0.5, 0.8), (), (1.2, 1.2))  # so that grey print tells them apart too
_MOST_COLUMNS = 4


@dataclass(frozen=True)
class Entry:
    name: Words
    subject: Words  # its name at the head of a sentence
    design: Design
    pen: Pen


def entries_of(say: Phrasing, optimum: Optimum) -> list[Entry]:
    """The optimum comes last. A compared design that changes nothing gives the initial one its name."""
    others: list[tuple[Words, Words, Design]] = [
        (name, say("optimise.gain.named", name=name), design) for name, design in optimum.compared.items()
    ]
    if optimum.before and all(design.values for design in optimum.compared.values()):
        others.insert(0, (say("optimise.result.initial"), say("optimise.gain.initial"), optimum.before))
    entries = [
        Entry(*other, Pen(0.3, _COLOURS[index % len(_COLOURS)], _DASHES[index % len(_DASHES)]))
        for index, other in enumerate(others)
    ]
    name = say("optimise.result.optimum")
    return [*entries, Entry(name, name, optimum.best, _BEST)]


def _shown(say: Phrasing, value: float, unit: str, exact_to: int = 5) -> str:
    return say.catalogue.number(in_unit(value, unit), 5, exact_to)


def write_comparison(note: Note, optimum: Optimum, entries: list[Entry]) -> None:
    say, request, family = note.say, optimum.request, optimum.family
    any_broken = any(any(entry.design.broken) for entry in entries)
    note.paragraph(
        say("optimise.result.intro" if len(entries) > 1 else "optimise.result.alone", table=note.next_table()),
        "" if optimum.before else say("optimise.result.stuck"),
        say("optimise.result.broken") if any_broken else "",
    )
    changed = dict.fromkeys([*request.bounds, *(name for entry in entries for name in entry.design.values)])
    for first in range(0, max(len(entries) - 1, 1), _MOST_COLUMNS):
        shown = [*entries[:-1][first : first + _MOST_COLUMNS], entries[-1]]
        designs = [entry.design for entry in shown]
        rows: list[list[Words]] = []
        for name in changed:
            unit = family.units[name]
            values = [design.parameters[name] for design in designs]
            rows.append([say.heading(name, unit), *(_shown(say, value, unit, 8) for value in values)])
        for index, each in enumerate(request.constraints):
            cells = [(_shown(say, d.sides[index][0], each.left.unit), d.broken[index]) for d in designs]
            left = say.heading(expression(say, each.left), each.left.unit)
            head = say("optimise.result.constraint", left=left, sign=each.sign, right=expression(say, each.right))
            rows.append([head, *(Strong(f"{c}*") if bad else c for c, bad in cells)])
        unit = request.objective.unit
        head = say("optimise.result.objective", written=expression(say, request.objective))
        rows.append([say.heading(head, unit), *(_shown(say, design.objective, unit) for design in designs)])
        note.table(
            say("optimise.result.continued" if first else "optimise.result.caption"),
            [say("optimise.column.quantity"), *(entry.name for entry in shown)],
            rows,
            "lc",
            marked=[len(rows) - 1],
        )


def write_gains(note: Note, optimum: Optimum, entries: list[Entry]) -> None:
    say, request = note.say, optimum.request
    unit = request.objective.unit
    best = var(Symbol("F", say.subscript("max" if request.maximise else "min")), optimum.best.objective, unit)
    note.paragraph(say("optimise.gain.best", best=best), say("optimise.gain.intro") if len(entries) > 1 else "")
    for index, entry in enumerate(entries[:-1], 1):
        other = var(Symbol("F", str(index)), entry.design.objective, unit)
        note.paragraph(
            say("optimise.gain.design", name=entry.subject, value=other),
            say("optimise.gain.infeasible") if any(entry.design.broken) else "",
            *beyond_search(say, optimum, entry.design),
        )
        if other.value and not any(entry.design.broken):
            gain = best - other if request.maximise else other - best
            note.work(Symbol("δ", str(index)), gain / (other if other.value > 0 else abs(other)) * 100, "%")


def beyond_search(say: Phrasing, optimum: Optimum, design: Design) -> list[Words]:
    """Why the search could not have reached this design, if it could not."""
    bounds = optimum.request.bounds
    outside = [
        name for name, (low, high) in bounds.items() if not low - 1e-12 <= design.parameters[name] <= high + 1e-12
    ]
    fixed = [name for name in design.values if name not in bounds]
    return [
        say("optimise.gain.outside", names=outside) if outside else "",
        say("optimise.gain.fixed", names=fixed) if fixed else "",
    ]


def limits_met(say: Phrasing, optimum: Optimum) -> list[Words]:
    """Which constraints and bounds hold the optimum back."""
    active = [quoted(say, optimum.request.constraints[index]) for index in optimum.active]
    bounds = [say(f"optimise.limits.{side}", name=name) for name, side in optimum.at_bounds.items()]
    return [
        say("optimise.limits.active", count=len(active), constraints=active) if active else "",
        say("optimise.limits.none_active") if optimum.request.constraints and not active else "",
        say("optimise.limits.bounds", bounds=bounds) if bounds else say("optimise.limits.inside"),
    ]
