"""Units, parameters and expressions. Expected values follow from the definitions of the units."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assur.locales import Catalogue
from assur.spec.evaluation import evaluate
from assur.spec.reader import open_spec
from assur.spec.units import METRE, WrongValue
from assur.stages import run_stages
from pages import report_of
from spec_samples import GEARS, SLIDER_CRANK, edited, loaded, only_problem, saved


def with_rod(length, parameters="{}"):
    return edited(SLIDER_CRANK, "{points: [A, B], length: 200}", f"\n      points: [A, B]\n      length: {length}") + (
        f"parameters: {parameters}\n"
    )


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("010", 10),
        ("5e-1", 0.5),
        ("0x10", 16),
        ("0o10", 8),
        ("21,3", 21.3),
        ("0,125", 0.125),
        ("1234,567", 1234.567),
        ("−3", -3),
        ("1/18", 1 / 18),
        ("0.5 m/s", 0.5),
        ("200mm", 0.2),
        ("0,1 м", 0.1),
        ("60 об/хв", math.tau),
        ("60 об/мин", math.tau),
        ("12 кгс", 117.6798),
        ("1 kgf/cm^2", 98066.5),
        ("3 кг·м²", 3),
        ("3 kg*cm**2", 3e-4),
        ("2 m*s^-2", 2),
        ("2 mm*3", 0.006),
        ("90°", math.pi / 2),
        ("5 %", 0.05),
        ("2 + 3 * 4", 14),
        ("8 / 4 / 2", 1),
        ("8 - 4 - 2", 2),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("(1 + 2)²", 9),
        ("sin(30 deg)", 0.5),
        ("cos(22,5 deg * 8)", -1),
        ("atan2(1 m, 1000 mm)", math.pi / 4),
        ("sqrt((3 mm)^2 + 16 mm^2)", 0.005),
        ("max(1 cm, 2 mm, 3 mm)", 0.01),
        ("pi * rad / rev", 0.5),
    ],
)
def test_value_in_si(text, value):
    assert evaluate(text, {}).value == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("length", "parameters", "metres"),
    [
        ("200,5", "{}", 0.2005),
        ("100 + 100", "{}", 0.2),
        ("k", "{k: 200}", 0.2),
        ("l", "{l: 3.8 * r, r: H / 2, H: 0.1 m}", 0.19),
        ("300 mm / H", "{H: 2}", 0.15),
        ("pi", "{pi: 3 cm}", 0.03),
        ("0.2 m", "{m: 5 kg}", 0.2),
        ("2 * довжина", "{довжина: 10 см}", 0.2),
    ],
)
def test_length_of_a_field(tmp_path, length, parameters, metres):
    assert loaded(tmp_path, with_rod(length, parameters)).linkage.links["rod"].points["B"] == pytest.approx(metres)


@pytest.mark.parametrize(
    ("length", "parameters", "said"),
    [
        ("200 kg", "{}", "`200 kg` is a mass"),
        ("r + 5", "{r: 1 m}", "a length and a plain number"),
        ("sin(30)", "{}", "`30 deg`"),
        ("2 rad * r", "{r: 1 m}", "must be a length"),
        ("1,250", "{}", "decimal comma"),
        ("1,250.5", "{}", "decimal comma"),
        ("1.250,5", "{}", "decimal comma"),
        ("max(1,5)", "{}", "decimal comma"),
        ("300 mm/H", "{H: 2}", "leave spaces"),
        ("2 r", "{r: 1 m}", "`2 * r`"),
        ("2 mmm", "{}", "did you mean `mm`?"),
        ("2 m / s", "{}", "straight after a number"),
        ("strok", "{stroke: 1 m}", "did you mean `stroke`?"),
        ("sin(1 deg)", "{sin: 1}", "hides the function"),
        (".nan", "{}", "not a finite number"),
        ("-.inf", "{}", "not a finite number"),
        ("1e999", "{}", "no finite real value"),
        ("9^9^9", "{}", "no finite real value"),
        ("1e200", "{}", "beyond any machine"),
        ("sqrt(-1)", "{}", "no finite real value"),
        ("1 / 0", "{}", "divides by zero"),
        ("(1 + 2", "{}", "ends too early"),
        ("1 250", "{}", "cannot be read"),
        ("__import__('os')", "{}", "cannot be read"),
        ("(" * 249 + "1" + ")" * 249 + " + 1", "{}", "too long"),
        ("no", "{}", "`no` is not a parameter"),
        ("0", "{}", "greater than 0 mm"),
        ("-1 m", "{}", "is -1000 mm"),
        ("c", "{a: b, b: a, c: 2 * a}", "through itself"),
        ("a", "{a: 2 furlongs}", "not a known unit"),
        ("a", "[a]", "must be a mapping"),
    ],
)
def test_a_wrong_value_is_refused_once(tmp_path, length, parameters, said):
    assert said in only_problem(tmp_path, with_rod(length, parameters)).message


def test_units_change_bare_numbers_but_not_defaults_or_parameters(tmp_path):
    text = edited(SLIDER_CRANK, "length: 200", "length: 200 mm") + edited(GEARS[21:], "2,", "2 mm,")
    task = loaded(tmp_path, text + "units: {length: cm, angle: rad, speed: rad/s}\nparameters: {k: 4}\n")
    assert task.linkage.links["crank"].points["A"] == pytest.approx(0.5)
    assert task.linkage.links["rod"].points["B"] == pytest.approx(0.2)
    assert task.linkage.driver.speed == 60
    assert task.gear_pairs[0].pressure_angle == pytest.approx(math.radians(20))
    assert task.parameters["k"].value == 4


def test_a_unit_of_the_wrong_kind_is_refused_once(tmp_path):
    assert "does not measure a length" in only_problem(tmp_path, SLIDER_CRANK + "units: {length: kg}\n").message


def test_a_frequency_is_not_taken_for_a_speed(tmp_path):
    assert "`rad` or `rev`" in only_problem(tmp_path, edited(SLIDER_CRANK, "60", "60 min^-1")).message


def test_pi_without_rad_in_an_angle_gets_a_warning(tmp_path):
    task = loaded(tmp_path, edited(SLIDER_CRANK, "60", "60, start: pi / 2"))
    assert task.linkage.driver.start == pytest.approx(math.radians(math.pi / 2))
    assert [notice.reason.key for notice in task.notices] == ["spec.value.pi"]


def test_a_source_is_read_again_with_other_parameters(tmp_path):
    source = open_spec(str(saved(tmp_path, with_rod("l", "{l: 4 * r, r: 50 mm}"))))
    assert source.task({"r": METRE}).linkage.links["rod"].points["B"] == 4
    assert source.task().linkage.links["rod"].points["B"] == pytest.approx(0.2)


PIECES = [*"0123+-*/^(),. ²°", "1e308", "mm", "kg", "deg", "r", "sin(", "sqrt(", "max(", "atan2(", "**", "^-99"]


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join))
def test_any_text_gives_a_finite_value_or_a_sentence(text):
    try:
        assert math.isfinite(evaluate(text, {"r": METRE}).value)
    except WrongValue as wrong:
        assert "; " in Catalogue().plain(wrong.reason)


def test_a_parameter_is_shown_with_its_unit(tmp_path):
    given = "{p: 3 MPa, c: 2000 N/m, q: 8 kg/m}"
    note, _ = report_of(run_stages(open_spec(str(saved(tmp_path, with_rod("200", given)))).task()))
    table = next(block for block in note.blocks if hasattr(block, "rows"))
    assert [str(row[2]).split() for row in table.rows] == [["3", "MPa"], ["2", "N/mm"], ["8", "kg/m"]]
