"""Says where in a user's code something went wrong."""

import inspect
import os
import sysconfig
import traceback
from pathlib import Path

import fairbandits

BRIDGE = Path(__file__).parents[1]
STANDARD = [Path(sysconfig.get_path(name)) for name in ("stdlib", "platstdlib")]
# The names that code from a notebook has in place of files.
CELLS: set[str] = set()


class Mistake(Exception):
    """A declaration or an answer that breaks the contract. Its message has the place, and there is no traceback."""


def is_installed(file: str) -> bool:
    return not {"site-packages", "dist-packages"}.isdisjoint(Path(file).parts)


def is_local(file: str) -> bool:
    """Whether it is a user's own, and so no part of Python, of a package or of the engine."""
    elsewhere = any(Path(file).is_relative_to(folder) for folder in [BRIDGE, *STANDARD])
    return not elsewhere and not is_installed(file) and os.path.isfile(file)


def place_of(definition: object) -> str:
    """The file and first line of a function or class."""
    if isinstance(definition, type) and definition.__module__ == "__main__":
        return "in its cell or script"
    if isinstance(definition, type):
        try:
            return f"{inspect.getfile(definition)}, line {inspect.getsourcelines(definition)[1]}"
        except (OSError, TypeError):
            return definition.__qualname__
    code = getattr(inspect.unwrap(definition) if callable(definition) else None, "__code__", None)
    return f"{code.co_filename}, line {code.co_firstlineno}" if code else repr(definition)


def report(error: BaseException) -> dict[str, object]:
    """A message of one line, with the innermost place in the user's code, and the traceback without our own frames."""
    if isinstance(error, fairbandits.Refusal | Mistake):
        return {"message": str(error), "isRefusal": isinstance(error, fairbandits.Refusal)}

    summary = traceback.TracebackException.from_exception(error)
    summary.stack[:] = [
        frame
        for frame in summary.stack
        if not Path(frame.filename).is_relative_to(BRIDGE) and not frame.filename.startswith("<frozen importlib")
    ]
    message = f"{type(error).__name__}: {error}"
    own = [frame for frame in summary.stack if frame.filename in CELLS or is_local(frame.filename)] or summary.stack
    if isinstance(error, SyntaxError) and error.filename:
        message = f"{error.filename}, line {error.lineno}: {type(error).__name__}: {error.msg}"
    elif own:
        message = f"{own[-1].filename}, line {own[-1].lineno}, in {own[-1].name}: {message}"
    return {"message": message, "trace": "".join(summary.format()).rstrip(), "isImport": isinstance(error, ImportError)}
