import io
import math
import re
from dataclasses import replace
from functools import cache
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from pypdf import PdfReader

import assur
from assur.chapters.report import compose, topics_of
from assur.chapters.sheets import compose_sheets
from assur.document.blocks import Figure
from assur.document.drawing import Drawing
from assur.document.enlarging import Enlarger
from assur.document.packing import Choice, Packer
from assur.document.scene import Circle, Polyline
from assur.document.sheet_layout import PAPERS, View, lay_out
from assur.document.symbols import Factor, Symbol, text
from assur.locales import Catalogue
from assur.stages import run_stages
from assur.writers.pdf import render_sheets

SPECS = Path(__file__).parents[1] / "specs"
PAPER = {"A1": (841, 594), "A3": (420, 297)}  # ISO 216
EXAMPLES = ("shaper", "engine", "drive", "cams", "gears", "guide-bar", "manipulator")
ROUND = {1, 1.2, 1.25, 1.5, 1.6, 2, 2.4, 2.5, 3, 3.2, 4, 4.8, 5, 6, 6.4, 7.5, 8}


@cache
def written(spec, language="en"):
    task = assur.load(spec if isinstance(spec, Path) else SPECS / f"{spec}.yaml")
    calculation = run_stages(replace(task, report=replace(task.report, language=language)))
    topics = topics_of(calculation)
    return calculation, topics, compose(calculation, topics)


@cache
def sheets_of(spec, size="A1", language="en"):
    calculation, topics, document = written(spec, language)
    task = replace(calculation.task, report=replace(calculation.task.report, sheet_size=size))
    return compose_sheets(replace(calculation, task=task), topics, document)


def words_of(scene):
    return " ".join(str(item.box.source) for item in scene.lettering).replace("\xa0", " ")


def view_titled(sheet, title):
    [view] = [view for view in sheet.views if words_of(view).startswith(title)]
    return view


def printed_factor(words, letter):
    digits, power = re.search(rf"μ_{letter} = ([\d.]+)(?:·10⁻(.))?", words).groups()
    return float(digits) / 10 ** ("⁰¹²³⁴⁵⁶⁷⁸⁹".index(power) if power else 0)


def box_of(view):
    points = [corner for item in view.lettering for corner in item.corners]
    for shape in view.shapes:
        is_circle = isinstance(shape, Circle)
        points += [shape.centre + shape.radius * way for way in (1 + 1j, -1 - 1j)] if is_circle else [*shape.points]
    points = np.array(points)
    return complex(points.real.min(), points.imag.min()), complex(points.real.max(), points.imag.max())


def overlap(one, other, margin=0.0):
    (a, b), (c, d) = one, other
    return min(d.real - a.real, b.real - c.real, d.imag - a.imag, b.imag - c.imag) > -margin


def test_a_ruler_on_the_printed_sheet_gives_the_lengths_of_the_links():
    page = PdfReader(io.BytesIO(render_sheets(sheets_of("shaper")[:1], written("shaper")[2]))).pages[0]
    assert [float(side) * 25.4 / 72 for side in page.mediabox[2:]] == pytest.approx([841, 594], abs=0.3)
    strokes, path = [], []

    def follow(operator, operands, matrix, _):
        if operator in (b"m", b"l"):
            (x, y), (a, b, c, d, e, f) = map(float, operands), matrix
            point = complex(a * x + c * y + e, b * x + d * y + f) * 25.4 / 72
            if operator == b"l":
                strokes.append((path[-1], point))
            path.append(point)

    words = page.extract_text(visitor_operand_before=follow)
    scale = float(re.search(r"Plan\s+of\s+positions,\s*μ\s*l\s*=\s*([\d.]+)\s*m/mm", words)[1])

    def pivot_of(length):
        """The point from which strokes of that many metres go out in all the twelve positions."""
        ends = [end for stroke in strokes if abs(abs(stroke[1] - stroke[0]) - length / scale) < 0.03 for end in stroke]
        [pivot, *_] = [end for end in ends if sum(abs(end - other) < 0.03 for other in ends) >= 12]
        return pivot

    # The spec's crank is 90 mm and its lever 635 mm, and the lever's pivot is 300 mm below the crank's.
    assert (pivot_of(0.09) - pivot_of(0.635)) * scale == pytest.approx(0.3j, abs=1e-4)
    assert 0.635 / scale > 200


@pytest.mark.parametrize("size", PAPER)
def test_a_chart_stretched_each_way_states_each_scale_truly(size):
    view = next(
        v for s in sheets_of("shaper", size) for v in s.views if words_of(v).startswith("Motion diagrams of the")
    )
    words = words_of(view)
    curves = [s.points for s in view.shapes if isinstance(s, Polyline) and s.points.size > 50]
    lift, turn = 10, math.radians(50)  # a cycloidal rise and fall, with a dwell of 10° between
    spans = {"s": lift, "s′": 2 * 2 * lift / turn, "s″": 2 * math.tau * lift / turn**2}
    for curve, (letter, span) in zip(curves, spans.items(), strict=True):
        assert np.ptp(curve.imag) * printed_factor(words, letter) == pytest.approx(span, rel=2e-3)
    velocity = curves[1]
    apart = velocity[velocity.imag.argmin()].real - velocity[velocity.imag.argmax()].real
    assert apart * printed_factor(words, "φ") == pytest.approx(60, abs=0.6)


def test_the_crank_pins_velocity_is_true_in_the_polygon_of_every_position():
    view = view_titled(sheets_of("shaper")[0], "Velocity polygons")
    assert re.findall(r"Position (\d+)", words_of(view)) == [str(number) for number in range(12)]
    length = 0.09 * 74 * math.pi / 30 / printed_factor(words_of(view), "v")
    poles = [shape.centre for shape in view.shapes if isinstance(shape, Circle) and shape.pen]
    tips = np.array([s.points[0] for s in view.shapes if isinstance(s, Polyline) and s.fill])
    # In position 0 the pin moves up along the lever, which touches the crank's circle; it then turns clockwise.
    ways = np.exp(1j * (math.pi / 2 + math.asin(90 / 300) - np.radians(30 * np.arange(12))))
    assert max(np.abs(tips - pole - length * way).min() for pole, way in zip(poles, ways, strict=True)) < 1e-4


@pytest.mark.parametrize("size", PAPER)
@pytest.mark.parametrize("name", EXAMPLES)
def test_views_fill_the_frame_clear_of_each_other_and_of_the_title_block(name, size):
    width, height = PAPER[size]
    block = complex(width - 190, 5), complex(width - 5, 60)
    for sheet in sheets_of(name, size):
        assert (sheet.scene.low, sheet.scene.high) == (0, complex(width, height))
        boxes = [box_of(view) for view in sheet.views]
        for low, high in boxes:
            assert 22 < low.real < high.real < width - 7
            assert 7 < low.imag < high.imag < height - 7
        assert not [pair for pair in combinations([*boxes, block], 2) if overlap(*pair, margin=2)]
        filled = sum((high - low).real * (high - low).imag for low, high in boxes)
        least = 0.62 if size == "A1" and name in ("shaper", "engine", "cams") else 0.42
        assert filled / ((width - 25) * (height - 10) - 185 * 55) > least, sheet.name
        for view in sheet.views:
            touching = [pair for pair in combinations(view.lettering, 2) if overlap(*(i.corners for i in pair), -0.05)]
            assert not [[str(item.box.source) for item in pair] for pair in touching]


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_scale_is_round_and_none_escapes_restating(name):
    for item in (item for size in PAPER for sheet in sheets_of(name, size) for item in sheet.scene.lettering):
        factors = [part for part in item.box.source.parts if isinstance(part, Factor)]
        assert factors or "/mm" not in str(item.box.source)
        assert {float(f"{factor.value:e}".partition("e")[0]) for factor in factors} <= ROUND


def test_a_course_project_has_a_sheet_for_each_subject():
    assert [sheet.name for sheet in sheets_of("shaper")] == ["1-kinematics", "2-forces", "3-gears", "4-cam"]
    assert [sheet.name for sheet in sheets_of("engine")] == ["1-kinematics", "2-forces", "3-flywheel"]
    kinematics, forces, gears, cam = sheets_of("shaper")
    for sheet, main in ((kinematics, "Plan of positions"), (gears, "The mesh"), (cam, "The cam’s profile")):
        view = view_titled(sheet, main)
        assert view.width * view.height > 841 * 594 / 6
    assert "Sheet 2 Sheets 4" in words_of(forces.scene)
    assert "Reference diameter d, mm 36.000 72.000" in words_of(gears.scene)


def test_a3_holds_the_same_views_on_more_sheets():
    small, large = sheets_of("shaper", "A3"), sheets_of("shaper")
    assert len(small) > len(large)
    assert sum(len(sheet.views) for sheet in small) == sum(len(sheet.views) for sheet in large)


def test_the_language_changes_the_words_and_not_the_names():
    [sheet] = sheets_of("drive", language="uk")
    assert (sheet.name, sheet.title) == ("1-gears", "Зубчастий механізм")
    assert re.search(r"μ_l = 0,\d+ м/мм", words_of(sheet.scene))


def test_a_sheet_does_not_bear_the_code_of_the_note():
    calculation, topics, document = written("drive")
    block = replace(document.title_block, designation="ТММ.01.00.000 ПЗ")
    [sheet] = compose_sheets(calculation, topics, replace(document, title_block=block))
    assert "ТММ.01.00.000" in [str(item.box.source) for item in sheet.scene.lettering]


def test_a_scale_in_modules_is_restated(tmp_path):
    spec = tmp_path / "reducer.yaml"
    spec.write_text("spec: 1\ntitle: R\nplanetary:\n  r: {scheme: AJ-I, teeth: [20, 40, 100], planets: 3}\n")
    [figure] = [block for block in written(spec)[2].blocks if isinstance(block, Figure)]
    view = view_titled(sheets_of(spec)[0], "Reducer")
    ring = max(shape.radius for shape in view.shapes if isinstance(shape, Circle))
    assert 2 * ring * float(re.search(r"1 mm stands for ([\d.]+)", words_of(view))[1]) == pytest.approx(100)
    assert view.width > 2 * figure.scene.width


def square(side, *words):
    drawing = Drawing()
    drawing.line(side * np.array([0, 1, 1 + 1j, 1j]), closed=True)
    drawing.write(side * (0.5 + 0.5j), text(*words))
    return drawing.finish()


def test_a_figure_whose_scale_is_plain_text_keeps_its_size():
    [[view]] = lay_out([View(text("T"), (square(100, Symbol("μ", "s"), " = 0.074 m/mm"),))], PAPERS["A1"], Catalogue())
    assert np.ptp(view.shapes[0].points.real) == pytest.approx(100)


def test_an_oversized_figure_is_reduced_and_an_oversized_table_left_out():
    views = [View(text("T" * 400, Factor(2, "2")), (square(900),)), View(text("T"), (square(900),), is_table=True)]
    [[view]] = lay_out(views, PAPERS["A3"], Catalogue())
    assert view.width < 395
    assert np.ptp(view.shapes[0].points.real) * view.lettering[0].box.source.parts[-1].value == pytest.approx(1800)


def test_arrowheads_and_names_grow_less_than_the_geometry_and_stay_attached():
    drawing = Drawing()
    drawing.arrow(0j, 40 + 0j)
    drawing.dot(40 + 0j)
    drawing.label("A", 40 + 0j, toward=1)
    enlarger = Enlarger(scene := drawing.finish(), text(Factor(3, "3")))
    [growth] = [growth for growth in enlarger.growths(1.5) if growth.geometry == 3]
    large = enlarger.enlarged(growth, Catalogue())
    head, shaft, _ = large.shapes
    assert head.points[0] == 120
    assert np.ptp(head.points.real) == pytest.approx(1.5 * np.ptp(scene.shapes[0].points.real))
    assert head.points.real.min() < shaft.points[-1].real < 120
    assert large.lettering[0].at - 120 == pytest.approx(1.5 * (scene.lettering[0].at - 40))


def test_the_packer_finds_the_only_arrangement_in_which_all_are_large():
    sizes = [49 + 99j, 49 + 39j, 49 + 39j]  # a column, and two boxes over the block
    boxes = [[Choice(size / 2, 0), Choice(size, 1)] for size in sizes]
    [places] = Packer(boxes, 100 + 100j, 49 + 19j).sheets()
    assert [place.choice for place in places] == [1, 1, 1]
    assert [place.centre for place in places] == pytest.approx([25 + 50j, 75 + 80j, 75 + 40j], abs=1.5)
