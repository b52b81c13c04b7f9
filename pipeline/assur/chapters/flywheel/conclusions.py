"""What the motion under load means for the design: the driving torque, the flywheel, and the start-up or the stroke."""

from __future__ import annotations

from assur.chapters.flywheel.working import Subject, Working
from assur.document.formula import var
from assur.document.note import Note
from assur.document.symbols import Words
from assur.dynamics.steady import Steady
from assur.dynamics.transient import Run
from assur.messages import Amount


def write_conclusions(note: Note, subject: Subject) -> None:
    working, dynamics = Working(note, subject.study, subject.dynamics), subject.dynamics
    said: list[Words] = []
    if dynamics.steady:
        said += [_torque(working), *_fluctuation(working, dynamics.steady)]
    elif working.kinematics.cycle.closed:
        said.append(note.say("flywheel.conclusions.no_steady"))
    if wheels := dynamics.wheels:
        diameters = {name: Amount(wheel.diameter, "mm") for name, wheel in wheels.items()}
        masses = {f"{name}_mass": Amount(wheel.mass, "kg") for name, wheel in wheels.items()}
        said.append(note.say("flywheel.conclusions.wheels", **diameters, **masses))
    if dynamics.run:
        said += _run(working, dynamics.run)
    note.paragraph(*said)


def _torque(working: Working) -> Words:
    torque = working.driving.of(working.reduction.driving_torque).value
    key = "driven" if torque > 0 else "driving" if torque else "no_work"
    speed = Amount(working.mean_speed.value, "rad/s")
    return working.say(f"flywheel.conclusions.{key}", speed=speed, torque=Amount(abs(torque), "Nm"))


def _fluctuation(working: Working, steady: Steady) -> list[Words]:
    say, design, sizing = working.say, working.design, working.dynamics.sizing
    fluctuation, limit = var("δ", steady.fluctuation), var("[δ]", design.fluctuation or 0.0)
    if not fluctuation.value:
        return [say("flywheel.conclusions.uniform")]
    said: list[Words] = []
    if not sizing or design.inertia is not None:
        key = "with_flywheel" if design.inertia else "without"
        given = Amount(design.inertia or 0.0, "kgm2")
        said.append(say(f"flywheel.conclusions.{key}", inertia=given, fluctuation=fluctuation))
        if sizing:
            key = "within" if working.meets_limit(steady) else "beyond"
            needed = Amount(sizing.needed / design.ratio**2, "kgm2")
            said.append(say(f"flywheel.conclusions.{key}", limit=limit, inertia=needed))
    elif sizing.needed > 0:
        said.append(say("flywheel.conclusions.sized", limit=limit, inertia=working.flywheel.of(sizing.needed)))
        if sizing.mertsalov > 0:
            said.append(say("flywheel.conclusions.rough", inertia=Amount(sizing.mertsalov, "kgm2")))
        if design.ratio != 1:
            own = working.own.of(working.dynamics.inertia_on_shaft)
            said.append(say("flywheel.conclusions.on_shaft", ratio=design.ratio, inertia=own))
    else:
        said.append(say("flywheel.conclusions.needless", fluctuation=fluctuation, limit=limit))
    slowest, fastest = (say.shown(speed, "rad/s") for speed in (steady.tangents.slowest, steady.tangents.fastest))
    return [*said, say("flywheel.conclusions.speeds", slowest=slowest, fastest=fastest) if slowest != fastest else ""]


def _run(working: Working, run: Run) -> list[Words]:
    say, dynamics, unit = working.say, working.dynamics, working.speed.unit
    if not run.time:
        return [say("flywheel.conclusions.no_start")]
    if run.stalled:
        turned = Amount(run.turned, working.turned.unit)
        return [say("flywheel.conclusions.stall", time=Amount(run.time, "s"), turned=turned)]
    if settled := dynamics.settled:
        time, speed = Amount(dynamics.start_up_time or 0.0, "s"), Amount(settled.speed, unit)
        fluctuation = var("δ", settled.fluctuation).value
        return [say("flywheel.conclusions.settled", time=time, speed=speed, fluctuation=fluctuation)]
    peak, last = run.extreme_speed(1)[1], float(run.legs[-1].end[1])
    return [
        say("flywheel.conclusions.stroke", time=Amount(run.time, "s"), speed=Amount(last, unit)),
        say("flywheel.conclusions.peak", speed=Amount(peak, unit)) if peak > last * (1 + 1e-6) else "",
    ]
