"""Keeps the user's code as it was when the experiment was planned, whatever becomes of its files."""

import io
import linecache
from collections.abc import Callable
from importlib.machinery import SourceFileLoader
from importlib.util import decode_source
from types import CodeType

from .errors import is_local

KEPT: dict[str, bytes] = {}
# Our own reading is no plugin's reading of data.
OPEN = io.open


def source_of(file: str) -> bytes:
    if file not in KEPT:
        with OPEN(file, "rb") as stream:
            keep(file, stream.read())
    return KEPT[file]


def keep(file: str, source: bytes) -> None:
    KEPT[file] = source
    try:
        # Tracebacks then show the lines that ran.
        linecache.cache[file] = (len(source), None, decode_source(source).splitlines(keepends=True), file)
    except (SyntaxError, UnicodeError):
        return


def import_from_kept(on_unplanned: Callable[[str], None]) -> None:
    """It also passes over compiled copies, which miss an edit within the second in which they were made."""
    get_code = SourceFileLoader.get_code

    def get_kept_code(loader: SourceFileLoader, name: str) -> CodeType | None:
        if loader.path not in KEPT and not is_local(loader.path):
            return get_code(loader, name)
        if loader.path not in KEPT:
            on_unplanned(loader.path)
        return compile(source_of(loader.path), loader.path, "exec", dont_inherit=True)

    SourceFileLoader.get_code = get_kept_code  # type: ignore[assignment, method-assign]
