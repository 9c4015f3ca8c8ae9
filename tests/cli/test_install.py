import os
import subprocess

import pandas as pd

from program import EXAMPLES, ROOT, summary, susygen


def shell(*words, **options):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_an_installation_can_be_moved_and_built_against(tmp_path):
    shell("cmake", "--install", ROOT / "build", "--prefix", tmp_path / "first")
    prefix = (tmp_path / "first").rename(tmp_path / "moved")
    for line in shell("ldd", prefix / "bin/susygen").splitlines():
        assert str(prefix) in line or not ("susygen" in line or "pythia" in line)
    shell(prefix / "bin/susygen", "run", EXAMPLES / "paper.cards", "-o", tmp_path / "paper")
    assert summary(tmp_path / "paper")["events"]["written"] == 1

    build = tmp_path / "build"
    shell("cmake", EXAMPLES / "selection", "-B", build, f"-DCMAKE_PREFIX_PATH={prefix}")
    shell("cmake", "--build", build)
    shell(build / "selection", tmp_path / "scan")
    assert pd.read_csv(tmp_path / "scan/scan.csv").ex1x1p.between(0.1, 0.7).all()

    # The installed data are the ones that are read, even where the build's still exist.
    (prefix / "share/susygen/pythia/xmldoc/Index.xml").write_text("")
    command = [prefix / "bin/susygen", "run", EXAMPLES / "paper.cards", "-o", tmp_path / "damaged"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 1 and "damaged or of another version" in done.stderr


def test_the_data_of_another_pythia_are_passed_over(tmp_path):
    (tmp_path / "Index.xml").write_text("")
    (tmp_path / "Version.xml").write_text('<parmfix name="Pythia:versionNumber" default="8.245">')
    foreign = {**os.environ, "PYTHIA8DATA": str(tmp_path)}
    susygen("run", EXAMPLES / "charginos.cards", "-o", tmp_path / "run", env=foreign)
    assert summary(tmp_path / "run")["events"]["written"] == 1000


def test_a_pythia_that_is_too_old_is_refused_or_passed_over(tmp_path):
    (tmp_path / "include/Pythia8").mkdir(parents=True)
    (tmp_path / "include/Pythia8/Pythia.h").write_text("#define PYTHIA_VERSION 8.304\n")
    (tmp_path / "pythia8-config").write_text(f"#!/bin/sh\necho {tmp_path}\n")
    (tmp_path / "pythia8-config").chmod(0o755)
    # A cache that looks complete, so that nothing is built.
    (tmp_path / "pythia-8.311.0").mkdir()
    (tmp_path / "pythia-8.311.0/complete-with-densities").touch()
    (tmp_path / "choose.cmake").write_text(
        f"include({ROOT}/cmake/ChoosePythia.cmake)\nchoose_pythia(at)\nmessage(STATUS ${{at}})"
    )
    env = {"PATH": f"{tmp_path}:{os.environ['PATH']}", "SUSYGEN_CACHE": str(tmp_path)}
    command = ["cmake", "-P", tmp_path / "choose.cmake"]
    assert shell(*command, env=env).split()[-1] == str(tmp_path / "pythia-8.311.0")
    env["PYTHIA8_DIR"] = str(tmp_path)
    named = subprocess.run(command, env=env, capture_output=True, text=True, check=False)
    assert named.returncode != 0 and "8.304" in named.stderr
