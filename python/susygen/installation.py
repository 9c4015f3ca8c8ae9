"""Where the compiled parts are, and which extras are there."""

import importlib
from pathlib import Path
from types import ModuleType

from ._core import RunError

NATIVE = Path(__file__).parent / "_native"
PROGRAM = NATIVE / "bin" / "susygen"
EXAMPLES = NATIVE / "share" / "susygen" / "examples"


def require(module: str, extra: str) -> ModuleType:
    """Import an optional package, or say how to install it."""
    try:
        return importlib.import_module(module)
    except ImportError as fault:
        raise RunError(
            f"this needs {module}. Run `pip install {module.partition('.')[0]}`, or "
            f"`pip install '.[{extra}]'` in susygen's source folder"
        ) from fault
