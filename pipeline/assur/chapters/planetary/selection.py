"""The search, its ranked table, and the chosen set derived by a hand method."""

from __future__ import annotations

from fractions import Fraction

from assur.chapters.planetary.working import Working, listed, plus, work_count
from assur.document.formula import Const, over, var
from assur.document.note import Note
from assur.document.symbols import Words, sym
from assur.messages import Amount
from assur.planetary.design import PlanetaryDesign
from assur.planetary.search import SIEVES, ToothSet, ratio_of, within_reach

MOST_LISTED = 15


def write_search(note: Note, design: PlanetaryDesign) -> None:
    say, reducer = note.say, design.reducer
    assert reducer.ratio
    note.heading(3, say("planetary.search.title"))
    tolerance = Amount(float(reducer.tolerance), "%")
    kind = "near" if reducer.tolerance else "exact"
    wanted = say(f"planetary.search.{kind}", ratio=float(reducer.ratio), tolerance=tolerance)
    if within_reach(reducer, reducer.ratio):
        note.paragraph(wanted, say("planetary.search.intro", most=reducer.max_teeth, table=note.next_table()))
        note.table(
            say("planetary.search.caption"),
            [say("planetary.search.planets"), *(say(f"planetary.search.sieve.{sieve}") for sieve in SIEVES)],
            [[str(k), *(str(left[sieve]) for sieve in SIEVES)] for k, left in design.left.items()],
        )
    else:
        note.paragraph(wanted, say(f"planetary.search.reach.{reducer.scheme.name}"))
    if not design.chosen:
        note.paragraph(say("planetary.search.none", reason=design.checks[0].mend))
        if design.nearest:
            note.paragraph(say("planetary.search.nearest", table=note.next_table()))
            _write_sets(note, design, list(design.nearest), say("planetary.search.nearest_caption"))
        return
    count, table = len(design.sets), note.next_table()
    note.paragraph(
        say("planetary.search.found", count=count, table=table)
        if count <= MOST_LISTED
        else say("planetary.search.cut", sets=count, shown=MOST_LISTED, table=table),
        say("planetary.search.columns"),
        say("planetary.search.ranking") if count > 1 else "",
    )
    _write_sets(note, design, list(design.sets.best(MOST_LISTED)), say("planetary.search.sets_caption", count=count))


def _write_sets(note: Note, design: PlanetaryDesign, sets: list[ToothSet], caption: Words) -> None:
    say, reducer = note.say, design.reducer
    assert reducer.ratio
    columns: list[tuple[Words, list[str]]] = [
        (say("planetary.search.rank"), [str(rank + 1) for rank in range(len(sets))]),
        *((sym(f"z_{n + 1}"), [str(one.teeth[n]) for one in sets]) for n in range(len(sets[0].teeth))),
        (sym("k"), [str(one.planets) for one in sets]),
        (sym("p"), ["—" if one.turns is None else str(one.turns) for one in sets]),
    ]
    if reducer.tolerance or not design.chosen:
        ratios = [ratio_of(reducer, one.teeth) for one in sets]
        deviations = [float(ratio / reducer.ratio - 1) for ratio in ratios]
        columns.append((sym("U"), [say.number(float(ratio)) for ratio in ratios]))
        columns.append((say("planetary.search.deviation"), say.column(deviations, "%", 2)))
    columns.append((say("planetary.search.size"), [str(one.size_in_modules) for one in sets]))
    if sets[0].module:
        columns.append((say.heading(sym("m"), "mm"), [say.number(one.module or 0, "mm") for one in sets]))
        columns.append((say.heading(sym("D"), "mm"), [say.number(one.size or 0, "mm", 7) for one in sets]))
    rows = zip(*(cells for _, cells in columns), strict=True)
    note.table(caption, [head for head, _ in columns], rows, marked=[0] if design.chosen else [])


def write_derivation(note: Note, working: Working) -> None:
    say, reducer = note.say, working.reducer
    note.heading(
        3, say("planetary.derivation.equation" if working.scheme.single_row else "planetary.derivation.factors")
    )
    ratio = ratio_of(reducer, working.chosen.teeth)
    note.paragraph(
        say("planetary.derivation.chosen", teeth=listed(say, working.chosen.teeth), planets=working.k),
        "" if ratio == reducer.ratio else say("planetary.derivation.near", ratio=_written(ratio)),
        say("planetary.derivation.ratio", ratio=_written(working.exact_ratio)),
    )
    (_by_general_equation if working.scheme.single_row else _by_factors)(note, working)


def _written(fraction: Fraction) -> str:
    return str(fraction).replace("-", "−")


def _by_general_equation(note: Note, working: Working) -> None:
    say, exact, ratio, k = note.say, working.exact_ratio, working.ratio, working.k
    z1, z2, _, z3 = working.rows
    parts = (Fraction(1), (exact - 2) / 2, exact - 1, exact / working.chosen.planets)
    note.paragraph(say("planetary.derivation.general"))
    shares = (Const(1), over(ratio - 2, 2), ratio - 1, over(ratio, k))
    note.equation(
        *(var(name) / share for name, share in zip(("z_1", "z_2", "z_3", "γ"), shares, strict=True)), numbered=False
    )
    note.paragraph(say("planetary.derivation.parts", proportion=" : ".join(map(_written, parts)), sun=working.z[0]))
    work_count(note, "z_2", working.z[0] * ((ratio - 2) / 2), z2)
    work_count(note, "z_3", working.z[0] * (ratio - 1), z3)
    work_count(note, "γ", working.z[0] * ratio / k, Fraction(z1 + z3, working.chosen.planets))


def _by_factors(note: Note, working: Working) -> None:
    say, scheme = note.say, working.scheme
    z1, z2, z3, z4 = working.rows
    first, second = Fraction(z2, z1), Fraction(z4, z3)
    a, b = var("a", first.denominator), var("b", first.numerator)
    c, d = var("c", second.denominator), var("d", second.numerator)
    multiplier = Fraction(z1, first.denominator * (second.numerator + scheme.second * second.denominator))
    note.paragraph(say("planetary.derivation.split", quotient=_written(first * second), factors=[a, b, c, d]))
    note.equation(abs(working.inverted), abs(Const(1) - working.ratio), b * d / (a * c), numbered=False)
    note.paragraph(say("planetary.derivation.multiplier", multiplier=_written(multiplier)))
    near, far = plus(a, scheme.first, b), plus(d, scheme.second, c)
    gamma = (
        var("γ", float(multiplier))
        if multiplier.denominator == 1
        else Const(multiplier.numerator) / multiplier.denominator
    )
    for number, (formula, teeth) in enumerate(zip((a * far, b * far, c * near, d * near), working.rows, strict=True)):
        work_count(note, f"z_{number + 1}", formula * gamma, teeth)
