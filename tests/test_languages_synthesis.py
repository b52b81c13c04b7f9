"""Sizing, optimisation, sweeps, dwell linkages and the refusals of a spec, in Ukrainian and Russian."""

import math
import re
from collections import Counter
from dataclasses import replace

import pytest

import assur
from assur.chapters.report import topics_of, write_note
from assur.chapters.solve.wording import expression
from assur.document.blocks import Figure, Paragraph, Table
from assur.document.note import Note
from assur.document.phrasing import Phrasing
from assur.document.scene import INK, WHITE
from assur.locales import LANGUAGES, Catalogue
from assur.stages import run_stages
from assur.synthesis.model import Measure
from pages import html_of, layout_faults, wrong_substitutions
from spec_samples import edited, refusal, saved

SLIDER = """spec: 1
title: Механізм
parameters: {r: 60 mm, l: 200 mm, e: 0 mm, q: 1}
linkage:
  frame: {O: [0, 0]}
  links:
    кривошип: {points: [O, A], length: r}
    шатун: {points: [A, B], length: l}
    повзун: {points: [B], slides: {along: frame, through: [0, e]}}
  sketch: {A: [r, 0], B: [r + l, e]}
  driver: {link: кривошип, speed: 600}
  output: {link: повзун, working: backward}
"""
ROCKER = """spec: 1
parameters: {r: 30 mm, l: 110 mm}
linkage:
  frame: {O: [0, 0], C: [120, 0]}
  links:
    кривошип: {points: [O, A], length: r}
    шатун: {points: [A, B], length: l}
    коромисло: {points: [C, B], length: 80}
  sketch: {A: [r, 0], B: [110, 80]}
  driver: {link: кривошип, speed: 60}
  output: {link: коромисло, working: forward}
solve: {vary: [r, l], so_that: [stroke = 50.5 deg, time_ratio = RATIO]}
"""
DWELL = """spec: 1
dwell_linkages:
  один: {swing: 12, back: 112, dwell: 130, forward: 118, frame: 200, rocker: 90, yielding: crank}
  два: {swing: 12, back: 112, dwell: 130, forward: 118, frame: 200, rocker: 90, yielding: rocker}
  три: {swing: 12, back: 121, dwell: 130, forward: 109, frame: 100, rocker: 100}
"""
GENTLEST = SLIDER + (
    "optimise:\n  vary: {r: [20, 120], l: [50, 300]}\n  minimise: max(abs(повзун.dds))\n"
    "  subject_to: [stroke >= 0.1 m]\n"
)
SPECS = {
    "even slider": SLIDER + "solve: {vary: [r], so_that: [150.5 mm = stroke]}",
    "offset slider": edited(SLIDER, "e: 0", "e: 50")
    + "solve: {vary: [r, l], so_that: [stroke = 225 mm, time_ratio = 1.1]}",
    "rocker": edited(ROCKER, "RATIO", "1.1"),
    "even rocker": edited(ROCKER, "RATIO", "1"),
    "gentlest": GENTLEST + "  compare: {Малий: {r: 40}, Довгий: {r: 50, l: 600}}",
    "longest": edited(SLIDER, "r: 60", "r: 250") + "optimise: {vary: {r: [20, 120.5]}, maximise: stroke}",
    "grid": SLIDER
    + "sweep:\n  vary: {r: {from: 20, to: 60, step: 20}, l: {from: 30, to: 330, step: 50}}\n"
    + "  measure: {H: stroke, v: max(B.vx), K: time_ratio}",
    "line": SLIDER + "sweep: {vary: {e: {from: 0, to: 2.5, step: 2.5}}, measure: stroke}",
    "stuck": SLIDER + "sweep: {vary: {l: {from: 10, to: 30, step: 10}}, measure: stroke}",
    "dwell": DWELL,
}
SPEC_WORDS = {"stroke", "time_ratio", "max", "min", "abs", "dds", "cos", "sin"}


@pytest.fixture(scope="module")
def topics(tmp_path_factory):
    found = {}

    def of(name):
        if name not in found:
            calculation = run_stages(assur.load(saved(tmp_path_factory.mktemp("spec"), SPECS[name])))
            assert not calculation.refusals
            found[name] = calculation, [topic for topic in topics_of(calculation) if topic.name != "linkage"]
        return found[name]

    return of


def concluded(topics, name, language):
    note, (topic,) = Note(Catalogue(language)), topics(name)[1]
    topic.module.write_conclusions(note, topic.subject)
    return " ".join(str(block.words) for block in note.blocks).replace("\u00a0", " ")


def prose(blocks):
    for block in blocks:
        if isinstance(block, Table):
            yield from (str(cell) for row in (block.head, *block.rows) for cell in row)
        elif isinstance(block, Figure):
            yield from ("".join(run.words for run in item.box.runs) for item in block.scene.lettering)
        elif isinstance(block, Paragraph):
            yield "".join(part if isinstance(part, str) else "#" for part in block.words.parts)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", SPECS)
def test_each_branch_is_worked_and_explained_in_the_language(topics, name, language):
    calculation, (topic,) = topics(name)
    task = replace(calculation.task, report=replace(calculation.task.report, language=language))
    note = write_note(replace(calculation, task=task), [topic])
    assert note.legends[topic.name].unexplained == []
    html = html_of(note)
    assert wrong_substitutions(html) + layout_faults(note.blocks) == []
    if language != "en":
        own = Note(Catalogue(language))
        for write in (topic.module.write_assignment, topic.module.write_chapter, topic.module.write_conclusions):
            write(own, topic.subject)
        words = "\n".join(prose(own.blocks))
        assert set(re.findall(r"[a-z][a-z_]{2,}|mm", words)) - {"fmax", "fmin", "f_max", "f_min"} <= SPEC_WORDS
        assert not re.findall(r"\d\.\d", words)


def test_the_conclusions_of_a_sizing_give_the_crank_as_half_the_stroke(topics):
    assert concluded(topics, "even slider", "uk") == (
        "З умови синтезу визначено параметр r = 75,25 мм, за якого хід вихідної ланки становить 150,5 мм. "
        "Побудова за крайніми положеннями дає ту саму довжину кривошипа, l_OA = 75,25 мм."
    )


def test_the_conclusions_of_an_optimisation_give_the_gain_and_own_to_a_better_design(topics):
    # A central slider-crank's greatest s″ is r·(1 + r/l).
    best, initial, long = 50 * (1 + 50 / 300), 60 * (1 + 60 / 200), 50 * (1 + 50 / 600)
    said = concluded(topics, "gentlest", "ru")
    for words in (
        f"составляет {best:.2f} мм и достигается при r = 50 мм и l = 300 мм",
        f"Исходный вариант дает {initial:.0f} мм, то есть выигрыш составляет {100 * (1 - best / initial):.2f} %",
        f"Вариант «Довгий» дает лучшее значение, {long:.2f} мм",
        "выходит за границы, заданные для l",
        "ограничение «stroke ≥ 0,1 м»",
        "на верхней границе параметра l",
    ):
        assert words.replace(".", ",") in said
    assert "Малий" not in said
    assert "Найбільше знайдене значення цільової функції «stroke» становить 241 мм" in concluded(
        topics, "longest", "uk"
    )


def test_the_conclusions_of_a_sweep_count_the_designs_and_name_the_strongest_parameter(topics):
    said = concluded(topics, "grid", "uk")
    for words in (
        "розглянуто 21 варіант механізму. Із них 2 не дали результату",  # the rod of 30 mm with the two longer cranks
        "H змінюється від 40 мм до 120 мм",
        "впливає параметр r (розмах 80 мм)",
        "K дорівнює 1 в усіх варіантах",
    ):
        assert words in said
    assert "рассмотрено 3 варианта механизма. Ни один вариант" in concluded(topics, "stuck", "ru")
    offset_stroke = math.sqrt(260**2 - 2.5**2) - math.sqrt(140**2 - 2.5**2)
    assert concluded(topics, "line", "ru").endswith(f"от 120 мм до {offset_stroke:.3f} мм".replace(".", ",") + ".")


def test_designs_with_the_same_stroke_share_a_band_of_the_map_and_the_first_is_named(topics):
    note, (topic,) = Note(Catalogue("uk")), topics("grid")[1]
    topic.module.write_chapter(note, topic.subject)
    said = "\n".join(str(block.words) for block in note.blocks if isinstance(block, Paragraph)).replace("\u00a0", " ")
    assert "H найменший, коли r = 20 мм та l = 30 мм, і найбільший, коли r = 60 мм та l = 80 мм" in said
    (scene,) = (b.scene for b in note.blocks if isinstance(b, Figure) and str(b.caption).endswith("Карта показника H"))
    fills = Counter(getattr(shape, "fill", None) for shape in scene.shapes)
    # Each band has a box in the legend; one of the three cranks turns with all 7 rods, and two with 6.
    assert sorted(n - 1 for fill, n in fills.items() if fill and fill not in (WHITE, INK) and n > 1) == [6, 6, 7]


def test_the_lengths_in_the_conclusions_of_a_dwell_linkage_give_its_dwell_and_its_spring(topics):
    said = concluded(topics, "dwell", "ru").split("Для четырехзвенника")[1].replace(",", ".")
    crank, coupler, travel = (float(number) for number in re.findall(r"([\d.]+) мм", said))
    # The coupler's far end is held this far from the crank's axis, so that the dwell takes 130°.
    half = math.radians(130 / 2)
    held = math.sqrt(coupler**2 - (crank * math.sin(half)) ** 2) - crank * math.cos(half)
    assert travel == pytest.approx(crank + held - coupler, abs=0.01)
    assert "размах 12°" in said and "на 130°" in said and "Пружина кривошипа" in said


@pytest.mark.parametrize(
    ("written", "printed"),
    [
        ("at(B1.x, 22.5 deg) + 1,5mm", "at(B1.x; 22,5°) + 1,5 мм"),
        ("max(a1,2.5) * 1.5e-3 m/s^2", "max(a1; 2,5) * 1,5e-3 м/с²"),
        ("max(3.s) + max(2m.s) / mm + 2 cm", "max(3.s) + max(2m.s) / mm + 2 cm"),
    ],
)
def test_an_expression_takes_the_numbers_of_the_language_and_keeps_its_names(written, printed):
    assert expression(Phrasing(Catalogue("uk")), Measure(written, None, "")).replace("\u00a0", " ") == printed


@pytest.mark.parametrize(
    ("language", "old", "new", "said"),
    [
        ("uk", "length: r}", "length: 5 kg}", "значення `length` має бути довжиною, а `5 kg` – це маса"),
        ("ru", "length: r}", "length: r + 5 N}", "не может связывать длину и силу"),
        ("uk", "O: [0, 0]", "O: [0, [1]]", "значення елемента 2 у `O` має бути одним числом або виразом"),
        ("ru", "O: [0, 0]", "O: [1, 2, 3, 4, 5]", "`O` содержит 5 значений, а нужно 2"),
        ("ru", "title:", "titel:", "в задании не предусмотрен ключ `titel`; возможно, имелось в виду `title`?"),
        ("uk", "speed: 600", "speed: 600, parameters: 1", "він належить до верхнього рівня"),
    ],
)
def test_a_refusal_puts_its_parts_in_the_right_case(tmp_path, language, old, new, said):
    assert said in refusal(tmp_path, edited(SLIDER, old, new) + f"report: {{language: {language}}}\n")
