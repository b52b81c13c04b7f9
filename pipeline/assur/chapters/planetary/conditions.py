"""The conditions of synthesis: in symbols once, and with the numbers of each reducer."""

from __future__ import annotations

import math
from fractions import Fraction

from assur.chapters.planetary.working import Working, listed, plus, work_count
from assur.document.formula import Const, degrees, largest, sin, var
from assur.document.note import Note
from assur.document.symbols import Strong, Words
from assur.planetary import conditions


def write_method(note: Note) -> None:
    say = note.say
    note.heading(2, say("planetary.method.title"))
    note.paragraph(say("planetary.method.intro"))
    note.paragraph(say("planetary.method.willis"))
    note.equation(var("U_1H"), var("ω_1") / var("ω_H"), 1 - var("U^H_14"))
    note.paragraph(say("planetary.method.conditions"))
    for name in ("coaxiality", "neighbourhood", "no_jamming", "assembly"):
        note.paragraph(say(f"planetary.method.{name}"))
    z1, z3, ratio, k = var("z_1"), var("z_3"), var("U_1H"), var("k")
    exact = note.equation(var("N"), z1 * z3 * ratio / (k * var("g")))
    note.paragraph(say("planetary.method.textbook"))
    usual = note.equation(var("N_p"), z1 * ratio * (1 + k * var("p")) / k)
    note.paragraph(say("planetary.method.sufficient", exact=exact, usual=usual))


def write_conditions(note: Note, working: Working) -> None:
    note.heading(3, note.say("planetary.verify.title"))
    _ratio(note, working)
    _coaxiality(note, working)
    _neighbourhood(note, working)
    _assembly(note, working)
    _jamming(note, working)


def _verdict(note: Note, working: Working, condition: str, **values: object) -> Words:
    outcome = "met" if working.design.meets(condition) else "broken"
    return note.say(f"planetary.verify.{condition}.{outcome}", **values)


def _ratio(note: Note, working: Working) -> None:
    say, reducer, exact = note.say, working.reducer, working.design.ratio
    assert exact
    given = say("planetary.verify.given", teeth=listed(say, working.chosen.teeth), planets=working.k)
    choice = say("planetary.verify.choice", planets=listed(say, reducer.planets)) if len(reducer.planets) > 1 else ""
    note.paragraph(*((given, choice) if reducer.teeth else ()), say("planetary.verify.ratio"))
    inverted = note.work(working.inverted.symbol, working.inverted_formula, found=working.inverted.value)
    ratio = note.work("U_1H", 1 - inverted, found=working.ratio.value)
    if reducer.input == "carrier":
        ratio = note.work("U_H1", 1 / ratio, found=float(exact))
    if reducer.ratio and reducer.ratio != exact:
        wanted = var("U_0", float(reducer.ratio))
        note.paragraph(say("planetary.verify.deviation", wanted=wanted, tolerance=float(100 * reducer.tolerance)))
        note.work("δ", abs(ratio / wanted - 1) * 100, "%", found=float(abs(exact / reducer.ratio - 1)))
    note.paragraph(
        say("planetary.verify.exact") if reducer.ratio == exact else "",
        say("planetary.verify.same_way" if exact > 0 else "planetary.verify.opposite_ways"),
    )


def _coaxiality(note: Note, working: Working) -> None:
    scheme, (z1, z2, z3, z4) = working.scheme, working.rows
    note.paragraph(note.say("planetary.verify.coaxiality.intro"))
    work_count(note, "s_1", working.orbit, z1 + scheme.first * z2)
    work_count(note, "s_2", plus(working.z[3], scheme.second, working.z[2]), z4 + scheme.second * z3)
    note.paragraph(_verdict(note, working, "coaxiality"))


def _neighbourhood(note: Note, working: Working) -> None:
    if working.chosen.planets == 1:
        note.paragraph(note.say("planetary.verify.neighbourhood.alone"))
        return
    note.paragraph(note.say("planetary.verify.neighbourhood.intro"))
    planet = working.z[1] if working.scheme.single_row else largest(working.z[1], working.z[2])
    tip = work_count(note, "s_a", planet + 2, max(working.rows[1:3]) + 2)
    gap = float(conditions.neighbour_gap(working.scheme, working.column, working.chosen.planets)[0])
    apart = note.work("s_k", working.orbit * sin(degrees(180) / working.k), found=tip.value + gap)
    note.work("Δ", apart - tip, found=gap)
    note.paragraph(_verdict(note, working, "neighbourhood"))


def _assembly(note: Note, working: Working) -> None:
    say, k, chosen = note.say, working.k, working.chosen
    z1, z2, z3, z4 = working.z
    divisor = math.gcd(*working.rows[1:3])
    number = Fraction(int(conditions.assembly_product(working.scheme, working.column)[0]), chosen.planets * divisor)
    if working.scheme.single_row:
        note.paragraph(say("planetary.verify.assembly.single_row"))
        work_count(note, "N", (z1 + z4) / k, number)
    else:
        common = var("g", divisor)
        note.paragraph(say("planetary.verify.assembly.two_rows", divisor=common))
        work_count(note, "N", plus(z1 * z3, -working.scheme.sign, z2 * z4) / (k * common), number)
    verdict = _verdict(note, working, "assembly")
    if number.denominator > 1 or chosen.planets == 1:
        note.paragraph(verdict)
    elif chosen.turns is None:
        note.paragraph(verdict, say("planetary.verify.assembly.turned"))
    else:
        turns, step = var("p", chosen.turns), 1 + chosen.planets * chosen.turns
        note.paragraph(verdict, say("planetary.verify.assembly.turns", turns=turns))
        whole = working.rows[0] * working.exact_ratio * step / chosen.planets
        work_count(note, "N_p", z1 * working.ratio * (Const(1) + k * turns) / k, whole)


def _jamming(note: Note, working: Working) -> None:
    say = note.say
    note.paragraph(
        say("planetary.verify.no_jamming.intro", table=note.next_table()), _verdict(note, working, "no_jamming")
    )
    rows: list[list[Words]] = []
    broken = []
    for index, bound in enumerate(conditions.jamming_bounds(working.scheme, working.reducer.min_teeth)):
        value, wheel = bound.value(working.rows), working.z[bound.wheel].symbol
        quantity = say.words(wheel)
        if bound.less is not None:
            quantity = say("planetary.verify.no_jamming.less", ring=wheel, planet=working.z[bound.less].symbol)
        outcome: Words = say("planetary.verify.no_jamming.yes")
        if value < bound.limit:
            outcome = Strong(str(say("planetary.verify.no_jamming.no")))
            broken.append(index)
        rows.append([say(f"planetary.verify.no_jamming.{bound.kind}"), quantity, str(value), str(bound.limit), outcome])
    head = [say(f"planetary.verify.no_jamming.head.{name}") for name in ("what", "symbol", "teeth", "least", "met")]
    note.table(say("planetary.verify.no_jamming.caption"), head, rows, "lc", broken, alarm=True)
