"""The laws of motion against their published factors and against numerical integration, and their pages."""

import math
from dataclasses import replace

import numpy as np
import pytest

from assur.cams.design import design_cam
from assur.cams.model import Cam, Phase
from assur.cams.motion import lay_out
from assur.chapters.cams.laws import printed_branch
from assur.chapters.cams.motion import write_follower_motion
from assur.chapters.cams.replacement import replace_pair
from assur.chapters.cams.structure import write_structure
from assur.document.blocks import Table
from assur.document.formula import evaluate, var
from assur.document.note import Note
from assur.locales import Catalogue
from assur.messages import Refusal
from pages import html_of, layout_faults, substitutions, wrong_substitutions

# The handbook values of the peak velocity and acceleration for a unit lift in a unit angle.
FACTORS = {
    "parabolic": (2, 4),
    "harmonic": (1.5708, 4.9348),
    "cycloidal": (2, 6.2832),
    "polynomial_345": (1.875, 5.7735),
    "polynomial_4567": (2.1875, 7.5132),
    "modified_trapezoid": (2, 4.8881),
    "modified_sine": (1.7596, 5.528),
}
STEPS = ((0, 0.25, 0.25, 0.5, 0.5, 1), (2, 2, 0, 0, -1, -1))
SLOPE = ((0, 1), (1, -1))


def phase(lift, angle, law=None, **given):
    return Phase(lift / 1000, math.radians(angle), "diagram" if "diagram" in given else law, **given)


def there_and_back(law=None, **given):
    return Cam("c", (phase(20, 120, law, **given), phase(0, 30), phase(-20, 90, law, **given)))


def rise(law=None, **given):
    return lay_out(there_and_back(law, **given)).intervals[0]


def summed(values, step):
    return np.cumsum(values) * step


@pytest.mark.parametrize("law", FACTORS)
def test_a_law_has_its_published_factors(law):
    unit = rise(law).law
    assert (unit.velocity_factor, unit.acceleration_factor) == pytest.approx(FACTORS[law], abs=5e-5)


SHAPES = [{"law": law, "asymmetry": ratio} for law in FACTORS for ratio in (1, 0.4)]
SHAPES += [{"diagram": STEPS}, {"diagram": SLOPE}]


@pytest.mark.parametrize("shape", SHAPES, ids=str)
def test_the_acceleration_integrates_to_the_velocity_and_the_lift(shape):
    motion, step = lay_out(there_and_back(**shape)), math.tau / 50400
    ends, middles = motion.at(np.arange(1, 50401) * step), motion.at((np.arange(50400) + 0.5) * step)
    assert np.abs(summed(middles.dds, step) - ends.ds).max() < 1e-5
    assert np.abs(summed(middles.ds, step) - ends.s).max() < 1e-8
    assert ends.s.max() == pytest.approx(0.02)
    assert motion.velocity_jumps == ()


@pytest.mark.parametrize("shape", [*SHAPES, {"law": "linear"}], ids=str)
def test_the_printed_formulas_are_the_solvers(shape):
    interval = rise(**shape)
    for span in interval.spans:
        k = 0.7 * span.branch.low + 0.3 * span.branch.high
        printed = printed_branch(span)(var("h", 0.02), var("β", interval.phase.angle), var("k", k))
        state = span.at(k * interval.phase.angle)
        assert list(map(evaluate, printed)) == pytest.approx([state.s, state.ds, state.dds])


@pytest.mark.parametrize("law", list(FACTORS)[2:])
@pytest.mark.parametrize("asymmetry", [1, 2.5])
def test_the_smooth_laws_have_no_jump_in_acceleration(law, asymmetry):
    motion = lay_out(there_and_back(law, asymmetry=asymmetry))
    dds = motion.at(np.linspace(0, math.tau, 40001)).dds
    assert np.abs(np.diff(dds)).max() < 3e-3 * np.abs(dds).max()
    assert motion.jumps == ()


def test_asymmetry_is_the_first_part_over_the_second():
    """Constant accelerations for 40° and 80°: the peak velocity is 2h/β, gained and lost in those angles."""
    state = lay_out(there_and_back("parabolic", asymmetry=0.5)).at(np.radians([20, 40, 80]))
    peak = 2 * 0.02 / math.radians(120)
    assert state.ds == pytest.approx([peak / 2, peak, peak / 2])
    assert state.s[1] == pytest.approx(0.02 / 3)
    assert state.dds[[0, 2]] == pytest.approx([peak / math.radians(40), -peak / math.radians(80)])


def test_impacts_are_found_from_both_sides_of_each_joint():
    linear = lay_out(there_and_back("linear"))
    assert np.degrees(linear.velocity_jumps) == pytest.approx([0, 120, 150, 240])
    assert linear.intervals[0].law.acceleration_factor is None
    assert np.degrees(lay_out(there_and_back("parabolic")).jumps) == pytest.approx([0, 60, 120, 150, 195, 240])
    assert lay_out(Cam("c", (phase(9, 180, "harmonic"), phase(-9, 180, "harmonic")))).jumps == ()


@pytest.mark.parametrize(
    ("diagram", "factors"),
    [
        (SLOPE, (1.5, 6)),  # the cubic 3k² − 2k³
        (((0, 90), (-7, 7)), (1.5, 6)),
        (STEPS, (1.6, 6.4)),  # a trapezium of velocity with the area (1 + 1/4)/2
        (((0, 0.25, 0.25, 1), (1, 1, -0.3333, -0.3333)), (2, 8)),
    ],
)
def test_a_diagram_is_scaled_to_the_lift(diagram, factors):
    law = rise(diagram=diagram).law
    assert (law.velocity_factor, law.acceleration_factor) == pytest.approx(factors, rel=1e-9)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"diagram": ((0, 0.5, 0.5, 1), (3, 3, -2, -2))}, "multiply the negative values by 1.5"),
        ({"diagram": ((0, 1), (1, 2))}, "does not change its sign"),
        ({"diagram": ((0, 0.5, 1), (1, -1, 1))}, "turns back"),
        ({"diagram": SLOPE, "asymmetry": 2}, "leave `asymmetry` out"),
    ],
)
def test_a_diagram_that_is_no_rise_is_refused(given, words):
    with pytest.raises(Refusal) as refusal:
        rise(**given)
    assert words in Catalogue().plain(refusal.value.reason)


def written(write, *given):
    note = Note(Catalogue())
    note.heading(1, "Cam")
    write(note, *given)
    html = html_of(note)
    assert len(list(substitutions(html))) > 3
    assert wrong_substitutions(html) == []
    assert layout_faults(note.blocks) == []
    assert max(gap for _, gap in note.comparisons) < 1e-6
    return note, html


@pytest.mark.parametrize("arm", [None, 0.1])
def test_the_pages_of_every_law_add_up(arm):
    shapes = [{"law": law} for law in (*FACTORS, "linear")]
    shapes += [{"diagram": STEPS}, {"diagram": SLOPE}, {"law": "modified_sine", "asymmetry": 2}, {"law": "linear"}]
    phases = tuple(phase((-1) ** index * (200 if arm else 10), 30, **shape) for index, shape in enumerate(shapes))
    cam = Cam("c", phases, arm=arm, speed=10.0)
    _, html = written(write_follower_motion, cam, lay_out(cam))
    assert "These are hard impacts" in html
    assert ("ψ" in html) == bool(arm)


def test_the_table_gives_true_speeds():
    cam = replace(there_and_back("harmonic"), speed=10.0)
    note, _ = written(write_follower_motion, cam, lay_out(cam))
    (table,) = (block for block in note.blocks if isinstance(block, Table))
    # πhω/2β at mid-rise, and π²hω²/2β² at the start.
    assert float(str(table.rows[4][5])) == pytest.approx(0.15)
    assert float(str(table.rows[0][6]).split("/")[1]) == pytest.approx(2.25)


def designed(follower, swings, sense):
    lift = 250 if swings else 20
    phases = (phase(lift, 120, "cycloidal"), phase(0, 30), phase(-lift, 120, "cycloidal"))
    sizes = {"arm": 0.08, "centre_distance": 0.1, "start_angle": 0.5} if swings else {"prime_radius": 0.04}
    return design_cam(Cam("c", phases, sense, 0 if swings else 0.006, follower=follower, **sizes))


@pytest.mark.parametrize(
    ("follower", "swings", "letters"),
    [
        ("roller", False, "RRP"),
        ("knife", False, "RRP"),
        ("flat", False, "RPP"),
        ("roller", True, "RRR"),
        ("knife", True, "RRR"),
        ("flat", True, "RPR"),
    ],
)
@pytest.mark.parametrize("sense", [1, -1])
def test_the_replacement_linkage_moves_as_the_cam_does(follower, swings, letters, sense):
    design = designed(follower, swings, sense)
    _, html = written(write_structure, design)
    assert f"({letters}," in html
    assert ("local mobility" in html) == (follower == "roller")
    # With the crank turned a little either way, the added link keeps its length to the second order.
    place, turns = replace_pair(design), np.array([-1e-3, 0, 1e-3])
    state, pins = design.motion.at(place.angle + turns), place.centre * np.exp(1j * sense * turns)
    links = design.follower.pitch_point(state) - pins
    lengths = (links / design.follower.heading(state)).real if place.flat else np.abs(links)
    assert np.ptp(lengths) < 2e-10
