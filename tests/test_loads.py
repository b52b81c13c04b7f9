"""Gas pressure, springs and loads by the driver's angle, against closed forms."""

import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import CubicSpline

import assur
from assur.chapters.linkage.loads import load_symbol
from assur.chapters.linkage.study import Study
from assur.document.phrasing import Phrasing
from assur.linkage.diagrams import read_diagram
from assur.linkage.load_model import Diagram
from assur.locales import Catalogue
from assur.stages import run_stages
from pages import layout_faults, report_of, wrong_substitutions
from spec_samples import SLIDER_CRANK, edited, loaded, saved

R, L, AREA = 0.05, 0.2, math.pi * 0.08**2 / 4
ANGLES = np.arange(12) * math.tau / 12
GAS = "link: slider, bore: 80, pressure: 2, head: forward"
FALLING, NOTHING = "{at: [0, 1], value: [1, 0.2]}", "{at: [0, 1], value: [0, 0]}"
TWO_STROKE = f"{GAS}, strokes: [{FALLING}, {NOTHING}]"
SPRING = "link: slider, spring: {anchor: [400, 90], stiffness: 3, free_length: 200}"

OSCILLATING = """\
spec: 1
linkage:
  frame: {O: [0, 0], C: [200, 0]}
  links:
    crank:    {points: [O, A], length: 50}
    cylinder: {points: [C]}
    slider:   {points: [A], slides: {along: cylinder}}
  sketch: {A: [50, 0]}
  driver: {link: crank, speed: 60, start: 0}
"""


def with_load(load, text=SLIDER_CRANK, name="gas"):
    return f"{text}  loads:\n    {name}: {{{load}}}\n"


def driven(more):
    return edited(SLIDER_CRANK, "speed: 60", f"speed: 60, {more}")


def forces_of(folder, text):
    return assur.calculate(saved(folder, text)).data["forces"]


def slider(angle):
    """Its place, and that place's derivative by the crank's angle."""
    root = np.sqrt(L**2 - (R * np.sin(angle)) ** 2)
    return R * np.cos(angle) + root, -R * np.sin(angle) * (1 + R * np.cos(angle) / root)


@pytest.mark.parametrize("count", [3, 4, 9])
def test_a_smooth_diagram_is_the_not_a_knot_spline(count):
    random, at = np.random.default_rng(count), np.linspace(0, 1, 101)
    x, y = np.sort([0, 1, *random.random(count - 2)]), random.random(count)
    assert read_diagram(Diagram(tuple(x), tuple(y), True), at) == approx(CubicSpline(x, y)(at), abs=1e-9)


@pytest.mark.parametrize("start", [0, 70, 180, 250])
@pytest.mark.parametrize("sense", [1, -1])
def test_four_strokes_begin_with_the_one_under_way(tmp_path, start, sense):
    strokes = ", ".join(f"{{at: [0, 1], value: [{n}, {n / 4}]}}" for n in (1, 2, 3, 4))
    text = driven(f"start: {start}, rotation: {'ccw' if sense > 0 else 'cw'}")
    forces = forces_of(tmp_path, with_load(f"{GAS}, strokes: [{strokes}]", text))
    degrees = start + sense * 30 * np.arange(24)
    place, rate = slider(np.radians(degrees))
    stroke = (sense * degrees // 180 - sense * start // 180) % 4
    pressure = 2e6 * (stroke + 1) * (1 - 0.75 * (R + L - place) / (2 * R))
    assert forces["driving_torque"] == approx(pressure * AREA * rate, abs=1e-6)


def test_the_mean_torque_is_the_area_of_the_indicator_diagram(tmp_path):
    out, back = "{at: [0, 0.313, 0.313, 1], value: [1, 1, 0.5, 0.1]}", "{at: [0, 0.171, 0.171], value: [0.3, 0.3, 0]}"
    forces = forces_of(tmp_path, with_load(f"{GAS}, strokes: [{out}, {back}]"))
    work = 2e6 * AREA * 2 * R * (0.313 + 0.687 * 0.3 - 0.171 * 0.3)
    assert forces["mean_torque"] == approx(-work / math.tau, 1e-9)


def test_at_a_jump_the_value_that_the_piston_comes_to_counts():
    step = Diagram((0, 0.5, 0.5, 1), (1, 1, 2, 2))
    assert read_diagram(step, np.array([0.5, 0.5]), np.array([True, False])).tolist() == [2, 1]


def test_gas_pushes_a_moving_cylinder_back(tmp_path):
    steady = f"{GAS}, cycle_diagram: {{at: [0, 360], value: [1, 1]}}, at: [0, 30]"
    forces = forces_of(tmp_path, with_load(steady, OSCILLATING))
    # The gas acts within the linkage, so the two pivots bear equal and opposite forces, along the cylinder.
    on_crank, on_cylinder = (
        np.array(pin["fx"]) + 1j * np.array(pin["fy"])
        for pin in (forces["pins"]["crank"]["O"], forces["pins"]["cylinder"]["C"])
    )
    assert on_cylinder == approx(-on_crank)
    assert abs(on_cylinder) == approx(2e6 * AREA)


def test_a_torque_tabulated_over_two_turns(tmp_path):
    load = "link: crank, torque: -10, cycle_diagram: {at: [0, 100.1, 100.1, 500, 720], value: [0, 1, 3, 0, 0]}"
    forces = forces_of(tmp_path, with_load(load, driven("start: 40, rotation: cw")))
    assert forces["driving_torque"] == approx(
        10 * np.interp(30 * np.arange(24), [0, 100.1, 100.2, 500], [0, 1, 3 * 399.8 / 399.9, 0])
    )
    assert forces["mean_torque"] == approx(10 * (100.1 / 2 + 3 * 399.9 / 2) / 720, 1e-10)


def test_a_force_tabulated_against_a_sliding_drivers_travel(tmp_path):
    text = edited(SLIDER_CRANK, "{link: crank, speed: 60}", "{link: slider, speed: 0.1, start: 170, sweep: 60}")
    text = edited(text, "{A: [50, 0], B: [250, 0]}", "{A: [0, 50], B: [194, 0]}") + "  positions: 4\n"
    load = "link: slider, force: [-100, 0], cycle_diagram: {at: [0, 40], value: [0, 1]}"
    assert forces_of(tmp_path, with_load(load, text))["driving_torque"] == approx([0, 50, 100, 100])


def test_a_spring_needs_the_slope_of_its_energy(tmp_path):
    place, rate = slider(ANGLES)
    length = np.hypot(0.4 - place, 0.09)
    expected = 3000 * (length - 0.2) * (place - 0.4) / length * rate
    assert forces_of(tmp_path, with_load(SPRING))["driving_torque"] == approx(expected, abs=1e-9)


def test_a_spring_between_the_ends_of_a_rod_only_loads_the_rod(tmp_path):
    forces = forces_of(
        tmp_path, with_load("link: slider, spring: {to: crank, anchor: A, stiffness: 2, free_length: 150}")
    )
    assert forces["driving_torque"] == approx(np.zeros(12), abs=1e-9)
    assert np.hypot(*forces["pins"]["rod"]["B"].values()) == approx(100)


@pytest.mark.parametrize("stiffness", ["20", "20 N*m/rad"])
def test_a_torsion_spring_at_the_wrist_pin(tmp_path, stiffness):
    load = f"link: slider, torsion_spring: {{to: rod, stiffness: {stiffness}, free_angle: 370}}"
    angle = np.arcsin(R / L * np.sin(ANGLES))
    expected = 20 * (angle - math.radians(10)) * R / L * np.cos(ANGLES) / np.cos(angle)
    assert forces_of(tmp_path, with_load(load))["driving_torque"] == approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("load", "driver", "said"),
    [
        (TWO_STROKE.replace("slider", "rod"), "start: 0", "does not slide"),
        (f"{GAS}, strokes: [{FALLING}]", "start: 0", "two strokes or four"),
        (TWO_STROKE, "start: 10, sweep: 90", "strokes made: 1"),
        (TWO_STROKE, "start: 10, sweep: 0", "single position"),
        (GAS, "start: 0", "strokes"),
        (TWO_STROKE.replace("bore: 80, ", ""), "start: 0", "bore"),
        (f"{TWO_STROKE}, resistance: 5", "start: 0", "two loads"),
        ("link: slider, resistance: 5, bore: 80", "start: 0", "does not apply"),
        ("link: crank, torque: 1, cycle_diagram: {at: [0, 330], value: [0, 1]}", "start: 0", "ends at 330°"),
        ("link: crank, torsion_spring: {stiffness: 1, free_angle: 0}", "start: 0", "goes round"),
        (SPRING.replace("[400, 90]", "[200, 0]"), "start: 0", "ends meet"),
        (SPRING.replace("{anchor", "{to: slider, anchor"), "start: 0", "both ends"),
    ],
)
def test_a_senseless_load_is_refused(tmp_path, load, driver, said):
    with pytest.raises(assur.SpecError, match=said):
        forces_of(tmp_path, with_load(load, driven(driver)))


@pytest.mark.parametrize(("link", "count"), [("rod", 1), ("slider", 0), ("crank", 0)])
def test_a_resistance_that_turns_back_within_the_outputs_stroke_is_pointed_out(tmp_path, link, count):
    text = with_load(f"link: {link}, resistance: 5", SLIDER_CRANK + "  output: {link: slider}\n")
    assert len(assur.calculate(loaded(tmp_path, text)).warnings) == count


@pytest.mark.parametrize(("name", "symbol"), [("m", "F_L1"), ("in3", "F_L1"), ("'12'", "F_L1"), ("gas", "F_gas")])
def test_a_load_never_takes_one_of_the_notes_own_symbols(tmp_path, name, symbol):
    outcomes = run_stages(loaded(tmp_path, with_load("link: slider, resistance: 5", name=name))).outcomes
    study = Study(outcomes["structure"], outcomes["kinematics"], outcomes["forces"])
    assert str(load_symbol(Phrasing(Catalogue()), study, study.linkage.loads[0], "F")) == symbol


def assert_sound(calculation):
    note, html = report_of(calculation)
    assert wrong_substitutions(html) == []
    assert layout_faults(note.blocks) == []
    assert [symbol for symbol, gap in note.comparisons if gap > 1e-6] == []


def test_the_working_of_every_kind_of_load(tmp_path):
    loads = [
        TWO_STROKE,
        SPRING,
        f"{GAS}, cycle_diagram: {{at: [0, 100, 360], value: [-0.1, -0.2, 1]}}",
        "link: rod, torsion_spring: {stiffness: 20, free_angle: 10}",
        "link: rod, force: [30, -40], torque: 5, cycle_diagram: {at: [0, 360], value: [-1, 1]}",
        f"link: crank, resistance: 8, diagram: {FALLING}",
        f"link: slider, resistance: 80, during: idle, diagram: {FALLING}",
    ]
    text = SLIDER_CRANK + "  worked_position: 2\n  loads:\n"
    assert_sound(run_stages(loaded(tmp_path, text + "".join(f"    x{n}: {{{x}}}\n" for n, x in enumerate(loads)))))


@pytest.mark.parametrize("name", ["engine", "press"])
def test_the_working_of_the_examples(name):
    assert_sound(run_stages(assur.load(Path(__file__).parents[1] / "specs" / f"{name}.yaml")))
