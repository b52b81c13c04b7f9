"""The symbols by which the note names the spec's loads."""

from __future__ import annotations

from dataclasses import replace

from assur.chapters.linkage.study import Study
from assur.document.formula import Var, var
from assur.document.phrasing import Phrasing
from assur.document.symbols import Symbol, upright
from assur.linkage.load_model import Load

_LONGEST_SUBSCRIPT = 10


def load_symbol(say: Phrasing, study: Study, load: Load, base: str) -> Symbol:
    """Its subscript is its name, or its number among the loads if the name is long or could be taken for another."""
    letters = "".join(filter(str.isalpha, load.name)).lower()
    # The note's own subscripts are numbers, one or two letters with or without a number, and the reserved words.
    is_taken = len(letters) <= 2 or letters in say.catalogue.entry("loads.reserved").split()
    if is_taken or len(load.name) > _LONGEST_SUBSCRIPT:
        number = study.linkage.loads.index(load) + 1
        return Symbol(base, upright(f"{say.catalogue.entry('loads.subscript.numbered')}{number}"))
    return Symbol(base, upright(load.name))


def resistance_symbol(say: Phrasing, study: Study, load: Load) -> tuple[Symbol, str]:
    """With its unit."""
    slides = study.linkage.links[load.link].guide
    return load_symbol(say, study, load, "F" if slides else "M"), "N" if slides else "Nm"


def given_size(say: Phrasing, load: Load, symbol: Symbol, size: float, unit: str) -> Var:
    """A load's size in the assignment, marked as nominal where a diagram or a sign makes the acting one differ."""
    resisting = load.resistance and (load.resistance.diagram or unit == "Nm")
    if load.cycle_diagram or resisting or (load.pressure and load.pressure.strokes):
        symbol = replace(symbol, sup=upright(say.catalogue.entry("loads.subscript.nominal")))
    return var(symbol, size, unit)


def free_symbol(say: Phrasing, study: Study, load: Load, base: str) -> Symbol:
    """Of a spring's length or angle when it exerts nothing."""
    return replace(load_symbol(say, study, load, base), sup=upright(say.catalogue.entry("loads.subscript.free")))
