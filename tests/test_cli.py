"""The command: its files, its words and its exit statuses."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import assur
from assur.spec.bundled import EXAMPLES
from spec_samples import GEARS, UNDERCUT, edited, saved, written

WRONG = edited(GEARS, "module", "modul")


def test_version(run):
    assert run("--version") == (0, f"assur {assur.__version__}\n")


def test_build_writes_three_formats_by_default(run, tmp_path):
    saved(tmp_path, GEARS)
    assert run("build task.yaml")[0] == 0
    assert written() == ["task/report.html", "task/report.pdf", "task/results.json"]


def test_a_failed_check_is_printed_and_the_results_are_written(run, tmp_path):
    saved(tmp_path, UNDERCUT)
    status, said = run("build task.yaml --format json")
    assert (status, written()) == (1, ["task/results.json"])
    # Ten teeth need a shift of about 1 − 10 sin² 20° / 2 = 0.4.
    assert any("FAILED" in line and ": 0, must be ≥ 0.4" in line and "; " in line for line in said.splitlines())


def test_check_prints_the_checks_and_writes_nothing(run, tmp_path):
    path = saved(tmp_path, GEARS + "report: {text: {cams: {after: x}}}\n")
    status, said = run("check task.yaml")
    assert (status, list(tmp_path.iterdir())) == (0, [path])
    assert "task.yaml: passed: " in said
    assert "task.yaml:5:17: warning: " in said


def test_a_refused_spec_leaves_earlier_output_as_it_was(run, tmp_path):
    earlier = saved(tmp_path, "earlier", "reports/task/results.json")
    saved(tmp_path, WRONG)
    assert run("build task.yaml") == (2, "task.yaml:4:11: `drive` has no key `modul`; did you mean `module`?\n")
    assert (written(), earlier.read_text()) == (["task/results.json"], "earlier")


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_folder_keeps_its_subfolders_and_exits_with_the_highest_status(run, tmp_path, jobs):
    for name, text in {"a.yaml": WRONG, "b.yaml": UNDERCUT, "c/b.yml": GEARS, ".git/d.yaml": GEARS}.items():
        saved(tmp_path / "group", text, name)
    assert run(f"build group group/b.yaml --format json --out out --jobs {jobs}")[0] == 2
    assert written("out") == ["answers.csv", "b/results.json", "c/b/results.json", "index.html"]


def test_specs_that_would_share_a_place_are_refused(run, tmp_path):
    for name in ("a/task.yaml", "b/Task.yaml", "b/other.yaml"):
        saved(tmp_path, GEARS, name)
    status, said = run("build a b --format json")
    assert (status, said.count("would share"), written()) == (2, 2, ["answers.csv", "index.html", "other/results.json"])


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("build absent.yaml", "absent.yaml:1:1: the file cannot be read"),
        ("check .", "no .yaml"),
        ("build task.yaml --format jsn", "`jsn` is not a format"),
        ("build task.yaml --jobs 0", "from 1"),
        ("new shapr", "did you mean `shaper`?"),
        ("", "usage"),
    ],
)
def test_wrong_input_exits_with_2(run, command, words):
    status, said = run(command)
    assert (status, words in said) == (2, True)


def test_a_file_that_cannot_be_replaced_leaves_no_draft(run, tmp_path):
    saved(tmp_path, GEARS)
    Path("reports/task/results.json").mkdir(parents=True)
    status, said = run("build task.yaml --format json")
    assert (status, "cannot be written" in said) == (3, True)
    assert [path for path in Path("reports").rglob("*") if path.is_file()] == []


def test_a_crash_is_one_line(run, tmp_path, monkeypatch):
    monkeypatch.setattr("assur.stages.run_stages", lambda task: 1 / 0)
    saved(tmp_path, GEARS)
    status, said = run("check task.yaml")
    assert (status, said.count("\n"), "ZeroDivisionError" in said) == (3, 1, True)


def test_new_lists_copies_and_never_overwrites(run):
    assert "Shaping machine" in run("new")[1]
    assert run("new shaper")[0] == 0
    assert Path("shaper.yaml").read_bytes() == (EXAMPLES / "shaper.yaml").read_bytes()
    Path("shaper.yaml").write_text("mine")
    assert (run("new shaper")[0], Path("shaper.yaml").read_text()) == (2, "mine")


def test_a_console_that_is_not_utf8(tmp_path):
    path = saved(tmp_path, edited(GEARS, "drive", "привід"))
    command = [sys.executable, "-m", "assur", "check", path]
    done = subprocess.run(command, capture_output=True, env={**os.environ, "PYTHONIOENCODING": "cp1251"})
    assert (done.returncode, done.stderr) == (0, b"")
    assert "привід" in done.stdout.decode("cp1251")
    assert b">=" in done.stdout


@pytest.mark.parametrize("command", ["build", "build x --ouch", "x.yaml", "build x --out", "build --help"])
def test_help_and_mistakes_of_usage_are_in_the_users_language(run, monkeypatch, command):
    monkeypatch.setenv("LANGUAGE", "uk")
    said = run(command)[1]
    assert said.startswith("виклик: assur")
    assert not re.search("usage|argument|option|error|show", said)
