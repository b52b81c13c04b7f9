"""What is swept, what is measured, and the table of designs."""

from __future__ import annotations

import numpy as np

from assur.chapters.solve.wording import expression, parameter_symbol, write_glossary
from assur.chapters.sweep.wording import Shown, assigned, measures_of
from assur.document.note import Note
from assur.document.symbols import Words, text
from assur.locales import in_unit
from assur.locales.numbers import decimals_for
from assur.messages import Amount
from assur.synthesis.sweep import Survey, spaced
from assur.synthesis.sweep_model import Range

_MOST_ROWS, _SELECTED = 45, 24
_MOST_COLUMNS = 7


def write_assignment(note: Note, survey: Survey) -> None:
    say, request, family = note.say, survey.request, survey.family
    kind = request.mode if len(request.vary) > 1 else "single"
    note.paragraph(say(f"sweep.assignment.{kind}", table=note.next_table()))
    rows: list[list[Words]] = []
    for values in request.vary:
        last = values.first + values.step * (values.count - 1)
        numbers = (family.parameters[values.name], values.first, last, abs(values.step))
        amounts = (say.words(Amount(number, family.units[values.name])) for number in numbers)
        rows.append([parameter_symbol(values.name), *amounts, str(values.count)])
    head = [say(f"sweep.assignment.{name}") for name in ("parameter", "base", "first", "last", "step", "count")]
    note.table(say("sweep.assignment.caption"), head, rows, "lc")


def write_summary(note: Note, survey: Survey) -> None:
    say, request, failed = note.say, survey.request, survey.cannot_turn
    note.heading(2, say("sweep.designs.title"))
    counts = (" × " if request.mode == "grid" else " + ").join(str(values.count) for values in request.vary)
    several = len(request.vary) > 1 and request.designs > 1
    opening = (
        say("sweep.designs.product" if several else "sweep.designs.count", counts=counts, count=request.designs),
        say("sweep.designs.method", steps=request.steps),
    )
    if failed == request.designs:
        note.paragraph(*opening, say("sweep.designs.none_turns"))
        return
    measures = measures_of(survey)
    share = Amount(failed / request.designs, "%")
    lacking = [(measure, int(np.isnan(measure.found).sum()) - failed) for measure in measures]
    note.paragraph(
        *opening,
        say("sweep.designs.failed", count=failed, share=share, total=request.designs)
        if failed
        else say("sweep.designs.all_turn"),
        *(say("sweep.designs.undefined", count=count, name=measure.symbol) for measure, count in lacking if count),
    )
    note.paragraph(say("sweep.designs.measures", table=note.next_table()))
    note.table(
        say("sweep.designs.caption"),
        [say(f"sweep.designs.{name}") for name in ("measure", "expression", "base", "least", "greatest")],
        [
            [
                m.symbol if m.name in (str(m.symbol).replace("_", ""), str(m.symbol), "measure") else _glossed(m),
                expression(say, request.measures[m.name]),
                *(say.words(Amount(value, m.unit)) for value in (m.base, m.least, m.greatest)),
            ]
            for m in measures
        ],
        "llc",
    )
    write_glossary(note, list(request.measures.values()))
    for measure in measures:
        if measure.varies:
            least, greatest = (assigned(survey, survey.design(index)) for index in measure.extremes(measure.found))
            note.paragraph(say("sweep.designs.extremes", name=measure.symbol, least=least, greatest=greatest))
        elif np.isfinite(measure.found).sum() > 1:
            note.paragraph(say("sweep.designs.constant", name=measure.symbol))


def _glossed(measure: Shown) -> Words:
    return text(measure.symbol, f" ({measure.name})")


def write_table(note: Note, survey: Survey) -> None:
    say, request, measures = note.say, survey.request, measures_of(survey)
    marked = {index for measure in measures if measure.varies for index in measure.extremes(measure.found)}
    listed = list(range(min(request.designs, _MOST_ROWS)))
    if request.designs > _MOST_ROWS:
        turning = np.flatnonzero(~np.isnan(survey.found).all(axis=0))
        listed = sorted(marked.union(turning[spaced(turning.size, _SELECTED)].tolist()))
    designs = [survey.design(index) for index in listed]
    columns: list[list[Words]] = []
    for values in request.vary:
        unit, numbers = survey.family.units[values.name], [design[values.name] for design in designs]
        cells = say.column(numbers, unit, _decimals(values, numbers, unit))
        columns.append([say.heading(parameter_symbol(values.name), unit), *cells])
    columns += [[say.heading(m.symbol, m.unit), *say.column(m.found[listed], m.unit)] for m in measures]
    is_whole = len(listed) == request.designs
    starts = range(0, len(columns), _MOST_COLUMNS)
    note.heading(2, say("sweep.table.title"))
    note.paragraph(
        say(
            "sweep.table.whole" if is_whole else "sweep.table.cut",
            tables=note.in_coming("table", len(starts)),
            shown=len(listed),
            count=request.designs,
        ),
        say("sweep.table.marked") if marked else "",
        say("sweep.table.dash") if np.isnan(survey.found[:, listed]).any() else "",
    )
    numbering: list[Words] = [say("sweep.table.number"), *(str(index + 1) for index in listed)]
    for part, start in enumerate(starts):
        head, *rows = zip(numbering, *columns[start : start + _MOST_COLUMNS], strict=True)
        caption = note.part_of(say("sweep.table.caption"), part, len(starts))
        note.table(caption, head, rows, "r", [row for row, index in enumerate(listed) if index in marked])


def _decimals(values: Range, numbers: list[float], unit: str) -> int:
    """The fewest places that give a parameter's values exactly, or else tell its neighbours apart."""
    shown = in_unit(np.array(numbers), unit)
    most = max(0, decimals_for(float(np.abs(shown).max())), decimals_for(in_unit(values.step, unit), 2))
    return next((n for n in range(most) if np.allclose(shown, shown.round(n), rtol=1e-11, atol=0)), most)
