"""Sweeps of a slider-crank, whose measures have closed forms."""

import io
import json
import math
import multiprocessing
import pickle
import sys
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import assur
from assur.chapters.sweep import write_chapter
from assur.cli import main
from assur.console import ProgressBar
from assur.document.blocks import Figure, Table
from assur.document.note import Note
from assur.locales import Catalogue
from assur.progress import progress, watched_by
from assur.stages import run_stages
from assur.storing import json_pieces, storable
from assur.synthesis import sweep_work
from assur.synthesis.sweep_harmonic import harmonic_for
from assur.writers.svg import scene_svg
from pages import layout_faults, report_of, substitutions, uncited, wrong_substitutions

LINKAGE = """\
spec: 1
parameters: {r: 50 mm, l: 200 mm, e: 0 mm, spare: 1}
linkage:
  frame: {O: [0, 0]}
  links:
    crank:  {points: [O, A], length: r}
    rod:    {points: [A, B], length: l}
    slider: {points: [B], slides: {along: frame, through: [0, e]}}
  sketch: {A: [50, 0], B: [250, 0]}
  driver: {link: crank, speed: 60}
  output: {link: slider}
"""
VARY = "r: {from: 20, to: 60, step: 20}, l: {from: 30, to: 230, step: 100}"
MEASURES = "{travel: stroke, peak: max(abs(slider.dds))}"


@pytest.fixture
def spec(tmp_path):
    def write(vary=VARY, measure=MEASURES, more=""):
        path = tmp_path / "task.yaml"
        path.write_text(f"{LINKAGE}sweep:\n  vary: {{{vary}}}\n  measure: {measure}\n{more}", encoding="utf-8")
        return path

    return write


def chapter_of(survey):
    note = Note(Catalogue())
    write_chapter(note, survey)
    assert layout_faults(note.blocks) == []
    return note.blocks, " ".join(str(value) for block in note.blocks for value in vars(block).values())


def survey_of(path):
    return run_stages(assur.load(path)).outcomes["sweep"]


def test_a_grid_has_its_last_parameter_fastest_and_counts_the_designs_that_cannot_turn(spec):
    results = assur.calculate(spec(measure="{travel: stroke, outer: 'at(slider.dds, 0 deg)'}"))
    found = results.data["sweep"]
    designs = [(r, rod) for r in (0.02, 0.04, 0.06) for rod in (0.03, 0.13, 0.23)]
    assert list(zip(*found["parameters"].values(), strict=True)) == designs
    assert found["measures"]["travel"] == approx([2 * r if rod > r else None for r, rod in designs], abs=1e-6)
    assert found["measures"]["outer"] == approx([-r * (1 + r / rod) if rod > r else None for r, rod in designs])
    assert (found["designs"], found["cannot_turn"], results.status, results.warnings) == (9, 2, 0, ())
    assert found["base"] == approx({"travel": 0.1, "outer": -0.0625}, rel=1e-4)
    assert found["influence"]["outer"] == approx({"r": 0.078 - 0.022, "l": 0.05**2 * (1 / 0.13 - 1 / 0.23)})


def test_one_at_a_time_keeps_the_others_at_their_base_values(spec):
    vary = "e: {from: 30, to: -30, step: 30}, r: {from: 1 cm, to: 2 cm, step: r / 5}"
    found = assur.calculate(spec(vary, "stroke", "  mode: one_at_a_time\n  steps: 720\n")).data["sweep"]
    assert found["parameters"] == {"e": [0.03, 0, -0.03, 0, 0], "r": [0.05, 0.05, 0.05, 0.01, 0.02]}
    offset = math.sqrt(0.25**2 - 0.03**2) - math.sqrt(0.15**2 - 0.03**2)
    assert found["measures"] == {"measure": approx([offset, 0.1, offset, 0.02, 0.04], rel=1e-4)}


def test_round_off_keeps_the_last_value_and_a_range_that_falls_short_warns(spec):
    results = assur.calculate(spec("spare: {from: 0, to: 0.3, step: 0.1}, r: {from: 20, to: 25, step: 10}", "stroke"))
    assert results.data["sweep"]["parameters"] == {"spare": [0, 0.1, 0.2, 0.3], "r": [0.02] * 4}
    assert ["`r`" in warning.message for warning in results.warnings] == [True]


@pytest.mark.parametrize(
    ("vary", "said"),
    [
        ("spar: {from: 1, to: 2, step: 1}", "did you mean `spare`"),
        ("r: {from: 1, to: 2, step: 0}", "more than zero"),
        ("r: {from: 1, to: 2}", "`step`"),
        ("r: {from: 1 deg, to: 2, step: 1}", "an angle"),
        ("r: {from: 1, to: 2, step: 1e-300}", "longer step"),
        ("r: {from: 1, to: 2000, step: 1}, l: {from: 1, to: 1001, step: 1}", "2000 × 1001 = 2002000 designs"),
        ("", "`vary`"),
    ],
)
def test_a_wrong_range_is_refused_as_the_spec_is_read(spec, vary, said):
    with pytest.raises(assur.SpecError) as error:
        assur.load(spec(vary))
    (problem,) = error.value.problems
    assert problem.line == 13
    assert said in problem.message


def test_a_sweep_in_which_nothing_turns_says_so(spec):
    path = spec("l: {from: -10, to: 30, step: 20}")
    assert ["no design" in warning.message for warning in assur.calculate(path).warnings] == [True]
    assert "nothing to compare" in chapter_of(survey_of(path))[1]


def test_the_chapter_shows_right_working_and_ranks_the_crank_first(spec):
    measures = "{travel: stroke, a_very_long_name_for_a_measure: max(abs(B.ax))}"
    note, html = report_of(run_stages(assur.load(spec(VARY + ", e: {from: 0, to: 5, step: 5}", measures))))
    assert wrong_substitutions(html) + layout_faults(note.blocks) == []
    assert max(gap for _, gap in note.comparisons) < 1e-6
    amplitudes = [result for line, _, result, _ in substitutions(html) if line.startswith("A=H")]
    assert amplitudes == approx([0.05 * math.tau**2], rel=1e-3)
    rankings = [b for b in note.blocks if isinstance(b, Table) and str(b.head[0]) == "Rank"]
    assert [str(table.rows[0][1]) for table in rankings] == ["r", "r"]
    assert [str(row[1]) for row in rankings[1].rows] == ["r", "l", "e"]


def test_the_text_names_every_part_of_a_wide_table_of_designs(spec):
    measures = "{" + ", ".join(f"times{n}: {n} * stroke" for n in range(1, 7)) + "}"
    note, html = report_of(run_stages(assur.load(spec(VARY, measures))))
    assert "part 2 of 2" in html
    assert uncited(note.blocks) == []


@pytest.mark.parametrize(
    ("name", "law"),
    [
        ("slider.s", lambda angle: 0.2 + 0.05 * np.cos(angle)),
        ("slider.ds", lambda angle: -0.05 * np.sin(angle)),
        ("B.ax", lambda angle: -0.05 * math.tau**2 * np.cos(angle)),
    ],
)
def test_the_harmonic_law_is_the_motion_with_an_endless_rod(spec, name, law):
    family, angles = assur.load(spec()).family, np.linspace(0, 6, 7)
    assert harmonic_for(family, name).at(angles) == approx(law(angles), abs=1e-9)
    assert harmonic_for(family, "crank.omega") is None


def test_a_large_grid_gives_a_short_table_and_a_small_map(spec):
    survey = survey_of(spec(measure="stroke"))
    vary = tuple(replace(values, step=values.step * 2 / 299, count=300) for values in survey.request.vary)
    r, rod = np.meshgrid(np.linspace(0.02, 0.06, 300), np.linspace(0.03, 0.23, 300), indexing="ij")
    found = np.where(rod > r, r * (1 + r / rod), np.nan).reshape(1, -1)
    blocks, words = chapter_of(replace(survey, request=replace(survey.request, vary=vary), found=found))
    assert f"{(rod <= r).sum()} (" in words
    table = [block for block in blocks if isinstance(block, Table)][-1]
    assert len(table.rows) <= 26
    assert [int(str(table.rows[row][0])) - 1 for row in sorted(table.marked)] == [299, np.nanargmax(found)]
    assert len(scene_svg([block for block in blocks if isinstance(block, Figure)][-1].scene)) < 40_000


def test_a_design_that_nearly_jams_does_not_flatten_the_map(spec):
    survey = survey_of(spec(measure="stroke"))
    vary = tuple(replace(values, count=10) for values in survey.request.vary)
    found = np.append(np.linspace(0.01, 0.02, 99), 50.0).reshape(1, -1)
    blocks, _ = chapter_of(replace(survey, request=replace(survey.request, vary=vary), found=found))
    scene = [block for block in blocks if isinstance(block, Figure)][-1].scene
    assert len({shape.fill for shape in scene.shapes if shape.pen is None}) >= 6
    assert ">50000<" in scene_svg(scene)


@pytest.mark.parametrize("method", [m for m in ("fork", "spawn") if m in multiprocessing.get_all_start_methods()])
def test_other_processes_give_the_same_numbers_without_the_file(spec, monkeypatch, method):
    path = spec(measure="stroke")
    task, here, measure = assur.load(path), [], sweep_work._measure
    path.unlink()
    monkeypatch.setattr(sweep_work, "_LEAST", 4)
    alone = assur.calculate(task).data
    monkeypatch.setattr(multiprocessing, "get_context", lambda get=multiprocessing.get_context: get(method))
    monkeypatch.setattr(sweep_work, "_measure", lambda *given: here.append(given) or measure(*given))
    assert assur.calculate(task, jobs=2).data == alone
    assert here == []


def test_a_long_column_is_written_as_the_same_text_as_a_list():
    random = np.random.default_rng(1)
    odd = [0.0, -0.0, np.nan, np.inf, -np.inf, 3.0, 2.9999999999999, 1e12, 123456789012.4, 1e16, 1e-5, -1e-300]
    column = np.concatenate([odd, random.normal(size=40_000) * 10.0 ** random.integers(-20, 20, 40_000), odd])
    assert "".join(json_pieces(column)) == json.dumps(storable(column))


def test_results_make_their_data_on_demand_and_are_still_plain_values(spec, tmp_path):
    results = assur.build(spec(measure="stroke"), tmp_path, formats="json")
    assert "data" not in vars(results)
    assert pickle.loads(pickle.dumps(results)).data == json.loads(results.files[0].read_bytes())
    assert replace(results, files=()).data is results.data


def test_the_bar_follows_the_work_and_is_wiped():
    stream = io.StringIO()
    with watched_by(ProgressBar(stream, patience=0)), progress(4) as advance:
        advance(1)
        advance(3)
    first, last, wiped = filter(None, stream.getvalue().split("\r"))
    assert first.startswith(f"[{'#' * 6}{'.' * 18}] 25%")
    assert last.startswith(f"[{'#' * 24}] 100%")
    assert wiped == " " * len(last.rstrip())


@pytest.mark.parametrize("is_terminal", [True, False])
def test_only_a_terminal_gets_the_bar(spec, monkeypatch, capsys, is_terminal):
    monkeypatch.setattr("assur.commands.check.ProgressBar", lambda stream: ProgressBar(stream, patience=0))
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    assert main(["check", str(spec(measure="stroke"))]) == 0
    assert ("100%" in capsys.readouterr().err) == is_terminal
