"""The chapters on linkages and chains in Ukrainian and Russian, their legends, and their conclusions."""

import math
import re

import pytest
from pytest import approx

from assur.chapters.report import write_note
from assur.document.blocks import Heading, Paragraph
from assur.locales import LANGUAGES, Catalogue, glossary
from assur.stages import run_stages
from force_cases import CASES, PUSHED, reference
from pages import html_of, layout_faults, wrong_substitutions
from spec_samples import SLIDER_CRANK, edited, loaded

OFFSET = edited(SLIDER_CRANK, "{along: frame}", "{along: frame, through: [0, 30]}") + "  output: {link: slider}\n"
SAW = (
    SLIDER_CRANK
    + "  output: {link: slider}\n  loads:\n    cut: {link: slider, resistance: 1000}\n"
    + "  friction: {guides: 0.1, drive_efficiency: 0.8}\n"
)
SPRUNG = """\
spec: 1
linkage:
  frame: {O1: [0, 0], O2: [200, 0]}
  links:
    crank:  {points: [O1, A], length: 40}
    rod:    {points: {A: [0, 0], B: [180, 0], TIP: [90, 50]}, mass: 2}
    rocker: {points: [O2, B], length: 120}
  sketch: {A: [40, 0], B: [175, 117]}
  driver: {link: crank, speed: 60}
  loads:
    back:  {link: rod, at: TIP, spring: {anchor: [100, 400], stiffness: 2, free_length: 100}}
"""
CHAINS = """\
spec: 1
chains:
  truss: {space: planar, pairs: [[frame, a, revolute], [a, b, revolute], [b, frame, revolute]]}
  hinge: {space: spatial, pairs: [[frame, a, revolute], [a, b, revolute], [b, c, revolute], [c, frame, revolute]]}
  arm: {space: spatial, gripper: c, pairs: [[frame, a, spherical], [a, b, revolute], [b, c, spherical]]}
  cam: {space: planar, pairs: [[frame, a, revolute], [a, b, higher], [b, c, revolute], [c, frame, prismatic]]}
"""
SPECS = CASES | {
    "offset": OFFSET,
    "saw": SAW,
    "sprung": SPRUNG,
    "chains": CHAINS,
    "pushed": PUSHED,
    "parallelogram": reference("parallelogram"),
}


@pytest.fixture(scope="module")
def note_of(tmp_path_factory):
    written = {}

    def write(case, language="en"):
        if (case, language) not in written:
            spec = SPECS[case] + f"report: {{language: {language}}}\n"
            calculation = run_stages(loaded(tmp_path_factory.mktemp("languages"), spec))
            assert not calculation.refusals
            written[case, language] = write_note(calculation)
        return written[case, language]

    return write


def prose(blocks):
    return " ".join(str(block.words) for block in blocks if isinstance(block, Paragraph)).replace("\u00a0", " ")


def conclusions(note):
    start = next(i for i, b in enumerate(note.blocks) if isinstance(b, Heading) and b.anchor == "conclusions")
    return prose(note.blocks[start:])


def number_after(words, said):
    return float(re.search(re.escape(words) + r" (−?\d+(?:\.\d+)?)", said)[1].replace("−", "-"))


@pytest.mark.parametrize(
    ("case", "language"),
    [
        ("class III with a slider", "uk"),
        ("cylinder", "ru"),
        ("sliding driver", "uk"),
        ("roller", "ru"),
        ("passive link", "uk"),
        ("single position", "ru"),
        ("saw", "ru"),
        ("sprung", "uk"),
        ("chains", "uk"),
        ("chains", "ru"),
    ],
)
def test_the_note_is_translated_explained_and_right_as_printed(note_of, case, language):
    note = note_of(case, language)
    assert [str(symbol) for legends in note.legends.values() for symbol in legends.unexplained] == []
    assert wrong_substitutions(html_of(note)) == []
    assert layout_faults(note.blocks) == []
    end = max(i for i, block in enumerate(note.blocks) if isinstance(block, Heading))  # the references follow
    said = prose(note.blocks[:end])
    names = set(re.findall("[a-z]{3,}", SPECS[case]))
    assert set(re.findall("[a-z]{3,}", said)) - names <= {"atan", "max", "min"}
    assert not re.search(r"\b[RP]{3}\b", said)


@pytest.mark.parametrize(
    ("case", "language", "words"),
    [
        ("cylinder", "ru", "цилиндром, образованным звеном 1 (rod) и звеном 2"),
        ("saw", "ru", "2-го вида (ВВП)"),
        ("saw", "ru", "Ход звена 3 (slider) составляет H = 100 мм"),
        ("saw", "ru", "движется по прямой, проходящей"),
        ("sliding driver", "uk", "2-го виду (ООП)"),
        ("passive link", "uk", "з’єднують ланку 4"),
        ("sprung", "uk", "відстань між точками O₁ і A"),
        ("chains", "uk", "що має 2 надлишкові зв’язки"),
        ("chains", "ru", "нужно иметь 7 независимых приводов"),
    ],
)
def test_words_agree_in_case_and_number(note_of, case, language, words):
    assert words in prose(note_of(case, language).blocks)


@pytest.mark.parametrize(
    ("symbol", "groups", "words"),
    [
        ("v_S₂", ("S₂",), "velocity of the point"),
        ("v_A₁,₃O₂", ("A₁,₃", "O₂"), "relative to"),
        ("M_9,10", ("9", "10"), "couple"),
        ("M_spring,10", ("10",), "this load"),
        ("P_10,11", ("10", "11"), "power"),
        ("v_ch", (), "chords"),
        ("F_b", (), "balancing"),
    ],
)
def test_a_symbol_is_not_taken_for_another(symbol, groups, words):
    match, meaning = next((m, meaning) for p, meaning in glossary("en", "linkage") if (m := p.fullmatch(symbol)))
    assert match.groups() == groups
    assert words in meaning


@pytest.mark.parametrize("language", LANGUAGES[1:])
@pytest.mark.parametrize(
    "symbol",
    [
        "F_{units.subscript.inertia}2",
        "M_{units.subscript.inertia},{forces.subscript.shaft}",
        "M_{units.subscript.balancing}^{units.subscript.lever}",
        "a_AA₃^{units.subscript.coriolis}",
        "a_AA₃^{units.subscript.relative}",
        "v_{chords.subscript.chord}",
        "γ_{units.subscript.min}",
    ],
)
def test_the_glossary_has_the_subscripts_of_its_language(language, symbol):
    def entry_in(language):
        written = re.sub(r"\{(.+?)\}", lambda key: Catalogue(language).entry(key[1]), symbol)
        return next(i for i, (pattern, _) in enumerate(glossary(language, "linkage")) if pattern.fullmatch(written))

    assert entry_in(language) == entry_in("en")


def test_conclusions_on_an_offset_slider_crank(note_of):
    said, r, rod, e = conclusions(note_of("offset")), 50, 200, 30
    stroke = math.sqrt((rod + r) ** 2 - e**2) - math.sqrt((rod - r) ** 2 - e**2)
    gap = math.asin(e / (rod - r)) - math.asin(e / (rod + r))
    assert number_after("H =", said) == approx(stroke, rel=1e-3)
    # With the guide above the pivot, a counter-clockwise crank drives the slider out in less than half a turn.
    assert number_after("K =", said) == approx((math.pi - gap) / (math.pi + gap), rel=1e-3)
    assert "the working stroke is the quicker one" in said
    assert number_after("pressure angle,", said) == approx(math.degrees(math.asin((r + e) / rod)), rel=1e-3)
    assert "is within the limit" in said


def test_conclusions_on_power_and_friction(note_of):
    said = conclusions(note_of("saw"))
    useful, omega = 1000 * 0.1, math.tau  # 1000 N over the stroke of 0.1 m, once a second
    assert "take equal angles" in said
    assert number_after("its acceleration", said) == approx(0.05 * omega**2 * (1 + 50 / 200), rel=1e-3)
    assert number_after("its mean is", said) == approx(useful / omega, rel=1e-3)
    assert number_after("takes the power", said) == approx(useful, rel=1e-3)
    lost = number_after("Friction in the pairs takes", said)
    assert "100 %, falls to the sliding pair of links 0 and 3" in said
    assert number_after("η =", said) == approx(useful / (useful + lost), rel=1e-3)
    assert number_after("must supply", said) == approx((useful + lost) / 0.8, rel=1e-3)


def test_conclusions_on_a_load_that_does_no_net_work(note_of):
    said = conclusions(note_of("pushed"))
    assert number_after("R_01 =", said) == approx(1000 / math.sqrt(1 - (50 / 200) ** 2), rel=1e-3)
    assert "the power" not in said


def test_conclusions_warn_of_a_change_point(note_of):
    said = conclusions(note_of("parallelogram"))
    assert "passes a change point" in said
    assert "exceeds the limit" in said
    assert "angular acceleration 0 rad/s²" in said


def test_conclusions_on_chains(note_of):
    said = conclusions(note_of("chains"))
    assert "“truss” has the mobility W = 0. With general dimensions it is a structure" in said
    assert "“hinge” has the mobility W = −2." in said
    assert "“cam” has the mobility W = 2. Without the local mobilities, W_main = 1 is left. One drive" in said
    assert "m = 1" in said
