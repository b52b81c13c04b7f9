"""The unit in which each value of results.json is shown. Where it cannot be known, the value stays in SI."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from assur.comparison.designs import Design
from assur.messages import SpecPath

_COUNTS = "mobility manoeuvrability loops moving_links teeth planets turns class order chebyshev designs cannot_turn"
_KEYS = {
    "": f"""{_COUNTS} lower_pairs higher_pairs redundant_constraints time_ratio ratio contact_ratio overlap_ratio
        effective_contact_ratio efficiency reverse_efficiency shift min_shift span_teeth equivalent_teeth
        specific_sliding specific_pressure velocity_factor acceleration_factor safety_factor fluctuation
        settled_fluctuation velocity_ratio_at_stop""",
    "mm": """x y s offset centre_distance cone_distance face_width span tip_thickness chordal_height chordal_thickness
        module size crank coupler deflection bore width diameter length min_length reference_diameter base_diameter
        tip_diameter root_diameter prime_radius min_prime_radius roller_radius min_curvature_radius mean_radius
        min_mean_radius""",
    "deg": """angle start_angle lead_angle cone_angle working_pressure_angle pressure_angle largest rocker_start
        rocker_stop crank_start min_transmission_angle max_transmission_angle from to""",
    "m/s": "vx vy sliding_velocity",
    "m/s2": "ax ay sliding_acceleration",
    "rad/s": "omega",
    "rad/s2": "epsilon",
    "N": "fx fy normal force balancing_force",
    "Nm": "moment",
    "kg": "mass",
    "J": "work",
    "W": "power mean_power frictionless_power motor_power delivered_power",
    "s": "time times",
    "rpm": "separation_speed",
    "%": "speed_deviation",
}
_BY_KEY = {key: unit for unit, keys in _KEYS.items() for key in keys.split()}
# Mappings whose keys are names, or whose values are all alike.
_BY_PARENT = {
    "speeds": "rpm",
    "ratios": "",
    "contacts": "N",
    "simulated": "deg",
    "pressure_angle": "deg",
    "max_pressure_angle": "deg",
}
# For a driver that turns, and for one that slides.
_BY_DRIVER = {
    key: units
    for keys, units in {
        "cycle turned dead_centres": ("deg", "mm"),
        "driving_torque lever_torque mean_torque reduced_torque mean_driving_torque": ("Nm", "N"),
        "inertia reduced_inertia drive_inertia inertia_on_shaft needed_inertia mertsalov_inertia": ("kgm2", "kg"),
        "omega settled_speed": ("rad/s", "m/s"),
        "epsilon": ("rad/s2", "m/s2"),
    }.items()
    for key in keys.split()
}
# For a follower that swings, and for one that translates.
_BY_FOLLOWER = {
    **dict.fromkeys(("stroke", "s"), ("deg", "mm")),
    **dict.fromkeys(("preload", "inertia_force", "greatest_force"), ("Nm", "N")),
    "stiffness": ("Nm/rad", "N/mm"),
    "ds": ("", "mm/rad"),
    "dds": ("", "mm/rad2"),
}


def unit_of(path: SpecPath, design: Design) -> str | None:
    """A key of the catalogue's `units.symbol`, "" for a plain number, or None."""
    with suppress(LookupError, TypeError, AttributeError, ValueError):  # a stored record may lack any part
        return _unit([step for step in path if isinstance(step, str)], design)
    return None


def _unit(steps: list[str], design: Design) -> str | None:
    section, key = steps[0], steps[-1]
    if section in ("parameters", "solve", "optimise", "sweep"):
        return _of_synthesis(steps, design)
    if steps == ["kinematics", "output", "stroke"]:
        return _of_stroke(design)
    if key in _BY_DRIVER and section in ("kinematics", "forces", "flywheel") and steps[1] not in ("links", "contacts"):
        driver = next((name for name, n in design.record["structure"]["link_numbers"].items() if n == 1), "")
        return _BY_DRIVER[key]["s" in design.record["kinematics"]["links"][driver]]
    if section == "cams" and key in _BY_FOLLOWER:
        cam = design.record["cams"][steps[1]]
        return _BY_FOLLOWER[key][cam["centre_distance"] is None] if cam["prime_radius"] else None
    if len(steps) > (2 if section == "forces" else 3) and steps[-2] in _BY_PARENT:
        return _BY_PARENT[steps[-2]]
    return _BY_KEY.get(key)


def _of_synthesis(steps: list[str], design: Design) -> str | None:
    task = design.task
    if steps[0] == "sweep" and len(steps) == 2:
        return ""
    if task is None:
        return None
    match steps:
        case ["parameters", name] | [_, "values" | "parameters", name]:
            return task.parameters[name].unit or None
        case ["optimise", *_, "objective" | "initial_objective"] if task.optimise:
            return task.optimise.objective.unit or None
        case ["sweep", "measures" | "base" | "influence", name, *_] if task.sweep:
            return task.sweep.measures[name].unit or None
    return None


def _of_stroke(design: Design) -> str | None:
    """Stored results do not name the output link, so it is sought as the one whose tabulated travel is the stroke."""
    kinematics: dict[str, Any] = design.record["kinematics"]
    if design.task and design.task.linkage and design.task.linkage.output:
        return "mm" if "s" in kinematics["links"][design.task.linkage.output.link] else "deg"
    units = set()
    for link in kinematics["links"].values():
        series, unit = (link["s"], "mm") if "s" in link else (link["angle"], "deg")
        if (
            len(series) >= 8
            and 0.8 < (max(series) - min(series)) / (kinematics["output"]["stroke"] or 1e-12) < 1.000001
        ):
            units.add(unit)
    return units.pop() if len(units) == 1 else None
