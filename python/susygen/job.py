"""The work of a run, in a form that can be sent to another machine."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from . import _core
from .cards import Cards, PathLike
from .events import Event, Events

Selection = Callable[[Event], object]
Progress = Callable[[int, int], None]


def folder_options(folder: PathLike, force: bool = False, resume: bool = False) -> _core.RunOptions:
    options = _core.RunOptions()
    options.folder = Path(folder)
    options.force = force
    options.resume = resume
    return options


@dataclass(frozen=True)
class Job:
    cards: Cards
    selection: Selection | None = None
    threads: int | None = None

    def run(
        self,
        options: _core.RunOptions,
        shard: tuple[int, int] = (1, 1),
        progress: Progress | None = None,
    ) -> _core.RunResult:
        options.shard, options.shards = shard
        options.threads = self.threads or 0
        select = self.selection
        accepts = (lambda columns: bool(select(Events(columns)[0]))) if select else None
        return _core.run(self.cards.setup, options, accepts, progress)
