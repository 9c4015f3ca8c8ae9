"""Supersymmetric particles at lepton colliders. See docs/python.md."""

from ._core import InputError, NothingToCompute, RunError, particle_name, version
from .cards import Cards, SusygenWarning
from .events import Event, Events, read_events
from .point import Point
from .results import Run
from .runs import merge, run, scan

__version__ = version()

__all__ = [
    "Cards",
    "Event",
    "Events",
    "InputError",
    "NothingToCompute",
    "Point",
    "Run",
    "RunError",
    "SusygenWarning",
    "merge",
    "particle_name",
    "read_events",
    "run",
    "scan",
]
