"""`assur diff`. Expected values are those of the textbook: a = m·(z₁ + z₂)/2, and a central slider's stroke is 2r."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest
import yaml

from assur.cli import main
from assur.comparison.designs import Design
from assur.comparison.units import unit_of
from assur.comparison.values import ABSENT, differences, is_number, is_series

ROOT = Path(__file__).parents[1]
GEARS = "spec: 1\ntitle: Pair\ngear_pairs:\n  drive: {module: 2, teeth: [20, 40]}\n"
SLIDER = """spec: 1
parameters: {r: 50 mm}
linkage:
  frame: {O: [0, 0]}
  links:
    crank: {points: [O, A], length: r}
    rod: {points: [A, B], length: 200}
    slider: {points: [B], slides: {along: frame}}
  sketch: {A: [50, 0], B: [250, 0]}
  driver: {link: crank, speed: 300, start: 0}
  output: {link: slider}
"""


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    (tmp_path / "home").mkdir()
    monkeypatch.chdir(tmp_path / "home")
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path))


@pytest.fixture
def diff(capsys):
    def run(*arguments, status=0):
        capsys.readouterr()
        assert main(["diff", *arguments]) == status
        printed = capsys.readouterr()
        return re.sub(" +", " ", printed.out + printed.err)

    return run


def write(name, text, encoding="utf-8"):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding=encoding)
    return name


def git(*arguments):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    settings = ("-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false")
    subprocess.run(["git", *settings, *arguments], capture_output=True, check=True)


def commit():
    for command in (("init",), ("add", "."), ("commit", "--message", "Save")):
        git(*command)


def check(name, value, limit, passed=True):
    return {"id": name, "passed": passed, "severity": "error", "value": value, "limit": limit}


def test_round_off_is_no_difference():
    stored = {
        "a": 1.0,
        "zero": 1e-13,
        "series": [1e4, 1e-9, None],
        "checks": [check("x", 3e-12, 1e-4), check("y", 1, 2)],
    }
    found = {
        "checks": [check("y", 1, 2), check("x", 4e-7, 1e-4)],
        "a": 1 + 1e-9,
        "zero": 0.0,
        "series": [1e4, 1e-5, None],
    }
    assert list(differences(stored, found)) == []
    assert list(differences({"optimise": {}, "a": 0.02}, {"optimise": {}, "a": 0.020001})) == []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (0.02, 0.020001),
        (1e-8, 2e-8),
        (2_000_000, 2_000_001),
        (None, 0.0),
        ([1.0], [None]),
        ([1.0], [1.0, 1.0]),
        ("a", "b"),
    ],
)
def test_a_real_difference_has_its_path_and_both_values(old, new):
    assert list(differences({"a": [{"b": old}]}, {"a": [{"b": new}]})) == [(("a", 0, "b"), old, new)]


def test_what_one_side_lacks_and_a_failed_cross_check_are_differences():
    found = differences({"a": 1, "checks": [check("x", 0.0, 1e-4)]}, {"checks": [check("x", 0.1, 1e-4, False)]})
    assert set(found) == {
        (("a",), 1, ABSENT),
        (("checks", "x", "passed"), True, False),
        (("checks", "x", "value"), 0, 0.1),
    }


def test_inputs_answers_and_checks_of_two_specs(diff):
    old, new = write("a.yaml", GEARS), write("b.yaml", GEARS.replace("20", "10"))
    said = diff(old, new)
    assert "gear_pairs.drive.teeth [20, 40] → [10, 40]" in said
    assert "Answers\n gear_pairs.drive.centre_distance 60 mm → 50 mm (−16.7 %)" in said
    assert "reference_diameter 40, 80 mm → 20, 80 mm" in diff(old, new, "--all")
    assert re.search(r"Checks\n gear_pairs.drive.undercut.1 .*NOW FAILS", said)
    assert re.search(r"Checks\n gear_pairs.drive.undercut.1 .*now passes", diff(new, old, "--exit-code", status=1))
    assert diff(old, old, "--exit-code") == "No changes.\n"


def test_a_series_takes_one_line_and_long_lists_are_cut(diff):
    files = write("a.yaml", SLIDER), write("b.yaml", SLIDER.replace("50 mm", "60 mm"))
    short, whole = diff(*files), diff(*files, "--all")
    assert "Answers\n kinematics.output.stroke 100 mm → 120 mm (+20 %)" in short
    assert re.findall("kinematics.points.A.y (.*)", whole) == [
        "50 mm → 60 mm (most at position 3, by 20 % of the peak)"
    ]
    assert int(re.search(r"and (\d+) more", short)[1]) == whole.count("\n") - short.count("\n") + 1


def test_a_small_change_gets_enough_figures(diff):
    said = diff(write("a.yaml", SLIDER), write("b.yaml", SLIDER.replace("50 mm", "50.001 mm")))
    assert "stroke 100 mm → 100.002 mm" in said


def test_comments_order_encoding_and_units_change_no_answer(diff):
    def backwards(value):
        return {key: backwards(value[key]) for key in reversed(value)} if isinstance(value, dict) else value

    spec = yaml.safe_load((ROOT / "specs" / "shaper.yaml").read_text(encoding="utf-8"))
    spec["linkage"]["links"]["crank"]["length"] = "0.09 m"
    other = write("b.yaml", "# Коментар\n" + yaml.safe_dump(backwards(spec), sort_keys=False), "utf-16")
    assert diff(str(ROOT / "specs" / "shaper.yaml"), other, "--exit-code").splitlines()[1:] == [
        " The answers and checks are the same.",
        " Inputs",
        " linkage.links.crank.length 90 → 0.09 m (the same value)",
        "",
    ]


def test_an_inserted_item_is_one_change(diff):
    text = GEARS + "report: {references: [%s]}"
    books = [letter * 30 for letter in "abcd"]
    said = diff(write("a.yaml", text % ", ".join(books[1:])), write("b.yaml", text % ", ".join(books)))
    assert re.findall("report.*", said) == [f"report.references[1] — → {books[0]}"]


def test_results_with_results_and_with_specs(diff):
    write("specs/a.yaml", SLIDER)
    main(["build", "specs", "--format", "json"])
    assert diff("reports", "specs") == diff("reports", "specs/a.yaml") == "No changes.\n"
    write("specs/a.yaml", SLIDER.replace("50 mm", "60 mm"))
    main(["build", "specs", "--format", "json", "--out", "later"])
    for files in (("reports/a/results.json", "later/a"), ("reports", "later"), ("reports/a", "specs/a.yaml")):
        assert "stroke 100 mm → 120 mm" in diff(*files)
    assert "parameters.r 50 mm → 60 mm" in diff("reports", "specs")
    assert "parameters.r 0.05 (SI) → 0.06 (SI)" in diff("reports", "later")
    assert "name two files, or two folders" in diff("specs", "specs/a.yaml", status=2)


def test_every_stored_answer_has_a_unit_and_it_is_the_schemas():
    schema = json.loads((ROOT / "schemas" / "results.schema.json").read_text(encoding="utf-8"))
    shown = {"1": "", "m": "mm", "rad": "deg", "N·m": "Nm", "kg·m²": "kgm2", "m/s²": "m/s2", "rad/s²": "rad/s2"}

    def leaves(value, path, part):
        if isinstance(value, dict):
            for key, item in value.items():
                inner = part.get("properties", {}).get(key) or part.get("additionalProperties") or {}
                yield from leaves(item, (*path, key), inner)
        elif is_number(value) or (is_series(value) and any(value)):
            yield path, part.get("x-unit") or part.get("items", {}).get("x-unit")
        elif isinstance(value, list):
            for index, item in enumerate(value):
                yield from leaves(item, (*path, index), part.get("items", {}))

    for name in ("shaper", "engine", "drive", "cams", "gears"):
        record = json.loads((ROOT / "reports" / name / "results.json").read_text(encoding="utf-8"))
        for path, stated in leaves(record, (), schema):
            if path[0] not in ("format", "checks", "parameters") and "link_numbers" not in path:
                unit = unit_of(path, Design(record))
                assert unit is not None, path
                if isinstance(stated, str):
                    assert unit == ("rpm" if "speeds" in path else shown.get(stated, stated)), path


@pytest.mark.parametrize(
    "text",
    ["", "[]", '{"format": 2, "checks": []}', '{"format": 1, "checks": [1]}', '{"format": 1, "checks": [], "a": NaN}'],
)
def test_other_json_is_refused(diff, text):
    assert "b.json is not a results.json" in diff(write("a.yaml", GEARS), write("b.json", text), status=2)


def test_a_wrong_spec_is_refused_with_its_place(diff):
    good, bad = write("a.yaml", GEARS), write("b.yaml", GEARS.replace("2,", "-2,"))
    for files in ((good, bad), (bad, good), (bad, bad)):
        assert "\nb.yaml:4:19: " in diff(*files, status=2)
    assert "neither a file" in diff(good, "c.yaml", status=2)


def test_every_way_to_name_a_revision(diff, monkeypatch):
    write("мої specs/a.yaml", GEARS)
    commit()
    git("tag", "first")
    monkeypatch.chdir("мої specs")
    write("a.yaml", GEARS.replace("20", "30"))
    forward = (
        ["a.yaml"], ["."], ["a.yaml", "first"], ["first", "a.yaml"], ["a.yaml", "--revision", "first"],
        ["first:./a.yaml"], ["first:мої specs/a.yaml", "a.yaml"],
    )  # fmt: skip
    for arguments in forward:
        assert "centre_distance 60 mm → 70 mm" in diff(*arguments)
    assert "centre_distance 70 mm → 60 mm" in diff("a.yaml", "HEAD:./a.yaml")


def test_new_gone_and_mended_specs(diff):
    for name, text in {"gone": GEARS, "same": GEARS, "mended": "spec: ["}.items():
        write(f"specs/{name}.yaml", text)
    commit()
    Path("specs/gone.yaml").unlink()
    write("specs/mended.yaml", GEARS)
    write("specs/new.yaml", GEARS.replace("20", "10"))
    said = diff("specs")
    assert "HEAD:specs/gone.yaml\n Gone" in said and "Gone" in diff("specs/gone.yaml", "--exit-code", status=1)
    assert re.search("specs/new.yaml\n New: it is not in HEAD.\n Checks\n.*undercut.1.*NOW FAILS", said)
    assert "HEAD:specs/mended.yaml has errors" in said and "Others without changes: 1." in said
    assert "there is no spec" in diff("specs/never.yaml", status=2)


def test_the_table_and_the_templates_come_from_the_revision(diff):
    write("specs/a.yaml", SLIDER + "variants: tables/v.csv\nreport: {templates: look}")
    write("specs/tables/v.csv", "variant,r\n1,40\n2,50\n3,60\n")
    write("specs/look/style.css", "p {}")
    commit()
    main(["build", "specs", "--format", "json"])
    write("specs/tables/v.csv", "variant,r\n1,40\n2,55\n4,60\n")
    said = diff("specs/a.yaml")
    assert "Variant 2\n Inputs\n parameters.r 50 mm → 55 mm" in said and "Variants without changes: 1." in said
    for printed in (said, diff("reports/a", "specs/a.yaml"), diff("reports", "specs")):
        assert re.findall("stroke (.*) \\(", printed) == ["100 mm → 110 mm"]
        assert "Variant 4\n This variant is new" in printed and "Variant 3\n This variant is gone" in printed
    assert diff("reports/a/1/results.json", "specs/a.yaml") == "No changes.\n"
    write("specs/look/style.css", "p {}\nh1 {}")
    assert re.findall("style.css (.*)", diff("specs")) == ["1 line → 2 lines (the file differs)"]
    write("specs/tables/v.csv", "variant,r\n1,forty?\n2,55\n3,60\n")
    said = diff("specs", status=2)
    assert "specs/tables/v.csv:2:2: variant 1" in said and "40 mm →" not in said and "100 mm → 110 mm" in said


def test_git_that_cannot_help_says_why(diff, monkeypatch):
    spec = write("a.yaml", GEARS)
    git("--version")
    assert "is not in a git repository" in diff(spec, status=2)
    git("init")
    assert "commit the spec first" in diff(spec, status=2)
    commit()
    for revision in ("nowhere", "", "--all", "--show-toplevel", "HEAD..HEAD", "HEAD:a.yaml"):
        assert f"no revision `{revision}`" in diff(spec, f"--revision={revision}", status=2)
    assert "outside the repository" in diff("HEAD:../a.yaml", spec, status=2)
    monkeypatch.setenv("PATH", "")
    assert "git is not installed" in diff(spec, status=2)
    assert diff(spec, spec) == "No changes.\n"


def test_in_markdown_a_users_text_stays_in_code_spans(diff):
    text = json.dumps("@all ``<b>`` | [x](y) \\| #1\n# big`")
    spec = GEARS.replace("drive", "'@team<i>'")
    said = diff(
        write("a.yaml", spec), write("@b.yaml", spec.replace("Pair", text).replace("20", "10")), "--format", "markdown"
    )
    assert "@all" in said and "**NOW FAILS" in said
    for line in said.splitlines():
        cells = re.split(r"(?<!\\)\|", line)
        assert len(cells) in (1, 6) and "\\\\|" not in line
        for cell in cells:
            assert not re.search(r"[@<\[`]|#1|big", re.sub(r"(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)", "", cell))


@pytest.mark.parametrize(("language", "words"), [("uk", "ТЕПЕР ПОРУШЕНО"), ("ru", "ТЕПЕРЬ НАРУШЕНО")])
def test_it_speaks_the_language_of_the_spec(diff, language, words):
    spec = GEARS + f"report: {{language: {language}}}"
    said = diff(write("a.yaml", spec), write("b.yaml", spec.replace("20", "10")))
    assert words in said and "60 мм → 50 мм (−16,7 %)" in said
