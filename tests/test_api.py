"""The public Python interface."""

import json
import pickle
import subprocess
import sys

import pytest

import assur
from assur.messages import OutputFailure, Refusal, message
from spec_samples import GEARS, SLIDER_CRANK, UNDERCUT, edited, saved


def test_the_public_names():
    assert all(getattr(assur, name) for name in assur.__all__)
    assert not hasattr(assur, "run_stages")


def test_importing_and_asking_for_help_load_no_library():
    code = "import sys, assur.cli; print([m for m in ('numpy', 'yaml', 'jsonschema', 'jinja2') if m in sys.modules])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


def test_calculate_takes_a_loaded_spec_or_a_path(tmp_path):
    path = saved(tmp_path, GEARS)
    results = assur.calculate(assur.load(path))
    assert results.data["gear_pairs"]["drive"]["centre_distance"] == pytest.approx(0.002 * (20 + 40) / 2)
    assert (results.status, results.files) == (0, ())
    assert results == assur.calculate(str(path))
    assert list(tmp_path.iterdir()) == [path]


def test_build_writes_what_calculate_gives(tmp_path):
    results = assur.build(saved(tmp_path, UNDERCUT), tmp_path / "out", formats=["json"])
    assert results.files == (tmp_path / "out" / "task" / "results.json",)
    assert json.loads(results.files[0].read_bytes()) == results.data
    assert results.status == 1
    assert any("undercut" in check.id and not check.passed for check in results.checks)


def test_an_unknown_format_is_a_value_error(tmp_path):
    with pytest.raises(ValueError, match="`htm` is not a format"):
        assur.build(saved(tmp_path, GEARS), tmp_path, formats="json,htm")


def test_a_refusal_by_a_stage_has_a_place_and_survives_pickling(tmp_path):
    path = saved(tmp_path, edited(SLIDER_CRANK, ", slides: {along: frame}", ""))
    with pytest.raises(assur.SpecError, match="mobility") as caught:
        assur.calculate(path)
    problem = caught.value.problems[0]
    assert problem.line > 2
    assert str(caught.value).startswith(f"{path}:{problem.line}:{problem.column}: ")
    assert pickle.loads(pickle.dumps(caught.value)).problems == caught.value.problems


def test_a_refusal_while_composing_writes_nothing(tmp_path, monkeypatch):
    def refuse(*_):
        raise Refusal(message("spec.file.empty"), ("gear_pairs", "drive"))

    monkeypatch.setattr("assur.chapters.report.compose", refuse)
    with pytest.raises(assur.SpecError, match=":4:3: "):
        assur.build(saved(tmp_path, GEARS), tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_without_a_pdf_the_other_formats_are_written(tmp_path, monkeypatch):
    def fail(*_):
        raise OutputFailure(message("note.pdf.no_engine"))

    monkeypatch.setattr("assur.writers.pdf.render_pdf", fail)
    saved(tmp_path, "earlier", "task/report.pdf")
    results = assur.build(saved(tmp_path, GEARS), tmp_path)
    assert [path.name for path in results.files] == ["results.json", "report.html"]
    assert results.status == 3
    assert "earlier build" in results.failures[1]
