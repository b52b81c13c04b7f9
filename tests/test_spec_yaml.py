"""The file of a spec: its encodings, YAML 1.2, and the places of messages."""

import pytest

from spec_samples import GEARS, SLIDER_CRANK, edited, loaded, only_problem

UKRAINIAN = edited(SLIDER_CRANK, "Slider-crank", "Кривошипно-повзунний механізм")


@pytest.mark.parametrize(
    "content",
    [
        UKRAINIAN.encode("utf-8-sig"),
        UKRAINIAN.encode("utf-16"),
        UKRAINIAN.encode("utf-16-be"),
        UKRAINIAN.encode("utf-32"),
        UKRAINIAN.encode("cp1251"),
        UKRAINIAN.replace("\n", "\r\n"),
        UKRAINIAN.replace("\n", "\r"),
        UKRAINIAN.replace(" ", "\u00a0"),
        UKRAINIAN.replace(": ", ":\t").replace("\n", "\t\n"),
        UKRAINIAN.replace("й", "и\u0306"),
        UKRAINIAN.replace("spec: 1", 'spec: "1"').replace("200", "'200'"),
        f"%YAML 1.2\n---\n{UKRAINIAN}---\n",
    ],
    ids=range(12),
)
def test_a_file_reads_the_same_however_it_is_saved(tmp_path, content):
    assert loaded(tmp_path, content) == loaded(tmp_path, UKRAINIAN)


@pytest.mark.parametrize("title", ["2024", "010", "no", "on", "1.10", "2024-01-02", "12:30", "<b>{x} $y$"])
def test_text_stays_as_written(tmp_path, title):
    assert loaded(tmp_path, edited(GEARS, "Gears", title)).title == title


def test_links_may_be_numbered(tmp_path):
    text = SLIDER_CRANK.replace("crank:", "1:").replace("link: crank", "link: 1").replace("rod:", "02:")
    linkage = loaded(tmp_path, text).linkage
    assert list(linkage.links) == ["frame", "1", "02", "slider"]
    assert linkage.driver.link == "1"


def test_aliases_and_merges(tmp_path):
    text = edited(GEARS, "drive: ", "drive: &pair ") + "  same: *pair\n  coarse: {<<: *pair, module: 5}\n"
    pairs = loaded(tmp_path, text).gear_pairs
    assert [(pair.module, pair.teeth) for pair in pairs] == [(0.002, (20, 40)), (0.002, (20, 40)), (0.005, (20, 40))]


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 10))


@pytest.mark.parametrize(
    ("content", "line", "said"),
    [
        ("", 1, "empty"),
        (f"```yaml\n{GEARS}```\n", 1, "Markdown fence"),
        ("- a\n", 1, "must be a mapping"),
        ("spec: 1\n", 1, "asks for no calculation"),
        (UKRAINIAN.encode("koi8_u"), 2, "KOI8"),
        (edited(GEARS, "spec: 1", "spec: 2"), 1, "`spec: 1`"),
        (edited(GEARS, "spec: 1\n", ""), 1, "`spec: 1`"),
        (GEARS + "title: Again\n", 5, "repeated from line 2"),
        (GEARS + "---\n" + GEARS, 6, "second YAML document"),
        (edited(GEARS, "  drive", "\tdrive"), 4, "indent with spaces"),
        (edited(GEARS, "Gears", "Task 1: gears"), 2, "quotes"),
        (edited(GEARS, "40]", "40"), 4, "`[` of line 4"),
        (edited(GEARS, "Gears", "*nothing"), 2, "no anchor"),
        (edited(GEARS, "Gears", "!!python/name:os.getcwd x"), 2, "tag"),
        (edited(GEARS, "Gears", r'"\ud800"'), 2, "U+D800"),
        (edited(GEARS, "Gears", "a\x07"), 2, "U+0007"),
        (edited(GEARS, "module: 2", "module:2"), 4, "space after the colon"),
        (edited(GEARS, "module: 2", "module: "), 4, "is empty"),
        (edited(GEARS, "module: 2", "module: 2,5"), 4, "decimal comma splits `2,5`"),
        (edited(GEARS, "module: 2", "module: 0,25 cm"), 4, "decimal comma splits `0,25`"),
        (edited(GEARS, "}", ", shift: [0,5, 0,3]}"), 4, "decimal comma splits `0,5`"),
        (BOMB, 1, "aliases"),
        ("a: &a [*a]\n", 1, "aliases"),
        ("a: " + "[" * 600, 1, "nested too deeply"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_a_wrong_file_is_refused_at_its_line(tmp_path, content, line, said):
    problem = only_problem(tmp_path, content)
    assert (problem.line, said in problem.message) == (line, True), problem


@pytest.mark.parametrize(
    ("shift", "warned"), [("[0,5]", True), ("[0, 5]", False), ("[0,0]", False), ("[0.1,5]", False)]
)
def test_a_split_number_that_fits_gets_a_warning(tmp_path, shift, warned):
    task = loaded(tmp_path, edited(GEARS, "[20, 40]}", f"[20,40], shift: {shift}}}"))
    assert [notice.reason.key for notice in task.notices] == ["spec.comma.read"] * warned


def test_locate_falls_back_to_the_nearest_ancestor(tmp_path):
    locate = loaded(tmp_path, SLIDER_CRANK).locate
    assert locate(("linkage", "links", "rod", "length")) == (7, 38)
    assert locate(("linkage", "links", "rod", "points", 1)) == (7, 26)
    assert locate(("linkage", "links", "rod", "mass", 3)) == (7, 5)
    assert locate(("cams", "feed")) == (1, 1)
