import os
import resource
import signal
import subprocess

import pytest

from program import (
    PAPER,
    PROGRAM,
    assert_same_files,
    card_file,
    contents,
    run,
    start,
    susygen,
    wait_for_checkpoint,
)

EVENTS = PAPER + "WINO T; GENER 1; HADRON F; OUTPUT lhe hepmc; SUSEVENTS "


def test_a_full_disk_damages_nothing_and_can_be_resumed(tmp_path):
    folder = run(tmp_path, EVENTS + "10")
    earlier = contents(folder)
    whole = run(tmp_path, EVENTS + "3000", name="whole")
    words = ("run", tmp_path / "input.cards", "-o", folder)

    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1 << 20, 1 << 20))

    assert "cannot write" in susygen(*words, "--force", status=1, preexec_fn=limit_files).stderr
    assert earlier.items() <= contents(folder).items()
    susygen(*words, "--resume")
    assert_same_files(folder, whole)


def test_an_unwritable_folder(tmp_path):
    cards = card_file(tmp_path, PAPER)
    assert "cannot create" in susygen("run", cards, "-o", cards / "run", status=1).stderr


def test_a_closed_pipe(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [PROGRAM], input=b"M 80", stdout=writer, stderr=subprocess.PIPE, cwd=tmp_path
    )
    os.close(writer)
    assert (done.returncode, b"standard output" in done.stderr) == (1, True)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_signals_stop_a_run_that_then_looks_unfinished(tmp_path, number):
    folder = tmp_path / "run"
    cards = card_file(tmp_path, PAPER + "WINO T; GENER 1; SUSEVENTS 1e9")
    with start("run", cards, "-o", folder) as process:
        try:
            wait_for_checkpoint(folder)
            process.send_signal(number)
            assert "interrupted" in process.communicate(timeout=60)[1]
        finally:
            process.kill()
    assert process.returncode == 128 + number
    assert not {"summary.json", "events.hepmc"} & contents(folder).keys()
    assert b"END_EVENT_LISTING" not in (folder / "events.hepmc.part").read_bytes()
