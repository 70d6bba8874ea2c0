"""Notices the files that plugins open by themselves, so that the engine can tell when one changes."""

import builtins
import functools
import io
import os
import pathlib
import sys
from typing import Any

from .errors import is_local
from .sources import KEPT, OPEN

SYSTEM = ("/proc/", "/sys/", "/dev/", "/etc/", "/usr/", sys.prefix + os.sep, sys.base_prefix + os.sep)


class Reads:
    """Takes the place of `open`. A file that is written too is the plugin's own scratch, and no input."""

    def __init__(self) -> None:
        self.read: set[tuple[str, int, int]] = set()
        self.written: set[str] = set()

    def install(self) -> None:
        # Like the original, and unlike a function, it does not become a method in a class.
        builtins.open = io.open = functools.update_wrapper(functools.partial(self.open), OPEN)
        if sys.version_info < (3, 11):
            # There pathlib has kept the original.
            vars(pathlib)["_NormalAccessor"].open = io.open

    def open(self, file: Any, mode: str = "r", *arguments: Any, **options: Any) -> Any:
        stream = OPEN(file, mode, *arguments, **options)
        if not isinstance(file, int):
            path = os.path.abspath(os.fsdecode(file))
            if not set(mode).isdisjoint("wax+"):
                self.written.add(path)
            elif not path.endswith(".py"):
                self.note(path)
        return stream

    def note(self, path: str) -> None:
        if path not in KEPT and is_users(path):
            status = os.stat(path)
            self.read.add((path, status.st_mtime_ns, status.st_size))

    def take(self) -> dict[str, list[Any]]:
        """What was opened since the last call."""
        taken: dict[str, list[Any]] = {"read": sorted(self.read), "written": sorted(self.written)}
        self.read, self.written = set(), set()
        return taken


def is_users(path: str) -> bool:
    """Libraries keep their settings and caches in hidden folders."""
    is_hidden = any(part.startswith(".") or part == "AppData" for part in path.split(os.sep))
    return not path.startswith(SYSTEM) and not is_hidden and is_local(path)
