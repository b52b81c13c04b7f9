"""What the assignment gives for a cam."""

from __future__ import annotations

from assur.cams.design import CamDesign
from assur.cams.model import Cam, Phase
from assur.cams.motion import Motion
from assur.document.formula import var
from assur.document.note import Note
from assur.document.symbols import Words


def write_data(note: Note, design: CamDesign) -> None:
    say, cam = note.say, design.cam
    sizes = (
        ("arm", "L", cam.arm, "mm"),
        ("centre_distance", "a", cam.centre_distance, "mm"),
        ("start_angle", "ψ_0", cam.start_angle, "deg"),
        ("prime", "r_0", cam.prime_radius, "mm"),
        ("roller", "r", cam.roller_radius, "mm"),
        ("speed", "n", cam.speed, "rpm"),
    )
    offset = "best" if cam.best_offset else "right" if cam.offset > 0 else "left" if cam.offset < 0 else "central"
    note.paragraph(
        say(f"cams.assignment.{'ccw' if cam.sense > 0 else 'cw'}", name=cam.name),
        say(f"cams.assignment.{'swinging' if cam.arm else 'translating'}.{cam.follower}"),
        say(f"cams.assignment.closure.{cam.closure}"),
        "" if cam.arm else say(f"cams.assignment.{offset}", offset=var("e", cam.offset, "mm")),
        *(say(f"cams.assignment.{key}", size=var(symbol, size, unit)) for key, symbol, size, unit in sizes if size),
        say("cams.assignment.curvature", limit=var("[ρ]", cam.curvature_limit, "mm")) if cam.curvature_limit else "",
        say("cams.assignment.phases", table=note.next_table()),
        say("cams.assignment.closing") if len(design.motion.intervals) > len(cam.phases) else "",
    )
    write_phases(note, cam, design.motion)


def write_phases(note: Note, cam: Cam, motion: Motion) -> None:
    say, lift_unit = note.say, "deg" if cam.arm else "mm"
    rows: list[list[Words]] = []
    for interval in motion.intervals:
        phase = interval.phase
        rows.append(
            [
                say(f"cams.phase.{interval.kind}", number=interval.number),
                say.number(phase.angle, "deg"),
                say.number(abs(phase.lift), lift_unit) if phase.lift else "—",
                _law(note, phase),
                say.number(phase.pressure_angle, "deg") if phase.pressure_angle else "—",
            ]
        )
    columns = (("phase", ""), ("angle", "deg"), ("lift", lift_unit), ("law", ""), ("limit", "deg"))
    head = [say.heading(say(f"cams.column.{key}"), unit) for key, unit in columns]
    note.table(say("cams.assignment.caption", name=cam.name), head, rows, "lc")


def _law(note: Note, phase: Phase) -> Words:
    if not phase.law:
        return "—"
    name = note.say(f"cam_laws.law.{phase.law}.name")
    return name if phase.asymmetry == 1 else note.say("cams.assignment.asymmetric", law=name, ratio=phase.asymmetry)
