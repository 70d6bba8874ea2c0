"""What the engine's exit codes become."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._results import Results


class Error(Exception):
    """The engine could not do what was asked. The message is its own."""

    __module__ = "fairbandits"

    def _render_traceback_(self) -> list[str]:
        """IPython shows this in place of our frames, which explain nothing."""
        return f"{type(self).__name__}: {self}".splitlines()


class BadInput(Error, ValueError):
    """The experiment, an option or a plugin was refused before anything ran."""

    __module__ = "fairbandits"


class RunFailed(Error):
    """Some runs or the report failed. The message has the first failure's traceback, and `results` has the rest."""

    __module__ = "fairbandits"

    results: Results
