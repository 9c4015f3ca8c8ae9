"""Other programs read our files."""

import gzip
from xml.etree import ElementTree

import pyhepmc
import pylhe
import pyslha
import pytest

from program import PAPER, run, summary

EVENTS = "WINO T; ZINO T; GENER 1; SUSEVENTS 300; "


@pytest.mark.parametrize("suffix", ["", ".gz"])
def test_pylhe_and_pyhepmc(tmp_path, suffix):
    folder = run(tmp_path, PAPER + EVENTS + f"OUTPUT lhe{suffix} hepmc{suffix}")
    pb = summary(folder)["events"]["pb"]
    lhe = pylhe.LHEFile.fromfile(folder / f"events.lhe{suffix}")
    assert sum(process.xSection for process in lhe.init.procInfo) == pytest.approx(pb)
    energies = [sum(p.e for p in event.particles if p.status == 1) for event in lhe.events]
    assert energies == pytest.approx([183] * 300)
    with pyhepmc.open(folder / f"events.hepmc{suffix}") as file:
        events = list(file)
    energies = [sum(p.momentum.e for p in event.particles if p.status == 1) for event in events]
    assert energies == pytest.approx([183] * 300, abs=1e-3)
    assert events[-1].cross_section.xsec() == pytest.approx(pb)


def test_pyslha(tmp_path):
    folder = run(tmp_path, PAPER + "WINO T; MIX 1; PHASES 30")
    ours, theirs = summary(folder), pyslha.read(str(folder / "spectrum.slha"))
    for code, mass in ours["masses"].items():
        assert abs(theirs.blocks["MASS"][int(code)]) == pytest.approx(mass)
        assert theirs.decays[int(code)].totalwidth == pytest.approx(ours["total_widths"][code])
    (process,) = theirs.xsections.values()
    assert process.xsecs[-1].value == pytest.approx(ours["events"]["pb"])


def test_text_stays_text_and_the_header_makes_the_events_again(tmp_path):
    name = "a<b>&\\'x' ]]>.slha"
    (run(tmp_path, PAPER, name="source") / "spectrum.slha").rename(tmp_path / name)
    folder = run(tmp_path, f'SLHA "{name}"; {EVENTS} SEED 7; HADRON F; OUTPUT lhe.gz hepmc')
    assert summary(folder)["cards"]["SLHA"] == name
    lhe = gzip.decompress((folder / "events.lhe.gz").read_bytes())
    cards = ElementTree.fromstring(lhe).find("header/susygen").text
    assert name in cards
    with pyhepmc.open(folder / "events.hepmc") as file:
        assert file.read().run_info.attributes["cards"].astype(str).strip() == cards.strip()
    again = run(tmp_path, cards, name="again")
    assert (again / "events.hepmc").read_bytes() == (folder / "events.hepmc").read_bytes()
