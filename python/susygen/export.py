"""A run's scan and events as ROOT trees or Parquet files."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._core import InputError
from .cards import PathLike
from .events import EVENT_COLUMNS, Events, read_events
from .installation import require
from .results import Run

# The columns with one value for each event, and the batch itself.
Batches = Iterator[tuple[dict[str, Any], Events]]


def _batches(run: Run) -> Batches:
    for point, path in run.event_files().items():
        for events in read_events(path):
            columns = {name: getattr(events, name) for name in EVENT_COLUMNS}
            if run.is_scan:
                columns["point"] = np.full(len(events), point)
            yield columns, events


def _scan_to_root(table: pd.DataFrame, path: Path) -> None:
    awkward = require("awkward", "root")
    # ROOT would take the A(2) of a varied element for a function call.
    columns = {
        re.sub(r"\((\d+)\)", r"_\1", str(name)): column.to_numpy()
        if pd.api.types.is_numeric_dtype(column)
        else awkward.Array(column.tolist())
        for name, column in table.items()
    }
    types = {name: getattr(data, "dtype", "string") for name, data in columns.items()}
    with require("uproot", "root").recreate(path) as file:
        file.mktree("scan", types, title="susygen scan").extend(columns)


def _events_to_root(batches: Batches, path: Path) -> None:
    with require("uproot", "root").recreate(path) as file:
        tree = None
        for columns, events in batches:
            particles = events.to_awkward().particles
            if tree is None:
                types = {name: data.dtype for name, data in columns.items()}
                tree = file.mktree(
                    "events",
                    {**types, "particles": particles.type.content},
                    title="susygen events",
                    field_name=lambda _outer, inner: inner,
                )
            tree.extend({**columns, "particles": particles})


def _scan_to_parquet(table: pd.DataFrame, path: Path) -> None:
    table.to_parquet(path, engine="pyarrow", index=False)


def _events_to_parquet(batches: Batches, path: Path) -> None:
    arrow = require("pyarrow", "parquet")
    writer = None
    for columns, events in batches:
        offsets = events.offsets.astype(np.int32)
        for name, data in events.particles.items():
            columns[name] = arrow.ListArray.from_arrays(offsets, data)
        table = arrow.table(columns)
        writer = writer or require("pyarrow.parquet", "parquet").ParquetWriter(path, table.schema)
        writer.write_table(table)
    if writer:
        writer.close()


def _write_whole(write: Callable[[Any, Path], None], data: object, path: Path) -> Path:
    part = path.with_name(path.name + ".part")
    try:
        write(data, part)
        return part.replace(path)
    finally:
        part.unlink(missing_ok=True)


FORMATS = {
    "root": ("uproot", _scan_to_root, _events_to_root),
    "parquet": ("pyarrow", _scan_to_parquet, _events_to_parquet),
}


def export(folder: PathLike, to: str) -> list[Path]:
    """Write scan.root and events.root, or the same as .parquet, into the run's folder."""
    if to not in FORMATS:
        raise InputError(f"{to!r} is not one of the formats {' and '.join(FORMATS)}")
    package, write_scan, write_events = FORMATS[to]
    run = Run(folder)
    require(package, to)
    paths = []
    if run.is_scan:
        paths.append(_write_whole(write_scan, run.table(), run.folder / f"scan.{to}"))
    if run.event_files() and run.summary["events"]["written"]:
        paths.append(_write_whole(write_events, _batches(run), run.folder / f"events.{to}"))
    if not paths:
        raise InputError(f"{folder}: holds neither a scan nor a HepMC or LHE file with events")
    return paths
