"""The cam with its follower, and the construction of its profile by inversion."""

from __future__ import annotations

import cmath
import math

import numpy as np

from assur.cams.design import CamDesign
from assur.cams.follower import Flat, SwingingFollower
from assur.document.drawing import SMALL, Drawing, along, unit
from assur.document.formula import var
from assur.document.phrasing import Phrasing
from assur.document.scales import fitted, round_up
from assur.document.scene import BLUE, CENTRE, DASHED, FAINT, HEAVY, MEDIUM, RED, SHADE, THIN, WHITE, Pen, Scene
from assur.document.symbols import Symbol, sym
from assur.numerics import Points, Reals

PITCH_CURVE = Pen(0.3, BLUE, dashes=(4, 0.8, 0.5, 0.8))
_GUIDE = 9.0  # mm of paper
_NOTE = SMALL + 0.3


def _reach(design: CamDesign) -> float:
    return max(design.profile.reach + design.roller_radius, float(np.abs(design.profile.working).max()))


def _face(design: CamDesign, angle: float) -> Points:
    """The ends of a flat face on the cam, with a little to spare; a swinging one begins at its pivot."""
    follower, state = design.follower, design.motion.at(angle)
    assert design.face_ends and design.face_width
    low, high = (
        end.value + side * 0.08 * design.face_width for end, side in zip(design.face_ends, (-1, 1), strict=True)
    )
    if isinstance(follower, SwingingFollower):
        ends = follower.centre_distance + np.array([0, max(high, follower.arm)]) * follower.along_arm(state)
    else:
        ends = np.array([min(low, follower.offset), max(high, follower.offset)]) + 1j * follower.pitch_point(state).imag
    return follower.inverted(ends, state.angle)


def draw_bearing(drawing: Drawing, at: complex) -> None:
    drawing.line([at, at - 2.6 - 4.6j, at + 2.6 - 4.6j], MEDIUM, closed=True, fill=WHITE)
    drawing.hatch(at - 4.4 - 4.6j, at + 4.4 - 4.6j)
    drawing.circle(at, 1.3, MEDIUM, WHITE)


def draw_mechanism(design: CamDesign) -> Scene:
    """For the title page."""

    def draw(scale: float) -> Scene:
        drawing = Drawing()
        _draw_cam(drawing, design, scale)
        top = float(design.profile.pitch[0].imag) + design.motion.stroke + design.roller_radius
        _draw_follower(drawing, design, scale, top / scale + 2)
        return drawing.finish()

    return fitted(draw, round_up(_reach(design) / 46), 130, 100)[0]


def draw_inversion(say: Phrasing, design: CamDesign, positions: Reals, worked: int) -> tuple[Scene, float]:
    """The scene and its scale, in metres to the millimetre."""
    follower = design.follower
    reach = max(_reach(design), follower.centre_distance if isinstance(follower, SwingingFollower) else 0.0)

    def draw(scale: float) -> Scene:
        drawing, rim = Drawing(), reach / scale + 0.5
        _draw_cam(drawing, design, scale)
        _draw_follower(drawing, design, scale, rim + 12)
        _draw_sizes(drawing, say, design, scale, rim)
        _draw_positions(drawing, design, positions, worked, scale, rim)
        _draw_phases(drawing, say, design, scale, rim)
        return drawing.finish()

    return fitted(draw, round_up(reach / 70))


def _draw_cam(drawing: Drawing, design: CamDesign, scale: float) -> None:
    profile, sense = design.profile, design.cam.sense
    # A dwell is an arc, and needs far fewer points on paper than the profile holds.
    moving = design.motion.at(profile.angles).ds != 0
    kept = moving | np.roll(moving, 1) | np.roll(moving, -1) | (np.arange(moving.size) % 5 == 0)
    pitch, working = profile.pitch[kept] / scale, profile.working[kept] / scale
    drawing.line(working, None, closed=True, fill=SHADE)
    drawing.layer = 1
    if design.roller_radius:
        drawing.line(pitch, PITCH_CURVE, closed=True)
    if profile.outer is not None:
        drawing.line(profile.outer[kept] / scale, HEAVY, closed=True)
    drawing.line(working, HEAVY, closed=True)
    for flank, stretches in ((profile.working, design.undercuts), (profile.outer, design.outer_undercuts)):
        for start, end in stretches:
            assert flank is not None
            cut = (profile.angles >= start - 1e-9) & (profile.angles <= end + 1e-9)
            cut |= np.roll(cut, 1) | np.roll(cut, -1)
            drawing.line(np.where(cut, flank / scale, np.nan), Pen(0.8, RED))
    drawing.layer = 2
    draw_bearing(drawing, 0j)
    drawing.arc(0, 9, math.pi / 2 + sense * 0.35, math.pi / 2 + sense * 1.65, MEDIUM, heads=1)
    drawing.label(Symbol("ω"), cmath.rect(9, math.pi / 2 + sense), complex(-sense, 0.6))
    drawing.layer = 0


def _draw_follower(drawing: Drawing, design: CamDesign, scale: float, guide: float) -> None:
    """`guide` is the y of the guide's lower end."""
    follower, centre = design.follower, complex(design.profile.pitch[0]) / scale
    swings = isinstance(follower, SwingingFollower)
    end = complex(centre.real, guide + _GUIDE + 4)
    if isinstance(follower, SwingingFollower):
        end = complex(follower.centre_distance / scale)
    drawing.layer = 2
    if design.roller_radius:
        drawing.circle(centre, design.roller_radius / scale, Pen(0.5), WHITE)
        drawing.line([centre, end], HEAVY)
        drawing.circle(centre, min(1.1, 0.5 * design.roller_radius / scale), MEDIUM, WHITE)
    elif isinstance(follower, Flat):
        drawing.line([centre, end], HEAVY)
        drawing.line(_face(design, 0.0) / scale, Pen(0.9))
    else:
        back = 4 * complex(follower.heading(design.motion.at(0.0)))
        drawing.line([centre + back, end], HEAVY)
        drawing.line([centre, centre + back * (1 + 0.35j), centre + back * (1 - 0.35j)], MEDIUM, True, WHITE)
    if swings:
        draw_bearing(drawing, end)
    for side in () if swings else (1, -1):
        foot = complex(centre.real + 1.1 * side, guide)
        drawing.hatch(foot, foot + 1j * _GUIDE, -side)
    drawing.layer = 0


def _on_axis(design: CamDesign, scale: float, angle: float, radius: float) -> complex:
    """The point of the follower's inverted axis, or line of centres, that lies `radius` from the cam's, on paper."""
    if design.cam.arm:
        return cmath.rect(radius, -design.cam.sense * angle)
    offset = design.cam.offset / scale
    return complex(offset, math.sqrt(max(radius**2 - offset**2, 0.0))) * cmath.rect(1, -design.cam.sense * angle)


def _draw_positions(
    drawing: Drawing, design: CamDesign, positions: Reals, worked: int, scale: float, rim: float
) -> None:
    follower, state = design.follower, design.motion.at(positions)
    centres = follower.inverted(follower.pitch_point(state), positions) / scale
    numbered: list[complex] = []
    for number, (angle, centre) in enumerate(zip(positions.tolist(), centres.tolist(), strict=True)):
        end = _on_axis(design, scale, angle, rim)
        pen = MEDIUM if number == worked else FAINT
        if isinstance(follower, SwingingFollower):
            pivot = _on_axis(design, scale, angle, follower.centre_distance / scale)
            drawing.line([end, pivot, centre], pen)
            drawing.circle(pivot, 0.6, THIN, WHITE)
        else:
            drawing.line([_on_axis(design, scale, angle, 0), end], FAINT)
        if isinstance(follower, Flat):
            drawing.line(_face(design, angle) / scale, pen)
        elif design.roller_radius:
            drawing.circle(centre, design.roller_radius / scale, pen)
        drawing.dot(centre, 0.5, BLUE)
        # Position 0 is numbered beside the follower's stem; a number with no room of its own is left out.
        place = _on_axis(design, scale, angle, rim + 2.7) - (0 if number else 2.0 * design.cam.sense)
        if design.cam.arm and not number:
            place = end + 2.7 + 2.5j
        if all(abs(place - other) > 4.6 for other in numbered):
            numbered.append(place)
            drawing.write(place, str(number), size=SMALL)
    contact = complex(follower.inverted(follower.contact_point(state, design.roller_radius), positions)[worked]) / scale
    drawing.layer = 2
    drawing.line([centres[worked], contact], THIN)
    drawing.circle(contact, 0.6, MEDIUM, WHITE)
    drawing.layer = 0
    normal = complex(follower.inverted(follower.normal(state), positions)[worked])
    drawing.label(Symbol("K"), contact, -normal)
    if design.cam.follower != "knife":
        drawing.label(Symbol("B"), centres[worked], normal)


def _draw_phases(drawing: Drawing, say: Phrasing, design: CamDesign, scale: float, rim: float) -> None:
    sense, radius = design.cam.sense, rim + 7
    zero = cmath.phase(_on_axis(design, scale, 0.0, radius))
    for interval in design.motion.intervals:
        if not interval.spans:
            continue
        drawing.line([_on_axis(design, scale, interval.start, r) for r in (0, rim)], THIN)
        drawing.line([_on_axis(design, scale, interval.start, r) for r in (radius - 2, radius + 1.5)], THIN)
        start, end = zero - sense * interval.start, zero - sense * interval.end
        drawing.arc(0, radius, start, end, heads=2)
        anchors = [cmath.rect(radius, start + (end - start) * part) for part in (0.5, 0.25, 0.75)]
        # Where the arc runs level, its label adds nothing to the drawing's width.
        anchor = min(anchors, key=lambda point: abs(point.real) > 0.8 * radius)
        words = say.words(var(Symbol("β", str(interval.number)), interval.phase.angle, "deg"))
        drawing.label(words, anchor, anchor, 0.5, _NOTE)
    start = zero - sense * 9 / radius
    drawing.arc(0, radius + 10, start, start - sense * 18 / radius, MEDIUM, heads=1)
    drawing.label(Symbol("−ω"), cmath.rect(radius + 10, start - sense * 9 / radius), 1j)


def _draw_sizes(drawing: Drawing, say: Phrasing, design: CamDesign, scale: float, rim: float) -> None:
    prime, offset = design.follower.prime_radius / scale, design.cam.offset / scale
    drawing.circle(0, prime, DASHED)
    drawing.label(Symbol("O"), 0, design.cam.sense + 0.3j, 1.3)
    # The radius is drawn where there are fewest rays: in the longest phase, a dwell if there is a fair one.
    roomy = max(design.motion.intervals, key=lambda own: own.phase.angle * (3 if own.kind == "dwell" else 1))
    tip = _on_axis(design, scale, roomy.start + 0.31 * roomy.phase.angle, prime)
    drawing.arrow(0, tip, THIN)
    anchors = [tip * part for part in (0.55, 0.8)]
    drawing.label(say.words(var("r_0", design.follower.prime_radius, "mm")), anchors, size=_NOTE)
    centre, roller = complex(design.profile.pitch[0]) / scale, design.roller_radius / scale
    way = unit(complex(-design.cam.sense, 1))
    if isinstance(design.follower, SwingingFollower):
        distance = design.follower.centre_distance
        drawing.circle(0, distance / scale, CENTRE)
        drawing.label(Symbol("C"), distance / scale, -1 + 1j, 1.3)
        for words, end in ((var("a", distance, "mm"), 0j), (var("L", design.follower.arm, "mm"), centre)):
            drawing.label(
                say.words(words),
                along(distance / scale, end or 0.45 * distance / scale),
                1j if end else -1j,
                size=_NOTE,
            )
    if roller:
        drawing.arrow(centre + way * (roller + 6), centre + way * roller, THIN)
        drawing.label(say.words(var("r", design.roller_radius, "mm")), centre + way * (roller + 6), way, size=_NOTE)
    if offset:
        top = rim + 12 + _GUIDE + 7
        drawing.circle(0, abs(offset), THIN)
        drawing.line([0, 1j * (top + 1.5)], CENTRE)
        drawing.line([complex(offset, top - 3), complex(offset, top + 1.5)])
        left, right = sorted((0.0, offset))
        drawing.dimension(complex(left, top), complex(right, top), sym("|e|" if offset < 0 else "e"))
