"""`assur init`, and the commands of its CI files, run against a local git URL with no network."""

import json
import os
import re
import shutil
import site
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from assur.cli import main
from assur.commands import new
from assur.commands.starter import origin

ROOT = Path(__file__).parents[1]
GITHUB, GITLAB = ".github/workflows/reports.yml", ".gitlab-ci.yml"
GEARS = "spec: 1\ngear_pairs:\n  drive: {module: 2, teeth: [TEETH, 40]}\n"
needs_git = pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
needs_shell = pytest.mark.skipif(os.name == "nt" or not shutil.which("bash"), reason="the jobs run in bash")


def git(folder, *arguments):
    settings = ("-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false")
    done = subprocess.run(["git", *settings, *arguments], cwd=folder, capture_output=True, text=True, check=True)
    return done.stdout.strip()


def commit(folder):
    for command in (("init",), ("add", "."), ("commit", "--allow-empty", "--message", "Save")):
        git(folder, *command)
    return git(folder, "rev-parse", "HEAD")


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def installed_from(monkeypatch, record):
    class Distribution:
        def read_text(self, name):
            return record and json.dumps(record)

    monkeypatch.setattr(origin.metadata, "distribution", lambda name: Distribution())


@pytest.mark.parametrize(("language", "example"), [("en", "shaper"), ("uk", "shaper-uk"), ("ru", "engine-ru")])
def test_the_layout_is_whole_in_each_language(tmp_path, language, example):
    assert main(["init", str(tmp_path / "new"), "--language", language]) == 0
    files = contents(tmp_path / "new")
    line, _, spec = files[f"specs/{example}.yaml"].partition(b"\n")
    assert spec == (ROOT / "specs" / f"{example}.yaml").read_bytes()
    assert (tmp_path / "new" / "specs" / line.decode().split("$schema=")[1]).is_file()
    settings = json.loads(files[".vscode/settings.json"])
    for schema in (*settings["yaml.schemas"], settings["json.schemas"][0]["url"]):
        assert (tmp_path / "new" / schema).is_file()
    assert {f".schemas/{path.name}" for path in (ROOT / "schemas").glob("*.json")} <= set(files)
    assert set(yaml.safe_load(files[GITHUB])["jobs"]) == {"reports", "pages"}
    assert {"reports", "changes", "pages"} <= set(yaml.safe_load(files[GITLAB]))
    assert not any(b"<<" in content for content in files.values())
    assert bool(re.search("[а-я]", files["README.md"].decode())) == (language != "en")


def test_no_file_is_replaced_and_a_second_run_adds_nothing(tmp_path, capsys):
    (tmp_path / "specs").mkdir()
    own = {"README.md": b"mine", ".gitignore": b"", "specs/mine.yaml": b"spec: 1"}
    for name, content in own.items():
        (tmp_path / name).write_bytes(content)
    assert main(["init", str(tmp_path)]) == 0
    assert capsys.readouterr().out.count("is left as it is") == 2
    first = contents(tmp_path)
    assert own.items() <= first.items() and GITLAB in first and "specs/shaper.yaml" not in first
    assert main(["init", str(tmp_path)]) == 0
    assert contents(tmp_path) == first and "nothing is missing" in capsys.readouterr().out


def test_a_file_in_the_way_is_named(tmp_path, capsys):
    (tmp_path / "specs").touch()
    assert main(["init", str(tmp_path / "specs")]) == 2
    assert main(["init", str(tmp_path)]) == 3
    assert re.search("specs is not a folder.*shaper.yaml cannot be written", capsys.readouterr().err, re.DOTALL)


@pytest.mark.parametrize(
    ("given", "written"),
    [
        ("git+https://example.org/a/b.git@v1", "https://example.org/a/b.git@v1"),
        ("https://me:hunter2@example.org:8443/a/b", "https://example.org:8443/a/b"),
        ("https://hunter2@example.org/a/b?key=hunter2", "https://example.org/a/b"),
        ("git@example.org:a/b.git", "ssh://git@example.org/a/b.git"),
        ("ssh://git:hunter2@example.org/a/b", "ssh://git@example.org/a/b"),
        ('file:///srv/it\'s "my" $copy', "file:///srv/it%27s%20%22my%22%20%24copy"),
    ],
)
def test_an_address_is_written_without_credentials(tmp_path, capsys, given, written):
    assert main(["init", str(tmp_path), "--source", given]) == 0
    files = contents(tmp_path)
    assert yaml.safe_load(files[GITLAB])["variables"]["ASSUR_SOURCE"] == written
    assert f"'{written}'" in files[GITHUB].decode()
    assert b"hunter2" not in b"".join(files.values()) + capsys.readouterr().out.encode()


@pytest.mark.parametrize("given", ["", "assur", "https://", "https://a b/c", "https://[/x", "ftp://example.org/a"])
def test_what_is_no_address_is_refused(tmp_path, given):
    assert main(["init", str(tmp_path), "--source", given]) == 2
    assert contents(tmp_path) == {}


def test_an_installation_from_git_gives_its_address_and_commit(tmp_path, monkeypatch):
    vcs = {"vcs": "git", "commit_id": "abc123"}
    installed_from(monkeypatch, {"url": "https://me:hunter2@example.org/a.git", "vcs_info": vcs})
    main(["init", str(tmp_path)])
    assert yaml.safe_load(contents(tmp_path)[GITLAB])["variables"]["ASSUR_SOURCE"] == "https://example.org/a.git@abc123"


@needs_git
def test_git_keeps_only_the_results(tmp_path):
    main(["init", str(tmp_path)])
    kept = ["reports/a/1/results.json", "reports/b/results.json"]
    for name in (*kept, "reports/index.html", "reports/b/dxf/a.dxf", "reports/.assur/b/results.json", "public/a.html"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    commit(tmp_path)
    assert git(tmp_path, "ls-files", "reports", "public").split() == kept


def test_new_copies_an_example_with_its_table_or_not_at_all(tmp_path, monkeypatch):
    examples, home = tmp_path / "examples", tmp_path / "home"
    examples.mkdir()
    home.mkdir()
    (examples / "task.yaml").write_text("spec: 1")
    (examples / "task.csv").write_text("variant,r")
    monkeypatch.setattr(new, "EXAMPLES", examples)
    monkeypatch.chdir(home)
    assert main(["new", "task"]) == 0
    assert contents(home) == contents(examples)
    (home / "task.yaml").unlink()
    assert main(["new", "task"]) == 2
    assert list(contents(home)) == ["task.csv"]


def scripts(folder):
    """The commands of each GitHub step and GitLab job, but for those of apt, and each file's default address."""
    steps = yaml.safe_load((folder / GITHUB).read_text(encoding="utf-8"))["jobs"]["reports"]["steps"]
    gitlab = yaml.safe_load((folder / GITLAB).read_text(encoding="utf-8"))
    found = {step["name"]: [step["run"]] for step in steps if "run" in step}
    found |= {job: gitlab[job]["script"] for job in ("reports", "changes", "pages")}
    found["before_script"] = gitlab[".assur"]["before_script"]
    expression = next(step["env"]["ASSUR_SOURCE"] for step in steps if "env" in step)
    addresses = {"pip install": expression.split("'")[1], "before_script": gitlab["variables"]["ASSUR_SOURCE"]}
    return {name: "\n".join(c for c in lines if "apt-get" not in c) for name, lines in found.items()}, addresses


def shell(script, folder, **variables):
    command = ["bash", "-eo", "pipefail", "-c", script]
    return subprocess.run(command, cwd=folder, env=os.environ | variables, capture_output=True, encoding="utf-8")


@needs_shell
@pytest.mark.parametrize("record", [None, {"url": "file:///checkout", "dir_info": {"editable": True}}])
def test_without_an_address_the_user_and_the_job_are_told(tmp_path, monkeypatch, capsys, record):
    installed_from(monkeypatch, record)
    main(["init", str(tmp_path)])
    assert "set the variable ASSUR_SOURCE" in capsys.readouterr().out
    commands, addresses = scripts(tmp_path)
    for step, address in addresses.items():
        done = shell(commands[step], tmp_path, ASSUR_SOURCE=address)
        assert (done.returncode, done.stderr[:21]) == (1, "ASSUR_SOURCE is empty")


@needs_git
@needs_shell
def test_the_jobs_install_compare_build_and_publish(tmp_path):
    source, venv, home = tmp_path / "source", tmp_path / "venv", tmp_path / "home"
    for folder in ("pipeline", "schemas", "specs"):
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for file in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / file, source)
    version = commit(source)
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", venv], check=True)
    # This environment's libraries come after the new one's own, and its editable Assur does not come at all.
    (next(venv.glob("lib/*/site-packages")) / "libraries.pth").write_text("\n".join(site.getsitepackages()))
    variables = {
        "PATH": f"{venv / 'bin'}{os.pathsep}{os.environ['PATH']}",
        "GITHUB_OUTPUT": str(output := tmp_path / "output"),
        "GITHUB_STEP_SUMMARY": str(summary := tmp_path / "summary"),
        **dict.fromkeys(("PIP_NO_DEPS", "PIP_NO_INDEX", "PIP_IGNORE_INSTALLED", "PIP_DISABLE_PIP_VERSION_CHECK"), "1"),
        # pip reads these two as the value of the option that they negate.
        **dict.fromkeys(("PIP_NO_BUILD_ISOLATION", "PIP_COMPILE"), "0"),
        "PIP_CACHE_DIR": str(tmp_path / "cache"),
    }
    main(["init", str(home), "--source", source.as_uri()])
    commands, addresses = scripts(home)

    def run(step, status=0, **more):
        done = shell(commands.get(step, step), home, **variables, **more)
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout

    assert commands["before_script"] == commands["pip install"] and len(set(addresses.values())) == 1
    run("pip install", ASSUR_SOURCE=addresses["pip install"])
    assert (venv / "bin" / "assur").is_file()
    assert f"from {source.as_uri()}@{version}\n" in run("assur init ../second")

    # A small spec keeps the test short. With 10 teeth its pinion is undercut.
    (home / "specs" / "shaper.yaml").unlink()
    (spec := home / "specs" / "gears.yaml").write_text(GEARS.replace("TEETH", "20"))
    base = commit(home)
    spec.write_text(GEARS.replace("TEETH", "10"))
    commit(home)
    run("assur diff")
    assert run("changes", CI_MERGE_REQUEST_DIFF_BASE_SHA=base).replace(base, "HEAD^1") == summary.read_text("utf-8")
    assert "| `gear_pairs.drive.centre_distance` | 60 mm | 50 mm |" in summary.read_text("utf-8")

    assert "::error file=specs/gears.yaml" in run("assur build", 1)
    assert output.read_text() == "publish=true\n"
    assert "gears/report.html" in (home / "public" / "index.html").read_text("utf-8")
    run("reports", 1)
    run("pages")

    for text, status in ((GEARS, 2), (GEARS.replace("TEETH", "20"), 0)):
        output.write_text("")
        (home / "publish").unlink(missing_ok=True)
        spec.write_text(text)
        run("assur diff")
        run("assur build", status)
        run("reports", status)
        run("pages", int(status == 2))
        assert bool(output.read_text()) == (status == 0)
