"""The sections on a flat follower: the convexity of its cam and the width of its face."""

from __future__ import annotations

import math

from assur.cams.follower import SwingingFollower
from assur.cams.motion import Peak
from assur.cams.sizing import is_sized
from assur.chapters.cams.diagrams import draw_convexity
from assur.chapters.cams.pivot_construction import draw_convexity_construction, draw_pivot_construction
from assur.chapters.cams.roller import limit_verdict, stretch_list
from assur.chapters.cams.swinging import position_verdict, verdict
from assur.chapters.cams.working import Working
from assur.document.formula import Const, Expr, Var, arcsin, arctan, atan2, cos, signed, sin, sqrt, total, var
from assur.document.symbols import Words


def write_convexity(working: Working) -> None:
    note, design = working.note, working.design
    say, cam, sizing = note.say, design.cam, design.sizing
    note.heading(2, say("cams.flat.title"))
    if cam.arm:
        note.paragraph(say("cams.flat.intro"), say("cams.pivot.symbols"), say("cams.flat.swinging"))
        note.equation(var("ρ"), var("a") * (var("U") * sin(var("γ")) + var("V") * cos(var("γ"))))
        for name, factor in zip("UV", _factors(working, var("ψ′"), var("ψ″")), strict=True):
            note.equation(var(name), factor, numbered=False)
    else:
        note.paragraph(say("cams.flat.intro"), say("cams.flat.translating"))
        note.equation(var("ρ"), var("r_0") + var("s") + var("s″"))
    limit = var("[ρ]", cam.curvature_limit or 0.0, "mm")
    note.paragraph(say("cams.flat.limit" if limit.value else "cams.flat.no_limit", limit=limit), continues=True)
    least = _work_least(working, limit) if sizing.governing else None
    small = least and is_sized(cam) and working.prime_radius.value < least.value * (1 - 1e-9)
    note.paragraph(say("cams.flat.too_small", radius=working.prime_radius) if small else verdict(working, least))
    if cam.arm:
        _work_pivot(working)
    if least:
        scene, scale = (draw_pivot_construction if cam.arm else draw_convexity_construction)(
            say, design, working.positions
        )
        kind = "swinging" if cam.arm else "translating"
        note.paragraph(say(f"cams.flat.construction.{kind}", figure=note.next_figure()), position_verdict(working))
        note.figure(scene, say(f"cams.flat.figure.{kind}", scale=say.scale("l", scale, "m")))
    _work_sharpest(working, worked=least is not None)


def _factors(working: Working, velocity: Expr, acceleration: Expr) -> tuple[Expr, Expr]:
    relative = working.relative(velocity)
    return total([Const(1), signed(working.design.cam.sense, 2 * velocity)]) / relative**2, acceleration / relative**3


def _work_factors(working: Working, velocity: Expr, acceleration: Expr) -> tuple[Var, Var]:
    of_sine, of_cosine = _factors(working, velocity, acceleration)
    return working.note.work("U", of_sine), working.note.work("V", of_cosine)


def _place(working: Working, key: str, peak: Peak) -> Words:
    return working.note.say(f"cams.flat.{key}", number=peak.span.interval.number, angle=var("φ", peak.angle, "deg"))


def _work_least(working: Working, limit: Var) -> Var:
    note, cam, sizing = working.note, working.design.cam, working.design.sizing
    least, touch, symbol = sizing.least, sizing.governing[0].touch, working.extreme("r", "min", "0")
    note.paragraph(_place(working, "governs", touch))
    lift, velocity, acceleration = working.motion_at(touch)
    if not isinstance(least, SwingingFollower):
        return note.work(symbol, limit - lift - acceleration, "mm", sizing.least_radius)
    u, v = _work_factors(working, velocity, acceleration)
    note.paragraph(note.say("cams.flat.linear"), continues=True)
    p, q = note.work("P", u * sin(lift) + v * cos(lift)), note.work("Q", u * cos(lift) - v * sin(lift))
    arm, distance, start = working.pivot
    how = "distance" if cam.centre_distance else "angle" if cam.start_angle else "arm"
    note.paragraph(note.say(f"cams.flat.least.{how}"), continues=True)
    if how == "arm":
        return note.work(symbol, (limit - p * arm) / q, "mm", least.prime_radius)
    if how == "angle":
        distance = note.work("a", limit / (p * cos(start) + q * sin(start)), "mm", least.centre_distance)
    else:
        lean = arctan(p / q) if q.value > 0 else atan2(p, q)
        start = note.work("ψ_0", arcsin(limit / (distance * sqrt(p**2 + q**2))) - lean, "deg", least.start_angle)
    return note.work(symbol, distance * sin(start), "mm", least.prime_radius)


def _work_pivot(working: Working) -> None:
    note, cam, radius = working.note, working.design.cam, working.prime_radius
    arm, distance, start = working.pivot
    note.paragraph(note.say("cams.flat.pivot"), continues=True)
    if cam.centre_distance and cam.start_angle:
        note.work("r_0", distance * sin(start), "mm", radius.value / 1000)
    elif cam.start_angle:
        note.work("a", radius / sin(start), "mm", distance.value / 1000)
    else:
        if not cam.centre_distance:
            note.work("a", sqrt(arm**2 + radius**2), "mm", distance.value / 1000)
        note.work("ψ_0", arcsin(radius / distance), "deg", math.radians(start.value))


def _work_sharpest(working: Working, worked: bool) -> None:
    """`worked` is whether a translating follower's motion at this place has been found already."""
    note, design = working.note, working.design
    say, peak = note.say, design.convex.place
    note.paragraph(say("cams.flat.plotted", figure=note.next_figure()), _place(working, "sharpest", peak))
    lift, velocity, acceleration = (
        working.quoted(peak.state) if worked and not design.cam.arm else working.motion_at(peak)
    )
    radius = working.prime_radius + lift + acceleration
    if design.cam.arm:
        swing, (u, v) = working.swing(lift), _work_factors(working, velocity, acceleration)
        radius = working.pivot[1] * (u * sin(swing) + v * cos(swing))
    note.work(working.extreme("ρ", "min"), radius, "mm", design.min_curvature_radius)
    note.paragraph(
        limit_verdict(say, design.cam, design.min_curvature_radius),
        say("cams.flat.undercut", places=stretch_list(note, design.undercuts))
        if design.undercut
        else say("cams.flat.convex"),
        continues=True,
    )
    note.figure(draw_convexity(say, design, working.positions), say("cams.flat.curvature_figure"))


def write_face(working: Working) -> None:
    note, design = working.note, working.design
    say, cam = note.say, design.cam
    assert design.face_ends
    note.heading(2, say("cams.face.title"))
    note.paragraph(say("cams.face.swinging" if cam.arm else "cams.face.translating"))

    def place(lift: Expr, velocity: Expr) -> Expr:
        if not cam.arm:
            return signed(cam.sense, velocity)
        return working.pivot[1] * cos(working.pivot[2] + lift) / working.relative(velocity)

    name = "l" if cam.arm else "x"
    note.equation(var(name), place(*(var(symbol) for symbol, _ in working.analogues[:2])))
    ends = []
    for which, peak in zip(("min", "max"), design.face_ends, strict=True):
        lift, velocity, _ = working.quoted(peak.state)
        note.paragraph(say(f"cams.face.{which}", angle=var("φ", peak.angle, "deg"), s=lift, velocity=velocity))
        ends.append(note.work(working.extreme(name, which), place(lift, velocity), "mm", peak.value))
    note.paragraph(say("cams.face.width"))
    note.work("b", ends[1] - ends[0], "mm", design.face_width)
    note.paragraph(say("cams.face.margin"), continues=True)
