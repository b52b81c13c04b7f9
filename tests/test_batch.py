"""Many specs and variants in one run: their places, the summary, the index, and what is skipped or stale."""

import csv
import hashlib
import json
import re
from pathlib import Path
from urllib.parse import unquote

import pytest
from pytest import approx

import assur
from spec_samples import GEARS, UNDERCUT, VARIED, contents, edited, saved, written

TABLE = "variant,m,z\n1,2,20\n2,3,22\n10,4,24\n"


@pytest.fixture
def varied(tmp_path):
    saved(tmp_path, TABLE, "table.csv")
    return saved(tmp_path, VARIED)


def centre_distance(place):
    return json.loads(Path(place, "results.json").read_bytes())["gear_pairs"]["drive"]["centre_distance"]


def built(said):
    return sorted(re.findall(r"\[\d+/\d+\] (\S+):", said))


def answers():
    return list(csv.DictReader(Path("reports/answers.csv").read_text(encoding="utf-8-sig").splitlines()))


def test_each_variant_gets_a_folder_a_row_of_answers_and_a_link(run, varied):
    assert run("build task.yaml --format json,html --jobs 1")[0] == 0
    assert [centre_distance(f"reports/task/{label}") for label in (1, 2, 10)] == approx([0.06, 0.093, 0.128])
    assert [(row["Variant"], row["m, mm"], row["drive: centre distance, mm"]) for row in answers()] == [
        ("1", "2", "60"),
        ("2", "3", "93"),
        ("10", "4", "128"),
    ]
    links = re.findall('href="([^"]+)"', Path("reports/index.html").read_text(encoding="utf-8"))
    assert sorted(str(Path(unquote(link))) for link in links) == sorted(set(written()) - {"index.html"})
    assert "Variant 10" in Path("reports/task/10/report.html").read_text(encoding="utf-8")


def test_two_processes_write_the_same_bytes_as_one(run, varied):
    for jobs in (1, 2):
        assert run(f"build task.yaml --format json,html,csv --jobs {jobs} --out {jobs}")[0] == 0
    one, two = ({k: v for k, v in contents(out).items() if k.name != "spec.json"} for out in "12")
    assert one == two


def test_a_bad_variant_stops_no_other_and_is_named(run, varied, tmp_path):
    saved(tmp_path, "variant,m,z\n1,2,20\n2,two,20\n3,-1,20\n4,2,10\n", "table.csv")
    status, said = run("build task.yaml --format json --jobs 2")
    assert (status, written("reports/task")) == (2, ["1/results.json", "4/results.json"])
    assert "table.csv:3:2: variant 2: " in said
    assert re.search(r"task.yaml:4:\d+: variant 3: `module`", said)
    assert re.search(r"task.yaml +4 +\d+/\d+ +checks failed", said)
    assert "4 in all; passed: 1; wrong input: 2; checks failed: 1" in said
    assert [row["Outcome"] for row in answers()] == ["passed", "wrong input", "wrong input", "checks failed"]


def test_labels_lead_nowhere_and_are_never_formulas_or_markup(run, varied, tmp_path):
    labels = ["../../up", "..", "/root", "C:\\x", "con", "=1+1", "<b>#?", ".assur", "a/b", "a|b"]
    saved(tmp_path, "variant,m\n" + "".join(f"{label},2\n" for label in labels), "table.csv")
    status, said = run("build task.yaml --format json --jobs 1")
    assert (status, said.count("would share")) == (2, 2)
    found = [path.relative_to(tmp_path).parts for path in tmp_path.parent.glob(f"{tmp_path.name}/**/results.json")]
    assert [(parts[:2], len(parts)) for parts in found] == [(("reports", "task"), 4)] * 8
    assert "'=1+1" in [row["Variant"] for row in answers()]
    assert "<b>" not in Path("reports/index.html").read_text(encoding="utf-8")


def test_one_variant_can_be_picked_and_the_index_keeps_the_others(run, varied, tmp_path):
    assert (run("build task.yaml --format json --variant 2")[0], written("reports/task")) == (0, ["2/results.json"])
    run("build task.yaml --format json --variant 10")
    assert [row["Variant"] for row in answers()] == ["2", "10"]
    status, said = run("check task.yaml --variant 3")
    assert (status, "no variant `3`" in said) == (2, True)
    saved(tmp_path, GEARS, "plain.yaml")
    assert run("check plain.yaml --variant 1")[0] == 2


def test_a_variant_from_python(varied, tmp_path):
    assert assur.load(varied).variants == ("1", "2", "10")
    [file] = assur.build(assur.load(varied, variant="2"), tmp_path, formats="json").files
    assert (file.parent, centre_distance(file.parent)) == (tmp_path / "task" / "2", approx(0.093))
    with pytest.raises(assur.SpecError, match="no variant `7`"):
        assur.load(varied, variant="7")


def test_patterns_keep_the_subfolders_under_their_fixed_part(run, tmp_path):
    for name in ("in/a/x.yaml", "in/b/x.yaml", "in/b/y.yaml", "in/b/x.txt", "[odd].yaml"):
        saved(tmp_path, GEARS, name)
    assert run("build in/**/x.* [odd].yaml --format json --jobs 1")[0] == 0
    assert [name for name in written() if "/" in name] == [f"{p}/results.json" for p in ("[odd]", "a/x", "b/x")]
    status, said = run("build in/*.yml")
    assert (status, "matches this pattern" in said) == (2, True)


def test_only_what_has_changed_is_built_again(run, varied, tmp_path, monkeypatch):
    build, every = "build task.yaml --format json --jobs 1", ["task/1", "task/10", "task/2"]
    assert built(run(build)[1]) == every
    assert built(run(build)[1]) == []
    saved(tmp_path, edited(TABLE, "2,3,22", "2,5,22"), "table.csv")
    assert (built(run(build)[1]), centre_distance("reports/task/2")) == (["task/2"], approx(0.155))
    Path("reports/task/1/results.json").write_text("{}")
    Path("reports/task/10/results.json").unlink()
    assert built(run(build)[1]) == ["task/1", "task/10"]
    assert built(run(f"{build} --force")[1]) == every
    assert built(run(f"{build} --format json,csv")[1]) == every
    assert built(run(build)[1]) == []
    saved(tmp_path, "h1 {}", "own/style.css")
    saved(tmp_path, VARIED + "report: {templates: own}\n")
    assert built(run(build)[1]) == every
    saved(tmp_path, "h2 {}", "own/style.css")
    assert built(run(build)[1]) == every
    Path("reports/.assur/task/2/built.json").write_text('{"seal": 1')
    assert built(run(build)[1]) == ["task/2"]
    monkeypatch.setattr("assur.batch.ledger.program_digest", lambda: "another version")
    assert built(run(build)[1]) == every


def test_a_skipped_spec_keeps_its_status_and_its_messages(run, tmp_path):
    saved(tmp_path, UNDERCUT)
    (first, said), (second, again) = (run("build task.yaml --format json") for _ in range(2))
    assert (first, second, "up to date" in again) == (1, 1, True)
    assert [line for line in again.splitlines() if "FAILED" in line] == re.findall(".*FAILED.*", said) != []


def test_its_own_leftovers_go_and_other_files_stay(run, tmp_path):
    saved(tmp_path, GEARS + "  other: {module: 2, teeth: [20, 30]}\n  third: {module: 2, teeth: [20, 50]}\n")
    run("build . --format dxf")
    [kept, *_] = Path("reports/task/dxf").glob("*third*")
    kept.write_text("edited")
    mine = [kept, saved(tmp_path, "mine", "reports/task/dxf/mine.dxf"), saved(tmp_path, "mine", "reports/index.html")]
    assert list(Path("reports/task/dxf").glob("*other*"))
    saved(tmp_path, GEARS)
    status, said = run("build . --format dxf")
    assert (status, list(Path("reports/task/dxf").glob("*other*"))) == (0, [])
    assert [path.read_text() for path in mine] == ["edited", "mine", "mine"]
    assert "not written by Assur" in said


def test_verify_writes_nothing_and_fails_on_what_is_stale(run, tmp_path):
    saved(tmp_path, GEARS)
    status, said = run("build task.yaml --verify")
    assert (status, "is missing" in said, Path("reports").exists()) == (1, True, False)
    run("build task.yaml --format json,html")
    assert run("build task.yaml --verify")[0] == 0
    assert run("build task.yaml --verify --format docx")[0] == 1
    saved(tmp_path, GEARS + "report: {author: Another}\n")
    status, said = run("build task.yaml --verify")
    assert (status, "report.html is stale" in said, "results.json" in said) == (1, True, False)
    saved(tmp_path, edited(GEARS, "module: 2", "module: 3"))
    before = contents("reports")
    status, said = run("build task.yaml --verify --format json")
    assert (status, "results.json is stale" in said, contents("reports") == before) == (1, True, True)


def test_verify_needs_only_the_results_and_allows_another_machines_round_off(run, tmp_path):
    results = assur.calculate(saved(tmp_path, GEARS)).data
    for factor, status in ((1 + 1e-10, 0), (1.001, 1)):
        results["gear_pairs"]["drive"]["contact_ratio"] *= factor
        saved(tmp_path, json.dumps(results), "reports/task/results.json")
        assert run("build task.yaml --verify")[0] == status


def test_errors_as_github_annotations(run, tmp_path):
    saved(tmp_path, edited(GEARS, "module", "module%"), "a,b.yaml")
    status, said = run("check a,b.yaml --annotations")
    assert status == 2
    assert re.fullmatch(r"::error file=a%2Cb.yaml,line=4,col=11::.*`module%25`.*\n", said)


def test_a_report_names_the_version_and_the_specs_hash_however_it_was_saved(tmp_path):
    pages = []
    for folder, content in (("a", GEARS), ("b", GEARS.replace("\n", "\r\n").encode("utf-16"))):
        [page] = assur.build(saved(tmp_path / folder, content), tmp_path / folder, formats="html").files
        pages.append(page.read_text(encoding="utf-8"))
    assert f"Assur {assur.__version__}; spec hash {hashlib.sha256(GEARS.encode()).hexdigest()[:16]}" in pages[0]
    assert pages[0] == pages[1]
