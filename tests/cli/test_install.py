import subprocess

import pandas as pd

from program import EXAMPLES, ROOT, summary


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
