"""What the linkage's chapters come to: a paragraph for each."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from assur.chapters.linkage.motion import shown_link, shown_peaks
from assur.chapters.linkage.study import ROMAN, Study, italic
from assur.document.formula import var
from assur.document.phrasing import Phrasing
from assur.document.symbols import Symbol, Text, Words
from assur.linkage.forces import Forces
from assur.linkage.kinematics import PRESSURE_ANGLE_LIMIT, Kinematics
from assur.linkage.pairs import Pair
from assur.messages import Amount

if TYPE_CHECKING:
    from assur.linkage.losses import Losses

_EVEN = 5e-4  # a time ratio this near to 1 is printed as 1


def of_structure(say: Phrasing, study: Study) -> list[Words]:
    structure = study.structure
    groups = [study.formula_of(group) for group in structure.groups]
    redundant = var("q", structure.redundant_constraints)
    return [
        say("conclusions.structure.mobility", mobility=var("W", structure.mobility)),
        say("conclusions.structure.groups", groups=groups, count=len(groups), number=ROMAN[structure.class_])
        if groups
        else say("conclusions.structure.no_groups"),
        say("conclusions.structure.redundant", redundant=redundant) if redundant.value else "",
    ]


def of_kinematics(say: Phrasing, study: Study, kinematics: Kinematics) -> list[Words]:
    sentences: list[Words]
    if not study.has_cycle:
        sentences = [say("conclusions.kinematics.single")]
    elif study.structure.groups:
        sentences = _output(say, study, kinematics)
    else:
        sentences = [say("conclusions.kinematics.driver_only")]
    if angles := kinematics.pressure_angles:
        group = max(angles, key=lambda group: round(angles[group].value, 9))
        side = "within" if angles[group].value <= PRESSURE_ANGLE_LIMIT + 1e-12 else "beyond"
        values = {"angle": Amount(angles[group].value, "deg"), "limit": Amount(PRESSURE_ANGLE_LIMIT, "deg")}
        sentences.append(say(f"conclusions.kinematics.pressure_{side}", group=study.formula_of(group), **values))
    return [*sentences, say("conclusions.kinematics.change_points") if kinematics.change_points else ""]


def _output(say: Phrasing, study: Study, kinematics: Kinematics) -> list[Words]:
    link = shown_link(study)
    slides, called = study.linkage.links[link].guide, study.called(say, link)
    sentences: list[Words] = []
    if ends := kinematics.output:
        stroke = var("H", ends.stroke, "mm") if slides else var("Ψ", ends.stroke, "deg")
        sentences.append(say(f"conclusions.kinematics.{'stroke' if slides else 'swing'}", link=called, stroke=stroke))
        if ratio := ends.time_ratio:
            kind = "even" if abs(ratio - 1) < _EVEN else "quick_return" if ratio > 1 else "slow_return"
            sentences.append(say(f"conclusions.kinematics.{kind}", ratio=var("K", ratio)))
    peaks = shown_peaks(study, kinematics)
    return [*sentences, say(f"conclusions.kinematics.{'slides' if slides else 'turns'}", link=called, **peaks)]


def _pair(say: Phrasing, study: Study, pair: Pair) -> Text:
    first, second = sorted(map(study.number, pair.links))
    if pair.slider:
        return say("conclusions.pair.guide", first=first, second=second)
    return say("conclusions.pair.pin", point=italic(pair.pin), first=first, second=second)


def of_forces(say: Phrasing, study: Study, forces: Forces) -> list[Words]:
    effort, unit = ("force", "N") if study.linkage.driver.slides else ("moment", "Nm")
    peaks, mean = forces.peaks, forces.mean_torque
    is_constant = np.ptp(forces.fine.lever_torque) <= 1e-6 * peaks.torque.value + 1e-9 * forces.force_size
    kind = "single" if not study.has_cycle else "constant" if is_constant else "peak"
    sentences: list[Words] = [
        say(f"conclusions.forces.{effort}.{kind}", peak=Amount(peaks.torque.value, unit), mean=Amount(mean, unit))
    ]
    if peaks.torque.value and (power := mean * forces.kinematics.speed):
        sentences.append(say(f"conclusions.forces.{'takes' if power > 0 else 'gives'}", power=Amount(abs(power), "W")))
    if sizes := {pair: peak.value for pair, peak in peaks.reactions.items() if peak.value}:
        # An unloaded link passes one force through both its pairs; round-off must not choose between them.
        pair = max(sizes, key=lambda pair: float(f"{sizes[pair]:.6g}"))
        if math.isfinite(sizes[pair]):
            reaction = var(Symbol("R", study.numbers(*pair.links)), sizes[pair], "N")
            sentences.append(say("conclusions.forces.reaction", reaction=reaction, pair=_pair(say, study, pair)))
        else:
            sentences.append(say("conclusions.forces.unbounded", pair=_pair(say, study, pair)))
        sentences.append(say("conclusions.forces.indeterminate") if forces.indeterminate else "")
    return sentences + [
        say("conclusions.forces.parts", name=n) for n, least in peaks.contacts.items() if least.value < 0
    ]


def of_friction(say: Phrasing, study: Study, losses: Losses) -> list[Words]:
    sentences: list[Words] = [say("conclusions.friction.none")]
    if losses.lost:
        shares = np.round(losses.means.pairs / losses.lost, 9)
        pair, share = _pair(say, study, losses.pairs[int(shares.argmax())]), Amount(float(shares.max()), "%")
        sentences = [say("conclusions.friction.lost", lost=Amount(losses.lost, "W"), share=share, pair=pair)]
    if losses.efficiency is not None:
        sentences.append(say("conclusions.friction.efficiency", efficiency=var("η", losses.efficiency)))
    if losses.delivered_power:
        sentences.append(say("conclusions.friction.delivered", power=Amount(losses.delivered_power, "W")))
    elif losses.motor_power:
        sentences.append(say("conclusions.friction.motor", power=Amount(losses.motor_power, "W")))
    has_powers = losses.lost or losses.means.balancing
    return [*sentences, say("conclusions.friction.means") if study.has_cycle and has_powers else ""]
