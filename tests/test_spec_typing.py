"""A spec as people type and save it: code pages, typography, letter case and letters that look alike."""

import re
from typing import get_args

import pytest

import assur
from assur.cams.model import Law
from assur.chains.model import CLASSES
from assur.spec.bundled import EXAMPLES
from assur.spec.loading import decoded
from assur.spec.nodes import WrongSpec
from assur.spec.schema import spec_schema
from spec_samples import CAM, GEARS, SLIDER_CRANK, edited, loaded, only_problem, problems

CHAIN = "spec: 1\nchains:\n  c: {space: planar, pairs: [[frame, A, revolute], [A, B, prismatic], [B, frame, higher]]}\n"
TRAIN = """\
spec: 1
gear_trains:
  t:
    shafts: {A: {wheels: {a: 20}}, B: {wheels: {p: 30}, carrier: H}, H: {carrier: frame}, frame: {wheels: {c: 80}}}
    external: [[a, p]]
    internal: [[p, c]]
    speeds: {A: 100, B: 5}
"""
BEVEL = """\
spec: 1
gear_trains: {t: {shafts: {A: {wheels: {a: 20}}, B: {wheels: {b: 30}}}, bevel: [[a, b, same]], speeds: {A: 1}}}
"""
STARTED = edited(SLIDER_CRANK, "60}", "60, rotation: cw, start: dead_centre}\n  output: {link: slider}")
SWEPT = STARTED + "parameters: {k: 1}\nsweep: {vary: {k: {from: 1, to: 2, step: 1}}, measure: {m: MEASURE}}\n"


def with_start(angle):
    return edited(SLIDER_CRANK, "60}", f"60, start: {angle}}}")


@pytest.mark.parametrize(
    "text",
    [
        "Кривошип",
        "Варіант;ОА;lАВ",
        "5 кН, 2 Н·м",
        "[А, В]",
        "Ні, Рік",
        "КУРСОВИЙ ПРОЄКТ",
        "30°",
        "a\u00a0\u00a0– «b» ©",
    ],
)
def test_windows_1251_is_read(text):
    assert decoded(f"title: {text}\r\n".encode("cp1251")) == f"title: {text}\n"


@pytest.mark.parametrize(
    ("content", "key", "name"),
    [
        ("Кривошипный пресс".encode("koi8_r"), "code_page", "KOI8"),
        ("кулісний механізм".encode("koi8_u"), "code_page", "KOI8"),
        ("Кривошипный пресс".encode("cp866"), "code_page", "CP866"),
        ("Кривошипный пресс".encode("iso8859_5"), "code_page", "8859-5"),
        *((text.encode("cp1252"), "code_page", "1252") for text in ("Müller", "pompe à piston", "kg·m²", "Ø20")),
        ("曲柄滑块机构的运动分析".encode("gbk"), "encoding", ""),
        ("Кривошип".encode()[:-1], "damaged", ""),
        ("Прес ".encode() + "і кривошипний механізм".encode("cp1251"), "damaged", ""),
        ("30° ".encode() + b"\xe9", "damaged", ""),
        (b"PK\x03\x04\xe0\xe2", "encoding", ""),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_another_encoding_is_refused_at_its_first_letter(content, key, name):
    with pytest.raises(WrongSpec) as caught:
        decoded(b"spec: 1\ntitle: " + content)
    (fault,) = caught.value.faults
    assert (fault.reason.key, fault.place[0], name in repr(fault.reason)) == (f"spec.file.{key}", 2, True)


@pytest.mark.parametrize("name", ["shaper-uk", "engine-ru"])
def test_an_example_from_notepad_gives_the_same_task(tmp_path, name):
    text = (EXAMPLES / f"{name}.yaml").read_text(encoding="utf-8").replace("²", "2")
    assert loaded(tmp_path, text.replace("\n", "\r\n").encode("cp1251")) == loaded(tmp_path, text)


@pytest.mark.parametrize(
    "written", ["−30", "–30°", "—30º", "‑30˚", "-30⁰", "“−30 °”", "«-30»", "-3e‒1 × 100", "-PI/6*rad"]
)
def test_typographic_values(tmp_path, written):
    assert loaded(tmp_path, with_start(written)).linkage.driver.start == pytest.approx(-0.5235987756)


@pytest.mark.parametrize(
    ("written", "title"),
    [
        ("“Task 1: gears”  # mine", "Task 1: gears"),
        ("„Task 1: gears“", "Task 1: gears"),
        ("‘Gears’", "Gears"),
        ("“A” and “B”", "“A” and “B”"),
        ("«Прес: варіант 1»", "«Прес: варіант 1»"),
        ("– Nº 3 — 20–30", "– Nº 3 — 20–30"),
        ("|\n  – “one”\n  – two", "– “one”\n– two"),
    ],
)
def test_quotes_round_a_whole_text_are_taken_off_and_prose_is_kept(tmp_path, written, title):
    assert loaded(tmp_path, edited(GEARS, "Gears", written)).title == title


@pytest.mark.parametrize(
    ("clean", "old", "new"),
    [
        (CAM, "- {", "– {"),
        (CAM, "feed", "«feed»"),
        (CAM, "cycloidal", "Cycloidal"),
        (CAM + "    offset: best\n", "best", "BEST"),
        (CAM + "    follower: roller\n", "follower: roller", "Follower: “Roller”"),
        (GEARS.replace("]}", "], shift: least}"), "least", "Least"),
        (GEARS.replace("]}", "], blocking_contour: true}"), "true", "tRUE"),
        ("spec: 1\nplanetary: {p: {scheme: AJ-I, ratio: 5}}\n", "AJ-I", "aj–i"),
        (STARTED, "cw, start: dead_centre", "CW, START: Dead_Centre"),
        (STARTED, "along: frame", "along: Frame"),
        (STARTED.replace("200}", "200, mass: 1, inertia: rod}"), "inertia: rod", "inertia: ROD"),
        (with_start("atan(2)"), "atan", "ATAN"),
        (CHAIN, "frame", "FRAME"),
        (CHAIN, "revolute", "Revolute"),
        (TRAIN, "frame", "Frame"),
        (BEVEL, "same", "Same"),
        (SLIDER_CRANK, " ", "\u2003"),
        (SLIDER_CRANK, "length", "len\u00adgth"),
    ],
    ids=lambda value: value[-12:],
)
def test_another_spelling_gives_the_same_task(tmp_path, clean, old, new):
    assert old in clean
    assert loaded(tmp_path, clean.replace(old, new)) == loaded(tmp_path, clean)


def test_the_words_of_measures_in_capitals(tmp_path):
    clean, capitals = (
        loaded(tmp_path, SWEPT.replace("MEASURE", measure)).sweep.measures["m"].tree
        for measure in ("max(B.x) / stroke * span(A.y > 0)", "MAX(B.X) / Stroke * Span(A.Y > 0)")
    )
    assert repr(capitals) == repr(clean)


def test_every_key_of_an_example_in_capitals(tmp_path):
    def keys(schema):
        for key, below in schema.get("properties", {}).items():
            yield from (key, *keys(below))
        for below in filter(None, (schema.get("additionalProperties"), schema.get("items"))):
            yield from keys(below)

    text = (EXAMPLES / "shaper-uk.yaml").read_text(encoding="utf-8")
    shouted, count = re.subn(rf"\b({'|'.join(keys(spec_schema()))}):", lambda key: key[0].upper(), text)
    assert count > 50
    assert loaded(tmp_path, shouted) == loaded(tmp_path, text)


def test_the_schema_has_every_word_that_the_models_know():
    sections = {name: schema.get("additionalProperties") for name, schema in spec_schema()["properties"].items()}
    assert sections["chains"]["properties"]["pairs"]["items"]["x-item-words"][2] == list(CLASSES)
    assert {*sections["cams"]["properties"]["phases"]["items"]["properties"]["law"]["x-words"], "diagram"} == {
        *get_args(Law)
    }


def test_own_names_are_not_taken_for_keywords(tmp_path):
    cam = loaded(tmp_path, CAM + "    offset: Best\nparameters: {Best: 3 mm}\n").cams[0]
    assert (cam.best_offset, cam.offset) == (False, 0.003)
    text = (
        SLIDER_CRANK.replace("crank:", "Frame:").replace("link: crank", "link: Frame").replace("g: frame", "g: Frame")
    )
    assert loaded(tmp_path, text).linkage.links["slider"].guide.along == "Frame"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (edited(SLIDER_CRANK, "link: crank", "link: Crank"), "did you mean `crank`"),
        (edited(SLIDER_CRANK, "200", "200 MM"), "not a known unit"),
        (edited(GEARS, "module: 2", "module: 2, Module: 3"), "repeated"),
        (with_start("20–30"), "range"),
    ],
    ids=lambda value: value[-12:],
)
def test_what_is_ambiguous_is_refused(tmp_path, text, said):
    assert said in only_problem(tmp_path, text).message


def cyrillic_in_turn(text, names):
    """The text with each single use of each name typed in the other alphabet."""
    for found in re.finditer(rf"(?<![\w.])({names})(?!\w)", text):
        yield text[: found.start()] + found[0].translate(str.maketrans("ABHOacep", "АВНОасер")) + text[found.end() :]


POINTS = """\
spec: 1
parameters: {H: 200 mm, a: H / 4, c: 1}
linkage:
  frame: {O: [0, 0]}
  dimensions: sketch
  links:
    crank:  {points: [O, A], centre: A, mass: c}
    rod:    {points: [A, B], length: H}
    slider: {points: [B], slides: {along: frame, through: O}}
  sketch: {O: [0, 0], A: [a, 0], B: [250, 0]}
  driver: {link: crank, speed: 60}
  loads: {f: {link: slider, at: B, spring: {stiffness: 1, free_length: 9, anchor: O}}}
  friction: {pins: 0.1, pin_diameter: 9, pin_diameters: {B: 5}, slider_lengths: {slider: 40}}
"""
SEARCHES = [
    "solve: {vary: [a], so_that: [max(B.x) = H]}\n",
    "optimise: {vary: {a: [1, 2]}, minimise: max(crank.omega), compare: {old: {a: 1}}}\n",
    "sweep: {vary: {a: {from: 1, to: 2, step: 1}}, measure: max(A.x)}\n",
]
STAGED = """\
spec: 1
planetary: {p: {scheme: AJ-I, ratio: 5}}
gear_trains: {t: {shafts: {A: {}, B: {}}, reducers: {p: {input: A, output: B}}, speeds: {A: 1}}}
"""


@pytest.mark.parametrize(
    "text", [*(POINTS + search for search in SEARCHES), CHAIN, TRAIN, STAGED], ids=range(len(SEARCHES) + 3)
)
def test_a_name_in_two_alphabets_is_pointed_out_wherever_it_stands(tmp_path, text):
    loaded(tmp_path, text)
    for typed in cyrillic_in_turn(text, "[ABHOap]" if text == CHAIN else "[ABHOacp]|crank|slider"):
        try:
            said = [notice.reason.key for notice in loaded(tmp_path, typed).notices]
        except assur.SpecError as error:
            said = [problem.message for problem in (*error.problems, *error.warnings)]
        assert re.search("another alphabet|look_alike", " ".join(said)), typed


@pytest.mark.parametrize(
    "text",
    [
        GEARS + "parameters: {H: 1, Н: 2}\n",
        CHAIN.replace("[B, frame", "[B, frаme"),
        TRAIN.replace(" H", " В"),
        TRAIN.replace("p:", "а:").replace(" p]", " а]").replace("[p", "[а"),
        SLIDER_CRANK.replace("rod:", "сrank:"),
    ],
    ids=["parameters", "chain", "shafts", "wheels", "links"],
)
def test_two_things_whose_names_look_alike_get_a_warning(tmp_path, text):
    assert [notice.reason.key for notice in loaded(tmp_path, text).notices] == ["spec.shape.look_alike"]


def test_the_hint_names_the_twin_and_not_a_name_in_other_case(tmp_path):
    (problem,) = problems(tmp_path, GEARS + "parameters: {b: 1, B: 2, x: В}\n")
    assert "`B`, which looks the same" in problem.message
