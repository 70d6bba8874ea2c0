"""FairBanditsEngine from Python: `run` experiments, `load` their results, `check` components, and write your own."""

import importlib
from typing import TYPE_CHECKING

from .components import *  # noqa: F403

if TYPE_CHECKING:
    from ._commands import check as check
    from ._commands import load as load
    from ._commands import run as run
    from ._errors import BadInput as BadInput
    from ._errors import Error as Error
    from ._errors import RunFailed as RunFailed
    from ._printed import Checks as Checks
    from ._printed import Replay as Replay
    from ._results import Results as Results
else:
    # Every process that runs a plugin imports this module, and has no use for these.
    _HOMES = {
        "run": "_commands",
        "load": "_commands",
        "check": "_commands",
        "Error": "_errors",
        "BadInput": "_errors",
        "RunFailed": "_errors",
        "Checks": "_printed",
        "Replay": "_printed",
        "Results": "_results",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(importlib.import_module(f".{_HOMES[name]}", __name__), name)

    def __dir__() -> list[str]:
        return [*globals(), *_HOMES]
