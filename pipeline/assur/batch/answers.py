"""The few results by which a lecturer checks a variant."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from assur.batch.model import Answer

if TYPE_CHECKING:
    from assur.stages import Calculation

# By section of results.json: the path of each answer in it, and its unit.
_OF_LINKAGE = {
    "optimise": {"objective": "objective"},
    "structure": {"mobility": ""},
    "kinematics": {"output.stroke": "stroke", "output.time_ratio": ""},
    "forces": {"mean_torque": "effort"},
    "losses": {"efficiency": ""},
    "flywheel": {"inertia": "inertia"},
}
_OF_ENTRIES = {
    "chains": {"mobility": "", "manoeuvrability": ""},
    "gear_pairs": {
        "centre_distance": "mm",
        "cone_distance": "mm",
        "working_pressure_angle": "deg",
        "contact_ratio": "",
    },
    "gear_trains": {"speeds": "rpm"},
    "planetary": {"teeth": "", "planets": "", "ratio": "", "efficiency": ""},
    "cams": {"min_prime_radius": "mm", "prime_radius": "mm", "roller_radius": "mm"},
    "dwell_linkages": {"crank": "mm", "coupler": "mm"},
}


def _linkage_units(calculation: Calculation) -> dict[str, str]:
    """Of the answers whose dimension depends on the spec."""
    task = calculation.task
    if not (linkage := task.linkage):
        return {}
    slides = linkage.driver.slides
    return {
        "objective": task.optimise.objective.unit if task.optimise else "",
        "stroke": "mm" if linkage.output and linkage.links[linkage.output.link].guide else "deg",
        "effort": "N" if slides else "Nm",
        "inertia": "kg" if slides else "kgm2",
    }


def main_answers(calculation: Calculation) -> Iterator[Answer]:
    record, units = calculation.raw_record, _linkage_units(calculation)
    for name, parameter in calculation.task.parameters.items():
        yield from _answers("parameter", name, parameter.unit, parameter.value)
    for section, paths in _OF_LINKAGE.items():
        for path, unit in paths.items():
            value: Any = record.get(section)
            for step in path.split("."):
                value = value and value.get(step)
            yield from _answers(f"{section}.{step}", "", units.get(unit, unit), value)
    for section, paths in _OF_ENTRIES.items():
        for name, entry in record.get(section, {}).items():
            for path, unit in paths.items():
                yield from _answers(f"{section}.{path}", name, unit, entry.get(path))


def _answers(key: str, name: str, unit: str, value: Any) -> Iterator[Answer]:
    if isinstance(value, dict):
        for part, each in value.items():
            yield from _answers(key, f"{name}, {part}", unit, each)
    elif isinstance(value, list | tuple):
        yield Answer(key, name, unit, " | ".join(map(str, value)))
    elif value is not None and math.isfinite(value):
        yield Answer(key, name, unit, float(f"{value:.12g}"))
