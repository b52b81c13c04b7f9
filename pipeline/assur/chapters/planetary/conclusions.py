"""What the conclusions say of each planetary reducer."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from assur.document.formula import var
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.symbols import Text, joined, sym, text
from assur.locales import NO_BREAK
from assur.messages import Amount
from assur.planetary.design import CONDITIONS, PlanetaryDesign, efficiency


def write_conclusions(note: Note, outcomes: Mapping[str, PlanetaryDesign]) -> None:
    for design in outcomes.values():
        note.paragraph(*_sentences(note.say, design))


def _sentences(say: Phrasing, design: PlanetaryDesign) -> Iterator[Text]:
    reducer, chosen, exact = design.reducer, design.chosen, design.ratio
    named = {"name": reducer.name, "scheme": reducer.scheme.name}
    if not (chosen and exact):
        yield say("planetary.conclusions.none", ratio=var("U", float(reducer.ratio or 0)), **named)
        return
    teeth = joined(", ", [say.words(var(f"z_{number}", count)) for number, count in enumerate(chosen.teeth, 1)])
    origin = "given" if reducer.teeth else "found"
    yield say(f"planetary.conclusions.{origin}", teeth=teeth, planets=var("k", chosen.planets), **named)
    ratio = var("U", float(exact))
    if reducer.ratio and reducer.ratio != exact:
        deviation = Amount(float(abs(exact / reducer.ratio - 1)), "%")
        yield say("planetary.conclusions.near", ratio=ratio, deviation=deviation)
    else:
        yield say("planetary.conclusions.exact" if reducer.ratio else "planetary.conclusions.ratio", ratio=ratio)
    if broken := [say(f"planetary.conclusions.condition.{name}") for name in CONDITIONS if not design.meets(name)]:
        yield say("planetary.conclusions.broken", count=len(broken), conditions=broken)
    else:
        yield say("planetary.conclusions.met")
    if not design.meets("coaxiality"):  # there is no mechanism to have a size or an efficiency
        return
    if chosen.module and chosen.size:
        size = text(sym("D"), f"{NO_BREAK}={NO_BREAK}", say.number(chosen.size, "mm", 7), say.catalogue.suffix("mm"))
        yield say("planetary.conclusions.size", module=var("m", chosen.module, "mm"), size=size)
    if design.meets("self_locking"):
        symbol = "η_1H" if reducer.input == "wheel" else "η_H1"
        back = efficiency(reducer, chosen.teeth, "carrier" if reducer.input == "wheel" else "wheel")
        kind = "reversible" if back > 0 else "holds"
        yield say(f"planetary.conclusions.{kind}", efficiency=var(symbol, design.efficiency or 0.0))
    else:
        yield say("planetary.conclusions.locks", driver=say(f"planetary.driver.{reducer.input}"))
