"""The contours of cams and gear wheels at full size, each with its axis at the origin."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from assur.document.sheet import Contour

if TYPE_CHECKING:
    from assur.cams.analysis import ProfileAnalysis
    from assur.cams.design import CamDesign
    from assur.cams.forms import FormDesign
    from assur.gears.pair import PairAnalysis
    from assur.gears.wheel import Wheel
    from assur.numerics import Points
    from assur.planetary.design import PlanetaryDesign
    from assur.stages import Calculation

_FLANK_CHORDS = 32
_GIVEN_PROFILE_POINTS = 1440
_STANDARD_PRESSURE_ANGLE = math.radians(20)


def contours_of(calculation: Calculation) -> list[Contour]:
    makers = {"gear_pairs": _of_pair, "planetary": _of_reducer, "cams": _of_cam}
    return [
        contour
        for stage, make in makers.items()
        for outcome in calculation.outcomes.get(stage, {}).values()
        for contour in make(outcome)  # type: ignore[operator]
    ]


def _contour(name: str, metres: Points, closed: bool = True) -> Contour:
    """Without sides of no length, which CAM programs refuse."""
    points = 1000 * metres
    is_new = np.abs(points - np.roll(points, 1)) > 1e-6
    is_new[0] |= not closed
    return Contour(name, points[is_new], closed)


def _of_wheel(name: str, wheel: Wheel) -> Contour:
    from assur.gears.outline import wheel_outline

    return _contour(name, wheel_outline(wheel, _FLANK_CHORDS))


def _of_pair(outcome: PairAnalysis) -> Iterator[Contour]:
    """The mesh of a bevel or a worm pair is an equivalent one, and no section of the real wheels."""
    if not outcome.cones and not outcome.worm:
        for number, wheel in outcome.mesh.numbered:
            yield _of_wheel(f"gear-{outcome.pair.name}-{number}", wheel)


def _of_reducer(design: PlanetaryDesign) -> Iterator[Contour]:
    from assur.gears.rack import Rack
    from assur.gears.ring import Ring
    from assur.gears.wheel import Wheel

    chosen, scheme = design.chosen, design.reducer.scheme
    if not chosen or not chosen.module:
        return
    rack = Rack(float(chosen.module), _STANDARD_PRESSURE_ANGLE)
    sides = {1: scheme.first, len(chosen.teeth): scheme.second}
    for number, teeth in enumerate(chosen.teeth, 1):
        kind = Ring if sides.get(number, 1) < 0 else Wheel
        yield _of_wheel(f"planetary-{design.reducer.name}-{number}", kind(rack, teeth, 0.0))


def _of_cam(outcome: CamDesign | ProfileAnalysis | FormDesign) -> Iterator[Contour]:
    """An undercut profile crosses itself and cannot be made, so its name says so."""
    from assur.cams.analysis import ProfileAnalysis
    from assur.cams.forms import FormDesign

    name = f"cam-{outcome.cam.name}"
    if isinstance(outcome, ProfileAnalysis):
        yield _contour(name, outcome.pair.surface(np.linspace(0, math.tau, _GIVEN_PROFILE_POINTS, endpoint=False))[0])
        return
    name = "undercut-" * outcome.undercut + name
    if isinstance(outcome, FormDesign):
        yield _contour(name, outcome.traced(-1), closed=False)
        if outcome.grooved:
            yield _contour(f"{name}-outer", outcome.traced(1), closed=False)
        return
    yield _contour(name, outcome.profile.working)
    if outcome.profile.outer is not None:
        yield _contour(f"{name}-outer", outcome.profile.outer)
