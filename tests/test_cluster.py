"""The same work on a Dask cluster that the test starts on loopback."""

import os
import sys
from pathlib import Path

import pytest

from assur.batch import running
from spec_samples import GEARS, VARIED, contents, edited, saved

distributed = pytest.importorskip("distributed")
SWEEP = Path(__file__).parent.parent / "specs" / "needle-sweep.yaml"


@pytest.fixture(scope="module")
def client():
    options = {"n_workers": 2, "threads_per_worker": 2, "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(**options) as cluster, distributed.Client(cluster, set_as_default=False) as client:
        yield client


def outputs(folder):
    return {path: content for path, content in contents(folder).items() if path.parts[0] != ".assur"}


def tasks_done(client):
    return sum(client.run(lambda dask_worker: dask_worker.state.executed_count).values())


def test_a_sweep_is_shared_between_the_workers_with_the_same_bytes(run, client, tmp_path):
    saved(tmp_path, edited(edited(SWEEP.read_text(encoding="utf-8"), "step: 4", "step: 0.5"), "step: 5", "step: 1"))
    before = tasks_done(client)
    assert run(f"build task.yaml --format json --out afar --scheduler {client.scheduler.address}")[0] == 0
    assert tasks_done(client) - before > 1
    run("build task.yaml --format json --out here")
    assert outputs("afar") == outputs("here") != {}


def test_a_worker_with_another_version_is_refused(run, client, tmp_path):
    saved(tmp_path, GEARS)
    client.run(exec, "import assur.batch.cluster as c; c.own, c.program_digest = c.program_digest, str", {})
    try:
        status, said = run(f"build task.yaml --format json --scheduler {client.scheduler.address}")
    finally:
        client.run(exec, "import assur.batch.cluster as c; c.program_digest = c.own", {})
    assert (status, "another version" in said) == (3, True)


def test_a_batch_survives_the_loss_of_a_worker_with_the_same_bytes(run, client, tmp_path, monkeypatch):
    saved(tmp_path, VARIED)
    saved(tmp_path, "variant,z\n" + "".join(f"{z},{z}\n" for z in range(18, 34)) + "bad,x\n", "table.csv")
    assert run("build task.yaml --format json,html --out here --jobs 1")[0] == 2
    before, write = set(client.run(os.getpid).values()), running.write_outputs
    doomed = [min(before)]

    def write_and_lose_a_worker(*arguments):
        if doomed:
            os.kill(doomed.pop(), 9)
        return write(*arguments)

    monkeypatch.setattr(running, "write_outputs", write_and_lose_a_worker)
    status, said = run(f"build task.yaml --format json,html --out afar --scheduler {client.scheduler.address}")
    assert status == 2, said
    assert outputs("afar") == outputs("here")
    assert not before <= set(client.run(os.getpid).values())


def test_without_dask_the_message_names_the_extra(run, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    saved(tmp_path, GEARS)
    status, said = run("build task.yaml --scheduler anywhere")
    assert (status, "[dask]" in said) == (3, True)
