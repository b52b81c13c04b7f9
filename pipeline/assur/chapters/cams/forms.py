"""The chapter on a translating or a cylindrical cam."""

from __future__ import annotations

import math

import numpy as np

from assur.cams.forms import FormDesign
from assur.cams.sizing import ROLLER_TO_CURVATURE, ROLLER_TO_PRIME
from assur.chapters.cams.assignment import write_phases
from assur.chapters.cams.motion import write_follower_motion
from assur.chapters.cams.positions import number_positions
from assur.chapters.cams.spring import write_spring
from assur.document.chart import Axis, Curve, Panel, chart
from assur.document.drawing import SMALL, Drawing
from assur.document.formula import PI, Expr, Var, arctan, cos, least, over, signed, sin, tan, total, var
from assur.document.note import Note
from assur.document.scales import fitted, round_up
from assur.document.scene import BLUE, FAINT, HEAVY, MEDIUM, SHADE, WHITE, Pen, Scene
from assur.document.symbols import Symbol, sym
from assur.messages import Amount
from assur.numerics import Reals

_PITCH = Pen(0.3, BLUE, dashes=(4, 0.8, 0.5, 0.8))


def _size(design: FormDesign) -> Var:
    return var("R" if design.cylindrical else "L", design.size, "mm")


def write_data(note: Note, outcome: FormDesign) -> None:
    say, cam = note.say, outcome.cam
    follower = "unsized" if cam.follower == "roller" and not cam.roller_radius else cam.follower
    note.paragraph(
        say(f"cam_parts.form.{cam.form}.data", name=cam.name),
        say(f"cam_parts.follower.{follower}", roller=var("r", outcome.roller_radius, "mm")),
        say(f"cam_parts.form.closure.{cam.closure}"),
        say(f"cam_parts.form.{cam.form}.given", size=_size(outcome)) if outcome.given else "",
        say("cam_parts.form.limit", limit=var("[ρ]", cam.curvature_limit, "mm")) if cam.curvature_limit else "",
        say("cam_parts.form.phases", table=note.next_table()),
    )
    write_phases(note, cam, outcome.motion)


def write_chapter(note: Note, outcome: FormDesign) -> None:
    write_follower_motion(note, outcome.cam, outcome.motion)
    radius = _write_size(note, outcome)
    _write_curvature(note, outcome, radius)
    _write_profile(note, outcome, radius)
    if outcome.spring:
        write_spring(note, outcome.cam, outcome.motion, outcome.spring)


def _write_size(note: Note, design: FormDesign) -> Var:
    """Gives R."""
    say, form, size = note.say, design.cam.form, _size(design)
    note.heading(2, say(f"cam_parts.form.{form}.title"))
    note.paragraph(say(f"cam_parts.form.{form}.development"), say("cam_parts.form.slope"))
    note.equation(tan(var("θ")), var("s′") / var("R"))
    peaks = {
        own.number: var(Symbol("|s′|", f"{say.subscript('max')} {own.number}"), own.peak_velocity, "mm/rad")
        for own in design.motion.moving
    }
    if design.limits:
        assumed = say("cam_parts.form.assumed", limit=Amount(max(design.limits.values()), "deg"))
        note.paragraph(assumed if design.assumed else "", say(f"cam_parts.form.{form}.least"))
    for interval in design.motion.moving:
        if (number := interval.number) in design.limits:
            peak = peaks[number] if design.cylindrical else 2 * PI * peaks[number]
            formula = peak / tan(var(Symbol("[θ]", str(number)), design.limits[number], "deg"))
            note.work(Symbol(size.symbol.base, str(number)), formula, "mm", design.least_for(interval))
    enough = design.size >= (design.least_size or 0) * (1 - 1e-9)
    verdict = "adopted" if not design.given else "free" if not design.limits else "enough" if enough else "short"
    note.paragraph(
        say(f"cam_parts.form.{verdict}", size=size, count=len(design.limits)), say(f"cam_parts.form.{form}.other")
    )
    if design.cylindrical:
        note.work("L", 2 * PI * size, "mm", math.tau * design.radius)
    radius = size if design.cylindrical else note.work("R", size / (2 * PI), "mm", design.radius)
    note.paragraph(say("cam_parts.form.steepest", figure=note.next_figure()))
    for interval in design.motion.moving:
        symbol = Symbol("|θ|", f"{say.subscript('max')} {interval.number}")
        note.work(symbol, arctan(peaks[interval.number] / radius), "deg", design.steepest(interval))
    states = [span.at(np.linspace(span.start, span.end, 48)) for span in design.motion.spans]
    curve = Curve(np.concatenate([s.angle for s in states]), np.concatenate([design.pressure_angle(s) for s in states]))
    limits = [
        Curve(
            [own.start, own.end],
            [math.copysign(design.limits[own.number], own.phase.lift)] * 2,
            Pen(0.3, dashes=(2, 1)),
        )
        for own in design.motion.moving
        if own.number in design.limits
    ]
    axis = Axis(Symbol("φ"), "deg", 0, math.tau, math.radians(30))
    scene = chart(say, axis, [Panel(Symbol("θ"), "deg", [curve, *limits], height=50)])
    note.figure(scene, say(f"cam_parts.form.{'angles_limited' if limits else 'angles'}"))
    return radius


def _write_curvature(note: Note, design: FormDesign, radius: Var) -> None:
    say, cam = note.say, design.cam
    note.heading(2, say(f"cam_parts.form.{'roller_title' if design.roller_radius else 'curvature_title'}"))
    roller = var("r", design.roller_radius, "mm")
    if design.corners:
        corners = say("cam_parts.form.corners", angles=[Amount(angle, "deg") for angle in design.corners])
        note.paragraph(corners, say("cam_parts.form.corner_roller", roller=roller) if roller.value else "")
        return
    state = design.sharpest.state
    velocity, acceleration = var("s′", float(state.ds), "mm/rad"), var("s″", float(state.dds), "mm/rad2")
    note.paragraph(
        say(f"cam_parts.form.bends.{cam.closure}"),
        say(
            "cam_parts.form.sharpest", angle=var("φ", design.sharpest.angle, "deg"), first=velocity, second=acceleration
        ),
    )
    formula = (radius**2 + velocity**2) ** over(3, 2) / (radius * abs(acceleration))
    sharpest = note.work(Symbol("ρ", say.subscript("min")), formula, "mm", design.min_curvature_radius)
    if not roller.value:
        return
    limit = var("[ρ]", cam.curvature_limit or 0.0, "mm")
    rules: list[Expr] = [ROLLER_TO_CURVATURE * sharpest, *[ROLLER_TO_PRIME * radius] * design.cylindrical]
    rules += [sharpest - limit] * (0 < limit.value < sharpest.value)
    if cam.roller_radius is None:
        rules.append(stroke := var(Symbol("s", say.subscript("max")), design.motion.stroke, "mm"))
        note.paragraph(say("cam_parts.form.rules"), say("cam_parts.form.proportion", stroke=stroke))
    else:
        note.paragraph(say("cam_parts.form.rules"))
    found = None if cam.roller_radius else design.largest_roller
    most = note.work(Symbol("r", say.subscript("max")), least(*rules) if rules[1:] else rules[0], "mm", found)
    verdict = "adopted" if not cam.roller_radius else "within" if roller.value <= most.value * (1 + 1e-9) else "beyond"
    note.paragraph(
        say(f"cam_parts.form.roller.{verdict}", roller=roller),
        say(f"cam_parts.form.roller.{'undercut' if design.undercut else 'clear'}"),
    )
    if not design.undercut:
        found = design.min_curvature_radius - design.roller_radius
        note.work(Symbol("ρ", "K" + say.subscript("min")), sharpest - roller, "mm", found)


def _write_profile(note: Note, design: FormDesign, radius: Var) -> None:
    say, sense, positions = note.say, design.cam.sense, number_positions(design.motion)
    state = design.motion.at(positions)
    worked = int(state.ds.round(12).argmax())
    kind = "groove" if design.grooved else design.cam.follower
    note.heading(2, say("cam_parts.form.profile_title"))
    note.paragraph(say("cam_parts.form.drawn", figure=note.next_figure()), say(f"cam_parts.form.walls.{kind}"))
    scene, scale = _draw(design, positions, 170)
    note.figure(scene, say(f"cam_parts.form.{design.cam.form}.figure", scale=say.scale("l", scale, "m")))
    angle, s = var("φ", positions[worked], "rad"), var("s", state.s[worked], "mm")
    velocity = var("s′", state.ds[worked], "mm/rad")
    note.paragraph(say("cam_parts.form.point", number=worked, angle=angle, s=s, velocity=velocity))
    x = note.work("x", signed(sense, radius * angle), "mm", design.curve(state)[worked].real)
    theta = note.work("θ", arctan(velocity / radius), "deg", design.pressure_angle(state)[worked])
    columns = {("φ", "deg"): positions, ("θ", "deg"): design.pressure_angle(state)}
    columns |= {("x", "mm"): design.curve(state).real, ("s", "mm"): state.s}
    roller = var("r", design.roller_radius, "mm")
    for name, wall in (("K", -1), ("N", 1))[: bool(roller.value) + design.grooved]:
        points = design.curve(state, wall)
        note.work(f"x_{name}", total([x, signed(-wall * sense, roller * sin(theta))]), "mm", points[worked].real)
        note.work(f"y_{name}", total([s, signed(wall, roller * cos(theta))]), "mm", points[worked].imag)
        columns |= {(f"x_{name}", "mm"): points.real, (f"y_{name}", "mm"): points.imag}
    note.paragraph(say("cam_parts.form.table", table=note.next_table()))
    head = [say("cams.column.position"), *(say.heading(sym(name), unit) for name, unit in columns)]
    cells = [say.column(values, unit, 2) for (_, unit), values in columns.items()]
    rows = zip(map(str, range(positions.size)), *cells, strict=True)
    note.table(say("cam_parts.form.caption"), head, rows, "cr", [worked])


def picture(outcome: FormDesign) -> Scene:
    return _draw(outcome, np.array([]), 130)[0]


def _draw(design: FormDesign, positions: Reals, width: float) -> tuple[Scene, float]:
    sense, length = design.cam.sense, math.tau * design.radius

    def draw(scale: float) -> Scene:
        drawing, roller, end = Drawing(), design.roller_radius / scale, sense * length / scale
        bottom, top = -roller - 7, design.motion.stroke / scale + roller + 5
        for wall, edge in ((-1, bottom), (1, top))[: 1 + design.grooved]:
            points = design.traced(wall) / scale
            drawing.line([*points, complex(end, edge), complex(0, edge)], MEDIUM, closed=True, fill=SHADE)
            drawing.line(points, HEAVY)
        if roller:
            drawing.line(design.traced() / scale, _PITCH)
        last = math.inf
        for number, centre in enumerate((design.curve(design.motion.at(positions)) / scale).tolist()):
            drawing.line([complex(centre.real, bottom - 1), centre], FAINT)
            if roller:
                drawing.circle(centre, roller, FAINT)
            drawing.dot(centre, 0.5, BLUE)
            if abs(centre.real - last) > 4.2:  # a number with no room of its own is left out
                drawing.write(complex(last := centre.real, bottom - 1.5), str(number), -1j, SMALL)
        tip = complex(design.curve(design.motion.at([0.0]))[0]) / scale
        if roller:
            drawing.circle(tip, roller, Pen(0.5), WHITE)
        drawing.line([tip, 1j * (top + 14)], HEAVY)
        if roller:
            drawing.circle(tip, min(1.1, roller / 2), MEDIUM, WHITE)
        else:
            drawing.line(tip + np.array([0, 1.1 + 4j, -1.1 + 4j]), MEDIUM, closed=True, fill=WHITE)
        for side in (1, -1):
            drawing.hatch(complex(1.1 * side, top + 3), complex(1.1 * side, top + 11), -side)
        drawing.arrow(complex(end / 2 + 8 * sense, top + 4), complex(end / 2 - 8 * sense, top + 4))
        if positions.size:
            left, right = sorted((0.0, end))
            drawing.dimension(complex(left, bottom - 5), complex(right, bottom - 5), Symbol("L"), -4)
        return drawing.finish()

    return fitted(draw, round_up(length / (width - 8)), width, 150)
