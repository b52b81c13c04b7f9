"""The cam chapters in each language, on the branches that the examples miss, and their conclusions."""

import math
import re
from dataclasses import replace
from functools import cache

import pytest

from assur.api import load
from assur.chapters.cams import write_conclusions
from assur.document.blocks import Figure, Paragraph, Table
from assur.document.note import Note
from assur.locales import LANGUAGES, Catalogue
from assur.stages import run_stages
from pages import layout_faults, report_of, wrong_substitutions

HARMONIC = "phases: [{rise: 20, angle: 180, law: harmonic}, {fall: 20, angle: 180, law: harmonic}]"
LINEAR = "phases: [{rise: 20, angle: 120, law: linear, pressure_angle: 20}, {fall: 20, angle: 90, law: linear}]"
SWING = "phases: [{rise: 15, angle: 120, law: modified_trapezoid}, {fall: 15, angle: 110, law: polynomial_4567}]"
DIAGRAM = "{at: [0, 0.25, 0.25, 0.5, 0.5, 1], value: [2, 2, 0, 0, -1, -1]}"
POINTS = "points: [{r: 30, angle: 0}, {r: 25, angle: 90}, {r: 30, angle: 180}, {r: 35, angle: 270}]"
CAMS = {
    "tappet": f"follower: flat, prime_radius: 30, speed: 300, follower_mass: 2, {HARMONIC}",
    "rocker": f"arm: 100, start_angle: 30, speed: 200, follower_inertia: 0.01, spring: {{stiffness: 1}}, {SWING}",
    "groove": "closure: groove, prime_radius: 20, roller_radius: 18, offset: -4, phases: "
    f"[{{rise: 20, angle: 70, law: {DIAGRAM}, pressure_angle: 30}}, "
    "{fall: 20, angle: 60, law: cycloidal, asymmetry: 1.5, pressure_angle: 30}]",
    "drum": f"form: cylindrical, closure: groove, mean_radius: 40, roller_radius: 10, {HARMONIC}",
    "wedge": f"form: translating, follower: knife, speed: 30, follower_mass: 1, {LINEAR}",
    "eccentric": "follower: flat, speed: 100, profile: {radius: 40, eccentricity: 12}",
    "traced": f"arm: 60, centre_distance: 80, roller_radius: 8, profile: {{{POINTS}}}",
}


@pytest.fixture(scope="module")
def calculated(tmp_path_factory):
    @cache
    def calculation(name):
        file = tmp_path_factory.mktemp(name) / "cam.yaml"
        file.write_text(f"spec: 1\ntitle: К\ncams:\n  К: {{{CAMS[name]}}}\n", encoding="utf-8")
        return run_stages(load(file))

    return calculation


def wording(blocks):
    for block in blocks:
        if isinstance(block, Paragraph):
            yield str(block.words)
        elif isinstance(block, Table):
            yield from map(str, (block.caption, *block.head, *(cell for row in block.rows for cell in row)))
        elif isinstance(block, Figure):
            yield str(block.caption)
            yield from (run.words for item in block.scene.lettering for run in item.box.runs)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", CAMS)
def test_the_chapter_explains_its_symbols_and_keeps_to_its_language(calculated, name, language):
    calculation = calculated(name)
    task = replace(calculation.task, report=replace(calculation.task.report, language=language))
    note, html = report_of(replace(calculation, task=task))
    assert note.legends["cams"].unexplained == []
    assert wrong_substitutions(html) == []
    assert layout_faults(note.blocks) == []
    if language != "en":
        end = next(n for n, block in enumerate(note.blocks) if getattr(block, "anchor", "") == "references")
        words = " ".join(wording(note.blocks[:end])).replace("pressure_angle", "")  # a key, which a remark names
        assert set(re.findall("[a-z]{3,}|[RP]{3}", words)) <= {"max", "min", "sin", "cos"}
        assert not re.search(r"\d\.\d", re.sub(r"(?i)(рисун|таблиц)\w+\s\d+\.\d+", "", words))


def conclusion(calculation, language="en"):
    note = Note(Catalogue(language))
    write_conclusions(note, calculation.outcomes["cams"])
    (paragraph,) = note.blocks
    return str(paragraph.words).replace("\u00a0", " ")


def test_a_harmonic_rise_and_fall_under_a_flat_face_conclude_as_an_eccentric_disc(calculated):
    # A disc of radius r₀ + h/2, off centre by h/2: the contact travels h along the face.
    designed, given = conclusion(calculated("tappet"), "uk"), conclusion(calculated("eccentric"), "ru")
    for words in ("хід штовхача 20 мм", "кривини становить 40 мм", "b = 20 мм", "без ударів", "зберігає контакт"):
        assert words in designed
    assert "ход толкателя 24 мм" in given and "b = 24 мм" in given


def test_the_conclusion_gives_the_speed_at_which_the_follower_leaves_the_cam(calculated):
    said = conclusion(calculated("tappet"))
    preload, stiffness, speed = (float(re.search(p, said)[1]) for p in (r"F_0 = (\S+)", r"c = (\S+)", r"at (\S+) rpm"))
    # At the top of the stroke, F₀ + ch = mω²h/2.
    assert speed == pytest.approx(math.sqrt((preload + stiffness * 20) / (2 * 0.01)) * 30 / math.pi, rel=1e-3)


def test_the_conclusion_on_a_drum_has_its_slope_and_its_crest(calculated):
    # The development is a cosine of amplitude h/2 over Rφ, whose crest has the radius R²/(h/2).
    said, slope = conclusion(calculated("drum"), "ru"), f"{math.degrees(math.atan(10 / 40)):.2f}".replace(".", ",")
    assert f"{slope}° при удалении и {slope}° при сближении" in said
    assert f"составляет {40**2 // 10 - 10} мм" in said


def test_a_bad_design_is_not_praised(calculated):
    groove, wedge = conclusion(calculated("groove")), conclusion(calculated("wedge"))
    assert "exceeds the allowed value in phases 1 and 2" in groove and "profile is undercut" in groove
    for words in ("sharp corner", "has hard impacts", "No spring"):
        assert words in wedge


@pytest.mark.parametrize(("language", "letters"), [("uk", "(ОПП,"), ("ru", "(ВПП,")])
def test_the_pairs_of_the_group_have_the_letters_of_the_language(calculated, language, letters):
    calculation = calculated("tappet")
    task = replace(calculation.task, report=replace(calculation.task.report, language=language))
    assert letters in report_of(replace(calculation, task=task))[1]
