"""The chapters on gear pairs, trains and planetary reducers in each language, and their conclusions."""

import re
from dataclasses import replace

import pytest

from assur.chapters.report import write_note
from assur.document.blocks import Heading, Paragraph, Table
from assur.spec.reader import open_spec
from assur.stages import run_stages
from pages import layout_faults, report_of, wrong_substitutions
from spec_samples import saved

# Names are Cyrillic or single letters, so that a Latin word in the note is the program's own.
SPECS = {
    "faulty pairs": """gear_pairs:
  А: {module: 3.1, teeth: [10, 30]}
  Б: {module: 2, teeth: [10, 40], shift: [1.2, 0], helix_angle: 12, pressure_angle: 25}
  В: {type: internal, module: 2, teeth: [30, 36], centre_distance: 6.2}""",
    "other kinds": """gear_pairs:
  А: {type: rack, module: 5, teeth: 20, centre_distance: 51}
  Б: {type: bevel, module: 3, teeth: [20, 60], shaft_angle: 150, shift: balanced}
  В: {type: worm, module: 4, teeth: [1, 40], diameter_factor: 16, friction: 0.1}""",
    "trains": """gear_trains:
  А:
    shafts: {a: {wheels: {z1: 30}}, p: {wheels: {z2: 36}, carrier: h}, r: {wheels: {z3: 102}}, h: {}}
    external: [[z1, z2]]
    internal: [[z2, z3]]
    speeds: {a: 600, r: -60}
  Б:
    shafts: {a: {wheels: {z1: 2}}, b: {wheels: {z2: 40, z3: 18}}, c: {wheels: {z4: 45}}}
    worm: [[z1, z2, same]]
    external: [[z3, z4]]
    speeds: {a: 1500}
  В:
    shafts: {a: {wheels: {z1: 24}}, p: {wheels: {z2: 30}, carrier: h}, r: {wheels: {z3: 84, z4: 40}},
      b: {wheels: {z5: 20, z6: 30}}, h: {wheels: {z7: 30}}}
    external: [[z1, z2], [z4, z5], [z6, z7]]
    internal: [[z2, z3]]
    speeds: {a: 1100}
  Г: {shafts: {a: {wheels: {z1: 50}}, b: {wheels: {z2: 20}}}, external: [[z1, z2]], speeds: {a: 101}}""",
    "reducers": """planetary:
  А: {scheme: AJ-I, teeth: [12, 30, 70], planets: [5, 6]}
  Б: {scheme: AA-II, teeth: [50, 49, 50, 49], planets: 1}
  В: {scheme: AA-II, teeth: [50, 49, 50, 49], planets: 1, input: carrier}
  Г: {scheme: AJ-I, teeth: [50, 25, 100], planets: 3, torque: 40}
  Д: {scheme: AJ-I, ratio: 5.3, planets: 3, max_teeth: 100}
  Е: {scheme: AJ-II, ratio: 9, planets: 3, max_teeth: 100, module: 2}""",
    "unsolved drive": """gear_trains:
  А: {shafts: {a: {}, b: {}}, reducers: {Р: {input: a, output: b}}, speeds: {a: 1500, b: 1000}}
planetary:
  Р: {scheme: AJ-I, planets: 3, max_teeth: 100}""",
}


@pytest.fixture(scope="module")
def calculated(tmp_path_factory):
    done = {}

    def in_language(name, language):
        if name not in done:
            path = saved(tmp_path_factory.mktemp("spec"), f"spec: 1\ntitle: Привод\n{SPECS[name]}\n")
            done[name] = run_stages(open_spec(str(path)).task())
            assert not done[name].refusals
        task = done[name].task
        return replace(done[name], task=replace(task, report=replace(task.report, language=language)))

    return in_language


def conclusions(note):
    start = next(i for i, b in enumerate(note.blocks) if isinstance(b, Heading) and b.anchor == "conclusions")
    return [str(block.words).replace("\u00a0", " ") for block in note.blocks[start + 1 :]]


@pytest.mark.parametrize("language", ["uk", "ru"])
@pytest.mark.parametrize("name", SPECS)
def test_the_note_is_right_explained_and_in_its_language(calculated, name, language):
    note, html = report_of(calculated(name, language))
    assert wrong_substitutions(html) == []
    assert layout_faults(note.blocks) == []
    assert [symbol for legends in note.legends.values() for symbol in legends.unexplained] == []
    words = [block.words for block in note.blocks if isinstance(block, Paragraph) and block.words]
    words += [cell for b in note.blocks if isinstance(b, Table) for row in (b.head, *b.rows) for cell in row]
    prose = " ".join(part for said in words for part in said.parts if isinstance(part, str))
    assert set(re.findall("[a-z]{3,}", prose)) <= {"inv", "results", "json"}
    assert re.findall(r"\d\.\d+", prose) == []


# Each paragraph's numbers are worked by hand, as the comments show.
@pytest.mark.parametrize(
    ("name", "language", "paragraph", "phrases"),
    [
        # a = 3.1·(10 + 30)/2; 10 teeth are fewer than 17.
        ("faulty pairs", "uk", 0, ["u = 3,", "a_w = 62 мм", "без зміщення", "підрізання на колесі 1"]),
        ("faulty pairs", "en", 1, ["x_1 = 1.2 and x_2 = 0", "tips too thin on wheel 1"]),
        # L = π·5·20; x = (51 − 50)/5.
        ("other kinds", "ru", 0, ["L = 314,159 мм", "x_1 = 0,2.", "интерференции зубьев выполнены"]),
        # tan δ₁ = sin 150°/(3 + cos 150°).
        ("other kinds", "en", 1, ["u = 3,", "δ_1 = 13.187° and δ_2 = 136.81°"]),
        # a = 4·(16 + 40)/2; tan γ = 1/16 is less than the friction.
        ("other kinds", "uk", 2, ["u = 40,", "a_w = 112 мм", "Вона самогальмівна"]),
        # n_H = (30·600 − 102·60)/132.
        ("trains", "ru", 0, ["дифференциальным", "W = 2", "n_H = 90 об/мин"]),
        ("trains", "en", 1, ["n_III = −30 rpm", "u_I,III = −50, so the train lowers the speed."]),
        ("trains", "uk", 3, ["n_II = −252,5 об/хв", "= −0,4, тобто механізм підвищує", "у протилежних напрямах"]),
        # 12 + 2·30 is not 70, and 12 teeth are fewer than 17.
        ("reducers", "uk", 0, ["Не виконано умови співвісності", "та правильного зачеплення."]),
        # U = 1 − 49²/50², which is less than the losses of the inverted train.
        ("reducers", "ru", 1, ["U = 0,0396.", "от колеса 1 редуктор самотормозится и работать не может"]),
        ("reducers", "en", 2, ["U = 25.25.", "self-locking backwards"]),
        # U = 1 + 100/50; η = (1 + 2·0.95)/3.
        ("reducers", "uk", 3, ["U = 3.", "Усі умови синтезу виконано", "η_1H = 0,9667; зворотний хід можливий"]),
        ("reducers", "ru", 4, ["U = 5,3 в заданных пределах нет"]),
        ("unsolved drive", "uk", 0, ["u_I,II = 1,5,", "Для редуктора «Р» чисел зубців підібрати не вдалося"]),
    ],
)
def test_the_conclusions_state_the_results(calculated, name, language, paragraph, phrases):
    said = conclusions(write_note(calculated(name, language)))[paragraph]
    assert [phrase for phrase in phrases if phrase not in said] == [], said


def test_a_sign_across_a_worm_mesh_is_not_called_a_direction(calculated):
    _, worm, _, spur, *_ = conclusions(write_note(calculated("trains", "en")))
    assert "turn opposite ways" in spur
    assert " turn " not in worm
