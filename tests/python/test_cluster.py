import os
import signal

import pytest
from distributed import Client, LocalCluster

import susygen as package
from program import PAPER, assert_same_files, card_file, run, start, susygen, wait_for

SCAN = PAPER + "WINO T; VARY M 0 200 20; VARY MU -200 200 20; MSNU 1"


@pytest.fixture
def client():
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **options) as cluster, Client(cluster) as client:
        yield client


@pytest.mark.parametrize("cards", [SCAN, PAPER + "ALL T; GENER 1; SUSEVENTS 3000; OUTPUT hepmc.gz"])
def test_a_worker_is_killed_midway(tmp_path, client, cards):
    local = run(tmp_path, cards, name="local")
    workers = list(client.run(os.getpid).values())
    folder = tmp_path / "cluster"
    words = ("run", tmp_path / "input.cards", "-o", folder, "--scheduler", client.scheduler.address)
    with start(*words) as process:
        wait_for(lambda: any(folder.glob("shards.part/*/summary.json")))
        os.kill(workers[0], signal.SIGKILL)
        assert not (folder / "summary.json").exists()
        errors = process.communicate(timeout=300)[1]
    assert process.returncode == 0, errors
    assert_same_files(folder, local)
    assert "--force" in susygen(*words, status=2).stderr


@pytest.mark.filterwarnings("ignore::susygen.SusygenWarning")
def test_a_selection_travels_and_an_interrupted_run_resumes(tmp_path, client):
    cards = card_file(tmp_path, PAPER + "WINO T; GENER 1; HADRON F; VARY M 60 100 16")
    arguments = {"selection": lambda event: event.hard_energy > 180}
    package.run(cards, tmp_path / "local", **arguments)

    def interrupt(done, total):
        raise KeyboardInterrupt

    arguments |= {"folder": tmp_path / "cluster", "client": client}
    with pytest.raises(KeyboardInterrupt):
        package.run(cards, progress=interrupt, **arguments)
    with pytest.raises(package.InputError, match="cards differ"):
        package.run(cards, resume=True, SEED=2, **arguments)
    package.run(cards, resume=True, **arguments)
    assert_same_files(tmp_path / "cluster", tmp_path / "local")


def test_a_workers_error_keeps_its_exit_status(tmp_path, client):
    cards = card_file(tmp_path, "M 300; MU 400; WINO T; GENER 1")
    words = ("run", cards, "-o", tmp_path / "run", "--scheduler", client.scheduler.address)
    assert "lowest threshold" in susygen(*words, status=3).stderr
    assert not (tmp_path / "run").exists()
