import re

import pytest

from program import PAPER, run, susygen
from susygen import Run
from susygen._core import scan_columns
from susygen.plot.labels import label
from susygen.plot.scans import draw_column, make_view
from susygen.plot.style import spread
from susygen.symbols import latex


def figures_of(folder, *words):
    assert str(folder / "report.html") in susygen("plot", folder, *words).stdout
    page = (folder / "report.html").read_text()
    assert all(link.startswith("data:") for link in re.findall(r'(?:src|href)="([^"]*)', page))
    names = re.findall(r'<img alt="([^"]*)', page)
    for name in names:
        assert (folder / "figures" / f"{name}.pdf").read_bytes().startswith(b"%PDF")
        assert (folder / "figures" / f"{name}.png").read_bytes().startswith(b"\x89PNG")
    return names


def test_a_point_whose_spectrum_file_is_gone(tmp_path):
    (run(tmp_path, PAPER, name="source") / "spectrum.slha").rename(tmp_path / "<b>.slha")
    folder = run(tmp_path, "SLHA <b>.slha; WINO T; GENER 1")
    (tmp_path / "<b>.slha").unlink()
    assert figures_of(folder) == ["spectrum", "branching-ratios", "cross-sections", "events"]
    assert "<b>" not in (folder / "report.html").read_text()


@pytest.mark.parametrize(
    "scan",
    [
        "VARY ECM 100 300 9",
        "VARY M 0 200 6; VARY MU -100 100 5; VARY TANB 2 20 3 LOG; LEPI T",
        "VARY M 10 200 2 LOG; VARY MU -100 100 2; SAMPLE 30; LEPI T",
        "VARY M 0 1 2; VARY MU 0 1 2; LEPI T",
    ],
)
def test_scans(tmp_path, scan):
    folder = run(tmp_path, PAPER + "WINO T; " + scan)
    assert figures_of(folder, "--column", "sx1x1p", "--column", "txp1") == ["sx1x1p", "txp1"]
    assert "fx1p" in susygen("plot", folder, "--column", "fx1pp", status=2).stderr


def test_a_curve_is_the_cut_that_was_asked_for(tmp_path):
    scan = Run(run(tmp_path, PAPER + "VARY M 100 200 4; VARY MU 100 300 3"))
    (line,) = draw_column(make_view(scan, at=[("MU", 290)]), "fx01").figure.axes[0].lines
    assert line.get_ydata().tolist() == scan.table().query("MU == 300").fx01.tolist()


def test_symbols_and_labels():
    assert (
        latex(1000024, -1000006, -14) == r"\tilde{\chi}_{1}^{+}\,\tilde{t}_{1}^{*}\,\bar{\nu}_{\mu}"
    )
    assert label("fx02") == r"$m(\tilde{\chi}_{2}^{0})$ [GeV]"
    assert [name for name in scan_columns() if "~" in label(name)] == []
    assert spread([1, 5, 5, 10], 1, 9) == [1, 4.5, 5.5, 9]
