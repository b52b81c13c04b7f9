import csv
import hashlib
import io
import math
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import ezdxf
import numpy as np
import pytest

import assur
from assur.chapters.contours import contours_of
from assur.chapters.report import compose, topics_of
from assur.chapters.sheets import compose_sheets
from assur.document.blocks import Table
from assur.document.drawing import Drawing
from assur.document.sheet import Sheet
from assur.stages import run_stages
from assur.writers.dxf import render_dxf
from assur.writers.file_names import file_names
from assur.writers.tables import csv_bytes, render_tables

SPECS = Path(__file__).parents[1] / "specs"
SPEC = """
spec: 1
title: Привод верстата
report: {language: uk}
gear_pairs:
  "=пара": {module: 3, teeth: [12, 24], shift: [0.6, 0.36]}
cams:
  ../Кулачок:
    prime_radius: 40
    roller_radius: 10
    phases:
      - {rise: 10, angle: 90, law: harmonic}
      - {fall: 10, angle: 90, law: harmonic}
"""


@pytest.fixture(scope="module")
def spec(tmp_path_factory):
    path = tmp_path_factory.mktemp("exports") / "drive.yaml"
    path.write_text(SPEC, encoding="utf-8")
    return path


@cache
def exported(spec):
    calculation = run_stages(assur.load(spec))
    topics = topics_of(calculation)
    document = compose(calculation, topics)
    return render_dxf(compose_sheets(calculation, topics, document), contours_of(calculation)), document


def contours(spec):
    return {contour.name: contour for contour in contours_of(run_stages(assur.load(spec)))}


def opened(data):
    file = ezdxf.read(io.StringIO(data.decode()))
    audit = file.audit()
    assert (audit.errors, audit.fixes, file.units) == ([], [], ezdxf.units.MM)
    return file


def only_contour(data):
    [line] = opened(data).modelspace()
    assert (line.dxftype(), line.closed, line.dxf.layer) == ("LWPOLYLINE", True, "outlines")
    points = np.array([complex(*point) for point in line.vertices()])
    assert np.abs(points - np.roll(points, 1)).min() > 0
    return points


def crossings(points, radius):
    """The polar angles at which the contour goes out through that circle, and those at which it comes back."""
    height, ahead = np.abs(points) - radius, np.roll(points, -1)
    rise = np.roll(height, -1)
    return [
        np.angle(points[at] + (ahead - points)[at] * height[at] / (height - rise)[at])
        for at in ((height < 0) & (rise >= 0), (height >= 0) & (rise < 0))
    ]


def test_there_is_a_file_for_each_sheet_wheel_and_cam(spec):
    names = ["sheet-1-gears", "sheet-2-cam", "gear-пара-1", "gear-пара-2", "cam-Кулачок"]
    assert list(exported(spec)[0]) == [f"{name}.dxf" for name in names]


@pytest.mark.parametrize(("number", "teeth", "shift"), [(1, 12, 0.6), (2, 24, 0.36)])
def test_a_wheel_is_one_closed_contour_at_full_size(spec, number, teeth, shift):
    points = only_contour(exported(spec)[0][f"gear-пара-{number}.dxf"])
    assert 2 * np.abs(points).min() == pytest.approx(3 * (teeth - 2.5 + 2 * shift), abs=1e-3)
    out, back = crossings(points, 1.5 * teeth)
    thickness = 3 * (math.pi / 2 + 2 * shift * math.tan(math.radians(20)))
    assert (back - out) % math.tau * 1.5 * teeth == pytest.approx([thickness] * teeth, abs=3e-3)


def test_a_roller_laid_on_the_cams_contour_follows_the_law(spec):
    points = only_contour(exported(spec)[0]["cam-Кулачок.dxf"])
    for degrees in (0, 30, 45, 90, 135, 200):
        lift = 5 * (1 - math.cos(math.radians(2 * degrees))) * (degrees < 180)
        turned = points * np.exp(1j * math.radians(degrees))
        assert np.abs(turned - 1j * (40 + lift)).min() == pytest.approx(10, abs=5e-3)


def test_only_real_sections_of_wheels_are_given():
    found = contours(SPECS / "gears.yaml")
    assert list(found) == [f"gear-{p}-{n}" for p in ("spur", "helical", "ring") for n in (1, 2)] + ["gear-rack-1"]
    assert crossings(found["gear-ring-2"].points, 86)[0].size == 56


def test_a_reducers_wheels_and_every_form_of_cam(tmp_path):
    phases = "phases: [{rise: 20, angle: 60, law: harmonic}, {fall: 20, angle: 60, law: harmonic}]"
    (path := tmp_path / "parts.yaml").write_text(f"""
spec: 1
title: Parts
planetary:
  r: {{scheme: AJ-I, teeth: [20, 40, 100], planets: 3, module: 2}}
cams:
  disc: {{follower: flat, profile: {{radius: 40, eccentricity: 12}}}}
  drum: {{form: cylindrical, closure: groove, mean_radius: 80, roller_radius: 5, {phases}}}
  slot: {{closure: groove, prime_radius: 90, roller_radius: 5, {phases}}}
  sharp: {{prime_radius: 30, roller_radius: 25, {phases}}}
""")
    found = contours(path)
    for number, teeth, radii in ((1, 20, (17.5, 22)), (2, 40, (37.5, 42)), (3, 100, (98, 102.5))):
        points = found[f"planetary-r-{number}"].points
        assert crossings(points, teeth)[0].size == teeth
        assert (np.abs(points).min(), np.abs(points).max()) == pytest.approx(radii)
    assert np.abs(found["cam-disc"].points + 12j) == pytest.approx(40)
    assert [np.abs(found[name].points).min() for name in ("cam-slot", "cam-slot-outer")] == pytest.approx([85, 95])
    for name in ("cam-drum", "cam-drum-outer"):
        assert not found[name].closed
        assert np.ptp(found[name].points.real) == pytest.approx(math.tau * 80)
    assert "undercut-cam-sharp" in found


def test_a_sheet_has_layers_a_frame_and_cyrillic_text(spec):
    file = opened(exported(spec)[0]["sheet-2-cam.dxf"])
    space = file.modelspace()
    assert {entity.dxf.layer for entity in space} >= {"frame", "outlines", "thin", "centre", "dashed", "text"}
    assert [file.layers.get(name).dxf.linetype for name in ("centre", "dashed")] == ["CENTER", "DASHED"]
    assert file.layers.get("outlines").dxf.lineweight > file.layers.get("thin").dxf.lineweight
    [frame] = space.query("LWPOLYLINE[layer=='frame']")
    assert frame.closed
    assert list(frame.vertices()) == [(20, 5), (836, 5), (836, 589), (20, 589)]
    assert "Привод верстата" in [entity.dxf.text for entity in space.query("TEXT")]


def test_a_users_text_is_no_code_in_dxf():
    drawing = Drawing()
    drawing.write(0j, "5% %%c a^J \\U+0041\n0")
    [data] = render_dxf([Sheet("1", "", drawing.finish())], []).values()
    [entity] = opened(data).modelspace()
    assert entity.dxf.text == "5% %%%%%%c a^ J \\U+005CU+0041 0"


def test_the_bytes_are_the_same_in_another_process_with_another_hash_seed(spec, tmp_path):
    command = [sys.executable, "-m", "assur", "build", str(spec), "--format", "dxf,csv", "--out", str(tmp_path)]
    subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": "4"}, capture_output=True, check=False)
    files, document = exported(spec)
    here = {name: hashlib.sha256(data).digest() for name, data in (files | render_tables(document)).items()}
    assert {path.name: hashlib.sha256(path.read_bytes()).digest() for path in tmp_path.glob("drive/*/*")} == here


def test_file_names_are_valid_everywhere_and_never_collide():
    names = ["../../x", "a\\b:c*", "NUL", "com1", "..", "Вал", "ВАЛ", "вал", "й", "и\u0306", "凸" * 300 + "-2", "x "]
    assert list(file_names(names, ".dxf")) == [
        f"{stem}.dxf"
        for stem in (
            *("x", "a-b-c", "NUL_", "com1_", "_", "Вал", "ВАЛ(2)", "вал(3)", "й", "й(2)"),
            *("凸" * 43 + "-" + "凸" * 10 + "-2", "x(2)"),
        )
    ]


def rows_of(data, delimiter):
    assert data.startswith(b"\xef\xbb\xbf")
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline=""), delimiter=delimiter))


def test_every_table_is_a_file_in_the_index(spec):
    document = exported(spec)[1]
    files, tables = render_tables(document), [block for block in document.blocks if isinstance(block, Table)]
    head, *index = rows_of(files["index.csv"], ";")
    assert head == ["Файл", "Таблиця"]
    assert [name for name, _ in index] == list(files)[1:] == [f"{table.number}.csv" for table in tables]
    rows = {name: rows_of(files[name], ";") for name, _ in index}
    assert [len(found) for found in rows.values()] == [1 + len(table.rows) for table in tables]
    assert ["d, мм", "36,000", "72,000"] in [row[1:] for row in rows["2.1.csv"]]
    assert rows["1.1.csv"][1][0] == "'=пара"


@pytest.mark.parametrize(("decimal", "delimiter"), [(".", ","), (",", ";")])
def test_numbers_are_numbers(decimal, delimiter):
    printed = [cell.replace(".", decimal) for cell in ("−1.50", "2.5·10⁻⁷", "−3·10⁻¹²", "+4", "-7")]
    [row] = rows_of(csv_bytes([[*printed, -0.25, 1e-9, 3, math.nan, None]], decimal), delimiter)
    assert row == [
        c.replace(".", decimal) for c in ("-1.50", "2.5e-7", "-3e-12", "4", "-7", "-0.25", "1e-09", "3", "", "")
    ]


@pytest.mark.parametrize(
    "words", ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", "\r=1", "  =1", "\xa0=1", "＝1", "a;=1", 'a,"=1', "a\n=1"]
)
def test_text_is_never_a_formula_whichever_separator_the_spreadsheet_expects(words):
    for decimal in ".,":
        for delimiter in ",;\t":
            cells = [cell for row in rows_of(csv_bytes([["x", words]], decimal), delimiter) for cell in row]
            assert not [cell for cell in cells if cell.startswith(("\t", "\r")) or cell.lstrip()[:1] in tuple("=+-@＝")]
            assert "'" in "".join(cells)


def test_a_ratio_is_not_taken_for_a_date():
    assert rows_of(csv_bytes([["7/3", "3.2", "rod-end"]], ","), ";") == [["'7/3", "'3.2", "rod-end"]]
