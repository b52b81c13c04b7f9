"""A cam that turns or slides under its follower."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from assur.cams.design import CamDesign
from assur.cams.model import Cam
from assur.chapters.animations.player import SECONDS_PER_TURN, chapters, diagrams_over, player, readout
from assur.chapters.cams.inversion import PITCH_CURVE, draw_bearing
from assur.document.animation import Animation, Movement, MovingDrawing, MovingScene, Playback
from assur.document.blocks import Document
from assur.document.drawing import unit
from assur.document.phrasing import Phrasing
from assur.document.scene import HEAVY, MEDIUM, RED, SHADE, WHITE, Pen
from assur.document.symbols import Symbol, sym
from assur.numerics import Points, Reals

if TYPE_CHECKING:
    from assur.cams.analysis import ProfileAnalysis
    from assur.cams.forms import FormDesign
    from assur.chapters.cams import Outcome

_TURN = np.radians(np.arange(361.0))
_REACH, _WIDTH = 32.0, 120.0  # mm: a disc's largest radius, and the most that a drawing may span
_GUIDE = 8.0  # mm


class _Following(NamedTuple):
    """The follower over `_TURN`, in fixed axes and metres."""

    cam: Cam
    series: tuple[Reals, Reals, Reals, Reals]  # the lift, its two analogues and the pressure angle
    tips: Points  # the roller's centre, the knife's edge, or a point of the face
    contacts: Points
    roller: float
    pivot: float = 0.0  # its x, if the follower swings


def animate(say: Phrasing, outcomes: Mapping[str, Outcome], document: Document) -> Iterator[Animation]:
    for (name, outcome), figures in zip(outcomes.items(), chapters(document, "cams.title"), strict=True):
        cam, diagrams = outcome.cam, diagrams_over(Symbol("φ"), figures)
        following, scene = (
            _designed(outcome)
            if isinstance(outcome, CamDesign)
            else _given(outcome)  # type: ignore[arg-type]
            if cam.given_profile
            else _developed(outcome)  # type: ignore[arg-type]
        )
        quantities = [("s", "mm"), ("s′", "mm/rad"), ("s″", "mm/rad2")]
        if cam.arm:
            quantities = [("Δψ" if cam.given_profile else "ψ", "deg"), ("ψ′", ""), ("ψ″", "")]
        quantities += [("θ", "deg")] * (cam.follower != "flat")
        readouts = [readout(say, Symbol("φ"), _TURN, "deg")]
        readouts += [
            readout(say, sym(markup), values, shown_in)
            for (markup, shown_in), values in zip(quantities, following.series, strict=False)
        ]
        yield player(
            say,
            diagrams[0],
            (say("screen.cam.title", name=name), say("screen.cam.slider"), say(f"screen.cam.hint.{cam.form}")),
            scene,
            Playback(math.tau, SECONDS_PER_TURN, cam.form != "translating"),
            readouts,
            diagrams,
        )


def _designed(design: CamDesign) -> tuple[_Following, MovingScene]:
    follower, profile, state = design.follower, design.profile, design.motion.at(_TURN)
    following = _Following(
        design.cam,
        (state.s, state.ds, state.dds, follower.pressure_angle(state)),
        follower.pitch_point(state),
        follower.contact_point(state, design.roller_radius),
        design.roller_radius,
        getattr(follower, "centre_distance", 0.0),
    )
    return following, _disc(following, profile.working, profile.outer)


def _given(analysis: ProfileAnalysis) -> tuple[_Following, MovingScene]:
    pair, contact = analysis.pair, analysis.pair.at(_TURN)
    series = (contact.place - analysis.lowest[1], contact.velocity, contact.acceleration, contact.pressure_angle)
    pivot = pair.pivot if pair.cam.arm else 0.0
    following = _Following(pair.cam, series, pair.tip(contact.place), contact.point, pair.roller, pivot)
    return following, _disc(following, pair.surface(_TURN)[0], None)


def _disc(following: _Following, outline: Points, outer: Points | None) -> MovingScene:
    drawing, sense = MovingDrawing(), following.cam.sense
    reach = float(np.abs(outline if outer is None else outer).max())
    scale = max(reach / _REACH, (reach + following.pivot) / _WIDTH)
    with drawing.carried(Movement(0j, 0j, sense * _TURN)):
        drawing.line(outline / scale, HEAVY, closed=True, fill=SHADE)
        if outer is not None:
            drawing.line(outer / scale, HEAVY, closed=True)
        if following.roller:
            drawing.line(following.tips * np.exp(-1j * sense * _TURN) / scale, PITCH_CURVE)
        drawing.arc(0, 8, math.pi / 2 + sense * 0.35, math.pi / 2 + sense * 1.65, MEDIUM, heads=1)
    draw_bearing(drawing, 0j)
    _draw_follower(drawing, following, scale, reach / scale)
    return drawing.moving_scene()


def _developed(design: FormDesign) -> tuple[_Following, MovingScene]:
    """A window one cycle long; a cylinder's development goes on beyond both its ends."""
    cam, state, length = design.cam, design.motion.at(_TURN), math.tau * design.radius
    travel = -cam.sense * design.radius * _TURN + 0j
    series = (state.s, state.ds, state.dds, design.pressure_angle(state))
    following = _Following(cam, series, 1j * state.s, design.curve(state, -1) + travel, design.roller_radius)
    drawing, scale = MovingDrawing(), max(length / _WIDTH, (design.motion.stroke + 2 * design.roller_radius) / 60)
    bottom, top = -design.roller_radius / scale - 7, (design.motion.stroke + design.roller_radius) / scale + 5
    laps = cam.sense * length * np.array([-1, 0, 1] if design.cylindrical else [0])
    with drawing.carried(Movement(0j, travel / scale)):
        for wall, edge in ((-1, bottom), (1, top))[: 1 + design.grooved]:
            points = np.add.outer(laps, design.traced(wall)).ravel() / scale
            drawing.line(np.concatenate((points, points[[-1, 0]].real + 1j * edge)), MEDIUM, closed=True, fill=SHADE)
    stem = _draw_follower(drawing, following, scale, top)
    half = length / scale / 2
    return following, drawing.moving_scene((complex(-half, bottom - 1), complex(half, stem + 1)))


def _draw_follower(drawing: MovingDrawing, following: _Following, scale: float, clear: float) -> float:
    """A guide stands above the level `clear`. Gives the highest level that the stem reaches."""
    tips, contacts, roller = following.tips / scale, following.contacts / scale, following.roller / scale
    tip = complex(tips[0])
    guide = max(clear, float(tips.imag.max()) + max(roller, 4)) + 2
    if following.pivot:
        end = complex(following.pivot / scale)
        turns = (tips - end) / (tip - end)
        movement = Movement(end, end, np.unwrap(np.angle(turns)))
        on_follower = end + (contacts - end) / turns
    else:
        end = tip + 1j * (guide + _GUIDE + 2 - float(tips.imag.min()))
        movement, on_follower = Movement(tip, tips), contacts - tips + tip
    way = unit(end - tip)
    back = 4 * way * (1j if following.pivot else 1)  # from a knife's edge to its root
    with drawing.carried(movement):
        if roller:
            drawing.circle(tip, roller, Pen(0.5), WHITE)
        drawing.line([tip + back * (following.cam.follower == "knife"), end], HEAVY)
        if roller:
            drawing.circle(tip, min(1.1, roller / 2), MEDIUM, WHITE)
        elif following.cam.follower == "flat":
            face = way if following.pivot else 1 + 0j
            along = ((on_follower - tip) / face).real
            drawing.line(tip + face * np.array([min(along.min(), 0) - 3, max(along.max(), 0) + 3]), Pen(0.9))
        else:
            drawing.line(tip + back * np.array([0, 1 + 0.3j, 1 - 0.3j]), MEDIUM, closed=True, fill=WHITE)
    if following.pivot:
        draw_bearing(drawing, end)
    for side in () if following.pivot else (1, -1):
        foot = complex(tip.real + 1.1 * side, guide)
        drawing.hatch(foot, foot + 1j * _GUIDE, -side)
    with drawing.carried(Movement(0j, contacts)):
        drawing.dot(0j, 0.8, RED)
    return guide + _GUIDE + 2 + float(np.ptp(tips.imag))
