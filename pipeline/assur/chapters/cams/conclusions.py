"""What the results of each cam mean for its design."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from assur.cams.design import CamDesign, tightest_radius
from assur.cams.follower import SwingingFollower
from assur.cams.motion import Motion
from assur.chapters.cams.roller import limit_verdict
from assur.document.formula import var
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.symbols import Words
from assur.messages import Amount

if TYPE_CHECKING:
    from assur.cams.analysis import ProfileAnalysis
    from assur.cams.forms import FormDesign


def conclude_disc(note: Note, design: CamDesign) -> None:
    say, cam, follower, least = note.say, design.cam, design.follower, design.sizing.least_radius
    stroke, radius = Amount(design.motion.stroke, "deg" if cam.arm else "mm"), var("r_0", follower.prime_radius, "mm")
    kind = "swinging" if cam.arm else "translating"
    said: list[Words] = [say(f"cams.conclusions.disc.{kind}", name=cam.name, stroke=stroke, radius=radius)]
    if least and abs(least / follower.prime_radius - 1) > 1e-9:
        said.append(say("cams.conclusions.least", radius=Amount(least, "mm")))
    if isinstance(follower, SwingingFollower):
        distance, start = var("a", follower.centre_distance, "mm"), var("ψ_0", follower.start_angle, "deg")
        said.append(say("cams.conclusions.pivot", distance=distance, start=start))
    elif cam.offset:
        said.append(say("cams.conclusions.offset", offset=var("e", cam.offset, "mm")))
    if design.steepest:
        said += _pressure(say, design, {number: peak.value for number, peak in design.steepest.items()})
    sharpest = design.min_curvature_radius
    if design.roller_radius:
        sharpest = tightest_radius(design.convex, design.concave)
    said += _shape(say, design, sharpest)
    if design.face_width is not None:
        said.append(say("cams.conclusions.face", width=var("b", design.face_width, "mm")))
    note.paragraph(*said, _impacts(say, design.motion), *_spring(say, design))


def conclude_form(note: Note, design: FormDesign) -> None:
    say, cam, motion = note.say, design.cam, design.motion
    size = var("R" if design.cylindrical else "L", design.size, "mm")
    note.paragraph(
        say(f"cams.conclusions.{cam.form}", name=cam.name, stroke=Amount(motion.stroke, "mm"), size=size),
        *_pressure(say, design, {interval.number: design.steepest(interval) for interval in motion.moving}),
        *_shape(say, design, design.min_curvature_radius),
        _impacts(say, motion),
        *_spring(say, design),
    )


def conclude_analysis(note: Note, outcome: ProfileAnalysis) -> None:
    say, cam = note.say, outcome.cam
    kind, unit = ("swinging", "deg") if cam.arm else ("translating", "mm")
    said = [say(f"cams.conclusions.given.{kind}", name=cam.name, stroke=Amount(outcome.stroke, unit))]
    if outcome.face:
        said.append(say("cams.conclusions.face", width=var("b", outcome.face[1] - outcome.face[0], "mm")))
    else:
        rise, fall = (Amount(size, "deg") for _, size in outcome.steepest)
        verdict = "within" if outcome.checks[0].passed else "beyond"
        said.append(say("cams.conclusions.pressure", rise=rise, fall=fall))
        said.append(say(f"cam_parts.analysis.{verdict}", limit=Amount(outcome.customary_limit, "deg")))
    note.paragraph(*said, say("cams.conclusions.hollows" if outcome.hollows else "cam_parts.analysis.no_hollows"))


def _pressure(say: Phrasing, design: CamDesign | FormDesign, steepest: Mapping[int, float]) -> list[Words]:
    """`steepest` is the largest |θ| by the phase's number."""
    peaks = {
        kind: Amount(max(steepest[own.number] for own in design.motion.moving if own.kind == kind), "deg")
        for kind in ("rise", "fall")
    }
    prefix = f"cams.{design.cam.name}.pressure_angle.phase_"
    checks = [check for check in design.checks if check.id.startswith(prefix)]
    beyond = [check.id.removeprefix(prefix) for check in checks if not check.passed]
    verdict = "beyond" if beyond else "within" if checks else "free"
    return [
        say("cams.conclusions.pressure", **peaks),
        say(f"cams.conclusions.{verdict}", count=len(beyond), numbers=beyond),
    ]


def _shape(say: Phrasing, design: CamDesign | FormDesign, sharpest: float) -> list[Words]:
    """`sharpest` is the pitch curve's least radius of curvature, or the profile's own under a flat face."""
    cam, roller = design.cam, var("r", design.roller_radius, "mm")
    if design.undercut:
        return [say(f"cams.conclusions.undercut.{cam.follower}", roller=roller)]
    if not sharpest:
        return [say("cams.conclusions.corner")]
    radius = sharpest - design.roller_radius
    return [
        say(f"cams.conclusions.curvature.{cam.follower}", roller=roller, radius=Amount(radius, "mm")),
        limit_verdict(say, cam, radius),
    ]


def _impacts(say: Phrasing, motion: Motion) -> Words:
    return say(f"cams.conclusions.impacts.{'hard' if motion.velocity_jumps else 'soft' if motion.jumps else 'none'}")


def _spring(say: Phrasing, design: CamDesign | FormDesign) -> list[Words]:
    spring = design.spring
    if spring is None:
        return []
    if spring.line is None:
        return [say("cams.conclusions.no_spring")]
    load, unit, rate = ("M_0", "Nm", "Nm/rad") if design.cam.arm else ("F_0", "N", "N/mm")
    sizes = {"preload": var(load, spring.line.preload, unit), "stiffness": var("c", spring.line.stiffness, rate)}
    speed, wanted = var("n", spring.speed, "rpm"), var("[K]", spring.data.safety_factor)
    reserve, leaves = var("K", spring.safety_factor), Amount(spring.separation_speed, "rpm")
    verdict = "holds" if spring.checks[1].passed else "slight" if spring.checks[0].passed else "lets_go"
    return [
        say("cams.conclusions.spring", factor=reserve, speed=leaves, **sizes),
        say(f"cam_parts.spring.{verdict}", speed=speed, factor=wanted),
    ]
