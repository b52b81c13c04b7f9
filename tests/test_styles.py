"""The printed note in each style and through each engine, read back from the PDF."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader
from pytest import approx

import assur
from assur.chapters.report import compose
from assur.document.blocks import Heading, Table
from assur.stages import run_stages
from assur.writers.pagination import paginate
from spec_samples import GEARS, SLIDER_CRANK, problems, saved

SPECS = Path(__file__).parent.parent / "specs"
MM = 25.4 / 72
LONG_TABLES = SLIDER_CRANK + "  positions: 48\n"
HIDE_PANGO = (
    "import cffi, sys; from assur.cli import main\n"
    "def missing(*_): raise OSError('cannot load library')\ncffi.FFI.dlopen = missing\nsys.exit(main())"
)
needs_browser = pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not installed")


def without_pango(*arguments, **environment):
    command = [sys.executable, "-c", HIDE_PANGO, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", env={**os.environ, **environment})


def words_of(pdf):
    """For each page, each word with its left, top, right and bottom in mm, as Poppler finds them."""
    found = subprocess.run(["pdftotext", "-bbox", pdf, "-"], capture_output=True, encoding="utf-8", check=True).stdout
    word = r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<'
    return [
        [(text, *(float(edge) * MM for edge in edges)) for *edges, text in re.findall(word, page)]
        for page in found.split("<page ")[1:]
    ]


def text_of(page):
    return " ".join(word for word, *_ in page).replace("\u00a0", " ")


@pytest.fixture(scope="module", params=["WeasyPrint", pytest.param("browser", marks=needs_browser)])
def framed(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("gost")
    spec = saved(folder, LONG_TABLES + "report: {language: uk, style: gost, designation: АБВГ.01, author: Студент}\n")
    if request.param == "browser":
        run = without_pango("build", spec, "--out", folder, "--format", "pdf,sheets")
        assert (run.returncode, run.stderr) == (0, "")
        assert re.search("PDF надруковано через .*(Edge|Chrom)", run.stdout)
    else:
        assert assur.build(spec, folder, formats="pdf").engine == "WeasyPrint"
    return folder / "task" / "report.pdf"


def test_gost_pages_have_title_blocks_and_keep_their_text_inside_the_frame(framed):
    pages = words_of(framed)
    assert "ЗАВДАННЯ" in text_of(pages[1])
    for number, page in enumerate(pages[2:], 3):
        block_top = 297 - 5 - (40 if number == 3 else 15)
        block = [word for word in page if word[2] > block_top - 1]
        assert {"АБВГ.01", str(number)} <= {word for word, *_ in block}
        assert ({"Студент", str(len(pages))} <= {word for word, *_ in block}) == (number == 3)
        for _, left, top, right, bottom in set(page) - set(block):
            assert left >= 23
            assert right <= 202
            assert 14 <= top < bottom <= block_top - 8


def test_the_contents_and_the_bookmarks_give_the_true_pages(framed):
    pages = [text_of(page) for page in words_of(framed)]
    pdf = PdfReader(framed)
    marks = {m.title: pdf.get_destination_page_number(m) + 1 for m in pdf.outline if not isinstance(m, list)}
    assert len(marks) == 7
    for title, number in marks.items():
        assert pages[number - 1].upper().startswith(title.upper())
        assert re.search(rf"{title}[ .]+{number}\b", " ".join(pdf.pages[2].extract_text().split()))
    fonts = {font.get_object()["/BaseFont"] for p in pdf.pages for font in p["/Resources"]["/Font"].values()}
    assert all("Assur" in name for name in fonts)


def test_a_table_that_goes_on_says_so_and_repeats_its_head(framed):
    continued = [text for page in words_of(framed) if (text := text_of(page)).startswith("Продовження таблиці 3.")]
    assert continued
    assert all("Пол. " in text for text in continued)


@needs_browser
def test_a_browser_prints_the_same_bytes_twice(tmp_path):
    spec = saved(tmp_path, GEARS)
    for out in ("a", "b"):
        assert without_pango("build", spec, "--out", tmp_path / out, "--format", "pdf,sheets").returncode == 0
    for name in ("report.pdf", "sheets.pdf"):
        assert (tmp_path / "a/task" / name).read_bytes() == (tmp_path / "b/task" / name).read_bytes()
    sheets = PdfReader(tmp_path / "a/task/sheets.pdf").pages
    assert [(page.mediabox.width * MM, page.mediabox.height * MM) for page in sheets] == [approx((841, 594), abs=0.5)]


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a browser is also looked for off PATH")
def test_with_no_engine_the_other_formats_are_written(tmp_path):
    run = without_pango("build", saved(tmp_path, GEARS), "--out", tmp_path, PATH=str(tmp_path))
    assert run.returncode == 3
    assert "libpango-1.0-0" in run.stderr
    assert "-----" not in run.stdout + run.stderr
    assert sorted(path.name for path in (tmp_path / "task").glob("[!.]*")) == ["report.html", "results.json"]


def test_dstu_has_its_margins_and_numbers_and_survives_a_style_sheet_that_enlarges_the_text(tmp_path):
    saved(tmp_path, "p { font-size: 17pt; line-height: 11mm }", "own/print.css")
    assur.build(saved(tmp_path, GEARS + "report: {style: dstu, templates: own}\n"), tmp_path, formats="pdf")
    for number, page in enumerate(words_of(tmp_path / "task/report.pdf")[2:], 3):
        [(folio, _, _, right, _)] = [word for word in page if word[4] < 18]
        assert (folio, right) == (str(number), approx(200, abs=0.3))
        assert min(word[1] for word in page) > 24.7
        assert max(word[4] for word in page) < 282


@pytest.mark.parametrize("name", ["shaper", "shaper-uk"])
def test_the_plan_loses_nothing_and_leaves_no_heading_at_a_pages_foot(name):
    document = compose(run_stages(assur.load(SPECS / f"{name}.yaml")))
    pages = paginate(document).pages
    assert {id(piece.block) for page in pages for piece in page} == set(map(id, document.blocks))
    assert not any(isinstance(page[-1].block, Heading) for page in pages if page)
    for table in (block for block in document.blocks if isinstance(block, Table)):
        rows = [row for page in pages for piece in page if piece.block is table for row in piece.span]
        assert rows == list(range(len(table.rows)))


def test_the_shapers_pages_are_filled_and_nothing_runs_off_them(tmp_path):
    assur.build(SPECS / "shaper.yaml", tmp_path, formats="pdf")
    pages = [[word for word in page if word[2] < 280] for page in words_of(tmp_path / "shaper/report.pdf")[1:]]
    assert max(word[3] for page in pages for word in page) < 195.5
    bottoms = [max(word[4] for word in page) for page in pages]
    assert max(bottoms) < 278
    assert min(bottoms[2:-1]) > 20 + 0.6 * 257


@pytest.mark.parametrize(
    ("report", "said"),
    [
        ("{page: {margins: {left: 30}}}", "keep their sum to 40 mm"),
        ("{style: gost, page: {margins: {left: 20}}}", "at least 23 mm"),
        ("{page: {font_size: 30}}", "14"),
    ],
)
def test_page_rules_that_cannot_be_kept_are_refused(tmp_path, report, said):
    [problem] = problems(tmp_path, f"{GEARS}report: {report}\n")
    assert said in problem.message
