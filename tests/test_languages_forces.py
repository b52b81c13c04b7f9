"""The chapters on loads, forces, friction and the flywheel in Ukrainian and Russian, and the flywheel's conclusions."""

import math
import re
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

import assur
from assur.chapters.linkage.load_symbols import load_symbol
from assur.chapters.linkage.study import Study
from assur.document.blocks import Equation, Figure, Paragraph, Table
from assur.document.formula_layout import set_row
from assur.document.phrasing import Phrasing
from assur.locales import LANGUAGES, Catalogue
from assur.stages import run_stages
from flywheel_samples import BAR, CRANK, FORCE, LADDER, RADIUS, SPEED, WHEEL, YOKE, spec
from force_cases import CASES as FORCES
from pages import layout_faults, report_of, wrong_substitutions
from spec_samples import edited, loaded

KLOSS = "curve: kloss, breakdown_torque: 20, breakdown_slip: 0.3, no_load_speed: 1200, ratio: 10, inertia: 0.01"
LOADS = """\
    spring: {link: yoke, spring: {anchor: [500, 0], stiffness: 2, free_length: 300}}
    gas: {link: yoke, bore: 50, pressure: 0.2, head: forward, strokes: [&s {at: [0, 1], value: [1, 0.2]}, *s]}
    brake: {link: crank, torque: -4, cycle_diagram: {at: [0, 100, 200, 360], value: [0, 1, 0.5, 0]}}
  friction: {pins: 0.08, guides: 0.1, pin_diameter: 30, drive_efficiency: 0.9}
"""
LIGHT_YOKE = edited(YOKE, ", mass: 40", "")
CASES = {
    **{name: FORCES[name] for name in ("gear", "cylinder", "roller", "passive link")},
    "loads": spec(YOKE + LOADS, "{fluctuation: 0.05, ratio: 3, gearing: {g: {inertia: 1}}}"),
    "too small": spec(LIGHT_YOKE, "{fluctuation: 0.05, inertia: 1, ratio: 2}"),
    "start-up": spec(WHEEL, f"{{inertia: 3, motor: {{{KLOSS}}}}}"),
    "stall": spec(edited(BAR, "cw", "ccw"), "{initial_speed: 4.5 rad/s}"),
    "slider": spec(LADDER, "{motor: {curve: linear, starting_force: 300, no_load_speed: 1}}"),
}


def report(folder, text, language):
    task = loaded(folder, text)
    calculation = run_stages(replace(task, report=replace(task.report, language=language)))
    assert not calculation.refusals
    return report_of(calculation)


def words_of(block):
    if isinstance(block, Equation):
        return " ".join(run.words for run in set_row(block.row).runs)
    if isinstance(block, Table):
        return " ".join(map(str, [block.caption, *block.head, *(cell for row in block.rows for cell in row)]))
    if isinstance(block, Figure):
        return " ".join([str(block.caption), *(run.words for item in block.scene.lettering for run in item.box.runs)])
    return str(block.words)


def chapters(note, language):
    """Those on forces, friction and the flywheel."""
    titles, blocks, inside = {Catalogue(language).entry(f"{n}.title") for n in ("forces", "losses", "flywheel")}, [], 0
    for block in note.blocks:
        if getattr(block, "level", None) == 1:
            inside = str(block.words) in titles
        blocks += [block] * inside
    return blocks


@pytest.mark.parametrize("language", ["uk", "ru"])
@pytest.mark.parametrize("case", CASES)
def test_the_chapters_are_right_and_wholly_in_their_language(tmp_path, case, language):
    note, html = report(tmp_path, CASES[case], language)
    blocks = chapters(note, language)
    assert len(blocks) > 20
    assert wrong_substitutions(html) == []
    assert layout_faults(blocks) == []
    latin = set(re.findall("[a-z]{3,}", " ".join(map(words_of, blocks))))
    assert latin - set(re.findall("[a-z]+", CASES[case])) <= {"sin", "cos", "arctg", "max", "min"}
    assert not re.search(r"\d\.\d", " ".join(words_of(block) for block in blocks if isinstance(block, Equation)))
    if "flywheel" in note.legends:
        assert note.legends["flywheel"].unexplained == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_word_that_subscripts_a_force_or_a_power_is_reserved(language):
    folder, reserved = Path(assur.__file__).parent / "locales" / language, Catalogue(language).entry("loads.reserved")
    words = [Catalogue(language).entry(f"units.subscript.{name}") for name in ("mean", "inertia", "balancing")]
    for name in ("loads", "forces", "losses", "flywheel"):
        words += tomllib.loads((folder / f"{name}.toml").read_text(encoding="utf-8"))["subscript"].values()
    letters = {"".join(filter(str.isalpha, word)).lower() for word in words}
    assert {word for word in letters if len(word) > 2} <= set(reserved.split())


@pytest.mark.parametrize(
    ("language", "name", "symbol"), [("uk", "Сер", "F_н1"), ("ru", "пуск", "F_н1"), ("uk", "різання", "F_різання")]
)
def test_a_load_never_takes_a_translated_subscript(tmp_path, language, name, symbol):
    outcomes = run_stages(loaded(tmp_path, edited(YOKE, "work: {", f"{name}: {{"))).outcomes
    study = Study(outcomes["structure"], outcomes["kinematics"], outcomes["forces"])
    assert str(load_symbol(Phrasing(Catalogue(language)), study, study.linkage.loads[0], "F")) == symbol


def conclusion(folder, machine, section, opening):
    note, _ = report(folder, spec(machine, section), "en")
    assert note.legends["flywheel"].unexplained == []
    paragraphs = [str(block.words).replace("\u00a0", " ") for block in note.blocks if isinstance(block, Paragraph)]
    (words,) = [paragraph for paragraph in paragraphs if paragraph.startswith(opening)]
    return words, [float(number) for number in re.findall(r"\d+(?:\.\d+)?", words.replace("²", ""))]


def yoke_swing():
    """Of the surplus work F·r·(φ/π − 1 + cos φ), which has its extremes where sin φ = 1/π."""
    angle = math.asin(1 / math.pi)
    return FORCE * RADIUS * (2 * math.cos(angle) + 2 * angle / math.pi - 1)


def test_the_conclusions_give_the_flywheel_of_a_machine_of_constant_inertia(tmp_path):
    _, numbers = conclusion(tmp_path, LIGHT_YOKE, "{fluctuation: 0.05, ratio: 3}", "In steady motion")
    inertia = yoke_swing() / (0.05 * SPEED**2) - CRANK
    expected = [SPEED, FORCE * RADIUS / math.pi, 0.05, inertia, inertia, 3, inertia / 9, 0.975 * SPEED, 1.025 * SPEED]
    assert numbers[:9] == approx(expected, rel=1e-3)
    disc, mass = numbers[9:11]
    assert mass * (disc / 1000) ** 2 / 8 == approx(inertia / 9, rel=2e-3)


def test_the_conclusions_say_what_a_flywheel_that_is_too_small_should_be(tmp_path):
    words, numbers = conclusion(tmp_path, LIGHT_YOKE, "{fluctuation: 0.05, inertia: 1, ratio: 2}", "In steady motion")
    assert "exceeds the allowed" in words
    fluctuation, needed = yoke_swing() / ((4 + CRANK) * SPEED**2), (yoke_swing() / (0.05 * SPEED**2) - CRANK) / 4
    assert numbers[2:6] == approx([1, fluctuation, 0.05, needed], rel=1e-3)


def test_the_conclusions_give_the_time_of_a_start_up(tmp_path):
    """2·ω′ = 100·(1 − ω/20) − 30 settles at 14 rad/s with the time constant 0.4 s."""
    motor = "{motor: {curve: linear, starting_torque: 100, no_load_speed: 20 rad/s}}"
    words, numbers = conclusion(tmp_path, WHEEL, motor, "In steady motion")
    assert "turns uniformly" in words
    assert numbers == approx([14, 30, 0.4 * math.log(20), 14, 0], rel=1e-3, abs=1e-4)


def test_the_conclusions_give_the_speed_of_a_falling_bar_and_the_height_of_a_thrown_one(tmp_path):
    _, (_, speed) = conclusion(tmp_path, BAR, "{}", "Under the given forces")
    assert speed == approx(math.sqrt(3 * 9.81), rel=1e-3)
    thrown = edited(BAR, "cw", "ccw")
    _, (_, angle) = conclusion(tmp_path, thrown, "{initial_speed: 4.5 rad/s}", "The machine stalls 0")
    assert angle == approx(math.degrees(math.asin(4.5**2 / (3 * 9.81))), rel=1e-3)


@pytest.mark.parametrize(
    ("machine", "section", "words"),
    [
        (YOKE, "{fluctuation: 0.5, motor: {inertia: 5}}", "No flywheel is needed"),
        (YOKE, "{fluctuation: 0.5, inertia: 5}", "This is within the allowed"),
        (edited(WHEEL, "-30", "30"), "{}", "against a constant resisting torque of 30 N·m"),
        (WHEEL, "{motor: {curve: linear, starting_torque: 9, no_load_speed: 99}}", "does not start"),
    ],
)
def test_the_conclusions_follow_the_outcome(tmp_path, machine, section, words):
    assert words in conclusion(tmp_path, machine, section, "In steady motion")[0]
