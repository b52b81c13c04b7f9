"""A cam's spring, the motion on a given profile, and translating and cylindrical cams."""

import math
from dataclasses import replace

import numpy as np
import pytest

from assur.api import SpecError, load
from assur.cams.analysis import analyse_profile
from assur.cams.forms import design_form
from assur.cams.model import Cam, Phase
from assur.cams.motion import lay_out
from assur.cams.parts_model import FormData, GivenProfile, SpringData
from assur.cams.spring import size_spring
from assur.chapters.cams import analysis as analysis_chapter
from assur.chapters.cams import forms as forms_chapter
from assur.chapters.cams.spring import write_spring
from assur.document.note import Note
from assur.locales import Catalogue
from assur.messages import Refusal
from assur.stages import run_stages
from pages import html_of, layout_faults, report_of, wrong_substitutions

ANGLES = np.linspace(0, math.tau, 73)[:-1] + 0.01
DISC = GivenProfile(0.04, 0.012)
ARM = {"arm": 0.1, "centre_distance": 0.105}
HARMONIC = (Phase(0.02, math.pi, "harmonic", math.radians(30)), Phase(-0.02, math.pi, "harmonic"))
CYCLOIDAL = (
    Phase(0.02, math.radians(120), "cycloidal", math.radians(30)),
    Phase(0, math.pi / 6),
    Phase(-0.02, math.pi / 2, "cycloidal"),
)


def polar(radius, count=72):
    angles = np.arange(count) * math.tau / count
    return GivenProfile(points=tuple(radius(angles) * np.exp(1j * angles)))


def given(profile, follower="roller", **more):
    roller = {"roller_radius": 0.01} if follower == "roller" else {}
    return analyse_profile(Cam("c", (), follower=follower, given_profile=profile, **(roller | more)))


def failed(outcome):
    return [check.id.removeprefix("cams.c.") for check in outcome.checks if not check.passed]


def assert_sound(*writers):
    note = Note(Catalogue())
    note.heading(1, "Cam")
    for write, *arguments in writers:
        write(note, *arguments)
    html = html_of(note)
    assert wrong_substitutions(html) == []
    assert layout_faults(note.blocks) == []
    assert max(gap for _, gap in note.comparisons) < 1e-7


@pytest.mark.parametrize("sense", [1, -1])
def test_a_roller_on_an_eccentric_moves_as_the_slider_of_a_slider_crank(sense):
    contact = given(DISC, sense=sense, offset=0.007).pair.at(ANGLES)
    aside = sense * 0.012 * np.sin(ANGLES) - 0.007
    assert contact.place == pytest.approx(np.sqrt(0.05**2 - aside**2) - 0.012 * np.cos(ANGLES), abs=1e-12)
    assert contact.pressure_angle == pytest.approx(sense * np.arcsin(aside / 0.05), abs=1e-10)


def test_a_flat_face_on_an_eccentric_moves_harmonically():
    found = given(DISC, "flat")
    assert found.pair.at(ANGLES).acceleration == pytest.approx(0.012 * np.cos(ANGLES), abs=1e-11)
    assert [found.record()[key] for key in ("stroke", "face_width", "prime_radius")] == pytest.approx(
        [0.024, 0.024, 0.028]
    )


@pytest.mark.parametrize(
    ("follower", "sense", "more"),
    [
        ("roller", 1, ARM),
        ("knife", -1, ARM),
        ("flat", -1, ARM | {"arm": 0.13}),
        ("roller", -1, {"offset": 0.005}),
        ("flat", 1, {}),
    ],
)
@pytest.mark.parametrize("profile", [DISC, polar(lambda a: 0.04 + 0.006 * np.cos(a) + 0.003 * np.sin(2 * a), 24)])
def test_acceleration_agrees_with_differences_and_the_chapter_with_both(profile, follower, sense, more):
    found = given(profile, follower, sense=sense, speed=10.0, **more)
    before, here, after = (found.pair.at(ANGLES + step) for step in (-1e-4, 0, 1e-4))
    assert here.acceleration == pytest.approx((before.place - 2 * here.place + after.place) / 1e-8, abs=3e-6)
    assert failed(found) == []
    assert_sound((analysis_chapter.write_data, found), (analysis_chapter.write_chapter, found))


@pytest.mark.parametrize("sense", [1, -1])
def test_an_envelope_of_rollers_gives_its_law_back(sense):
    motion = lay_out(Cam("c", CYCLOIDAL))

    def pitch(angles):
        return (0.006 + 1j * (0.05 + motion.at(angles).s)) * np.exp(-1j * sense * angles)

    angles = np.arange(360) * math.tau / 360
    tangent = pitch(angles + 1e-5) - pitch(angles - 1e-5)
    points = pitch(angles) - 0.01j * sense * tangent / np.abs(tangent)
    found = given(GivenProfile(points=tuple(points[np.argsort(np.angle(points))])), sense=sense, offset=0.006)
    assert found.pair.at(ANGLES).place == pytest.approx(0.05 + motion.at(ANGLES).s, abs=1e-7)


def test_a_flat_face_bridges_a_hollow_between_its_two_highest_points_and_a_knife_does_not():
    waisted = polar(lambda a: 0.04 + 0.012 * np.cos(2 * a), 360)
    # y = (40 + 12 cos 2δ) sin δ is greatest where sin²δ = 52/72.
    edge = math.asin(math.sqrt(52 / 72))
    found = given(waisted, "flat")
    assert np.ravel(found.hollows) == pytest.approx([edge, math.pi - edge, math.pi + edge, math.tau - edge], abs=1e-5)
    assert failed(found) == ["hollows"]
    assert given(waisted, "knife").hollows == ()


@pytest.mark.parametrize(
    ("more", "key"),
    [({"offset": 0.039}, "offset"), (ARM | {"arm": 0.06}, "arm"), (ARM | {"centre_distance": 0.05}, "centre_distance")],
)
def test_a_follower_that_cannot_ride_the_profile_is_refused(more, key):
    with pytest.raises(Refusal) as refusal:
        given(DISC, **more)
    assert refusal.value.path == ("cams", "c", key)


def sprung(phases, data, **more):
    cam = Cam("c", phases, speed=100.0, spring=data, **more)
    return cam, lay_out(cam), size_spring(cam, lay_out(cam))


def test_a_harmonic_follower_lets_go_at_the_top():
    *_, spring = sprung(HARMONIC, SpringData(2.0, 1.3, 3000.0, 40.0))
    assert spring.separation_speed == pytest.approx(math.sqrt((40 + 3000 * 0.02) / (2 * 0.01)))
    assert failed(spring) == ["contact", "spring_reserve"]


@pytest.mark.parametrize("arm", [None, 0.1])
@pytest.mark.parametrize("data", [SpringData(0.5), SpringData(0.5, stiffness=900.0), SpringData(0.5, preload=30.0)])
def test_a_chosen_spring_has_its_safety_factor_and_little_more(data, arm):
    cam, motion, spring = sprung(CYCLOIDAL, data, arm=arm)
    state = motion.at(np.linspace(0, math.tau, 20001))
    sampled = 1 / (-0.5 * 100**2 * state.dds / (spring.line.preload + spring.line.stiffness * state.s)).max()
    assert spring.safety_factor == pytest.approx(sampled, rel=1e-5)
    assert 1.3 <= sampled < 1.43
    assert_sound((write_spring, cam, motion, spring))


def test_no_spring_follows_a_hard_impact():
    *_, spring = sprung((Phase(0.02, 2.0, "linear"), Phase(-0.02, 2.0, "linear")), SpringData(0.5))
    assert (spring.drops, failed(spring), spring.record()["stiffness"]) == ((2.0,), ["contact"], None)


def test_a_harmonic_groove_is_a_sine_wave():
    cam = Cam("c", HARMONIC, form="cylindrical", closure="groove")
    record = design_form(cam).record()
    assert record["min_mean_radius"] == pytest.approx(0.01 * math.sqrt(3))
    assert (record["mean_radius"], record["min_curvature_radius"]) == pytest.approx((0.018, 0.018**2 / 0.01))
    small = replace(cam, form_data=FormData(mean_radius=0.012), roller_radius=0.015)
    assert failed(design_form(small))[:2] == ["pressure_angle.phase_1", "undercut"]


@pytest.mark.parametrize(
    "more",
    [
        {"form": "cylindrical", "closure": "groove", "sense": -1},
        {"form": "translating", "speed": 20.0, "spring": SpringData(1.0)},
        {"form": "translating", "follower": "knife", "form_data": FormData(length=0.3)},
    ],
)
def test_the_chapter_of_a_developed_cam_can_be_followed(more):
    design = design_form(Cam("c", CYCLOIDAL, **more))
    assert failed(design) == []
    assert_sound((forms_chapter.write_data, design), (forms_chapter.write_chapter, design))


def test_a_spec_reaches_all_three_parts_in_its_own_units(tmp_path):
    (tmp_path / "cams.yaml").write_text(
        """
spec: 1
title: Cams
cams:
  disc: {follower: flat, profile: {radius: 40, eccentricity: 12}}
  table:
    follower: knife
    profile:
      points: [{r: 30, angle: 360}, {r: 25, angle: 90}, [-30, 0], {r: 35, angle: -90}, {r: 30, angle: 0}]
  drum:
    form: cylindrical
    mean_radius: 40
    speed: 300
    follower_mass: 2
    spring: {stiffness: 3, preload: 40}
    phases: [{rise: 20, angle: 180, law: harmonic}, {fall: 20, angle: 180, law: harmonic}]
"""
    )
    calculation = run_stages(load(tmp_path / "cams.yaml"))
    cams = calculation.record()["cams"]
    assert [cams["disc"]["stroke"], cams["table"]["stroke"]] == pytest.approx([0.024, 0.01])
    assert cams["drum"]["spring"]["separation_speed"] == pytest.approx(math.sqrt(100 / 0.02))
    assert wrong_substitutions(report_of(calculation)[1]) == []


PHASES = "phases: [{rise: 9, angle: 90, law: harmonic}, {fall: 9, angle: 90, law: harmonic}]"


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (f"follower_mass: 1, {PHASES}", "speed"),
        (f"follower_mass: 1, speed: 60, arm: 90, {PHASES}", "give `follower_inertia`"),
        (f"follower_mass: 1, speed: 60, closure: groove, {PHASES}", "closed by a groove"),
        (f"mean_radius: 30, {PHASES}", "form: cylindrical"),
        (f"form: translating, offset: 3, {PHASES}", "only to a disc cam"),
        ("profile: {radius: 40, eccentricity: 10}", "roller_radius"),
        ("follower: flat, profile: {radius: 40, eccentricity: 40}", "inside the disc"),
        ("follower: flat, profile: {points: [[9, 0], [9, 9], [0, 9], [-9, 0]]}", "no points over 180°"),
        ("follower: flat, profile: {points: [[9, 0], [0, 9], [-9, 0], [0, -9], [8, 0]]}", "another radius"),
    ],
)
def test_keys_that_make_no_sense_together_are_refused(tmp_path, keys, words):
    (tmp_path / "cam.yaml").write_text(f"spec: 1\ntitle: Cam\ncams:\n  c: {{{keys}}}\n")
    with pytest.raises(SpecError, match=words):
        load(tmp_path / "cam.yaml")
