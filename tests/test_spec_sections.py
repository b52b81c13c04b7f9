"""The sections of a spec, read into the models. Expected values are worked out from the specs as written."""

import math

import pytest
import yaml

import assur
from assur.cams.model import Phase
from assur.linkage.load_model import Diagram, Resistance
from assur.linkage.model import Output
from assur.spec.bundled import EXAMPLES
from spec_samples import CAM, GEARS, SLIDER_CRANK, edited, loaded, only_problem, problems

SHAPER = (EXAMPLES / "shaper.yaml").read_text(encoding="utf-8")


def linkage_with(old, new):
    return edited(SLIDER_CRANK, old, new)


def load_of(keys):
    return SLIDER_CRANK + f"  loads:\n    work: {{{keys}}}\n"


def diagram_of(at, value):
    return load_of(f"link: slider, resistance: 1, diagram: {{at: {at}, value: {value}}}")


def test_the_shaper(tmp_path):
    task = loaded(tmp_path, SHAPER)
    linkage, (pair,), (cam,) = task.linkage, task.gear_pairs, task.cams
    assert next(iter(linkage.links)) == "frame"
    assert linkage.links["lever"].centre == pytest.approx(0.3175)
    assert linkage.links["ram"].centre == pytest.approx(0.15)
    assert linkage.links["ram"].guide.through == pytest.approx(0.32j)
    assert linkage.driver.speed == pytest.approx(74 * math.tau / 60)
    assert (linkage.driver.sense, linkage.driver.start, linkage.output) == (-1, "dead_centre", Output("ram", 1))
    assert (linkage.positions, linkage.gravity) == (12, 9.81)
    assert linkage.loads[0].at == pytest.approx(0.42 - 0.08j)
    diagram = Diagram((0, 0.05, 0.05, 0.95, 0.95, 1), (0, 0, 1, 1, 0, 0))
    assert linkage.loads[0].resistance == Resistance(2200, "working", diagram)
    assert (pair.module, pair.teeth, pair.shift, pair.width) == (0.003, (12, 24), (0.6, 0.36), None)
    assert cam.phases[1] == Phase(0, pytest.approx(math.radians(10)))
    assert cam.phases[2] == Phase(-0.01, pytest.approx(math.radians(50)), "cycloidal", pytest.approx(math.pi / 6))


def test_a_link_takes_its_shape_from_the_sketch(tmp_path):
    text = linkage_with("[A, B], length: 200", "[A, B, K]") + "  dimensions: sketch\n"
    text = edited(text, "A: [50, 0], B: [250, 0]", "A: [0, 50], B: [120, 0], K: [50, 170]")
    # AB = (120, −50) and AK = (50, 120) are 130 long and square to each other.
    assert loaded(tmp_path, text).linkage.links["rod"].points == pytest.approx({"A": 0, "B": 0.13, "K": 0.13j})


def test_a_guide_through_a_named_polar_point(tmp_path):
    text = edited(linkage_with("[0, 0]", "[0, 0], G: {r: 20, angle: 30}"), "frame}", "frame, through: G, angle: 90}")
    guide = loaded(tmp_path, text).linkage.links["slider"].guide
    assert (guide.through, guide.angle) == pytest.approx((0.01 * math.sqrt(3) + 0.01j, math.pi / 2))


@pytest.mark.parametrize(("link", "size"), [("slider", 2000), ("crank", 0.02)])
def test_a_resistance_is_a_force_on_a_slider_and_else_a_torque(tmp_path, link, size):
    text = load_of(f"link: {link}, resistance: 2, during: idle") + "units: {force: kN, torque: N*cm}\n"
    assert loaded(tmp_path, text).linkage.loads[0].resistance == Resistance(size, "idle")


def test_speed_and_sketch_are_optional(tmp_path):
    text = edited(linkage_with(", speed: 60", ""), "  sketch: {A: [50, 0], B: [250, 0]}\n", "")
    linkage = loaded(tmp_path, text).linkage
    assert (linkage.driver.speed, linkage.driver.start, linkage.sketch) == (None, "sketch", {})


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (linkage_with("length: 200", "lenght: 200"), "did you mean `length`?"),
        (linkage_with("linkage:", "linkge:"), "did you mean `linkage`?"),
        (linkage_with("points: [A, B]", "pionts: [A, B]"), "did you mean `points`?"),
        (linkage_with(", length: 200", ""), "lacks `length`"),
        (linkage_with("[A, B]", "[A, B, K]"), "cannot place 3 points"),
        (linkage_with("[A, B]", "[A, A]"), "listed twice"),
        (linkage_with("[A, B]", "A"), "a list or a mapping"),
        (linkage_with("[A, B]", "{A: [0, 0], B: [1, 0]}"), "remove `length`"),
        (linkage_with("[B],", "[B], length: 1,"), "one point has no length"),
        (linkage_with("[A, B], length: 200", "[A, B, K]") + "  dimensions: sketch\n", "lacks `K`"),
        (linkage_with("200", "200, mass: -1"), "at least 0 kg"),
        (linkage_with("200", "200, centre: O"), "`rod` has no point `O`"),
        (linkage_with("200", "200, centre: В"), "another alphabet"),
        (linkage_with("rod:", "frame:"), "rename this link"),
        (linkage_with("slider:", "rod:"), "repeated"),
        (linkage_with("along: frame", "along: slider"), "along itself"),
        (linkage_with("along: frame", "along: fame, through: O"), "did you mean `frame`?"),
        (linkage_with("along: frame", "along: frame, through: A"), "`frame` has no point `A`"),
        (linkage_with("B: [250", "Q: [250"), "no link has a point `Q`"),
        (linkage_with("[250, 0]", "[250]"), "needs 2"),
        (linkage_with("[250, 0]", "{r: 250}"), "lacks `angle`"),
        (linkage_with("link: crank", "link: frame"), "name a moving link"),
        (linkage_with("link: crank", "link: crnak"), "did you mean `crank`?"),
        (linkage_with("60", "60, start: dead_centre"), "add `output`"),
        (linkage_with("60", "60, start: dead_center"), "did you mean `dead_centre`?"),
        (linkage_with("60", "60, rotation: left"), "`ccw`, `cw`"),
        (linkage_with("  driver: {link: crank, speed: 60}\n", ""), "lacks `driver`"),
        (SLIDER_CRANK + "positions: 6\n", "it is a key of `linkage`"),
        (SLIDER_CRANK + "  positions: 2.5\n", "whole number"),
        (SLIDER_CRANK + "  positions: 100000\n", "at most 3600"),
        (load_of("link: slider"), "has no size"),
        (load_of("link: slider, torque: 1, resistance: 1"), "two loads"),
        (load_of("link: slider, torque: 1, during: idle"), "only to a resistance"),
        (load_of("link: crank, resistance: 1 N"), "must be a torque"),
        (load_of("link: ram, at: T, resistance: 1 N"), "no link `ram`"),
        (diagram_of("[0, 1]", "[0, 1, 0]"), "one value for each"),
        (diagram_of("[0, 0,5, 1]", "[0, 1, 0]"), "decimal comma"),
        (diagram_of("[0, 1, 0.5]", "[0, 1, 0]"), "rising order"),
        (diagram_of("[0, 0, 0]", "[0, 1, 0]"), "three times"),
        (diagram_of("[0, 100]", "[0, 1]"), "at most 1"),
        (edited(GEARS, "40]", "81 / 2]"), "whole number"),
        (edited(GEARS, "[20, 40]", "20"), "must be a list"),
        (edited(CAM, "law: harmonic", "law: harmonik"), "did you mean `harmonic`?"),
        (edited(CAM, ", law: harmonic", ""), "lacks `law`"),
        (edited(CAM, "dwell: 10", "dwell: 10, rise: 1"), "a phase of each"),
        (edited(CAM, "dwell: 10", "dwell: 10, angle: 1"), "a dwell has no `angle`"),
        (edited(CAM, "pressure_angle: 30", "pressure_angle: 0.25 rev"), "less than 90 deg"),
    ],
    ids=lambda value: value[-25:],
)
def test_one_mistake_gives_one_refusal(tmp_path, text, said):
    assert said in only_problem(tmp_path, text).message


def test_all_errors_come_at_once_in_the_order_of_the_file(tmp_path):
    text = edited(linkage_with("length: 50", "lenght: 50 kg"), "200", "200,5")
    text = edited(edited(text, "along: frame", "along: bed"), "speed: 60", "speed: [60]")
    places = [(problem.line, problem.column) for problem in problems(tmp_path, text)]
    assert places == [(6, 30), (6, 38), (7, 38), (8, 43), (10, 25)]


@pytest.mark.parametrize(
    ("text", "key"),
    [
        (linkage_with("[A, B]", "[А, B]"), "spec.linkage.look_alike"),
        (linkage_with("A: [50", "O: [50"), "spec.linkage.sketched_frame"),
        (edited(load_of("link: crank, torque: 1"), ", speed: 60", ""), "spec.linkage.no_speed"),
    ],
    ids=lambda value: value[-20:],
)
def test_warnings(tmp_path, text, key):
    task = loaded(tmp_path, text)
    assert [notice.reason.key for notice in task.notices] == [key]


@pytest.mark.parametrize("wrong", ["", "x", "true", "-1", "[]", "[[1, 2], {a: b}]", "{a: [b]}"])
def test_any_value_in_any_place_is_read_or_refused_in_a_sentence(tmp_path, wrong):
    def nodes(node):
        yield node
        if not isinstance(node, yaml.ScalarNode):
            for child in node.value:
                yield from nodes(child[1] if isinstance(child, tuple) else child)

    text = yaml.safe_dump(yaml.safe_load(SHAPER), default_flow_style=True, width=1e9)
    said = []
    for node in list(nodes(yaml.compose(text)))[len(wrong) % 5 :: 5]:
        try:
            loaded(tmp_path, text[: node.start_mark.index] + wrong + text[node.end_mark.index :])
        except assur.SpecError as error:
            said += [problem.message for problem in error.problems]
    assert said
    assert [sentence for sentence in said if "; " not in sentence or "fit the schema" in sentence] == []
