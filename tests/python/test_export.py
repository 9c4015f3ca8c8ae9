import awkward as ak
import pyarrow.csv
import pyarrow.parquet
import pytest
import uproot

from program import PAPER, run, susygen
from susygen import read_events


@pytest.fixture(scope="module")
def scan(tmp_path_factory):
    cards = "WINO T; VARY M 80 3000 3; VARY A(2) 0 1 2; GENER 1; SUSEVENTS 5; OUTPUT hepmc.gz"
    return run(tmp_path_factory.mktemp("export"), PAPER + "MU -90; ECM 200; " + cards)


def exported(folder, name, to):
    susygen("export", folder, "--to", to)
    if to == "parquet":
        return pyarrow.parquet.read_table(folder / f"{name}.parquet").to_pydict()
    with uproot.open(folder / f"{name}.root") as file:
        assert file[name].classname == "TTree"
        return {key: ak.to_list(branch.array()) for key, branch in file[name].items()}


@pytest.mark.parametrize("to", ["root", "parquet"])
def test_a_scan_and_its_events(scan, to):
    rows = pyarrow.csv.read_csv(scan / "scan.csv").to_pandas()
    if to == "root":
        rows = rows.rename(columns={"A(2)": "A_2"})
    assert exported(scan, "scan", to) == rows.to_dict("list")
    points = rows.point[rows.status == "ok"]
    assert exported(scan, "events", to)["point"] == points.repeat(5).tolist()


@pytest.mark.parametrize("to", ["root", "parquet"])
def test_events_in_several_batches(tmp_path, to):
    folder = run(tmp_path, PAPER + "WINO T; GENER 1; HADRON F; SUSEVENTS 5100")
    columns = exported(folder, "events", to)
    events = next(read_events(folder / "events.hepmc", 6000)).to_awkward()
    assert columns["number"] == list(range(1, 5101))
    for name in events.particles.fields:
        assert columns[name] == events.particles[name].tolist()


def test_a_damaged_file_leaves_no_export(tmp_path):
    folder = run(tmp_path, PAPER + "WINO T; GENER 1; HADRON F")
    (folder / "events.hepmc").write_bytes((folder / "events.hepmc").read_bytes()[:-2000])
    assert "events.hepmc:" in susygen("export", folder, "--to", "root", status=2).stderr
    assert not list(folder.glob("*root*"))
    assert "no finished run" in susygen("export", tmp_path, "--to", "root", status=2).stderr
