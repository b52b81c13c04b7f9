"""The spec's loads in the report, at the worked position and over the cycle."""

from __future__ import annotations

from bisect import bisect
from itertools import cycle

import numpy as np

from assur.chapters.linkage.given_loads import indicator_curves, write_given_loads
from assur.chapters.linkage.load_symbols import free_symbol, given_size, load_symbol, resistance_symbol
from assur.chapters.linkage.study import Study, sense_word
from assur.document.chart import Curve, Panel
from assur.document.formula import PI, Expr, Var, signed, sqrt, var
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.scene import BLUE, CURVE, GREEN, INK, RED
from assur.document.symbols import Symbol, Words
from assur.linkage.diagrams import read_diagram
from assur.linkage.forces import Forces
from assur.linkage.load_model import Diagram, Load
from assur.linkage.model import FRAME
from assur.messages import Amount
from assur.numerics import Reals, dot

__all__ = ["load_panels", "load_symbol", "write_given_loads", "write_loads_at_position"]

_PANELS = 2  # above the diagram of the balancing moment


def write_loads_at_position(note: Note, study: Study, forces: Forces) -> None:
    loads = study.linkage.loads
    for load in loads:
        if load.resistance:
            _write_resistance(note, study, forces, load)
        elif load.pressure:
            _write_pressure(note, study, forces, load)
        elif load.spring:
            _write_spring(note, study, forces, load)
        elif load.torsion_spring:
            _write_torsion_spring(note, study, forces, load)
        elif load.cycle_diagram:
            _write_scaled(note, study, forces, load)
    if any((load.force or load.torque) and not load.cycle_diagram for load in loads):
        note.paragraph(note.say("loads.position.constant"))


def _write_factor(note: Note, diagram: Diagram, place: Var, at: float, factor: float) -> Var:
    """What the diagram reads at `place`, which is `at` in SI: interpolated in a line of working where it slopes."""
    say, after = note.say, bisect(diagram.at, at)
    between = 0 < after < len(diagram.at) and min(at - diagram.at[after - 1], diagram.at[after] - at) > 1e-9
    if not between or diagram.smooth or diagram.value[after - 1] == diagram.value[after]:
        read = var("k", factor)
        key = "loads.position.spline" if between and diagram.smooth else "loads.position.read"
        note.paragraph(say(key, factor=read), continues=True)
        return read
    low, high = (
        var(Symbol(place.symbol.base, n), diagram.at[i], place.unit) for n, i in (("a", after - 1), ("b", after))
    )
    first, second = var("k_a", diagram.value[after - 1]), var("k_b", diagram.value[after])
    note.paragraph(say("loads.position.between", low=low, high=high), continues=True)
    return note.work("k", first + (second - first) * ((place - low) / (high - low)), found=factor)


def _write_cycle_factor(note: Note, study: Study, forces: Forces, load: Load) -> Var:
    assert load.cycle_diagram
    turned, driver = forces.kinematics.table.turned[[study.position]], study.linkage.driver
    at = float(forces.loading.in_diagram(load, turned)[0])
    place = var(study.turned_symbol, at, driver.unit)
    note.paragraph(note.say("loads.position.turned", name=load.name, place=place))
    return _write_factor(note, load.cycle_diagram, place, at, forces.loading.cycle_factor(load, turned)[0])


def _write_fraction(note: Note, study: Study, forces: Forces, load: Load, fraction: float, *lead: Words) -> Var:
    """The line for ξ: from the stroke's beginning, or for a piston from the head's end of it."""
    say, loading, turned = note.say, forces.loading, forces.kinematics.table.turned[[study.position]]
    strokes = loading.strokes(load.link)
    length = abs(np.diff(strokes.values)[strokes.index(turned)[0]])
    slides = study.linkage.links[load.link].guide
    done = var("Δs" if slides else "Δφ", fraction * length, "mm" if slides else "deg")
    whole = var("H" if slides else "Φ", length, done.unit)
    key = "from_head" if load.pressure else "travelled" if strokes.reverses else "gone_round"
    place = say(f"loads.position.{key}", number=study.number(load.link), done=done, whole=whole)
    note.paragraph(*lead, place, continues=bool(load.pressure))
    return note.work("ξ", done / whole, found=fraction)


def _write_resistance(note: Note, study: Study, forces: Forces, load: Load) -> None:
    say, resistance, motion, index = note.say, load.resistance, forces.kinematics.table, study.position
    assert resistance
    loading, (symbol, unit) = forces.loading, resistance_symbol(say, study, load)
    value = float(loading.resistance(load, motion)[index])
    working = bool(loading.is_working(load.link, motion.turned)[index])
    direction = float(loading.strokes(load.link).direction(motion.turned)[index])
    pacing, names = loading.pacing(load.link), {"name": load.name, "number": study.number(load.link)}
    stroke = say("loads.position.working" if working else "loads.position.idle", number=study.number(pacing))
    if resistance.during == "both" or not loading.strokes(pacing).reverses:
        stroke = say.sentences(())
    if resistance.during != "both" and working != (resistance.during == "working"):
        note.paragraph(stroke, say("loads.position.absent", **names))
        return
    if not direction:
        note.paragraph(say("loads.position.still", **names))
        return
    given = given_size(say, load, symbol, resistance.size, unit)
    if given.symbol == symbol:
        note.paragraph(stroke, say("loads.position.whole", size=given, **names))
        return
    turning = say("loads.position.turning", sense=sense_word(say, direction)) if unit == "Nm" else ""
    lead = stroke, say("loads.position.acts", **names), turning
    if not resistance.diagram:
        note.paragraph(*lead)
    factor = None
    if resistance.diagram:
        fraction = loading.fraction(load.link, motion)[[index]]
        place = _write_fraction(note, study, forces, load, fraction[0], *lead)
        factor = _write_factor(
            note, resistance.diagram, place, fraction[0], read_diagram(resistance.diagram, fraction)[0]
        )
    elif load.cycle_diagram:
        factor = _write_cycle_factor(note, study, forces, load)
    if unit == "Nm":
        note.work(symbol, signed(-direction, factor * given if factor else given), unit, found=value)
    elif factor:
        note.work(symbol, _unsigned(factor) * given, unit, found=abs(value))
        note.paragraph(say("loads.position.helps") if factor.value < 0 else "")


def _unsigned(quantity: Var) -> Expr:
    return abs(quantity) if quantity.value < 0 else quantity


def _write_pressure(note: Note, study: Study, forces: Forces, load: Load) -> None:
    say, gas, loading, motion, index = note.say, load.pressure, forces.loading, forces.kinematics.table, study.position
    assert gas
    symbol, value = load_symbol(say, study, load, "p"), float(loading.pressure(load, motion)[index])
    pressure = given_size(say, load, symbol, gas.size, "MPa")
    names = {"name": load.name, "number": study.number(load.link)}
    note.paragraph(say("loads.position.area", **names))
    bore = var(load_symbol(say, study, load, "D"), gas.bore, "mm")
    area = note.work(load_symbol(say, study, load, "A"), PI * bore**2 / 4, "mm2", found=gas.area)
    if gas.strokes:
        number, at = int(loading.stroke_number(load, motion.turned)[index]), loading.from_head(load, motion)[index]
        way = "leaving" if loading.leaves_head(load, motion.turned)[index] else "nearing"
        stroke = say(f"loads.position.{way}", curve=indicator_curves(study, load)[1][number])
        place = _write_fraction(note, study, forces, load, at, stroke)
        factor = _write_factor(note, gas.strokes[number], place, at, value / gas.size)
        pressure = note.work(symbol, factor * pressure, "MPa", found=value)
    elif load.cycle_diagram:
        pressure = note.work(symbol, _write_cycle_factor(note, study, forces, load) * pressure, "MPa", found=value)
    note.paragraph(say("loads.position.pushes" if value >= 0 else "loads.position.sucks"), continues=True)
    force = abs(loading.wrench(load, motion)[0][index])
    note.work(load_symbol(say, study, load, "F"), _unsigned(pressure) * area, "N", found=force)


def _write_spring(note: Note, study: Study, forces: Forces, load: Load) -> None:
    say, spring, motion, index = note.say, load.spring, forces.kinematics.table, study.position
    assert spring
    span = complex(forces.loading.span(load, motion.poses)[index])
    across, up = var("Δx", span.real, "mm"), var("Δy", span.imag, "mm")
    note.paragraph(say("loads.position.span", name=load.name, across=across, up=up))
    length = note.work(load_symbol(say, study, load, "l"), sqrt(across**2 + up**2), "mm")
    free = var(free_symbol(say, study, load, "l"), spring.free_length, "mm")
    stretched = length.value >= free.value
    note.paragraph(say("loads.position.stretched" if stretched else "loads.position.compressed"), continues=True)
    stiffness = var(load_symbol(say, study, load, "c"), spring.stiffness, "N/mm")
    force = abs(forces.loading.wrench(load, motion)[0][index])
    note.work(
        load_symbol(say, study, load, "F"), stiffness * (length - free if stretched else free - length), "N", force
    )


def _write_torsion_spring(note: Note, study: Study, forces: Forces, load: Load) -> None:
    say, spring, motion, index = note.say, load.torsion_spring, forces.kinematics.table, study.position
    assert spring
    turned = float(forces.loading.twist(load, motion.turned, motion.poses)[index]) + spring.free_angle
    angle = var(load_symbol(say, study, load, "θ"), turned, "rad")
    free = var(free_symbol(say, study, load, "θ"), spring.free_angle, "rad")
    numbers = {"number": study.number(load.link), "other": study.number(spring.to or FRAME)}
    note.paragraph(say("loads.position.twist", name=load.name, angle=angle, degrees=Amount(turned, "deg"), **numbers))
    stiffness = var(load_symbol(say, study, load, "c"), spring.stiffness, "Nm/rad")
    torque = forces.loading.wrench(load, motion)[1][index]
    note.work(load_symbol(say, study, load, "M"), stiffness * (free - angle), "Nm", found=torque)


def _write_scaled(note: Note, study: Study, forces: Forces, load: Load) -> None:
    say, factor = note.say, _write_cycle_factor(note, study, forces, load)
    force, torque = (part[study.position] for part in forces.loading.wrench(load, forces.kinematics.table))
    if load.force:
        symbol = load_symbol(say, study, load, "F")
        note.work(symbol, _unsigned(factor) * given_size(say, load, symbol, abs(load.force), "N"), "N", abs(force))
        note.paragraph(say("loads.position.reversed") if factor.value < 0 else "")
    if load.torque:
        symbol = load_symbol(say, study, load, "M")
        note.work(symbol, factor * given_size(say, load, symbol, load.torque, "Nm"), "Nm", found=torque)


def load_panels(say: Phrasing, study: Study, forces: Forces) -> list[Panel]:
    """Diagrams of the loads that vary, to stand above that of the balancing moment. Many loads share a panel."""
    turned = forces.kinematics.fine.turned
    series = [one for load in study.linkage.loads for one in _series(say, study, forces, load)]
    if len(series) <= _PANELS:
        return [Panel(symbol, unit, [Curve(turned, values)], height=22) for symbol, unit, values in series]
    panels = []
    for base, unit in (("F", "N"), ("M", "Nm")):
        alike = zip((one for one in series if one[1] == unit), cycle((BLUE, RED, GREEN, INK)))
        if curves := [Curve(turned, values, CURVE.coloured(colour), symbol) for (symbol, _, values), colour in alike]:
            panels.append(Panel(Symbol(base), unit, curves, height=30))
    return panels


def _series(say: Phrasing, study: Study, forces: Forces, load: Load) -> list[tuple[Symbol, str, Reals]]:
    """Signed: along the guide, away from the head, in tension, in the given direction, or counter-clockwise."""
    loading, motion = forces.loading, forces.kinematics.fine
    force, torque = loading.wrench(load, motion)
    pull, twist = (load_symbol(say, study, load, base) for base in "FM")
    if load.resistance:
        return [(*resistance_symbol(say, study, load), loading.resistance(load, motion))]
    if load.pressure:
        return [(pull, "N", load.pressure.area * loading.pressure(load, motion))]
    if spring := load.spring:
        return [(pull, "N", spring.stiffness * (np.abs(loading.span(load, motion.poses)) - spring.free_length))]
    series = []
    if load.cycle_diagram and load.force:
        series.append((pull, "N", dot(force, load.force / abs(load.force))))
    if load.torsion_spring or (load.cycle_diagram and load.torque):
        series.append((twist, "Nm", torque))
    return series
