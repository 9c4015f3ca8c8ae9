"""Runs on a Dask cluster.

Workers send back whole shards, so they need not share the output folder. Finished shards wait in
shards.part, from where an interrupted run resumes, until they are merged.
"""

import shutil
from dataclasses import replace
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from . import _core
from .installation import require
from .job import Job, Progress, folder_options

LARGEST_SHARD = 2000  # Events or points; a shard travels in memory.
SMALLEST_EVENT_SHARD = 500  # Each shard starts Pythia.
SMALLEST_SCAN_SHARD = 4
SHARDS_TO_SPREAD = 256


def count_shards(setup: _core.Setup) -> int:
    """Depends on the cards alone, so that a run can resume on another cluster."""
    smallest = SMALLEST_SCAN_SHARD if setup.is_scan() else SMALLEST_EVENT_SHARD
    size = setup.size()
    return max(1, min(size // smallest, SHARDS_TO_SPREAD), -(-size // LARGEST_SHARD))


def run_shard(job: Job, shard: int, shards: int) -> tuple[int, dict[str, bytes]]:
    with TemporaryDirectory(prefix="susygen-") as scratch:
        job.run(folder_options(scratch), (shard, shards))
        files = [path for path in Path(scratch).rglob("*") if path.is_file()]
        return shard, {str(path.relative_to(scratch)): path.read_bytes() for path in files}


def store_shard(files: dict[str, bytes], folder: Path) -> None:
    (folder / "scan-events").mkdir(parents=True, exist_ok=True)
    for name in sorted(files, key=lambda name: name == "summary.json"):
        (folder / "file.part").write_bytes(files[name])
        (folder / "file.part").replace(folder / name)


def gather(
    job: Job, folders: dict[int, Path], missing: list[int], client: Any, progress: Progress | None
) -> None:
    # Dask runs a task on each of a worker's threads already.
    job = replace(job, threads=job.threads or 1)
    waiting = iter(missing)
    running = require("distributed", "dask").as_completed()
    size = job.cards.setup.size()
    pending: set[Any] = set()

    def top_up() -> None:
        room = max(16, 2 * sum(client.nthreads().values())) - len(pending)
        for shard in islice(waiting, max(room, 0)):
            future = client.submit(run_shard, job, shard, len(folders), pure=False)
            pending.add(future)
            running.add(future)

    try:
        top_up()
        for done, future in enumerate(running, len(folders) - len(missing) + 1):
            shard, files = future.result()
            store_shard(files, folders[shard])
            pending.remove(future)
            top_up()
            if progress:
                progress(size * done // len(folders), size)
    finally:
        client.cancel(list(pending))


def run_on_cluster(
    job: Job, options: _core.RunOptions, client: Any, progress: Progress | None = None
) -> _core.RunResult:
    parts = options.folder / "shards.part"
    began_locally = any(options.folder.glob("*.json")) and not parts.exists()
    if job.cards.setup.size() == 0 or (options.resume and began_locally):
        return job.run(options, progress=progress)
    if parts.exists() and not (options.resume or options.force):
        raise _core.InputError(
            f"{options.folder}: holds an unfinished run; --resume continues it, "
            "and --force starts again"
        )
    if not parts.exists():
        _core.check_folder(options)
    elif not options.resume:
        shutil.rmtree(parts)

    shards = count_shards(job.cards.setup)
    folders = {shard: parts / str(shard) for shard in range(1, shards + 1)}
    finished = {int(path.parent.name) for path in parts.glob("*/summary.json")}
    if finished:  # This refuses changed cards.
        shard = min(finished)
        job.run(folder_options(parts / str(shard), resume=True), (shard, shards))
    gather(job, folders, sorted(folders.keys() - finished), client, progress)
    result = _core.merge(list(folders.values()), folder_options(options.folder, force=True))
    shutil.rmtree(parts)
    return result
