"""report.docx: its markup, its pictures, and what LibreOffice makes of it."""

import re
import shutil
import subprocess
import time
from dataclasses import replace
from functools import cache
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import docx
import numpy as np
import pytest
from lxml import etree
from PIL import Image
from pypdf import PdfReader

from assur.cli import main
from assur.document.blocks import Assignment, Document, Equation, Figure, Heading, Paragraph, Table, TitlePage
from assur.document.notation import EQUALS, Fenced, Fraction, Power, Radical, Token
from assur.document.scene import DASHED, HEAVY, Lettering, Polyline, Scene
from assur.document.symbols import Reference, sym, text
from assur.document.title_block import LABELS, TitleBlock
from assur.document.typeset import set_text
from assur.page_style import STYLES
from assur.writers.word import render_docx

NS = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
    "s": "http://www.w3.org/2000/svg",
}
TWIP = 25.4 / 1440
PLUS = Token("binary", "+")


def number(words):
    return Token("number", words)


def sample(style="plain", words="Кривошип"):
    lines = (Polyline(np.array([10 + 10j, 110 + 10j]), HEAVY), Polyline(np.array([10 + 5j, 110 + 5j]), DASHED))
    scene = Scene(lines, (Lettering(set_text(text("H ⊥ ", words)), 20 + 20j, 10),), 0j, 120 + 40j)
    root = Radical((Power((Fenced((number("1,5"), PLUS, sym("b"))),), (number("2"),)),))
    fraction = Fraction((root,), (Token("function", "tg"), sym("α")))
    terms = [item for n in range(30) for item in (PLUS, number(f"{100 + n},25"))]
    rows = tuple((text(f"row{n}"), text(words)) for n in range(60))
    blocks = (
        Heading(1, "", text("Вступ"), "introduction"),
        Paragraph(text(words, " ", sym('v_{B"max"}'), " ", Reference("1.1", "figure-1.1"))),
        Heading(1, "1", text("Кінематика"), "section-1"),
        Heading(2, "1.1", text(words), "section-1.1"),
        Heading(3, "1.1.1", text("Група"), "section-1.1.1"),
        Equation((sym('v_{B"max"}').as_vector(), EQUALS, fraction, Token("unit", "м/с")), "1.1", "equation-1.1"),
        Equation((sym("s"), EQUALS, *terms[1:])),
        Figure(text("Рисунок 1.1 – ", words), "figure-1.1", scene),
        Table(text("Таблиця 1.1"), "table-1.1", (text("Ланка"), text("Назва")), rows, "lr", frozenset({1})),
        Heading(1, "", text("Висновки"), "conclusions"),
        Paragraph(text("Кінець.")),
    )
    return Document(
        "uk",
        TitlePage(("Університет",), "Записка", words, (), (("Автор", words),), ("Київ",), words),
        "Зміст",
        blocks,
        Assignment("Завдання", (("Тема", text(words)),), (("Студент", words),)),
        STYLES[style],
        TitleBlock("ТММ.01", words, "Записка", words, "", "", {name: name[:3] for name in LABELS}),
    )


@cache
def written(style="plain"):
    return render_docx(sample(style))


def part(data, name="word/document.xml"):
    return etree.fromstring(ZipFile(BytesIO(data)).read(name))


def find(element, path):
    return element.xpath(path, namespaces=NS)


def test_headings_captions_and_language_are_words_own():
    opened = docx.Document(BytesIO(written()))
    styles = {p.text: p.style.name for p in opened.paragraphs}
    assert [styles[words] for words in ("Вступ", "1.1\u00a0 Кривошип", "1.1.1\u00a0 Група")] == [
        f"Heading {level}" for level in (1, 2, 3)
    ]
    assert styles["Рисунок 1.1 – Кривошип"] == "Caption"
    assert opened.styles["Normal"].font.name == "Times New Roman"
    assert set(find(part(written(), "word/styles.xml"), "//w:lang/@w:val")) == {"uk-UA"}


def test_the_contents_are_one_filled_field():
    body = part(written("dstu"))
    codes = [code.split()[:2] for code in find(body, "//w:sdt//w:instrText/text()")]
    listed = ["introduction", "section_1", "section_1_1", "conclusions"]
    assert codes == [["TOC", "\\o"], *(["PAGEREF", name] for name in listed)]
    assert find(body, "//w:sdt//w:hyperlink/@w:anchor") == listed
    assert find(body, "//w:sdt//w:hyperlink")[0].xpath("string()").endswith("4")  # after title, form and contents
    kinds = find(body, "//w:fldChar/@w:fldCharType")
    assert kinds == ["begin", "separate", *["begin", "separate", "end"] * 4, "end"]
    assert find(part(written("dstu"), "word/settings.xml"), "w:updateFields/@w:val") == ["true"]


def test_a_symbol_in_prose_has_italic_letters_and_upright_words():
    paragraph = next(p for p in docx.Document(BytesIO(written())).paragraphs if "vBmax" in p.text)
    looks = {run.text: (bool(run.italic), bool(run.font.subscript)) for run in paragraph.runs}
    assert [looks[piece] for piece in ("v", "B", "max")] == [(True, False), (True, True), (False, True)]
    assert paragraph.hyperlinks[0].fragment == "figure_1_1"


def test_an_equation_is_native_and_numbered_at_the_right():
    _, formula, label = find(part(written()), "//w:tr[.//m:oMath]/w:tc")
    assert label.xpath("string()") == "(1.1)"
    assert find(formula, "string(.//m:sSub/m:e/m:bar)") == "v"
    assert find(formula, "string(.//m:f/m:num/m:rad/m:e/m:sSup/m:e/m:d)") == "1,5+b"
    assert find(formula, ".//m:r[m:rPr/m:nor]/m:t/text()") == ["max", "1,5", "2", "tg", "\u00a0м/с"]


def test_a_long_equation_is_broken_with_its_sign_repeated():
    lines = [line.xpath("string()") for line in find(part(written()), "w:body/w:p//m:oMath")]
    assert len(lines) >= 3
    assert all(line.endswith("+") for line in lines[:-1])
    assert lines[0] + "".join(line.removeprefix("+") for line in lines[1:]) == "s=" + "+".join(
        f"{100 + n},25" for n in range(30)
    )


def test_a_table_repeats_its_head_and_keeps_its_rows_whole():
    rows = find(part(written()), "//w:tbl[.//w:tblHeader]/w:tr")
    assert [bool(find(row, "w:trPr/w:tblHeader")) for row in rows] == [True] + [False] * 60
    assert all(find(row, "w:trPr/w:cantSplit") for row in rows)
    assert [index for index, row in enumerate(rows[1:]) if find(row, ".//w:shd")] == [1]


def test_a_figure_is_true_to_size_in_both_its_forms():
    (extent,) = find(part(written()), "//wp:extent")
    assert (int(extent.get("cx")), int(extent.get("cy"))) == (120 * 36000, 40 * 36000)
    svg = part(written(), "word/media/figure1.svg")
    assert (svg.get("width"), svg.get("viewBox")) == ("120mm", "0 0 120 40")
    assert len(find(svg, "s:use")) == len("H⊥Кривошип")
    assert not find(svg, "//s:text")
    ink = np.asarray(Image.open(BytesIO(ZipFile(BytesIO(written())).read("word/media/figure1.png"))).convert("L")) < 128
    scale = ink.shape[1] / 120
    assert ink[round(30 * scale)].sum() / scale == pytest.approx(100.6, abs=0.15)  # with its round ends
    assert ink[round(35 * scale)].sum() / scale == pytest.approx(100 * 1.6 / 2.5, rel=0.05)
    letter = np.flatnonzero(ink[: round(25 * scale), round(20 * scale) : round(27 * scale)].any(axis=1)) / scale
    assert (letter[0], letter[-1]) == pytest.approx((20 - 6.6, 20), abs=0.15)  # a capital of Times is 0.66 em high


@pytest.mark.parametrize(
    ("style", "margins", "points", "line", "numbered"),
    [
        ("plain", (25, 15, 20, 20), 12, 1.19, "footer"),
        ("dstu", (25, 10, 20, 20), 14, 1.5, "header"),
        ("gost", (25, 10, 15, 30), 14, 1.5, "footer"),
    ],
)
def test_page_rules(style, margins, points, line, numbered):
    opened = docx.Document(BytesIO(written(style)))
    front, rest = opened.sections
    found = [getattr(rest, f"{side}_margin").mm for side in ("left", "right", "top", "bottom")]
    assert found == pytest.approx(margins, abs=0.02)
    assert opened.styles["Normal"].font.size.pt == points
    assert opened.styles["Body Text"].paragraph_format.line_spacing == pytest.approx(line, abs=0.005)
    assert bool(opened.styles["Heading 1"].paragraph_format.page_break_before) == (style != "plain")
    assert " PAGE " in getattr(rest, numbered)._element.xml
    assert " PAGE " not in getattr(front, numbered)._element.xml


def test_the_title_blocks_are_forms_2_and_2a():
    section = docx.Document(BytesIO(written("gost"))).sections[1]
    assert section.different_first_page_header_footer
    for footer, height, fields in (
        (section.first_page_footer, 40, ["PAGE", "NUMPAGES"]),
        (section.footer, 15, ["PAGE"]),
    ):
        table = etree.fromstring(footer.tables[0]._element.xml)
        assert sum(map(int, find(table, "//w:trHeight/@w:val"))) * TWIP == pytest.approx(height, abs=0.1)
        assert [code.strip() for code in find(table, "//w:instrText/text()")] == fields
        for row in find(table, "w:tr"):
            assert sum(map(int, find(row, ".//w:tcW/@w:w"))) * TWIP == pytest.approx(185, abs=0.1)
            assert sum(map(int, find(row, ".//w:gridSpan/@w:val"))) == len(find(table, "//w:gridCol"))


def test_a_users_text_stays_text():
    data = render_docx(sample("gost", 'a\x00\x0b<w:p/>&"\ud800\uffff漢'))
    for name in ZipFile(BytesIO(data)).namelist():
        if not name.endswith(".png"):
            part(data, name)
    assert 'a <w:p/>&"漢' in [p.text for p in docx.Document(BytesIO(data)).paragraphs]
    assert find(part(data, "word/media/figure1.svg"), "s:text/text()") == ["漢"]


def test_a_title_may_be_longer_than_a_files_property():
    document = sample()
    data = render_docx(replace(document, title_page=replace(document.title_page, title="word " * 60)))
    assert "word " * 60 in [p.text for p in docx.Document(BytesIO(data)).paragraphs]


def test_the_same_bytes_at_another_time(monkeypatch):
    first, later = written("gost"), time.time() + 1e6
    monkeypatch.setattr(time, "time", lambda: later)
    assert render_docx(sample("gost")) == first
    assert docx.Document(BytesIO(first)).core_properties.modified.year == 2000


# The sequences of ECMA-376, part 1, as far as they are used. Word refuses any other order.
ORDER = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore widowControl tabs spacing ind jc outlineLvl rPr sectPr",
    "rPr": "rFonts b bCs i caps noProof spacing sz szCs u vertAlign lang",
    "tblPr": "tblStyle tblW tblInd tblBorders tblLayout tblCellMar",
    "tcPr": "tcW gridSpan vMerge tcBorders shd vAlign",
    "style": "name basedOn next qFormat pPr rPr tblPr",
    "settings": "updateFields compat mathPr themeFontLang doNotAutoCompressPictures",
}


def test_a_real_report_is_well_ordered_and_whole(tmp_path):
    spec = tmp_path / "cams.yaml"
    source = (Path(__file__).parents[1] / "specs" / "cams.yaml").read_text(encoding="utf-8")
    spec.write_text(source + "\nreport: {style: gost}\n", encoding="utf-8")
    assert main(["build", str(spec), "--format", "docx", "--out", str(tmp_path)]) == 0
    data = (tmp_path / "cams" / "report.docx").read_bytes()
    styles = set(find(part(data, "word/styles.xml"), "//@w:styleId"))
    for name in filter(re.compile(r"word/\w+\.xml").fullmatch, ZipFile(BytesIO(data)).namelist()):
        root = part(data, name)
        for parent, order in ORDER.items():
            for element in find(root, f"//w:{parent}"):
                places = [order.split().index(etree.QName(child).localname) for child in element]
                assert places == sorted(set(places)), (name, parent)
        assert set(find(root, "(//w:pStyle | //w:tblStyle | //w:basedOn | //w:next)/@w:val")) <= styles
        assert not find(root, "//w:tc[not(*[last()][self::w:p])]")
    body = part(data)
    names, numbers = find(body, "//w:bookmarkStart/@w:name"), find(body, "//w:bookmarkStart/@w:id")
    assert len(set(names)) == len(set(numbers)) == len(names)
    assert set() < set(find(body, "//w:hyperlink/@w:anchor")) <= set(names)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_sets_it(tmp_path):
    (tmp_path / "report.docx").write_bytes(written("gost"))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", "--headless", profile, "--convert-to", "pdf", "report.docx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=300)
    pages = [page.extract_text() for page in PdfReader(tmp_path / "report.pdf").pages]
    assert ["ТММ.01" in page for page in pages] == [False, False] + [True] * (len(pages) - 2)
    assert "ЗМІСТ" in pages[2] and "ВСТУП" in pages[3] and "ВИСНОВКИ" in pages[-1]
    assert "1,5" in pages[4] and "129,25" in pages[4]
    assert "¿" not in "".join(pages)  # its mark for a formula that it cannot read
    with_rows = [page for page in pages if "row" in page]
    assert len(with_rows) > 1 and all("Ланка" in page for page in with_rows)
