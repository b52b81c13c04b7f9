"""What the optimisation gained, for the note's conclusions."""

from __future__ import annotations

from assur.chapters.optimise.comparison import Entry, beyond_search, entries_of, limits_met
from assur.chapters.solve.wording import expression, parameter_symbol
from assur.document.formula import var
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.symbols import Words
from assur.messages import Amount
from assur.synthesis.optimise import Design, Optimum

_SAME = 1e-4  # of the objective; the rounding of the optimum's values may cost this much


def write_conclusions(note: Note, optimum: Optimum) -> None:
    say, request = note.say, optimum.request
    others = entries_of(say, optimum)[:-1]
    initial = [entry for entry in others if not entry.design.values][:1]
    rivals = [entry for entry in others if entry.design.values and not any(entry.design.broken)]
    rivals.sort(key=lambda entry: _gain(optimum, entry.design))
    values = [var(parameter_symbol(name), value, optimum.family.units[name]) for name, value in optimum.values.items()]
    note.paragraph(
        say(
            f"optimise.conclusions.{'maximise' if request.maximise else 'minimise'}",
            objective=expression(say, request.objective),
            best=Amount(optimum.best.objective, request.objective.unit),
            values=values,
        ),
        *(sentence for entry in initial + rivals[:1] for sentence in _against(say, optimum, entry)),
        *(limits_met(say, optimum) if optimum.active or optimum.at_bounds else ()),
    )


def _gain(optimum: Optimum, design: Design) -> float:
    return (optimum.best.objective - design.objective) * (1 if optimum.request.maximise else -1)


def _against(say: Phrasing, optimum: Optimum, entry: Entry) -> list[Words]:
    design, unit = entry.design, optimum.request.objective.unit
    gain, size, value = _gain(optimum, design), abs(design.objective), Amount(design.objective, unit)
    if any(design.broken):
        return [say("optimise.conclusions.broken", name=entry.subject)]
    if abs(gain) <= _SAME * size:
        return [say("optimise.conclusions.same", name=entry.subject)]
    if gain < 0:
        return [
            say("optimise.conclusions.worse", name=entry.subject, value=value),
            *beyond_search(say, optimum, design),
        ]
    shown = Amount(gain / size, "%") if size else Amount(gain, unit)
    return [say("optimise.conclusions.better", name=entry.subject, value=value, gain=shown)]
