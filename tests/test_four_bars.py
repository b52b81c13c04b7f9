"""Grashof's types and transmission angles, against closed forms and against the angles of the solved links."""

import cmath
import math

import numpy as np
import pytest
from pytest import approx

from assur.chapters.linkage.four_bars import write_four_bars
from assur.chapters.linkage.study import Study
from assur.document.note import Note
from assur.locales import Catalogue
from assur.spec.bundled import EXAMPLES
from assur.spec.reader import open_spec
from assur.stages import run_stages
from chains import turning_chain
from pages import html_of, layout_faults, wrong_substitutions
from spec_samples import SLIDER_CRANK, edited, saved


def outcomes_of(path):
    calculation = run_stages(open_spec(str(path)).task())
    assert not calculation.refusals
    return calculation.outcomes


def four_bar(folder, crank, coupler, rocker, base, start, sweep=None):
    a = cmath.rect(crank, math.radians(start))
    span = abs(base - a)
    b = a + (base - a) / span * cmath.rect(
        coupler, math.acos((coupler**2 + span**2 - rocker**2) / (2 * coupler * span))
    )
    text = f"""spec: 1
linkage:
  frame: {{O: [0, 0], C: [{base}, 0]}}
  links:
    crank: {{points: [O, A], length: {crank}}}
    coupler: {{points: [A, B], length: {coupler}}}
    rocker: {{points: [C, B], length: {rocker}}}
  sketch: {{A: [{a.real:.3f}, {a.imag:.3f}], B: [{b.real:.3f}, {b.imag:.3f}]}}
  driver: {{link: crank, speed: 60, start: {start}{"" if sweep is None else f", sweep: {sweep}"}}}
"""
    return outcomes_of(saved(folder, text))


def assert_well_printed(outcomes):
    note = Note(Catalogue())
    write_four_bars(note, Study(outcomes["structure"], outcomes["kinematics"], None), outcomes["four_bars"])
    html = html_of(note)
    assert wrong_substitutions(html) == []
    assert layout_faults(note.blocks) == []
    assert max(gap for _, gap in note.comparisons) < 1e-6


def extremes(outcomes):
    (loop,) = outcomes["four_bars"].record()["loops"]
    return loop["type"], [loop["min_transmission_angle"], loop["max_transmission_angle"]]


@pytest.mark.parametrize(
    ("lengths", "start", "sweep", "kind", "at"),
    [
        ((40, 120, 80, 100), 33.3, None, "crank_rocker", (0, 180)),
        ((80, 100, 120, 40), 70, None, "double_crank", (0, 180)),
        ((80, 40, 120, 100), 60, 30, "double_rocker", (60, 90)),
        ((80, 120, 40, 100), 60, 30, "rocker_crank", (60, 90)),
        ((60, 70, 70, 100), -20.2, 80, "triple_rocker", (0, 59.8)),
        ((100, 300, 100, 300), 90, None, "change_point", (0, 180)),
        ((40, 120, 80, 100), 50, 0, "crank_rocker", (50, 50)),
    ],
)
def test_four_bars(tmp_path, lengths, start, sweep, kind, at):
    a, b, c, d = lengths
    outcomes = four_bar(tmp_path, *lengths, start, sweep)
    angles = [math.acos((b**2 + c**2 - a**2 - d**2 + 2 * a * d * math.cos(math.radians(t))) / (2 * b * c)) for t in at]
    assert extremes(outcomes) == (kind, approx(angles, abs=1e-9))
    assert_well_printed(outcomes)


@pytest.mark.parametrize(
    ("guide", "sweep", "kind", "heights"),
    [
        (0, "", "crank_slider", (50, -50)),
        (-30, "", "crank_slider", (80, -20)),
        (-150, "", "change_point", (200, 100)),
        (-160, ", sweep: 30", "rocker_slider", (185, 160)),
    ],
)
def test_slider_cranks(tmp_path, guide, sweep, kind, heights):
    text = edited(SLIDER_CRANK, "along: frame", f"along: frame, through: [0, {guide}]")
    text = edited(edited(text, "speed: 60", f"speed: 60, start: 0{sweep}"), "B: [250, 0]", f"B: [200, {guide}]")
    outcomes = outcomes_of(saved(tmp_path, text))
    assert extremes(outcomes) == (kind, approx([math.acos(h / 200) for h in heights], abs=1e-9))
    assert_well_printed(outcomes)


def test_a_loop_may_be_driven_by_the_rocker_of_another_through_a_compound_hinge():
    loops = outcomes_of(EXAMPLES / "conveyor.yaml")["four_bars"].record()["loops"]
    assert [loop["links"] for loop in loops] == [("crank", "coupler", "rocker"), ("rocker", "rod", "trough")]


def test_a_linkage_with_no_such_loop_has_no_outcome():
    assert "four_bars" not in outcomes_of(EXAMPLES / "yoke-and-tangent.yaml")


def test_in_any_chain_the_worst_angle_complements_the_largest_pressure_angle():
    gaps = []
    for seed in (0, 1, 5, 6, 10, 11, 15, 16):
        outcomes = turning_chain(seed)[-1].outcomes
        if "four_bars" in outcomes:
            peaks = {frozenset(g.links): peak.value for g, peak in outcomes["kinematics"].pressure_angles.items()}
            gaps += [f.worst + peaks[frozenset(f.loop.links[1:])] - math.pi / 2 for f in outcomes["four_bars"].loops]
            assert_well_printed(outcomes)
    assert len(gaps) >= 4
    assert np.abs(gaps).max() < 1e-8
