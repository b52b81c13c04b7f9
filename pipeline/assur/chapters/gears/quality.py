"""The checks of a pair, worked with numbers: undercut, tips, interference and contact ratio."""

from __future__ import annotations

from assur.chapters.gears.working import Working
from assur.checks import Check
from assur.document.formula import PI, cos, largest, least, sin, tan, var
from assur.document.symbols import Strong, Symbol
from assur.gears.mesh import Mesh
from assur.gears.pair_checks import LEAST_CONTACT_RATIO, THINNEST_TIP, UNDERCUT_ALLOWANCE
from assur.messages import Amount


def write_quality(w: Working) -> None:
    _write_undercut(w)
    _write_tips(w)
    _write_interference(w)
    _write_contact_ratio(w)


def _topic(w: Working, name: str) -> Strong:
    return Strong(str(w.say(f"quality.{name}.topic")))


def verdict_of(check: Check) -> str:
    return "passed" if check.passed else check.severity


def _write_undercut(w: Working) -> None:
    w.note.paragraph(_topic(w, "undercut"), w.say("quality.undercut.intro"))
    verdicts = []
    for i, wheel in w.wheels():
        if wheel.side < 0:
            continue
        symbol = Symbol("x", w.note.say.subscript("min") + str(i))
        formula = w["h_a^*"] - w[f"z_{i}"] * sin(w["α_t"]) ** 2 / (2 * cos(w["β"]) if w.helical else 2)
        smallest = w.work(f"x_min{i}", formula, found=wheel.min_shift, symbol=symbol)
        verdict = verdict_of(w.outcome.check(f"undercut.{i}"))
        if verdict == "passed" and wheel.shift < wheel.min_shift:
            verdict = "allowed"
        elif verdict == "passed" and wheel.limit_roll < 0:
            verdict = "deep_rack"
        values = {"shift": w[f"x_{i}"], "least": smallest, "allowance": UNDERCUT_ALLOWANCE}
        verdicts.append(w.say(f"quality.undercut.{verdict}", wheel=i, **values))
    w.note.paragraph(*verdicts)


def _write_tips(w: Working) -> None:
    thinnest = Amount(THINNEST_TIP * w.mesh.rack.module, "mm")
    sentences = [w.say("quality.tip.intro", factor=THINNEST_TIP, least=thinnest)]
    for i, wheel in w.wheels():
        verdict = verdict_of(w.outcome.check(f"tip_thickness.{i}"))
        point = var(f"d_Δ{i}", wheel.diameter_at(wheel.tip_roll), "mm")
        sentences.append(w.say(f"quality.tip.{verdict}", wheel=i, thickness=w[f"s_an{i}"], point=point))
    w.note.paragraph(_topic(w, "tip"), *sentences)


def _write_interference(w: Working) -> None:
    mesh, alpha = w.mesh, w["α_t"]
    ring = mesh.wheels[-1].side < 0
    if isinstance(mesh, Mesh):
        w.note.paragraph(_topic(w, "interference"), w.say("quality.interference.line"))
        w.work("g", w["a_w"] * sin(w["α_w"]), "mm", mesh.line_length)
    else:
        w.note.paragraph(_topic(w, "interference"), w.say("quality.interference.rack_line"))
        w.work("ρ_P", w[f"d_{mesh.number}"] / 2 * sin(alpha), "mm", mesh.pitch_roll)
    for i, wheel in w.wheels():
        if not wheel.is_pointed:
            w.work(f"ρ_a{i}", w[f"d_b{i}"] / 2 * tan(w[f"α_a{i}"]), "mm", wheel.tip_roll)
    for i, wheel in w.wheels():
        if wheel.is_pointed:
            w.tell("quality.interference.pointed", wheel=i, roll=w.given(f"ρ_a{i}", wheel.tip_roll, "mm"))
    w.tell("quality.interference.reached" if isinstance(mesh, Mesh) else "quality.interference.rack_reached")
    for (i, _), reached in zip(w.wheels(), mesh.reached_rolls, strict=True):
        if not isinstance(mesh, Mesh):
            formula = w["ρ_P"] - w["m"] * (w["h_a^*"] - w[f"x_{i}"]) / sin(alpha)
        elif ring:
            formula = w["ρ_a2"] - w["g"] if i == 1 else w["ρ_a1"] + w["g"]
        else:
            formula = w["g"] - w[f"ρ_a{3 - i}"]
        w.work(f"ρ_p{i}", formula, "mm", reached)
    w.tell("quality.interference.limit")
    depth = w.work("h_l^*", w["h_a^*"] + w["c^*"] - w["ρ_f^*"] * (1 - sin(w["α"])), found=mesh.rack.flank_depth)
    verdicts = [w.say("quality.interference.condition")]
    for i, wheel in w.wheels():
        formula = w[f"d_{i}"] / 2 * sin(alpha) - w["m"] * (depth - w[f"x_{i}"]) / sin(alpha)
        limit = w.work(f"ρ_l{i}", formula, "mm", wheel.limit_roll)
        if ring and isinstance(mesh, Mesh):
            from assur.chapters.gears.ring import write_ring_interference

            write_ring_interference(w, mesh)
            return
        verdict = verdict_of(w.outcome.check(f"interference.{i}")) + ("_undercut" if wheel.limit_roll < 0 else "")
        if verdict == "passed" and w[f"ρ_p{i}"].value < limit.value:
            verdict = "at_limit"
        verdicts.append(w.say(f"quality.interference.{verdict}", wheel=i, reached=w[f"ρ_p{i}"], limit=limit))
    w.note.paragraph(*verdicts)


def _write_contact_ratio(w: Working) -> None:
    mesh = w.mesh
    if isinstance(mesh, Mesh):
        w.note.paragraph(_topic(w, "contact"), w.say("quality.contact.intro"))
        first, second = (w[f"z_{i}"] * (tan(w[f"α_a{i}"]) - tan(w["α_w"])) for i in (1, 2))
        w.work("ε_α", (first + second if mesh.side > 0 else first - second) / (2 * PI), found=mesh.contact_ratio)
    else:
        w.note.paragraph(_topic(w, "contact"), w.say("quality.contact.rack_intro"))
        i, angle = mesh.number, w["α_w"]
        first = w[f"z_{i}"] * (tan(w[f"α_a{i}"]) - tan(angle)) / (2 * PI)
        second = w["m"] * (w["h_a^*"] - w[f"x_{i}"]) / (w["p_b"] * sin(angle))
        w.work("ε_α", first + second, found=mesh.contact_ratio)
    if mesh.is_curtailed:
        _write_curtailed_contact(w)
    else:
        w.tell("quality.contact.path")
    start, end = mesh.active_part
    if not isinstance(mesh, Mesh):
        formula = w[f"ρ_a{mesh.number}"] - w[lowest(w, mesh.number)]
    elif mesh.side < 0:
        formula = w[lowest(w, 2)] - w[lowest(w, 1)] - w["g"]
    else:
        formula = w["g"] - w[lowest(w, 1)] - w[lowest(w, 2)]
    path = w.work("g_α", formula, "mm", end - start)
    ratio = w.work("ε_e" if mesh.is_curtailed else "ε_α", path / w["p_b"], found=mesh.effective_contact_ratio)
    pair = w.outcome.pair
    if w.helical and pair.width:
        w.tell("quality.contact.overlap", width=w.given("b", pair.width, "mm"))
        overlap = w.work("ε_β", w["b"] * sin(w["β"]) / (PI * w["m"]), found=pair.overlap_ratio)
        ratio = w.work("ε_γ", ratio + overlap, found=w.outcome.check("contact_ratio").value)
    elif w.helical:
        w.tell("quality.contact.no_width")
    verdict = verdict_of(w.outcome.check("contact_ratio"))
    w.tell(f"quality.contact.{verdict}", ratio=ratio, least=LEAST_CONTACT_RATIO)


def lowest(w: Working, wheel: int) -> str:
    """The symbol of the radius of curvature at the lowest point of this wheel's flank that is in contact."""
    return f"ρ_e{wheel}" if w.mesh.is_curtailed else f"ρ_p{wheel}"


def _write_curtailed_contact(w: Working) -> None:
    starts = {i: w[f"ρ_l{i}"] for i, wheel in w.wheels() if wheel.side > 0}
    sentences = [w.say("quality.contact.curtailed")]
    for i, wheel in w.wheels():
        if wheel.limit_roll < 0:
            starts[i] = w.given(f"ρ_u{i}", wheel.form_roll, "mm")
            sentences.append(w.say("quality.contact.undercut", wheel=i, roll=starts[i]))
        elif wheel.side < 0:
            starts[i] = w.given(f"ρ_l{i}", wheel.form_roll, "mm")
            sentences.append(w.say("quality.contact.ring", roll=starts[i]))
    w.note.paragraph(*sentences, w.say("quality.contact.effective"))
    for (i, wheel), roll in zip(w.wheels(), w.mesh.lowest_rolls, strict=True):
        w.work(lowest(w, i), (largest if wheel.side > 0 else least)(w[f"ρ_p{i}"], starts[i]), "mm", roll)
