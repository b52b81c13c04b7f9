"""The spec's loads in the assignment, with their diagrams."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from assur.chapters.linkage.load_symbols import free_symbol, given_size, load_symbol, resistance_symbol
from assur.chapters.linkage.study import Study, italic
from assur.document.chart import Axis, Curve, Panel, chart
from assur.document.formula import var
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.scene import BLUE, CURVE, DASHED, GREEN, INK, RED
from assur.document.symbols import Reference, Symbol, Words, sym
from assur.linkage.diagrams import read_diagram
from assur.linkage.load_model import Diagram, Load
from assur.linkage.model import FRAME
from assur.messages import Amount
from assur.numerics import Reals, distinct

_MOST_ROWS = 30  # of a table of a diagram's points
_MOST_STROKES = 8  # in one table


def write_given_loads(note: Note, study: Study) -> None:
    say = note.say
    drawn: dict[str, Reference] = {}
    for load in study.linkage.loads:
        note.paragraph(*_sentences(say, study, load))
        if load.cycle_diagram:
            _write_cycle_diagram(note, study, load, load.cycle_diagram)
        elif load.resistance and load.resistance.diagram:
            _write_stroke_diagram(note, study, load)
        elif load.pressure and load.pressure.strokes:
            _write_indicator(note, study, load, drawn)


def _sentences(say: Phrasing, study: Study, load: Load) -> list[Words]:
    on = {"name": load.name, "number": study.number(load.link), "point": italic(study.mark_at(load.link, load.at))}
    sentences: list[Words] = []
    kind = "scaled" if load.cycle_diagram else "given"
    if load.force:
        x, y = Amount(load.force.real, "N"), Amount(load.force.imag, "N")
        size = given_size(say, load, load_symbol(say, study, load, "F"), abs(load.force), "N")
        sentences.append(say(f"loads.{kind}.force", size=size, x=x, y=y, **on))
    if load.torque:
        size = given_size(say, load, load_symbol(say, study, load, "M"), load.torque, "Nm")
        sentences.append(say(f"loads.{kind}.torque", torque=size, **on))
    if resistance := load.resistance:
        symbol, unit = resistance_symbol(say, study, load)
        size = given_size(say, load, symbol, resistance.size, unit)
        sentences.append(say(f"loads.given.resistance_{unit}", size=size, during=_during(say, study, load), **on))
        if (guide := study.linkage.links[load.link].guide) and guide.along != FRAME:
            sentences.append(say("loads.given.from_outside", number=study.number(guide.along)))
    if gas := load.pressure:
        bore = var(load_symbol(say, study, load, "D"), gas.bore, "mm")
        size = given_size(say, load, load_symbol(say, study, load, "p"), gas.size, "MPa")
        sentences.append(say("loads.given.pressure", bore=bore, **on))
        sentences.append(say("loads.given.head", side=_side(say, study, load, gas.head)))
        varies = gas.strokes or load.cycle_diagram
        sentences.append(say("loads.scaled.pressure" if varies else "loads.given.steady_pressure", size=size))
        if gas.cylinder:
            sentences.append(say("loads.given.cylinder", number=study.number(gas.cylinder[0])))
    if spring := load.spring:
        stiffness = var(load_symbol(say, study, load, "c"), spring.stiffness, "N/mm")
        length = var(free_symbol(say, study, load, "l"), spring.free_length, "mm")
        sentences.append(say("loads.given.spring", anchor=_anchor(say, study, load), **on))
        sentences.append(say("loads.given.spring_size", stiffness=stiffness, length=length))
    if torsion := load.torsion_spring:
        stiffness = var(load_symbol(say, study, load, "c"), torsion.stiffness, "Nm/rad")
        angle = var(free_symbol(say, study, load, "θ"), torsion.free_angle, "deg")
        other = study.number(torsion.to or FRAME)
        sentences.append(say("loads.given.torsion_spring", stiffness=stiffness, angle=angle, other=other, **on))
    return sentences


def _side(say: Phrasing, study: Study, load: Load, sense: int) -> Words:
    """Where one end of the load's guide lies, as the reader of the scheme sees it."""
    guide = study.linkage.links[load.link].guide
    assert guide
    way = sense * complex(study.poses[load.link].axis)
    if guide.along != FRAME:
        return say("loads.side.forward" if sense > 0 else "loads.side.backward")
    across = "" if abs(way.real) < 0.2 else "right" if way.real > 0 else "left"
    up = "" if abs(way.imag) < 0.2 else "upper" if way.imag > 0 else "lower"
    return say(f"loads.side.{'_'.join(filter(None, (up, across)))}")


def _during(say: Phrasing, study: Study, load: Load) -> Words:
    assert load.resistance
    during, output = load.resistance.during, study.linkage.output
    if study.forces and not study.forces.loading.strokes(study.forces.loading.pacing(load.link)).reverses:
        return say("loads.during.never" if during == "idle" else "loads.during.turn")
    if during == "both":
        goes_round = study.forces and not study.forces.loading.strokes(load.link).reverses
        return say("loads.during.turn" if goes_round else "loads.during.both")
    if not output:
        slides = study.linkage.links[load.link].guide
        return say(f"loads.during.{during}_{'slider' if slides else 'rocker'}")
    if output.link == load.link:
        return say(f"loads.during.{during}")
    return say(f"loads.during.{during}_of", number=study.number(output.link))


def _traced(diagram: Diagram, end: float) -> tuple[Reals, Reals]:
    """Points of its curve from 0 to `end`, with both sides of each jump."""
    knots = np.array(diagram.at)
    at = distinct(np.clip(np.concatenate([np.linspace(0, end, 401), knots, knots - 1e-9 * end]), 0, end))
    return at, read_diagram(diagram, at, at < end)


def _write_points(note: Note, load: Load, symbol: Symbol, unit: str, diagrams: Sequence[Diagram]) -> None:
    """The table of the diagrams' points, with the paragraph that leads to it."""
    say = note.say
    # A jump has two rows, told apart by how many times its `at` has already come.
    columns = [
        {(at, d.at[:index].count(at)): value for index, (at, value) in enumerate(zip(d.at, d.value, strict=True))}
        for d in diagrams
    ]
    rows = sorted({row for column in columns for row in column})
    if not 3 < len(rows) <= _MOST_ROWS or len(columns) > _MOST_STROKES:
        return
    note.paragraph(
        say("loads.points.intro" if len(columns) == 1 else "loads.points.curves", table=note.next_table()),
        say("loads.points.gaps") if any(len(c) < len(rows) for c in columns) else "",
    )
    names = [sym("k")] if len(columns) == 1 else [Symbol("k", str(n)) for n in range(1, len(columns) + 1)]
    cells = [[say.number(at, unit) for at, _ in rows]]
    cells += [[say.number(column[row]) if row in column else "—" for row in rows] for column in columns]
    heads: list[Words] = [say.heading(symbol, unit), *names]
    caption = say("loads.points.caption", name=load.name)
    if len(rows) <= 10:
        note.table(caption, [heads[0], *cells[0]], [[h, *c] for h, c in zip(heads[1:], cells[1:], strict=True)])
    else:
        note.table(caption, heads, zip(*cells, strict=True))


def _write_stroke_diagram(note: Note, study: Study, load: Load) -> None:
    say, resistance = note.say, load.resistance
    assert resistance and resistance.diagram
    symbol, unit = resistance_symbol(say, study, load)
    goes_round = study.forces and not study.forces.loading.strokes(load.link).reverses
    key = "loads.given.diagram_round" if goes_round else "loads.given.diagram"
    note.paragraph(say(key, figure=note.next_figure(), number=study.number(load.link)))
    at, factor = _traced(resistance.diagram, 1)
    panel = Panel(symbol, unit, [Curve(at, resistance.size * factor)], height=25)
    scene = chart(say, Axis(sym("ξ"), "", 0, 1, 0.1, width=125), [panel])
    note.figure(scene, say("loads.given.caption", name=load.name))
    _write_points(note, load, sym("ξ"), "", [resistance.diagram])


def _write_cycle_diagram(note: Note, study: Study, load: Load, diagram: Diagram) -> None:
    say, driver = note.say, study.linkage.driver
    end = driver.sweep or diagram.at[-1] or 1.0
    key = "loads.scaled.by_travel" if driver.slides else "loads.scaled.by_angle"
    note.paragraph(say(key, symbol=study.turned_symbol, figure=note.next_figure()))
    axis = Axis(study.turned_symbol, driver.unit, 0, end, 0 if driver.sweep or driver.slides else end / 12)
    panel = Panel(sym("k"), "", [Curve(*_traced(diagram, end))], height=30)
    note.figure(chart(say, axis, [panel]), say("loads.scaled.caption", name=load.name))
    _write_points(note, load, study.turned_symbol, driver.unit, [diagram])


def indicator_curves(study: Study, load: Load) -> tuple[Load, list[int]]:
    """The first load with the same indicator diagram, and the number there of each of this load's strokes."""
    gas = load.pressure
    assert gas
    count = len(gas.strokes)
    return next(
        (other, [(shift + step) % count + 1 for step in range(count)])
        for other in study.linkage.loads
        if other.pressure and other.pressure.size == gas.size
        for shift in range(count)
        if other.pressure.strokes[shift:] + other.pressure.strokes[:shift] == gas.strokes
    )


def _write_indicator(note: Note, study: Study, load: Load, drawn: dict[str, Reference]) -> None:
    """`drawn` holds the indicator diagrams so far; a cylinder that shares one only refers to it."""
    say, gas = note.say, load.pressure
    assert gas
    count = len(gas.strokes)
    leaves = bool(study.forces and study.forces.loading.leaves_head(load, np.zeros(1))[0])
    first = say("loads.indicator.leaves" if leaves else "loads.indicator.nears") if study.forces else ""
    owner, order = indicator_curves(study, load)
    if owner.name in drawn:
        note.paragraph(say("loads.indicator.same", figure=drawn[owner.name], order=order), first)
        return
    note.paragraph(say("loads.indicator.intro", figure=note.next_figure()), first)
    traced = [_traced(diagram, 1) for diagram in gas.strokes]
    curves = [
        Curve(at, gas.size * factor, CURVE.coloured(colour), str(number))
        for number, ((at, factor), colour) in enumerate(zip(traced, cycle((BLUE, RED, GREEN, INK))), 1)
    ]
    if study.forces:  # the change of pressure at each dead centre closes the loop
        for index in range(count - (not study.forces.kinematics.cycle.closed)):
            far = leaves == (index % 2 == 0)
            ends = [gas.size * traced[number % count][1][-1 if far else 0] for number in (index, index + 1)]
            curves.insert(0, Curve([float(far)] * 2, ends, DASHED))
    panel = Panel(load_symbol(say, study, load, "p"), "MPa", curves, height=75)
    scene = chart(say, Axis(sym("ξ"), "", 0, 1, 0.1, width=125), [panel])
    drawn[load.name] = note.figure(scene, say("loads.indicator.caption", name=load.name))
    _write_points(note, load, sym("ξ"), "", gas.strokes)


def _anchor(say: Phrasing, study: Study, load: Load) -> Words:
    spring = load.spring
    assert spring
    if spring.to:
        point = italic(study.mark_at(spring.to, spring.anchor))
        return say("loads.anchor.link", point=point, number=study.number(spring.to))
    if name := study.point_at(FRAME, spring.anchor):
        return say("loads.anchor.frame", point=italic(name))
    return say("loads.anchor.place", x=Amount(spring.anchor.real, "mm"), y=Amount(spring.anchor.imag, "mm"))
