"""Tables of variants as people save them. Every expected value is the table's own number, converted by hand."""

import datetime
import io
import math
import os
import random
import zipfile

import pytest
from openpyxl import Workbook

from assur.locales import LANGUAGES, Catalogue
from assur.spec.bundled import EXAMPLES
from assur.spec.nodes import WrongSpec
from assur.spec.reader import open_spec

RPM = math.tau / 60
PARAMETERS = "H: 200 mm, e: 10 mm, K: 1.5, n: 100 rpm, r: H / 2"
TWO = {"1": {"H": 0.225, "K": 1.04, "n": 620 * RPM}, "2": {"H": 0.27, "K": 1.05, "n": 610 * RPM}}
ROWS = [["variant", "H", "K", "n"], [1, 225, 1.04, 620], [2, 270, 1.05, 610]]
say = Catalogue("en").plain


@pytest.fixture
def read(tmp_path):
    def source(content, parameters=PARAMETERS, name="t.csv", more=""):
        if content is not None:
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        spec = tmp_path / "specs" / "s.yaml"
        spec.parent.mkdir(exist_ok=True)
        text = f"spec: 1\nvariants: ../{name}\nparameters: {{{parameters}}}\n{more}\n"
        spec.write_text(text + "gear_pairs: {g: {module: 2 mm, teeth: [20, 40]}}\n", encoding="utf-8")
        return open_spec(str(spec))

    return source


def values(source):
    assert [say(fault.reason) for fault in source.faults] == []
    found = {}
    for variant in source.variants:
        assert [say(fault.reason) for fault in variant.faults] == []
        parameters = source.for_variant(variant).task().parameters
        found[variant.label] = pytest.approx({name: parameters[name].value for name in variant.values})
    return found


def refusal(faults):
    (fault,) = faults
    return fault.place, say(fault.reason)


def warnings(source):
    return " | ".join(say(notice.reason) for notice in source.notices)


def workbook(rows, change=lambda sheet: None):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def repacked(content, change):
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(saved := io.BytesIO(), "w", 8) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "sheet1" in name else old.read(name))
    return saved.getvalue()


@pytest.mark.parametrize(
    "table",
    [
        "variant,H,K,n\n1,225,1.04,620\n2,270,1.05,610",
        "H,K,n\r\n225,1.04,620\r\n270,1.05,610\r\n",
        ",H,K,n,\n1,225,1.04,620,\n\n,,,,\n2,270,1.05,610,\n",
        "variant, H, K, n\n1,\t225,\t1.04,\t620\n2,\t270,\t1.05,\t610",
        'sep=|\nVariant|"H (m)"|K [-]|n / rpm\n1|0,225|1,04|620\n2|.27|1,05|610',
        'Engine data, task 3, 2024\nNo.,"H, cm",K,n_rpm,Note\n1,"22,5","1,04",620,"a; b"\n2,27,"1,05",610,',
        "№ вар.\tХід повзуна Н, м\tК\tn, хв⁻¹\n1\t0,225\t1,04\t620\n2\t0,27\t1,05\t610",
        "№;Варіант;Stroke (H), m;K;n, 1/мин;# old H\n7;1;0,225;1,04;620;3\n8;2;0,27;1,05;610;4",
        "variant,H,K,n\n,m,-,об./хв\n1,0.225,1.04,620\n2,0.27,1.05,610",
        "variant,H,K,n\n1,0.225,1.04,620\n2,0.27,1.05,610\nunits,[m],1,RPM",
        "variant,H,K,n\n1,225,1.04,620\nvariant,H,K,n\n2,270,1.05,610",
        "Варіант;Хід, м;Коефіцієнт;Частота n\n;H;K;\n1;0,225;1,04;620\n2;0,27;1,05;610",
        "variant,H,K,n\n,stroke (m),time ratio,speed\n1,0.225,1.04,620\n2,0.27,1.05,610",
        'variant,H,K,n\n1,0.225 m,104%,620 хв-1\n2,2 * 135,="1.05",n0 + 10 rpm',
        "variant,H,K,n\n-,-,-,-\n1,225,1.04,620\n2,270,1.05,610",
        "H;225;270\nK;1,04;1,05\nn;620;610",
        "variant,1,2\nH,225,270\nK,1.04,1.05\nn,620,610",
        ";;;\n;Дані для ходу H;;\n;Параметр;Варіант;\n;;1;2\n;Н, м;0,225;0,27\n;К;1,04;1,05\n;n;620;610",
        "Параметр;Позначення;Одиниця;Номер варіанта;\n;;;1;2\nХід;H;м;0,225;0,27\nЧас;K;–;1,04;1,05\nЧ;n;об/хв;620;610",
        "№;Найменування;Позначення;1;2\n1;Хід повзуна, м;H;0,225;0,27\n2;Час;K;1,04;1,05\n3;Оберти;n;620;610",
        "Symbol;Description;Unit;1;2\nH;Stroke;m;0,225;0,27\nK;Time ratio;;1,04;1,05\nn;Speed;rpm;620;610",
        "Parameter;Unit;Symbol;1;2\nStroke;m;H;0,225;0,27\nRatio;;K;1,04;1,05\nSpeed;1/min;n;620;610",
        "Параметр;1;2\nРозміри, м;;\nH;0,225;0,27\nK;1,04;1,05\nn;620;610\nПримітка: решта даних у тексті",
    ],
)
def test_every_layout_gives_the_same_variants(read, table):
    assert values(read(table, PARAMETERS + ", n0: 600 rpm")) == TWO


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_encodings(read, encoding):
    table = "Вихідні дані;;\r\nПараметр;1;2\r\nН,\u00a0м;0,225;0,27\r\nК;1,04;1,05\r\nn, об/хв;620;610\r\n"
    assert values(read(table.encode(encoding))) == TWO


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("variant,H\na,225\nb,270", {"a": 0.225, "b": 0.27}),
        ("Параметр;01;1.0\nH;225;270", {"01": 0.225, "1.0": 0.27}),
        ("Engine,H\nsmall,225\n../big,270", {"small": 0.225, "../big": 0.27}),
        ("Дані для ходу H\nH\n225\n270", {"1": 0.225, "2": 0.27}),
        ("H, м\n0,225\n0,27\n", {"1": 0.225, "2": 0.27}),
        ("H\n22,5\n27\n", {"1": 0.0225, "2": 0.027}),
        ("H;225;270", {"1": 0.225, "2": 0.27}),
        ("Параметр;Варіант\n;7\nH;225", {"7": 0.225}),
        ("Parameter,Variant 1,Variant 2\nH,225,270", {"Variant 1": 0.225, "Variant 2": 0.27}),
        ("Parameter,A,B\nH,225,270", {"A": 0.225, "B": 0.27}),
        ("Parameter,Base variant\nH,225", {"Base variant": 0.225}),
    ],
)
def test_labels_and_tables_of_one_parameter(read, table, expected):
    assert values(read(table)) == {label: {"H": value} for label, value in expected.items()}


@pytest.mark.parametrize(
    ("parameters", "units", "heading", "cell", "expected"),
    [
        ("x: 0.2 m", "", "x", "3", 3),
        ("x: 2 mm", "length: m", "x", "3", 0.003),
        ("x: H / 2, H: 20 cm", "", "x", "3", 0.03),
        ("x: v * 2 s, v: 1 m/s", "", "x", "3", 0.003),
        ("x: v * 2 s, v: 1 m/s", "length: cm", "x", "3", 0.03),
        ("x: pi / 6 * rad", "", "x", "3", 3),
        ("x: 200", "length: cm", "x", "3", 3),
        ("x: 200", "", "x, cm", "3", 0.03),
        ("x: 5 %", "", "x", "3", 0.03),
        ("x: 1/18", "", "x, %", "3%", 0.03),
        ("x: 1 mm", "", "x, m", "1/4", 0.25),
        ("x: 1 mm", "", "x, m", "3 cm", 0.03),
        ("x: 1 mm", "", "x", "−1\u00a0250,5", -1.2505),
        ("x: 1 mm", "", "x", "1,250.5", 1.2505),
        ("x: 1 mm", "", "x", "1,5E+03", 1.5),
        ("x: 1 mm, h: 4", "", "x", "8 mm / h", 0.002),
        ("x: 1 rad/s", "", "x, с⁻¹", "3", 3),
        ("x: 1 rev/s", "", "x, 1/c", "3", 3 * math.tau),
        ("x: 1 kg*m^2", "", "x, кг м2", "3", 3),
        ("x: 1 N*m", "", "x, кH·м", "3", 3000),
        ("x: 1 rad", "", "x°", "90", math.pi / 2),
        ("x: 1 kN, H: 1 mm", "", "Сила x Н", "3", 3),
    ],
)
def test_the_unit_of_a_cell(read, parameters, units, heading, cell, expected):
    source = read(f"variant;{heading}\n1;{cell}", parameters, more=f"units: {{{units}}}" if units else "")
    assert values(source) == {"1": {"x": expected}}


def test_a_cell_uses_the_values_of_its_own_variant(read):
    assert values(read("variant,e,H\n1,r / 5,300\n2,H,400")) == {"1": {"e": 0.03, "H": 0.3}, "2": {"e": 0.4, "H": 0.4}}


@pytest.mark.parametrize(
    ("table", "millimetres", "warned"),
    [
        ("H;K\n1,250;1,04", 1.25, False),
        ("H;K\n1,250;2", 1.25, True),
        ('H,K\n"1,250",1.04', 1250, True),
        ("H;K\n1.250;2", 1.25, False),
        ("H;K\n1,250;1.04", None, False),
        ("H\tK\n1,250\t2", None, False),
        ('H,K\n"1,250",2', None, False),
        ("H;K\n1.250;1,04", None, False),
    ],
)
def test_three_figures_after_a_comma_are_read_by_the_rest_of_the_file(read, table, millimetres, warned):
    source = read(table)
    if millimetres is None:
        assert "thousands" in refusal(source.variants[0].faults)[1]
    else:
        assert source.variants[0].values["H"] == ("1250 mm" if millimetres == 1250 else "1.250 mm")
    assert ("is read as" in warnings(source)) == warned


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("2?0", "cannot be read"),
        ("27O", "not a known unit"),
        ("nan", "cannot be read"),
        ("1e999", "finite"),
        ("–", "dash"),
        ("5 kg", "is a mass"),
        ("5%", "plain number"),
        ("2024-01-04", "date"),
        ("1/4/2024", "date"),
        ("01.кві", "date"),
        ("10-12", "range"),
        ("#DIV/0!", "error"),
        ("1/0", "zero"),
        ("2 * r", "H -> r -> H"),
    ],
)
def test_a_wrong_cell_stops_only_its_own_variant(read, cell, words):
    source = read(f"Title\n\nvariant;K;H\n1;2;{cell}\n2;3;270")
    place, said = refusal(source.variants[0].faults)
    assert (place, source.variants[0].faults[0].file) == ((4, 3), "../t.csv")
    assert "row 4, column 3 (C4)" in said and words in said
    assert source.for_variant(source.variants[1]).task().parameters["r"].value == pytest.approx(0.135)
    with pytest.raises(WrongSpec):
        source.for_variant(source.variants[0]).task()


@pytest.mark.parametrize(
    ("table", "place", "words"),
    [
        ("variant,H,K\n1,225,1,04\n2,270,2", (2, 4), "decimal comma"),
        ("variant,H,K\n1,225\n2,270,2", (2, 3), "ends early"),
        ("variant,H,K\n1,,\n2,270,2", (2, 2), "no values"),
        ("variant,H,K\n,225,2\n2,270,2", (2, 1), "no label"),
        ("variant,H,K\na,abc,def\nb,270,", (2, 2), "cannot be read"),
        ("H,K\nabc,def\n270,2", (2, 1), "cannot be read"),
        ("Параметр;1;2\nK;2;3\nH;x;270", (3, 2), "cannot be read"),
    ],
)
def test_a_wrong_line_stops_only_its_own_variant(read, table, place, words):
    first, second = read(table).variants
    assert first.faults[0].place == place and words in say(first.faults[0].reason)
    assert (second.faults, second.values["H"]) == ((), "270 mm")


@pytest.mark.parametrize(
    ("table", "place", "words"),
    [
        ("variant,H,Q\n1,225,3", (1, 3), "`Q` is not a parameter"),
        ("variant,Q\n1,3\n2,4", (1, 2), "`Q` is not a parameter"),
        ("h,K\n225,3\n270,4", (1, 1), "did you mean `H`"),
        ("z,K\n1,3\n2,4", (1, 1), "`z` is not a parameter"),
        ("Параметр;1;2\nH;1;2\nМаса Q, кг;3;4", (3, 1), "`Q` is not a parameter"),
        ("Параметр;1;2\nQ;3;4\nH;1;2", (2, 1), "`Q` is not a parameter"),
        ("Q;3;4\nПараметр;1;2\nH;1;2", (1, 1), "`Q` is not a parameter"),
        ("variant;K;Сила, Н\n1;2;3", (1, 3), "`Сила` is not a parameter"),
        ("variant;K;e / r\n1;2;3", (1, 3), "is not a parameter"),
        ("variant,H,Н\n1,2,3", (1, 3), "already given in row 1, column 2"),
        ("variant,H\n1,2\n1,3", (3, 1), "already used in row 2, column 1"),
        ("variant;H, kg\n1;2", (1, 2), "is a mass"),
        ("variant;H, furlong\n1;2", (1, 2), "not a known unit"),
        ("variant;H, m\n;mm\n1;2", (2, 2), "both in"),
        ("variant;H;e\n;m;ft\n1;2;3", (2, 3), "not a known unit"),
        ("variant;n, с⁻¹\n1;2", (1, 2), "radians or revolutions"),
        ("variant,1,2\nH,225,270\nK,1,04,1,05", (3, 4), "decimal comma"),
        ("variant,1,2\nH,225,270\nK,2", (3, 3), "ends early"),
        ('variant,H\n1,"225\n2,270', (2, 2), "quotation mark"),
    ],
)
def test_a_fault_of_the_whole_table_is_placed(read, table, place, words):
    source = read(table)
    found, said = refusal(source.faults)
    assert (found, source.faults[0].file, source.variants) == (place, "../t.csv", ())
    assert words in said


def test_an_exact_name_wins_and_two_look_alikes_are_refused(read):
    both = "H: 1 mm, Н: 2 kg"
    assert values(read("Н,H\n3,4", both)) == {"1": {"Н": 3, "H": 0.004}}
    assert "looks like both" in refusal(read("variant,\u0397\n1,3", both).faults)[1]


def test_what_is_assumed_is_said(read):
    source = read("variant,H,K\n1,,2\n2,270,3\nSee the figure")
    assert values(source) == {"1": {"K": 2}, "2": {"H": 0.27, "K": 3}}
    assert "(B2): the cell is empty, so `H` stays `200 mm`" in warnings(source)
    assert "(A4): `See the figure` has no values" in warnings(source)
    source = read("Варіант;Довжини, м;\n;H;e\n1;2;3")
    assert values(source) == {"1": {"H": 2, "e": 3}}
    assert "`e` are read in `м`" in warnings(source)
    assert "`r` are read in `m`" in warnings(read("r\n2", "H: 1 m, r: H / 2"))
    assert "add a unit" in refusal(read("x\n2", "x: 1 m + 2 mm").variants[0].faults)[1]
    assert warnings(read("variant,H,r\n1,2,3")) == ""


def test_a_workbook_with_merged_cells_formats_and_an_empty_first_sheet(read):
    def dress(sheet):
        for span in ("A1:D1", "A2:A3", "B2:B3", "C2:D2", "C7:D7"):
            sheet.merge_cells(span)
        sheet["C5"].number_format = "0%"
        sheet["D6"].number_format = '0" rad/s"'
        sheet.parent.create_sheet("Empty", 0)
        sheet.parent.create_sheet("About", 0).append(["Read me first"])

    rows = [["Завдання 3"], ["Параметр", "Од.", "Варіант"], [None, None, 1.0, 2.0], ["Н", "м", 0.225, "0,27"]]
    rows += [["K", None, 1.04, 1.125], ["n", None, 620, 7], ["e", "см", 5]]
    assert values(read(workbook(rows, dress), name="t.xlsx")) == {
        "1": {"H": 0.225, "K": 1.04, "n": 620 * RPM, "e": 0.05},
        "2": {"H": 0.27, "K": 1.125, "n": 7, "e": 0.05},
    }


def test_formulas_and_dates_in_a_workbook(read):
    rows = [["variant", "H"], [1, "=2*100"], [2, "=3*100"], [3, datetime.date(2024, 5, 1)], [4, "=4*100"]]

    def calculated(sheet):
        for formula, result in ((b"2*100", b"200"), (b"4*100", b"0")):
            for empty in (b"<v></v>", b"<v/>", b"<v />"):
                sheet = sheet.replace(formula + b"</f>" + empty, formula + b"</f><v>" + result + b"</v>")
        return sheet

    stored, unstored, date, zero = read(repacked(workbook(rows), calculated), name="t.xlsx").variants
    assert stored.values == {"H": "200 mm"}
    assert "no stored result" in refusal(unstored.faults)[1] and "no stored result" in refusal(zero.faults)[1]
    assert refusal(date.faults)[0] == (4, 2) and "is a date" in refusal(date.faults)[1]


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("none.csv", lambda: None, "cannot be read"),
        ("t.csv", lambda: "\n,,\n", "no filled cell"),
        ("t.csv", lambda: "variant,H,e\n", "no variants"),
        ("t.csv", lambda: "1,225\n2,270", "no heading names"),
        ("t.csv", lambda: bytes(range(256)), "not text"),
        ("t.xls", lambda: b"\xd0\xcf\x11\xe0", "save the table as XLSX"),
        ("t.ods", lambda: b"PK\x03\x04", "save the table as XLSX"),
        ("t.xlsx", lambda: b"\xd0\xcf\x11\xe0", "password"),
        ("t.xlsx", lambda: workbook(ROWS)[:900], "damaged"),
        ("t.csv", lambda: "1" * 4_000_001, "over 4 MB"),
        ("t.csv", lambda: "H\n" + "1\n" * 10_001, "over 10000 variants"),
        ("t.csv", lambda: "1," * 100_001, "over 100000 filled"),
        ("t.xlsx", lambda: repacked(workbook(ROWS), lambda part: part + b" " * 10**7), "unpacks to over 10 MB"),
    ],
)
def test_a_wrong_file_is_refused_at_the_key(read, name, content, words):
    place, said = refusal(read(content(), name=name).faults)
    assert place == (2, 11) and name in said and words in said


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="no named pipes")
def test_a_pipe_is_not_opened(read, tmp_path):
    os.mkfifo(tmp_path / "t.csv")
    assert "not an ordinary file" in refusal(read(None).faults)[1]


def test_a_wrong_parameter_is_not_hidden_by_the_table(read):
    assert "`mmm` is not a known unit" in refusal(read("H\n2", "H: 1 mmm").faults)[1]


def test_the_bundled_example():
    source = open_spec(str(EXAMPLES / "engine-variants.yaml"))
    fourth = {"H": 0.11, "D": 0.095, "ratio": 3.6, "n": 40 * math.pi, "p": 3.4e6, "m": 1.3, "delta": 1 / 45}
    assert list(values(source)) == list("12345") and values(source)["4"] == fourth
    assert source.notices == ()


WORDS = [
    *("variant", "Параметр", "№", "Unit", "Note", "H", "Н, м", "Хід e (mm)", "K", "n, хв⁻¹", "r", "m", "%", "1/s"),
    *("", "", "", "1", "2", "3", "0,5", "1,250", "1.250", "1 250", "-", "1e999", "2*r", "H/0", "5 kg", "Lengths, m"),
    *('"', "(", "#", "=", "\x00", "\u00a0", "²", "٣", "{x}", "$", "min(1,2)", "km^9", "1.2.3", "sep=;", "'", "9" * 400),
]


def random_table(chance):
    def cell():
        return chance.choice(WORDS) + chance.choice(WORDS) * (chance.random() < 0.1)

    headings = [heading if chance.random() < 0.8 else cell() for heading in ROWS[0][: chance.randint(1, 4)]]
    rows = [headings, *([cell() for _ in headings] for _ in range(chance.randint(0, 5)))]
    rows = list(zip(*rows, strict=True)) if chance.random() < 0.5 else rows
    return "\n".join(map(chance.choice(",;\t").join, rows)).encode(
        chance.choice(["utf-8", "utf-16", "cp1251"]), "replace"
    )


def damaged(content, chance):
    at = chance.randrange(len(content))
    return content[:at] + chance.choice([b"", b"9", b"<", b"99999", b"\xff"]) + content[at + chance.randint(0, 3) :]


def assert_read_or_refused(source):
    assert bool(source.faults) != bool(source.variants)
    faults = [*source.faults, *source.notices, *(fault for variant in source.variants for fault in variant.faults)]
    assert all(Catalogue(language).plain(fault.reason) for fault in faults for language in LANGUAGES)
    for variant in source.variants:
        if not variant.faults:
            assert all(math.isfinite(p.value) for p in source.for_variant(variant).task().parameters.values())


def test_no_table_gives_a_traceback(read):
    chance, book = random.Random(8), workbook(ROWS)
    for _ in range(300):
        assert_read_or_refused(read(random_table(chance)))
    for _ in range(30):
        assert_read_or_refused(read(damaged(book, chance), name="t.xlsx"))
        assert_read_or_refused(read(repacked(book, lambda part: damaged(part, chance)), name="t.xlsx"))
