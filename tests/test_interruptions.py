"""Whole processes that are watching, killed, interrupted, or out of disk."""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

from spec_samples import GEARS, VARIED, contents, edited, saved, written

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="these use signals, forks and /proc")
MANY = "variant,z\n" + "".join(f"{z},{z}\n" for z in range(18, 38))


def started(arguments, before="", **options):
    """The command in a process group of its own, after some lines of Python."""
    code = f"import os, sys\n{before}\nfrom assur.cli import main\nsys.exit(main())"
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    return subprocess.Popen(
        [sys.executable, "-c", code, *arguments.split()], start_new_session=True, **pipes, **options
    )


def read_until(process, words):
    """A process that never says them is killed, so that the test fails instead of hanging."""
    patience = threading.Timer(60, process.kill)
    patience.start()
    try:
        assert any(words in line for line in process.stdout)
    finally:
        patience.cancel()


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_kill_in_mid_write_leaves_the_old_file_and_the_next_run_recovers(run, tmp_path):
    saved(tmp_path, GEARS)
    run("build task.yaml --format json")
    old = Path("reports/task/results.json").read_bytes()
    mine = saved(tmp_path, "mine", "reports/task/.results.json.1234abcd.tmp")
    saved(tmp_path, edited(GEARS, "module: 2", "module: 3"))
    with started("build task.yaml --format json", "os.fsync = lambda _: os.kill(os.getpid(), 9)") as process:
        assert process.wait() == -9
    assert (len(written()), Path("reports/task/results.json").read_bytes()) == (3, old)
    assert run("build task.yaml --format json")[0] == 0
    assert written() == [f"task/{mine.name}", "task/results.json"]
    assert json.loads(Path("reports/task/results.json").read_bytes())["gear_pairs"]["drive"]["centre_distance"] == 0.09


def test_a_full_disk_leaves_the_old_file_and_writes_what_fits(run, tmp_path):
    saved(tmp_path, GEARS)
    run("build task.yaml --format json,html")
    old = contents("reports/task")
    saved(tmp_path, edited(GEARS, "module: 2", "module: 3"))
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))"
    with started("build task.yaml --format html,json", limit) as process:
        assert "report.html cannot be written" in process.communicate()[0]
    new = contents("reports/task")
    assert (process.returncode, [name.name for name in new if new[name] == old[name]]) == (3, ["report.html"])
    assert run("build task.yaml --format json,html")[0] == 0
    assert contents("reports/task")[Path("report.html")] != old[Path("report.html")]


@pytest.mark.parametrize(("stop", "status"), [("ctrl-c", 130), ("kill", -9)])
def test_a_stopped_batch_leaves_no_process_and_goes_on_from_where_it_was(run, tmp_path, stop, status):
    saved(tmp_path, VARIED)
    saved(tmp_path, MANY, "table.csv")
    with started("build task.yaml --format json,html --jobs 2") as process:
        read_until(process, "[2/20]")
        os.killpg(process.pid, signal.SIGINT) if stop == "ctrl-c" else process.kill()
        said = process.communicate(timeout=60)[0]  # the pipe closes only when the workers have gone too
    assert (process.returncode, "Traceback" in said) == (status, False)
    status, said = run("build task.yaml --format json --jobs 1")
    assert (status, "unchanged: " in said, ".tmp" in str(written())) == (0, True, False)


def test_a_job_that_kills_its_process_costs_no_other(tmp_path):
    saved(tmp_path, VARIED)
    saved(tmp_path, MANY, "table.csv")
    deadly = (
        "import multiprocessing, assur.stages as s; multiprocessing.set_start_method('fork'); run = s.run_stages\n"
        "s.run_stages = lambda task: os._exit(1) if task.variant == '21' else run(task)"
    )
    with started("build task.yaml --format json --jobs 2", deadly) as process:
        said = process.communicate(timeout=120)[0]
    assert (process.returncode, "passed: 19; output failed: 1" in said) == (3, True)
    assert "variant 21: Assur failed" in said


def test_watch_follows_the_spec_and_its_table_through_a_mistake(tmp_path):
    saved(tmp_path, VARIED)
    saved(tmp_path, "variant,m\na,2\n", "table.csv")
    with started("build task.yaml --format json --watch") as process:
        try:
            for text, name, said in (
                ("variant,m\na,2\nb,3\n", "table.csv", "task/b: passed"),
                (VARIED + "colour: red\n", "task.yaml", "no key `colour`"),
                (edited(VARIED, "40]", "50]"), "task.yaml", "passed: 2"),
            ):
                read_until(process, "waiting for a change")
                time.sleep(0.05)
                saved(tmp_path, text, name)
                read_until(process, said)
        finally:
            process.send_signal(signal.SIGINT)
    results = json.loads(Path("reports/task/b/results.json").read_bytes())
    assert (process.returncode, results["gear_pairs"]["drive"]["centre_distance"]) == (130, 0.105)


def test_a_run_with_nothing_to_do_imports_no_library(run, tmp_path):
    saved(tmp_path, VARIED)
    os.utime(saved(tmp_path, "variant,m\na,2\nb,3\n", "table.csv"), (0, 0))
    run("build task.yaml --format json --jobs 1")
    barred = "sys.modules.update(dict.fromkeys(['numpy', 'yaml', 'jsonschema', 'jinja2']))"
    with started("build task.yaml --format json", barred) as process:
        assert "unchanged: 2" in process.communicate()[0]
    assert process.returncode == 0
