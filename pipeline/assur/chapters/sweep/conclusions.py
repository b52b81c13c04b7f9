"""What a sweep shows, for the note's conclusions."""

from __future__ import annotations

import math

from assur.chapters.solve.wording import parameter_symbol
from assur.chapters.sweep.wording import Shown, measures_of
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.symbols import Words
from assur.locales.numbers import DIGITS
from assur.messages import Amount
from assur.synthesis.sweep import Survey


def write_conclusions(note: Note, survey: Survey) -> None:
    say, designs, failed = note.say, survey.request.designs, survey.cannot_turn
    opening = say("sweep.conclusions.designs", count=designs)
    if failed == designs:
        note.paragraph(opening, say("sweep.designs.none_turns"))
        return
    measures = [measure for measure in measures_of(survey) if math.isfinite(measure.least)]
    note.paragraph(
        opening,
        say("sweep.conclusions.failed", count=failed) if failed else "",
        *(sentence for measure in measures for sentence in _findings(say, survey, measure)),
    )


def _findings(say: Phrasing, survey: Survey, measure: Shown) -> list[Words]:
    if not measure.varies:
        return [say("sweep.conclusions.value", name=measure.symbol, value=Amount(measure.least, measure.unit))]
    ends = measure.least, measure.greatest
    # Enough figures to tell the two ends apart.
    digits = max(DIGITS, 2 + math.floor(math.log10(max(map(abs, ends)) / (ends[1] - ends[0]))))
    least, greatest = (say.number(end, measure.unit, digits) + say.catalogue.suffix(measure.unit) for end in ends)
    sentences: list[Words] = [say("sweep.conclusions.range", name=measure.symbol, least=least, greatest=greatest)]
    spreads = {line.name: float(line.spread[measure.index]) for line in survey.lines if line.at.size > 1}
    changing = {name: spread for name, spread in spreads.items() if measure.is_change(spread)}
    if len(spreads) > 1 and changing:
        most = max(changing.values())
        first = [parameter_symbol(name) for name, spread in changing.items() if not measure.is_change(most - spread)]
        spread = Amount(most, measure.unit)
        sentences.append(say("sweep.conclusions.strongest", count=len(first), parameters=first, spread=spread))
    return sentences
