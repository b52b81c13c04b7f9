"""The chapter on forces: loads, the groups from the last to the first, the driver, the lever, and the cycle."""

from __future__ import annotations

import math

import numpy as np

from assur.chapters.linkage.bodies import Bodies, shaft_subscript
from assur.chapters.linkage.cycle import Column, Rows, count_tables, cycle_axis
from assur.chapters.linkage.driver_forces import write_driver, write_sense
from assur.chapters.linkage.dyad_forces import write_dyad
from assur.chapters.linkage.equilibrium import Equilibrium
from assur.chapters.linkage.force_figures import ForcePolygon
from assur.chapters.linkage.group_forces import write_by_equations
from assur.chapters.linkage.hodographs import write_reaction_peaks
from assur.chapters.linkage.lever import write_lever
from assur.chapters.linkage.loads import load_panels, write_loads_at_position
from assur.chapters.linkage.polygon import Polygon
from assur.chapters.linkage.study import Study, italic, lettered
from assur.document.chart import Curve, Panel, chart
from assur.document.formula import Var, var
from assur.document.note import Note
from assur.document.symbols import Symbol
from assur.linkage.forces import Forces
from assur.linkage.groups import Group
from assur.messages import Amount


def write_forces(note: Note, study: Study, forces: Forces, velocities: Polygon) -> None:
    say = note.say
    note.heading(1, say("forces.title"))
    note.paragraph(say("forces.intro", position=study.position))
    if unknown := [Symbol("R", study.numbers(*pair.links)) for pair in forces.indeterminate]:
        passive = [study.number(part.links[0]) for part in study.structure.with_role("passive")]
        note.paragraph(say("forces.passive.intro", numbers=passive, count=len(passive), reactions=unknown))
    _write_loads(note, study, forces)
    bodies = Bodies(say, study, forces)
    for part in reversed(study.structure.parts):
        body = Equilibrium(note, bodies, part.links, part.pairs)
        {"assur": _write_group, "passive": _write_passive, "local": _write_roller}[part.role](body, part)
        for name in part.links:
            _write_contact(note, study, forces, name)
    (write_sense if study.structure.has_cylinder else write_driver)(note, bodies)
    write_lever(note, bodies, velocities, float(forces.table.lever_torque[study.position]))
    if study.has_cycle:
        _write_cycle(note, study, forces, bodies.balancing)
        write_reaction_peaks(note, study, forces)


def _write_loads(note: Note, study: Study, forces: Forces) -> None:
    say, linkage = note.say, study.linkage
    note.heading(2, say("forces.loads.title"))
    links = [linkage.links[name] for name in study.structure.numbers]
    masses = {link.name: study.of_link("m", link.name, link.mass, "kg") for link in links if link.mass}
    inertia = say.subscript("inertia")
    if masses and linkage.gravity:
        note.paragraph(say("forces.loads.weights", count=len(masses)))
        for mass in masses.values():
            note.work(Symbol("G", mass.symbol.sub), mass * var("g", linkage.gravity, "m/s2"), "N")
    if masses:
        note.paragraph(say("forces.loads.inertia_forces"))
    for name, mass in masses.items():
        size = abs(study.poses[name].track(linkage.links[name].centre).acceleration)
        acceleration = var(Symbol("a", lettered(study.centre(name))), float(size), "m/s2")
        note.work(Symbol("F", inertia + mass.symbol.sub), mass * acceleration, "N")
    rollers = [part.links[0] for part in study.structure.with_role("local")]
    if turning := [
        link for link in links if link.inertia and not study.translates(link.name) and link.name not in rollers
    ]:
        note.paragraph(say("forces.loads.inertia_moments"))
    for link in turning:
        epsilon = study.of_link("ε", link.name, float(study.poses[link.name].epsilon), "rad/s2")
        note.work(
            Symbol("M", inertia + epsilon.symbol.sub),
            -(study.of_link("J", link.name, link.inertia, "kgm2") * epsilon),
            "Nm",
        )
    if forces.kinematics.shaft_inertia:
        shaft = var(Symbol("J", shaft_subscript(say)), forces.kinematics.shaft_inertia, "kgm2")
        epsilon = study.of_link("ε", linkage.driver.link, float(study.poses[linkage.driver.link].epsilon), "rad/s2")
        note.paragraph(say("forces.loads.shaft", inertia=shaft))
        note.work(Symbol("M", f"{inertia},{shaft.symbol.sub}"), -(shaft * epsilon), "Nm")
    write_loads_at_position(note, study, forces)


def _write_group(body: Equilibrium, group: Group) -> None:
    note, say, formula = body.note, body.say, body.study.formula_of(group)
    note.heading(2, say("forces.group.title", group=formula))
    name = say("forces.body.group", group=formula)
    if body.is_unloaded:
        note.paragraph(
            say("forces.group.idle"), say("forces.group.no_thrust", zero=body.bodies.balancing) if group.driving else ""
        )
    elif group.is_dyad:
        write_dyad(body, group, name)
    else:
        write_by_equations(body, group, name, say("forces.group.lead", links=len(group.links)))


def _write_passive(body: Equilibrium, part: Group) -> None:
    note, say, number = body.note, body.say, body.study.number(part.links[0])
    note.heading(2, say("forces.passive.title", number=number))
    if body.is_unloaded:
        note.paragraph(say("forces.passive.unloaded"))
    else:
        two_pins = [pair.letter for pair in part.pairs] == ["R", "R"]
        lead = say("forces.passive.two_pins" if two_pins else "forces.passive.least")
        write_by_equations(body, part, say("forces.body.one_link", number=number), lead)


def _write_roller(body: Equilibrium, part: Group) -> None:
    note, say, (link,), pair = body.note, body.say, part.links, part.pairs[0]
    number = body.study.number(link)
    note.heading(2, say("forces.roller.title", number=number))
    reaction = body.listed(body.bodies.reaction(pair, link))
    lead = say("forces.roller.lead", point=italic(pair.pin), force=reaction.vector.symbol)
    if body.is_unloaded:
        note.paragraph(lead, say("forces.roller.unloaded", zero=reaction.vector.size))
    else:
        body.present(say("forces.body.one_link", number=number), lead, ForcePolygon([*body.known, reaction], []))
        body.closing(reaction, [])


def _contact_symbol(study: Study, link: str) -> Symbol:
    profiles = study.linkage.links[link].replaces
    assert profiles
    return Symbol("N", study.numbers(*sorted((profile.link for profile in profiles), key=study.number)))


def _write_contact(note: Note, study: Study, forces: Forces, link: str) -> None:
    if profiles := study.linkage.links[link].replaces:
        force = var(_contact_symbol(study, link), forces.table.contacts[link][study.position], "N")
        touching = sorted(study.number(profile.link) for profile in profiles)
        note.paragraph(
            note.say("forces.contact.force", number=study.number(link), links=touching, force=force),
            note.say("forces.contact.parted") if force.value < 0 else "",
        )


def _write_cycle(note: Note, study: Study, forces: Forces, balancing: Var) -> None:
    say, kinematics, driver, symbol = note.say, forces.kinematics, study.linkage.driver, balancing.symbol
    effort, span = "force" if driver.slides else "moment", "cycle" if kinematics.cycle.closed else "sweep"
    note.heading(2, say(f"forces.cycle.title_{span}"))
    rows = Rows(kinematics)
    balance = forces.balance(rows.motion)
    columns = [Column(Symbol("R", study.numbers(*r.pair.links)), "N", np.abs(r.force)) for r in balance.reactions]
    columns += [Column(_contact_symbol(study, link), "N", force) for link, force in balance.contacts.items()]
    if driver.gear and balance.balancing_force is not None:
        columns.append(Column(Symbol("F", symbol.sub), "N", np.abs(balance.balancing_force)))
    columns.append(Column(symbol, balancing.unit, balance.driving_torque))
    columns.append(
        Column(Symbol(symbol.base, symbol.sub, say.subscript("lever")), balancing.unit, balance.lever_torque)
    )
    note.paragraph(
        say(f"forces.cycle.{effort}.intro", tables=note.in_coming("table", count_tables(columns))),
        say("forces.cycle.singular") if any(np.isnan(r.force).any() for r in balance.reactions) else "",
        say("forces.cycle.assumed") if forces.indeterminate else "",
    )
    rows.write(note, f"forces.cycle.{effort}.table", columns, study.position)
    for link, least in forces.peaks.contacts.items():
        if math.isfinite(least.value):
            values = {"symbol": _contact_symbol(study, link), "least": Amount(least.value, "N")}
            place = var(study.turned_symbol, least.turned, driver.unit)
            note.paragraph(say(f"forces.contact.{'opens' if least.value < 0 else 'closed'}", place=place, **values))
    _write_diagram(note, study, forces, balancing)


def _write_diagram(note: Note, study: Study, forces: Forces, balancing: Var) -> None:
    say, driver, fine, numbered, unit = note.say, study.linkage.driver, forces.fine, forces.table, balancing.unit
    effort, peak = "force" if driver.slides else "moment", forces.peaks.torque
    mean = var(Symbol(balancing.symbol.base, say.subscript("mean")), forces.mean_torque, unit)
    is_constant = np.ptp(fine.lever_torque) <= 1e-6 * peak.value + 1e-9 * forces.force_size
    if is_constant:
        note.paragraph(say("forces.cycle.actual" if driver.actual else f"forces.cycle.{effort}.constant", mean=mean))
    else:
        values = {"peak": Amount(peak.value, unit), "place": var(study.turned_symbol, peak.turned, driver.unit)}
        note.paragraph(say(f"forces.cycle.{effort}.diagram", figure=note.next_figure(), mean=mean, **values))
    speed = var(study.driver_speed.symbol, forces.kinematics.speed, study.driver_speed.unit)
    if driver.actual:
        speed = var(Symbol("ω", say.subscript("mean")), speed.value, speed.unit)
    note.work(Symbol("P", say.subscript("mean")), mean * speed, "W")
    panels, axis = load_panels(say, study, forces), cycle_axis(say, forces.kinematics)
    if is_constant:
        if panels:
            note.paragraph(say("forces.cycle.loads", figure=note.next_figure()))
            note.figure(chart(say, axis, panels), say("forces.cycle.loads_figure"))
        return
    curves = [Curve(fine.motion.turned, fine.lever_torque)]
    curves += [Curve(numbered.motion.turned, numbered.driving_torque, None)] * (numbered.motion.turned.size <= 48)
    limits = [(mean.value, mean.symbol)] * (not math.isclose(mean.value, 0, abs_tol=1e-9))
    panels.append(Panel(balancing.symbol, unit, curves, limits, 55))
    note.figure(chart(say, axis, panels), say(f"forces.cycle.{effort}.figure"))
