"""The worked lines: the lengths, the deflection and the pressure angles."""

from __future__ import annotations

import math
from dataclasses import dataclass

from assur.chapters.dwell.figures import dwell_positions, layout
from assur.document.formula import Var, arccos, arcsin, atan2, cos, sin, sqrt, var
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.scales import TEXT_WIDTH
from assur.document.symbols import Symbol, Text
from assur.dwell.design import PRESSURE_ANGLE_LIMIT, DwellDesign
from assur.dwell.sizing import Peak, any_start_serves


@dataclass(frozen=True)
class _Worked:
    """The quantities of the sizing that later lines use."""

    crank: Var
    coupler: Var
    rocker: Var
    frame: Var
    stop: Var
    near: Var
    crank_start: Var


def write_working(note: Note, design: DwellDesign) -> None:
    say = note.say
    note.heading(2, say("dwell.principle.title"))
    note.paragraph(say("dwell.principle.parts", figure=note.next_figure()), say("dwell.principle.axes"))
    note.paragraph(say("dwell.principle.cycle"), say(f"dwell.principle.structure.{design.task.yielding}"))
    scene, scale = layout(design, TEXT_WIDTH, 110)
    note.figure(scene, say("dwell.principle.caption", scale=say.scale("l", scale, "m")))
    worked = _write_lengths(note, design)
    _write_deflection(note, design, worked)
    _write_pressure_angles(note, design, worked)


def _write_lengths(note: Note, design: DwellDesign) -> _Worked:
    say, task, sizing = note.say, design.task, design.sizing
    d, c, swing = var("d", task.frame, "mm"), var("c", task.rocker, "mm"), var("Δψ", task.swing, "deg")
    note.heading(2, say("dwell.sizing.title"))
    note.paragraph(say("dwell.sizing.skew"))
    skew = note.work("θ", (var("φ_12", task.back, "deg") - var("φ_31", task.forward, "deg")) / 2, "deg")
    if any_start_serves(task):
        start = var("ψ_1", sizing.rocker_start, "deg")
        note.paragraph(say("dwell.sizing.any_start", start=start))
    else:
        note.paragraph(say("dwell.sizing.middle"))
        cosine = (c**2 * sin(swing - skew) - d**2 * sin(skew)) / (2 * c * d * sin(swing / 2 - skew))
        middle = note.work("ψ_0", arccos(cosine), "deg")
        note.paragraph(say("dwell.sizing.ends"))
        start = note.work("ψ_1", middle + swing / 2, "deg", found=sizing.rocker_start)
    stop = note.work("ψ_2", start - swing, "deg", found=sizing.mechanism.stop)
    note.paragraph(say("dwell.sizing.reaches"))
    far, near = (
        note.work(symbol, sqrt(d**2 + c**2 - 2 * d * c * cos(angle)), "mm", found=found)
        for symbol, angle, found in zip(("ρ_1", "ρ_2"), (start, stop), sizing.reaches, strict=True)
    )
    note.paragraph(say("dwell.sizing.lengths"))
    half_dwell = var("φ_23", task.dwell, "deg") / 2
    crank = note.work("r", (far**2 - near**2) / (2 * (far + near * cos(half_dwell))), "mm", sizing.mechanism.crank)
    coupler = note.work("l", far - crank, "mm", found=sizing.mechanism.coupler)
    note.paragraph(say("dwell.sizing.crank_start"))
    crank_start = note.work("λ_1", atan2(c * sin(start), d - c * cos(start)), "deg", found=sizing.crank_start)
    return _Worked(crank, coupler, c, d, stop, near, crank_start)


def _write_deflection(note: Note, design: DwellDesign, w: _Worked) -> None:
    say, stretch, yielding = note.say, design.sizing.stretch, design.task.yielding
    note.heading(2, say("dwell.deflection.title"))
    note.paragraph(say(f"dwell.deflection.{yielding}", turned=var("φ", stretch.turned, "deg")))
    if yielding == "rocker":
        foot = w.frame * cos(w.stop)
        half_chord = sqrt((w.coupler - w.crank) ** 2 - (w.frame * sin(w.stop)) ** 2)
        found = design.task.rocker + stretch.value
        beyond = found > design.task.frame * math.cos(design.sizing.mechanism.stop)
        length = note.work("c_m", foot + half_chord if beyond else foot - half_chord, "mm", found=found)
        note.paragraph(say("dwell.deflection.lengthens" if stretch.value > 0 else "dwell.deflection.shortens"))
        formula = length - w.rocker if stretch.value > 0 else w.rocker - length
    else:
        formula = w.crank + w.near - w.coupler
    note.work("δ", formula, "mm", found=abs(stretch.value))
    note.paragraph(say("dwell.deflection.spring", figure=note.next_figure()))
    scene, scale = dwell_positions(say, design)
    note.figure(scene, say("dwell.deflection.caption", scale=say.scale("l", scale, "m")))


def _write_pressure_angles(note: Note, design: DwellDesign, w: _Worked) -> None:
    say, sizing = note.say, design.sizing

    def direction(peak: Peak) -> Var:
        return note.work("λ", w.crank_start + var("φ", peak.turned, "deg"), "deg")

    note.heading(2, say("dwell.pressure.title"))
    note.paragraph(say("dwell.pressure.intro"))
    for key, symbol, peak in (("back", "α_12", sizing.back), ("forward", "α_31", sizing.forward)):
        note.paragraph(say(f"dwell.pressure.{key}", turned=var("φ", peak.turned, "deg")))
        e = note.work("e", sqrt(w.crank**2 + w.frame**2 - 2 * w.crank * w.frame * cos(direction(peak))), "mm")
        sine = abs(w.coupler**2 + w.rocker**2 - e**2) / (2 * w.coupler * w.rocker)
        note.work(symbol, arcsin(sine), "deg", found=peak.value)
    if peak_of_slide := sizing.sliding:
        turned = var("φ", peak_of_slide.turned, "deg")
        note.paragraph(say(f"dwell.pressure.sliding.{design.task.yielding}", turned=turned))
        if design.task.yielding == "rocker":
            aside = abs(w.frame * sin(w.stop) - w.crank * sin(direction(peak_of_slide) + w.stop))
        else:
            aside = w.near * sin(var("φ_23", design.task.dwell, "deg") / 2) if design.task.dwell < math.pi else w.near
        note.work("α_23", arcsin(note.work("h", aside, "mm") / w.coupler), "deg", found=peak_of_slide.value)
    else:
        note.paragraph(say("dwell.pressure.no_sliding"))
    note.paragraph(pressure_verdict(say, design))


def pressure_verdict(say: Phrasing, design: DwellDesign) -> Text:
    limit = var("[α]", PRESSURE_ANGLE_LIMIT, "deg")
    good = all(check.passed for check in design.checks if not check.cross_check)
    steepest = var(Symbol("α", say.subscript("max")), design.sizing.steepest, "deg")
    return say("dwell.pressure.good" if good else "dwell.pressure.poor", steepest=steepest, limit=limit)
