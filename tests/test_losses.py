"""Friction losses of a Scotch yoke, whose reactions and speeds are known in closed form."""

import math

import numpy as np
import pytest
from pytest import approx

import assur
from assur.chapters.linkage.losses import write_losses
from assur.chapters.linkage.study import Study
from assur.document.note import Note
from assur.locales import Catalogue
from assur.stages import run_stages
from pages import html_of, layout_faults, wrong_substitutions
from spec_samples import edited, loaded, saved

YOKE = """\
spec: 1
linkage:
  frame: {O: [0, 0]}
  links:
    crank: {points: [O, A], length: 100}
    block: {points: [A], slides: {along: yoke, angle: 90}}
    yoke:  {points: [B], slides: {along: frame}}
  sketch: {A: [100, 0], B: [100, 0]}
  driver: {link: crank, speed: 10 rad/s, start: 0}
  loads:
    drag: {link: yoke, resistance: 1000, during: both}
  friction:
    pins: 0.1
    guides: 0.2
    pin_diameter: 20
    pin_diameters: {O: 40}
    slider_lengths: {yoke: 250}
    drive_efficiency: 0.8
"""
# With F = 1000 N and ωr = 1 m/s: the pins lose f·F·ω·d/2, the slot f·F·|cos φ|, and the guide, which bears
# only the couple F·r·sin φ, loses f·(2·F·r/b)·sin² φ.
MEANS = {("frame", "crank"): 20, ("crank", "block"): 10, ("block", "yoke"): 400 / math.pi, ("frame", "yoke"): 80}
LOST, USEFUL = sum(MEANS.values()), 2000 / math.pi
ENGINE = edited(
    YOKE,
    "resistance: 1000, during: both",
    "force: [1000, 0], cycle_diagram: {at: [0, 180, 180, 360], value: [-1, -1, 1, 1]}",
)
IDLE = edited(YOKE, "resistance: 1000, during: both", "force: [1000, 0]")
SINGLE = edited(YOKE, "start: 0", "start: 30, sweep: 0")


def losses_of(folder, text):
    return assur.calculate(saved(folder, text)).data["losses"]


@pytest.mark.parametrize("rotation", ["ccw", "cw"])
def test_each_pair_and_the_motor(tmp_path, rotation):
    losses = losses_of(tmp_path, edited(YOKE, "start: 0", f"start: 0, rotation: {rotation}"))
    angle = np.arange(12) * math.tau / 12
    found = {frozenset(pair["links"]): pair["mean_power"] for pair in losses["pairs"]}
    assert found == approx({frozenset(links): mean for links, mean in MEANS.items()}, 1e-8)
    assert losses["power"] == approx(30 + 200 * abs(np.cos(angle)) + 160 * np.sin(angle) ** 2)
    assert losses["efficiency"] == approx(USEFUL / (USEFUL + LOST), 1e-8)
    assert (losses["motor_power"], losses["delivered_power"]) == (approx((USEFUL + LOST) / 0.8, 1e-8), None)


def test_an_engine_delivers_what_friction_leaves(tmp_path):
    losses = losses_of(tmp_path, ENGINE)
    assert losses["efficiency"] == approx(1 - LOST / USEFUL, 1e-8)
    assert (losses["motor_power"], losses["delivered_power"]) == (None, approx((USEFUL - LOST) * 0.8, 1e-8))


def test_without_useful_work_there_is_no_efficiency(tmp_path):
    losses = losses_of(tmp_path, IDLE)
    assert (losses["efficiency"], losses["motor_power"]) == (None, approx(LOST / 0.8, 1e-8))


def test_a_single_position(tmp_path):
    assert losses_of(tmp_path, SINGLE)["efficiency"] == approx(500 / (500 + 30 + 100 * math.sqrt(3) + 40))


def test_a_couple_that_is_not_counted_is_pointed_out(tmp_path):
    calculation = run_stages(loaded(tmp_path, edited(YOKE, "    slider_lengths: {yoke: 250}\n", "")))
    assert calculation.outcomes["losses"].lost == approx(LOST - 80, 1e-8)
    assert [n.reason.values for n in calculation.notices if n.reason.key == "losses.notice.couple"] == [
        {"link": "yoke"}
    ]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("    pin_diameter: 20\n", "", "pin `A` depends on its diameter"),
        ("{O: 40}", "{B: 40}", "no two links are pinned at `B`"),
        ("{yoke: 250}", "{crank: 250}", "no link called `crank` slides"),
    ],
)
def test_refusals(tmp_path, old, new, said):
    with pytest.raises(assur.SpecError, match=said):
        losses_of(tmp_path, edited(YOKE, old, new))


@pytest.mark.parametrize("text", [YOKE, ENGINE, IDLE, SINGLE], ids=["machine", "engine", "idle", "single"])
def test_the_chapter_can_be_followed_on_a_calculator(tmp_path, text):
    outcomes, note = run_stages(loaded(tmp_path, text)).outcomes, Note(Catalogue("en"))
    write_losses(note, Study(outcomes["structure"], outcomes["kinematics"], outcomes["forces"]), outcomes["losses"])
    html = html_of(note)
    assert wrong_substitutions(html) == []
    assert layout_faults(note.blocks) == []
    assert max(gap for _, gap in note.comparisons) < 1e-9


def test_a_reaction_without_bound_is_refused(tmp_path):
    # With all its links in line, a parallelogram can hold a torque on its rocker only by an endless pull.
    parallelogram = """\
spec: 1
linkage:
  frame: {O: [0, 0], C: [200, 0]}
  links:
    crank:   {points: [O, A], length: 50}
    coupler: {points: [A, B], length: 200}
    rocker:  {points: [C, B], length: 50}
  sketch: {A: [0, 50], B: [200, 50]}
  driver: {link: crank, speed: 60, start: 77}
  loads: {brake: {link: rocker, torque: -10}}
  friction: {pins: 0.1, pin_diameter: 20}
"""
    with pytest.raises(assur.SpecError, match="without bound at the change point 103"):
        losses_of(tmp_path, parallelogram)
