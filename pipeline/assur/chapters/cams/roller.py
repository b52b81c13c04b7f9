"""The section on the curvature of the pitch curve, the roller and undercut."""

from __future__ import annotations

import math

from assur.cams.bends import Stretch
from assur.cams.design import tightest_radius
from assur.cams.model import Cam
from assur.cams.motion import Peak
from assur.cams.sizing import ROLLER_TO_CURVATURE, ROLLER_TO_PRIME, largest_roller
from assur.chapters.cams.diagrams import draw_curvature
from assur.chapters.cams.working import Working
from assur.document.formula import Expr, Var, least, over, signed, sqrt, total, var
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.symbols import Symbol, Words, upright
from assur.messages import Amount


def write_curvature(working: Working) -> None:
    note, design = working.note, working.design
    say, cam = note.say, design.cam
    note.heading(2, say(f"cams.roller.title.{cam.follower}"))
    note.paragraph(
        say(f"cams.roller.purpose.{cam.follower}"), say("cams.roller.swinging" if cam.arm else "cams.roller.intro")
    )
    if cam.arm:
        note.equation(var("ρ"), _swinging_radius(working, var("p"), var("q"), var("ψ′"), var("ψ″")))
    else:
        note.equation(var("ρ"), _translating_radius(working, var("y_B"), var("s′"), var("s″")))
    note.paragraph(say("cams.roller.plotted", figure=note.next_figure()), continues=True)
    radii = []
    for name, bend, symbol in (
        ("convex", design.convex, working.extreme("ρ", "min")),
        ("concave", design.concave, _bend_radius(say, "concave")),
    ):
        if bend and math.isfinite(bend.smooth_radius):
            place = {"number": bend.place.span.interval.number, "angle": var("φ", bend.place.angle, "deg")}
            smooth = say("cams.roller.smooth") if bend.corners else ""
            note.paragraph(smooth, say(f"cams.roller.sharpest.{name}", **place))
            radius = _work_radius(working, bend.place, symbol)
            radii.append(radius if name == "convex" else abs(radius))
        if bend and bend.corners:
            angles = [Amount(angle, "deg") for angle in bend.corners]
            note.paragraph(say(f"cams.roller.corners.{name}", angles=angles))
    if cam.closure == "groove" and not design.concave:
        note.paragraph(say("cams.roller.no_concave"))
    if cam.follower == "roller":
        _write_roller(working, radii[0] if len(radii) == 1 else least(*radii))
    else:
        note.paragraph(limit_verdict(say, cam, design.min_curvature_radius))
    note.figure(draw_curvature(say, design, working.positions), say("cams.roller.figure"))


def _bend_radius(say: Phrasing, name: str) -> Symbol:
    return Symbol("ρ", upright(say.catalogue.entry(f"cams.subscript.{name}")))


def limit_verdict(say: Phrasing, cam: Cam, radius: float) -> Words:
    limit = cam.curvature_limit
    if not limit:
        return ""
    verdict = "limit_met" if radius >= limit * (1 - 1e-9) else "limit_broken"
    return say(f"cams.roller.{verdict}", limit=var("[ρ]", limit, "mm"))


def stretch_list(note: Note, stretches: tuple[Stretch, ...]) -> list[Words]:
    return [
        note.say(
            "cams.roller.stretch" if end > start else "cams.roller.place",
            start=Amount(start, "deg"),
            end=Amount(end, "deg"),
        )
        for start, end in stretches
    ]


def _write_roller(working: Working, sharpest: Expr) -> None:
    note, design = working.note, working.design
    say, cam, tightest = note.say, design.cam, tightest_radius(design.convex, design.concave)
    roller, limit = var("r", design.roller_radius, "mm"), var("[ρ]", cam.curvature_limit or 0.0, "mm")
    if not isinstance(sharpest, Var):
        note.paragraph(say("cams.roller.both_flanks"))
        sharpest = note.work(_bend_radius(say, "groove"), sharpest, "mm", tightest)
    rules = [ROLLER_TO_CURVATURE * sharpest, ROLLER_TO_PRIME * working.prime_radius]
    if limited := 0 < limit.value * (1 + 1e-9) < sharpest.value:
        rules.append(sharpest - limit)
    note.paragraph(say(f"cams.roller.{'rules_limited' if limited else 'rules'}", radius=sharpest.symbol))
    found = largest_roller(design.follower.prime_radius, tightest, cam.curvature_limit)
    most = note.work(working.extreme("r", "max"), least(*rules), "mm", found)
    within = roller.value <= most.value * (1 + 1e-9)
    verdict = "adopted" if cam.roller_radius is None else "within" if within else "beyond"
    flanks = (("undercut", design.undercuts), ("outer_undercut", design.outer_undercuts))
    note.paragraph(
        say(f"cams.roller.{verdict}", roller=roller),
        *(say(f"cams.roller.{key}", places=stretch_list(note, own)) for key, own in flanks if own),
        "" if design.undercut else say("cams.roller.working"),
    )
    if not design.undercut:
        note.work(working.extreme("ρ", "min", "K"), sharpest - roller, "mm", tightest - design.roller_radius)
        note.paragraph(limit_verdict(say, cam, tightest - design.roller_radius), continues=True)


def _translating_radius(working: Working, y: Expr, velocity: Expr, acceleration: Expr) -> Expr:
    across = working.across(velocity)
    bend = across * working.across(2 * velocity) if working.design.cam.offset else 2 * velocity**2
    return (y**2 + across**2) ** over(3, 2) / (y**2 + bend - y * acceleration)


def _swinging_radius(working: Working, p: Expr, q: Expr, velocity: Expr, acceleration: Expr) -> Expr:
    arm, sense = working.pivot[0], working.design.cam.sense
    turning = signed(sense, arm * q * velocity * working.relative(velocity))
    return (p**2 + q**2) ** over(3, 2) / (total([p**2 + q**2, turning]) - arm * p * acceleration)


def _work_radius(working: Working, peak: Peak, symbol: Symbol) -> Var:
    note, design = working.note, working.design
    found = float(design.follower.curvature_radius(peak.state))
    lift, velocity, acceleration = working.motion_at(peak)
    at_rest = peak.span.interval.kind == "dwell"
    if design.cam.arm:
        along, across = working.legs(working.swing(lift), velocity)
        p, q = note.work("p", along, "mm"), note.work("q", across, "mm")
        radius = sqrt(p**2 + q**2) if at_rest else _swinging_radius(working, p, q, velocity, acceleration)
    elif at_rest:
        height = working.base_height + lift
        radius = sqrt(height**2 + working.offset**2) if design.cam.offset else height
    else:
        y = note.work("y_B", working.base_height + lift, "mm", float(design.follower.pitch_point(peak.state).imag))
        radius = _translating_radius(working, y, velocity, acceleration)
    return note.work(symbol, radius, "mm", found)
