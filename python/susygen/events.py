"""Events as NumPy arrays."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from .cards import PathLike
from .installation import require

Integers = NDArray[np.signedinteger[Any]]
Reals = NDArray[np.float64]

EVENT_COLUMNS = ("number", "process", "hard_energy")
# Event files do not hold these in full.
NOT_IN_FILES = ("origin", "proper_time")


@dataclass(frozen=True)
class Event:
    """One event. The arrays have an entry for each particle, in GeV and mm."""

    number: int
    process: int
    hard_energy: float
    code: Integers
    status: Integers
    mother: Integers
    charge: Reals
    visible: NDArray[np.bool_]
    helicity: Integers
    px: Reals
    py: Reals
    pz: Reals
    energy: Reals
    mass: Reals
    x: Reals
    y: Reals
    z: Reals
    t: Reals
    origin: Integers | None = None
    proper_time: Reals | None = None


class Events:
    """A batch of events. Event i has the entries offsets[i]:offsets[i + 1] of `particles`."""

    def __init__(self, columns: dict[str, NDArray[Any]]) -> None:
        self.particles = dict(columns)
        self.offsets: Integers = self.particles.pop("offsets")
        self.number: Integers = self.particles.pop("number")
        self.process: Integers = self.particles.pop("process")
        self.hard_energy: Reals = self.particles.pop("hard_energy")

    def __len__(self) -> int:
        return len(self.number)

    def __getitem__(self, index: int) -> Event:
        index = range(len(self))[operator.index(index)]
        rows = slice(self.offsets[index], self.offsets[index + 1])
        return Event(
            int(self.number[index]),
            int(self.process[index]),
            float(self.hard_energy[index]),
            **{name: column[rows] for name, column in self.particles.items()},
        )

    def __iter__(self) -> Iterator[Event]:
        return (self[index] for index in range(len(self)))

    def __repr__(self) -> str:
        return f"<Events: {len(self)} events, {self.offsets[-1]} particles>"

    def sum(self, values: NDArray[Any]) -> Reals:
        """The sum over each event of a value that is given for each particle."""
        return np.add.reduceat(values, self.offsets[:-1], dtype=np.float64)

    def to_awkward(self) -> Any:
        """An Awkward array on the same memory, with the particles in the field `particles`."""
        awkward = require("awkward", "root")
        particles = awkward.contents.ListOffsetArray(
            awkward.index.Index64(self.offsets), awkward.zip(self.particles).layout
        )
        fields = {name: getattr(self, name) for name in EVENT_COLUMNS}
        return awkward.zip({**fields, "particles": awkward.Array(particles)}, depth_limit=1)


def check_batch_size(size: int) -> None:
    if operator.index(size) < 1:
        raise _core.InputError(f"a batch needs at least one event, not {size}")


def read_events(path: PathLike, batch_size: int = 5000) -> Iterator[Events]:
    """The events of one of susygen's HepMC or LHE files, compressed or not."""
    check_batch_size(batch_size)
    reader = _core.EventReader(Path(path))
    while len((columns := reader.batch(batch_size))["number"]):
        yield Events({name: data for name, data in columns.items() if name not in NOT_IN_FILES})
