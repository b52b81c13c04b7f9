"""What the conclusions say of each gear pair."""

from __future__ import annotations

import math
from collections.abc import Mapping

from assur.chapters.gears.quality import verdict_of
from assur.chapters.gears.working import Working
from assur.document.note import Note
from assur.document.symbols import Text
from assur.gears.mesh import Mesh
from assur.gears.pair import PairAnalysis

_TOOTH_CHECKS = ("undercut", "tip_thickness", "interference", "fillet_interference", "tip_interference")


def write_conclusions(note: Note, outcomes: Mapping[str, PairAnalysis]) -> None:
    for outcome in outcomes.values():
        w, worm = Working(note, outcome), outcome.worm
        locking = w.say("conclusions.locks" if worm.is_self_locking else "conclusions.free") if worm else ""
        note.paragraph(_dimensions(w), locking, _shifts(w), _teeth(w), _contact(w))


def _dimensions(w: Working) -> Text:
    pair, mesh, cones, worm = w.outcome.pair, w.mesh, w.outcome.cones, w.outcome.worm
    data = {"name": pair.name, "module": w.given("m", pair.module, "mm")}
    if pair.kind == "rack":
        travel = w.given("L", math.pi * mesh.wheels[0].reference_diameter, "mm")
        return w.say("conclusions.rack", travel=travel, **data)
    data["ratio"] = w.given("u", pair.teeth[1] / pair.teeth[0])
    if cones:
        angles = [w.stated(w.given(f"δ_{i}", cone.angle, "deg")) for i, cone in enumerate(cones, 1)]
        return w.say("conclusions.bevel", distance=w.given("R_e", cones[0].distance, "mm"), angles=angles, **data)
    if worm:
        distance = w.given("a_w", worm.centre_distance, "mm")
        return w.say("conclusions.worm", distance=distance, efficiency=w.given("η_12", worm.efficiency), **data)
    assert isinstance(mesh, Mesh)
    distance, angle = w.given("a_w", mesh.centre_distance, "mm"), w.given("α_w", mesh.working_pressure_angle, "deg")
    return w.say("conclusions.cylindrical", distance=distance, angle=angle, **data)


def _shifts(w: Working) -> Text:
    pair = w.outcome.pair
    shifts = [w.given(f"x_{i}", pair.shift[i - 1]) for i in {"rack": (1,), "worm": (2,)}.get(pair.kind, (1, 2))]
    if any(shift.value for shift in shifts):
        return w.say("geometry.shifts", count=len(shifts), shifts=shifts)
    return w.say("conclusions.unshifted")


def _teeth(w: Working) -> Text:
    prefix = f"gear_pairs.{w.outcome.pair.name}."
    failed = [check.id.removeprefix(prefix).partition(".") for check in w.outcome.checks if not check.passed]
    faults = [w.say(f"conclusions.fault.{kind}", wheel=wheel) for kind, _, wheel in failed if kind in _TOOTH_CHECKS]
    return w.say("conclusions.faults", faults=faults) if faults else w.say("conclusions.sound")


def _contact(w: Working) -> Text:
    check = w.outcome.check("contact_ratio")
    symbol = "ε_γ" if w.helical and w.outcome.pair.width else "ε_e" if w.mesh.is_curtailed else "ε_α"
    return w.say(f"conclusions.contact.{verdict_of(check)}", ratio=w.given(symbol, check.value))
