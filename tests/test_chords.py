"""The chord method, against what chords make of a harmonic motion, and as a ruler reads its figure."""

import math

import numpy as np
import pytest
from pytest import approx

from assur.chapters.linkage.chords import Chords, write_chords
from assur.chapters.linkage.study import Study
from assur.document.blocks import Figure, Table
from assur.document.note import Note
from assur.document.scene import RED, Polyline
from assur.locales import Catalogue
from assur.spec.bundled import EXAMPLES
from assur.spec.reader import open_spec
from assur.stages import run_stages
from chains import turning_chain
from pages import html_of, layout_faults, substitutions, wrong_substitutions
from spec_samples import SLIDER_CRANK, edited, saved

YOKE = """\
spec: 1
linkage:
  frame: {O: [0, 0]}
  links:
    crank: {points: [O, A], length: 50}
    block: {points: [A], slides: {along: yoke, angle: 90}}
    yoke:  {points: [B], slides: {along: frame}}
  sketch: {A: [50, 0], B: [50, 0]}
  driver: {link: crank, speed: 60}
  output: {link: yoke}
"""
PUSHED = edited(
    edited(SLIDER_CRANK, "{link: crank, speed: 60}", "{link: slider, speed: 0.5, start: 170, sweep: 60}"),
    "{A: [50, 0], B: [250, 0]}",
    "{A: [0, 50], B: [194, 0]}",
)
CASES = {
    "clockwise": edited(YOKE, "speed: 60", "speed: 60, rotation: cw"),
    "three positions": YOKE + "  positions: 3\n",
    "360 positions": YOKE + "  positions: 360\n",
    "sweep": edited(YOKE, "speed: 60", "speed: 60, sweep: 250"),
    "accelerating": edited(YOKE, "speed: 60", "speed: 60, acceleration: 5"),
    "fast": edited(YOKE, "speed: 60", "speed: 9000"),
    "uniform output": edited(YOKE, "{link: yoke}", "{link: crank}"),
    "sliding driver": PUSHED,
    "accelerating slider": edited(PUSHED, "speed: 0.5", "speed: 0.5, acceleration: 2"),
    "two turns": edited(
        edited(SLIDER_CRANK, "along: frame", "along: frame, through: [0, -150]"), "250, 0", "180, -150"
    ),
}


def kinematics_of(path):
    calculation = run_stages(open_spec(str(path)).task())
    assert not calculation.refusals
    return calculation.outcomes["kinematics"]


def written(kinematics):
    note = Note(Catalogue())
    write_chords(note, Study(kinematics.structure, kinematics, None), kinematics)
    return note


def assert_well_printed(note):
    html = html_of(note)
    assert len(list(substitutions(html))) >= 5
    assert wrong_substitutions(html) == []
    assert layout_faults(note.blocks) == []
    assert max(gap for _, gap in note.comparisons) < 1e-6
    return html


@pytest.mark.parametrize(("case", "rate"), [("clockwise", math.tau), ("360 positions", math.tau), ("accelerating", 1)])
def test_each_differentiation_shrinks_a_harmonic_by_the_chord_over_the_arc(tmp_path, case, rate):
    _, velocity, acceleration = Chords(kinematics_of(saved(tmp_path, CASES[case])), "yoke").diagrams
    step = math.tau / 12
    shrink = math.sin(step / 2) / (step / 2)
    assert velocity.values == approx(-0.05 * rate * shrink * np.sin(step * np.arange(0.5, 12)))
    assert acceleration.values == approx(-0.05 * (rate * shrink) ** 2 * np.cos(step * np.arange(13)))
    assert np.abs(acceleration.differences).max() == approx(1 - shrink**2)


def test_the_table_gives_the_differences_in_percent_of_the_peak(tmp_path):
    (table,) = (b for b in written(kinematics_of(saved(tmp_path, YOKE))).blocks if isinstance(b, Table))
    # 0.05·(2π)² = 1.974, and (sin 15° / (π/12))² = 0.9774.
    assert [str(cell) for cell in table.rows[0][4:]] == ["0", "−1.929", "−1.974", "2.3"]


@pytest.mark.parametrize("case", CASES)
def test_any_driver_is_printed_rightly_with_rays_parallel_to_their_chords(tmp_path, case):
    note = written(kinematics_of(saved(tmp_path, CASES[case])))
    html = assert_well_printed(note)
    assert ("not by time" in html) == ("accelerating" in case)
    assert ("24 intervals" in html) == (case == "two turns")
    (figure,) = (block for block in note.blocks if isinstance(block, Figure))
    red = [s for s in figure.scene.shapes if isinstance(s, Polyline) and s.pen and s.pen.colour == RED]
    chord, ray, _, _, second_chord, second_ray, _, _ = (np.angle(line.points[1] - line.points[0]) for line in red)
    assert (ray, second_ray) == approx((chord, second_chord), abs=1e-9)


@pytest.mark.parametrize("name", ["shaper", "needle", "conveyor"])
def test_examples(name):
    assert_well_printed(written(kinematics_of(EXAMPLES / f"{name}.yaml")))


@pytest.mark.parametrize("seed", range(6))
def test_random_chains(seed):
    assert_well_printed(written(turning_chain(seed)[-1].outcomes["kinematics"]))


def test_a_single_position_has_no_diagrams(tmp_path):
    assert written(kinematics_of(saved(tmp_path, edited(YOKE, "speed: 60", "speed: 60, sweep: 0")))).blocks == []
