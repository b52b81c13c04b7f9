"""The examples' reports as whole files."""

import json
import os
import re
import subprocess
import sys
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest
from pypdf import PdfReader
from pytest import approx

import assur
from assur.stages import run_stages
from pages import layout_faults, report_of, substitutions, uncited, wrong_substitutions
from spec_samples import SLIDER_CRANK, edited, saved

ROOT = Path(__file__).parent.parent
SPECS = sorted((ROOT / "specs").glob("*.yaml"))
each_example = pytest.mark.parametrize("spec", SPECS, ids=lambda spec: spec.stem)
MARKUP = '<img src="file:///x.png"> {{ 7 * 7 }} $v_B$ {name} &amp;'
EVERY_FORMAT = "json,html,pdf,sheets,docx,dxf,csv"
LATIN_WORD = "[A-Za-z][a-z]{2,}"
INTERNATIONAL = {"sin", "cos", "ctg", "arcsin", "arccos", "arctg", "atan", "inv", "max", "min", "results", "json"}


@cache
def calculated(spec):
    return run_stages(assur.load(spec))


def command(*arguments, **options):
    return subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True, **options)


def assert_same(stored, found, path=""):
    """But for the last digits, which vary between machines."""
    if isinstance(stored, dict):
        assert list(stored) == list(found), path
        for key in stored:
            assert_same(stored[key], found[key], f"{path}.{key}")
    elif isinstance(stored, list) and stored and all(isinstance(item, float) for item in stored):
        assert found == approx(stored, abs=1e-7 * max(map(abs, stored)) + 1e-10), path
    elif isinstance(stored, list):
        for index, (a, b) in enumerate(zip(stored, found, strict=True)):
            assert_same(a, b, f"{path}.{index}")
    else:
        assert found == (approx(stored, rel=1e-6, abs=1e-7) if isinstance(stored, float) else stored), path


@each_example
def test_stored_results_are_current(spec):
    """If this fails after a meant change: python3 run.py build specs --format json"""
    for label in assur.load(spec).variants or [""]:
        stored = json.loads((ROOT / "reports" / spec.stem / label / "results.json").read_text(encoding="utf-8"))
        assert_same(stored, (run_stages(assur.load(spec, variant=label)) if label else calculated(spec)).record())


@each_example
@pytest.mark.parametrize("language", ["en", "uk", "ru"])
def test_every_printed_line_is_right_and_every_figure_fits(spec, language):
    calculation = calculated(spec)
    task = calculation.task
    note, html = report_of(replace(calculation, task=replace(task, report=replace(task.report, language=language))))
    assert [str(symbol) for legends in note.legends.values() for symbol in legends.unexplained] == []
    if language != "en":
        own_words = set(re.findall(LATIN_WORD, spec.read_text(encoding="utf-8"), re.IGNORECASE))
        printed = re.sub("<[^>]*>", " ", html[html.index("<main") : html.index("</main")]).replace("&nbsp;", " ")
        assert set(re.findall(LATIN_WORD, printed)) - own_words - INTERNATIONAL == set()
    assert list(substitutions(html))
    assert wrong_substitutions(html) + layout_faults(note.blocks) + uncited(note.blocks) == []
    assert [(str(symbol), gap) for symbol, gap in note.comparisons if not gap < 1e-6] == []
    assert [check.id for check in calculation.checks if check.severity == "error" and not check.passed] == []
    assert set(re.findall(r'href="#([^"]+)"', html)) <= set(re.findall(r'id="([^"]+)"', html))
    assert all(address.startswith(("data:", "#")) for address in re.findall(r'(?:url\(|src="|href=")([^)"]*)', html))


@pytest.fixture(scope="module")
def small_report(tmp_path_factory):
    """Built twice, in processes that differ in folder, hash seed and locale."""
    text = edited(SLIDER_CRANK, "title: Slider-crank", f"title: '{MARKUP}'")
    text += "gear_pairs: {drive: {module: 3, teeth: [18, 24]}}\n"
    text = edited(text, "slider: {points: [B], ", "'<b>повзун</b>': {mass: 2, points: [B], ")
    folders = []
    for seed, locale in (("1", "C"), ("2", "C.UTF-8")):
        folder = tmp_path_factory.mktemp("report")
        environment = {**os.environ, "PYTHONHASHSEED": seed, "LC_ALL": locale}
        run = command(
            "-m", "assur", "build", saved(folder, text), "--out", folder, "--format", EVERY_FORMAT, env=environment
        )
        assert (run.returncode, run.stderr) == (0, "")
        folders.append(folder / "task")
    return folders


@pytest.mark.parametrize(
    "name", ["results.json", "report.html", "report.pdf", "sheets.pdf", "report.docx", "dxf/*", "tables/*"]
)
def test_the_same_spec_gives_the_same_bytes(small_report, name):
    first, second = ({path.name: path.read_bytes() for path in folder.glob(name)} for folder in small_report)
    assert first
    assert first == second


def test_text_from_the_spec_stays_text(small_report):
    html = (small_report[0] / "report.html").read_text(encoding="utf-8")
    assert "<img" not in html
    assert "&lt;b&gt;повзун&lt;/b&gt;" in html
    assert "{{ 7 * 7 }} $v_B$ {name} &amp;amp;" in html
    assert PdfReader(small_report[0] / "report.pdf").metadata.title == MARKUP


def test_the_pdf_has_bookmarks_page_numbers_searchable_formulas_and_only_its_own_fonts(small_report):
    pdf = PdfReader(small_report[0] / "report.pdf")
    chapters = {
        " ".join(mark.title.split()): pdf.get_destination_page_number(mark)
        for mark in pdf.outline
        if not isinstance(mark, list)
    }
    page = chapters["3 Kinematic analysis"] + 1
    assert re.search(rf"Kinematic analysis[ .\n]*{page}\b", pdf.pages[1].extract_text())
    assert pdf.pages[page - 1].extract_text().split()[-1] == str(page)
    assert "6.283 rad/s" in " ".join(p.extract_text() for p in pdf.pages)
    fonts = {font.get_object()["/BaseFont"] for p in pdf.pages for font in p["/Resources"]["/Font"].values()}
    assert fonts
    assert all("Assur" in name for name in fonts)
