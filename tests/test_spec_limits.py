"""The limits of docs/limits.md: a spec may reach each, and is refused past it."""

import os
import re
from pathlib import Path

import pytest

from assur.spec.loading import content_of
from assur.spec.nodes import WrongSpec
from assur.spec.schema import spec_schema
from spec_samples import CAM, GEARS, SLIDER_CRANK, edited, loaded, only_problem, problems


def many(pattern, count):
    return "".join(pattern.replace("#", str(n)) for n in range(count))


SIZED = {
    "parameters": (500, lambda n: GEARS + "parameters:\n" + many("  a#: 1\n", n)),
    "links": (200, lambda n: edited(SLIDER_CRANK, "  sketch", many("    l#: {points: [A]}\n", n - 3) + "  sketch")),
    "positions": (3600, lambda n: SLIDER_CRANK + f"  positions: {n}\n"),
    "loads": (200, lambda n: SLIDER_CRANK + "  loads:\n" + many("    f#: {link: crank, torque: 1}\n", n)),
    "gear pairs": (50, lambda n: GEARS + many("  g#: {module: 2, teeth: [20, 40]}\n", n - 1)),
    "phases": (50, lambda n: CAM + "      - {dwell: 1}\n" * (n - 3)),
    "title": (2000, lambda n: edited(GEARS, "Gears", "x" * n)),
    "own text": (100_000, lambda n: GEARS + f"report: {{text: {{gear_pairs: {{before: {'x' * n}}}}}}}\n"),
    "name": (100, lambda n: edited(GEARS, "drive", "x" * n)),
}


@pytest.mark.parametrize("what", SIZED)
def test_a_limit_may_be_reached_but_not_passed(tmp_path, what):
    most, spec = SIZED[what]
    assert loaded(tmp_path, spec(most)).title
    assert str(most) in only_problem(tmp_path, spec(most + 1)).message


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (GEARS + "#" * 500_000, "500 kB"),
        (GEARS + f"a: [{'1,' * 20_000}]\n", "20000 keys and values"),
        (GEARS + f"a: {'[' * 40}{']' * 40}\n", "30 levels"),
        (GEARS + f"parameters: {{a: {'1+' * 250}1}}\n", "too long"),
        (GEARS + "parameters: {a: (1 m)^1e300}\n", "no finite real value"),
    ],
    ids=lambda value: value[-12:],
)
def test_the_limits_of_a_file(tmp_path, text, said):
    assert said in only_problem(tmp_path, text).message


def test_a_refusal_for_size_is_in_the_language_of_the_spec(tmp_path):
    assert "межа" in only_problem(tmp_path, SIZED["loads"][1](201) + "report: {language: uk}\n").message


@pytest.mark.parametrize(
    "more", [many("key#: 1\n", 300), "parameters:\n" + many("  a#: b\n", 300)], ids=["keys", "values"]
)
def test_only_the_first_hundred_errors_are_listed(tmp_path, more):
    *listed, last = problems(tmp_path, GEARS + more)
    assert (len(listed), "only the first 100" in last.message) == (100, True)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="no named pipes")
def test_a_pipe_is_refused_without_waiting_for_its_writer(tmp_path):
    os.mkfifo(tmp_path / "task.yaml")
    with pytest.raises(WrongSpec) as caught:
        content_of(str(tmp_path / "task.yaml"))
    assert caught.value.faults[0].reason.key == "spec.file.special"


def collections(schema, path):
    if isinstance(schema.get("additionalProperties"), dict):
        yield path, schema.get("maxProperties")
    if "items" in schema:
        yield path, schema.get("maxItems")
    below = {**schema.get("properties", {}), "*": schema.get("additionalProperties"), "[]": schema.get("items")}
    for name, child in below.items():
        yield from collections(child, f"{path}.{name}") if child else ()


def test_every_list_and_every_mapping_of_names_has_a_limit_that_the_page_states():
    page = (Path(__file__).parents[1] / "docs" / "limits.md").read_text(encoding="utf-8")
    for path, most in collections(spec_schema(), ""):
        key = re.findall(r"\w+", path)[-1]
        assert most, path
        assert most <= 4 or re.search(rf"`{key}`.*\| {most} \|", page), path
