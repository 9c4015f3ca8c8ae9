import re
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from program import PAPER, card_file, run, start, summary


def table(folder):
    return pd.read_csv(folder / "scan.csv")


@pytest.mark.parametrize(
    ("model", "axis"),
    [
        ("M 200; M0 100; TANB 10; MIX 1", "MU -300 300 5"),  # Some vertices vanish at 0.
        ("MODES 2; M 900; MU 400; MLSEL 800; MSNU 300", "MRSEL 100 600 3"),  # Warns by the energy.
        ("SPECTRUM simplified; MASS chi1 100; MASS chi1+ 250", "MASS(chi1) 100 240 3"),
    ],
)
def test_a_row_does_not_depend_on_the_rows_before_it(tmp_path, model, axis):
    def rows(name, axes):
        cards = f"{model}; ALL T; " + ";".join(f"VARY {each}" for each in axes)
        found = table(run(tmp_path, cards, "--threads", 1, name=name)).drop(columns="point")
        return found.sort_index(axis=1).sort_values(
            ["ECM", axis.split()[0].replace("chi1", "1000022")]
        )

    axes = [axis, "ECM 2500 300 4"]
    pd.testing.assert_frame_equal(
        rows("beams fastest", axes).reset_index(drop=True),
        rows("model fastest", axes[::-1]).reset_index(drop=True),
        check_exact=True,
    )


def test_a_row_equals_the_single_run(tmp_path):
    cards = PAPER + "WINO T; GENER 1; SUSEVENTS 200; USER missing-et; "
    row = table(run(tmp_path, cards + "VARY M 70 90 3; VARY ECM 183 200 2", name="scan")).iloc[2]
    single = summary(run(tmp_path, cards))
    assert (row["M"], row["ECM"], row["status"]) == (80, 183, "ok")
    assert row[["fx01", "txp1", "sx1x1p", "ex1x1p", "ex1x1p_err"]].tolist() == pytest.approx(
        [
            single["masses"]["1000022"],
            single["total_widths"]["1000024"],
            single["cross_sections"][0]["pb"],
            single["processes"][0]["efficiency"],
            single["processes"][0]["error"],
        ],
        rel=1e-12,
    )
    assert 0.3 < row["ex1x1p"] < 1


def test_the_1997_scan_cards(tmp_path):
    rows = table(run(tmp_path, "SCAN T; ISCAN -1 2 0 0; VSC1 100 200 50; VSC2 -80 300"))
    assert list(zip(rows.fM2, rows.fmu, strict=True)) == [
        (m, mu) for m in (100, 150, 200) for mu in (-80, 300)
    ]


def test_random_points_fill_their_ranges(tmp_path):
    rows = table(run(tmp_path, "VARY M 100 1000 2 LOG; VARY A(2) -5 5 2; SAMPLE 100"))
    assert (len(rows), rows["M"].nunique(), rows["A(2)"].between(-5, 5).all()) == (100, 100, True)
    assert np.log10(rows["M"]).mean() == pytest.approx(2.5, abs=4 / np.sqrt(1200))


def test_a_folder_of_spectra_with_awkward_names(tmp_path):
    spectrum = (run(tmp_path, PAPER, name="source") / "spectrum.slha").read_text()
    (tmp_path / "points").mkdir()
    files = {"=1+1.slha": spectrum, 'a,"b".slha': spectrum, "broken": "BLOCK MASS\n 25 x\n"}
    for name, text in files.items():
        (tmp_path / "points" / name).write_text(text)
    rows = table(run(tmp_path, "SLHA points"))
    assert rows["SLHA"].tolist() == [f"./{name}" for name in files]
    assert rows["status"].str.split(":").str[0].tolist() == ["ok", "ok", "bad input"]
    assert rows["fx01"][0] == pytest.approx(44.96, abs=0.01)


def peak_memory_of_scan(folder, steps_of_m, steps_of_mu):
    grid = f"VARY M -99 100 {steps_of_m}; VARY MU -198 200 {steps_of_mu}"
    cards = card_file(folder, "M0 20; TANB 10; MIX 1; LEPI T; WINO T; " + grid)
    peak = 0
    with start("run", cards, "-o", folder / "run", "--force", "--quiet") as process:
        # Not getrusage, whose figure would hold this much larger process from before the exec.
        while process.poll() is None:
            status = Path(f"/proc/{process.pid}/status").read_text()
            peak = max([peak, *map(int, re.findall(r"VmHWM:\s*(\d+)", status))])
            time.sleep(0.02)
    assert process.returncode == 0
    return peak


def test_a_large_scan_through_singular_points(tmp_path):
    small = peak_memory_of_scan(tmp_path, 20, 200)
    assert peak_memory_of_scan(tmp_path, 200, 200) < 1.1 * small
    rows = table(tmp_path / "run")
    assert len(rows) == 40000
    assert (rows["M"] == 0).any() and (rows["MU"] == 0).any()
    assert not rows.isna().any(axis=None)
    assert np.isfinite(rows.select_dtypes("number")).all(axis=None)
    assert set(rows["status"].str.split(":").str[0]) == {"ok", "tachyon", "excluded by LEP I"}


def test_a_tachyon_in_a_file_has_the_status_of_one(tmp_path):
    spectrum = (run(tmp_path, PAPER, name="source") / "spectrum.slha").read_text()
    (tmp_path / "points").mkdir()
    (tmp_path / "points/a.slha").write_text(
        re.sub(r"(?m)^( +1000011 +) ", r"\1-", spectrum, count=1)
    )
    assert summary(run(tmp_path, "SLHA points"))["scan"]["statuses"] == {"tachyon": 1}
