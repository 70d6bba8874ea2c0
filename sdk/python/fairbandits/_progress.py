"""Shows what the engine says while it works: its warnings, and a progress bar."""

import codecs
import html
import os
import re
import sys
from typing import Any

ERASE_LINE = "\r\x1b[K"
PROGRESS = re.compile(r"[█░]+ (\d+)% *")
# A note that is printed while the bar stands follows it on the same line.
BAR_OF_RUNS = re.compile(r"[█░]+ \d+% +[\d,]+/[\d,]+ runs?( \([\d,]+ failed\))?(  \S+ rounds/s .*? left)?")
NOTE = re.compile(r"(?:warning|error|python): ")
# These speak of the command line. The package says the same in its own terms.
UNSHOWN = ("Ran ", "Every failure is in ", "Interrupted. ")


class TerminalBar:
    def show(self, percent: int, text: str) -> None:
        filled = percent // 5
        sys.stderr.write(f"{ERASE_LINE}{'█' * filled}{'░' * (20 - filled)} {percent}%  {text}")
        sys.stderr.flush()

    def hide(self) -> None:
        sys.stderr.write(ERASE_LINE)


class NotebookBar:
    """Plain HTML, which needs no widgets."""

    def __init__(self) -> None:
        self.display: Any = sys.modules["IPython.display"].DisplayHandle()
        self.is_placed = False

    def show(self, percent: int, text: str) -> None:
        bar = f'<progress value="{percent}" max="100"></progress> {percent}% {html.escape(text)}'
        place = self.display.update if self.is_placed else self.display.display
        place({"text/html": bar, "text/plain": f"{percent}% {text}"}, raw=True)
        self.is_placed = True

    def hide(self) -> None:
        if self.is_placed:
            self.display.update({"text/html": "", "text/plain": ""}, raw=True)


def choose_bar() -> TerminalBar | NotebookBar | None:
    ipython = sys.modules.get("IPython")
    if ipython and hasattr(ipython.get_ipython(), "kernel"):
        return NotebookBar()
    return TerminalBar() if sys.stderr.isatty() else None


class Messages:
    """Sorts the engine's standard error into progress, notes to pass on, and an error to raise."""

    def __init__(self, shows_progress: bool) -> None:
        self.bar = choose_bar() if shows_progress else None
        self.error_lines: list[str] = []
        self.is_in_error = False
        self.is_unshown = False

    def __enter__(self) -> "Messages":
        return self

    def __exit__(self, *_: object) -> None:
        if self.bar:
            self.bar.hide()

    @property
    def error(self) -> str:
        return "\n".join(self.error_lines)

    def follow(self, pipe: int) -> None:
        decode = codecs.getincrementaldecoder("utf-8")("replace").decode
        unfinished = ""
        while chunk := os.read(pipe, 1 << 16):
            *lines, unfinished = (unfinished + decode(chunk)).split("\n")
            for line in lines:
                self.take(line.rstrip("\r").rpartition(ERASE_LINE)[2])
            unfinished = unfinished.rpartition(ERASE_LINE)[2]
            if self.bar and (progress := PROGRESS.match(unfinished)):
                self.bar.show(int(progress[1]), unfinished[progress.end() :])

    def take(self, line: str) -> None:
        if bar := BAR_OF_RUNS.match(line):
            line = line[bar.end() :]
        elif PROGRESS.match(line):
            note = NOTE.search(line)
            line = line[note.start() :] if note else ""
        if not line.startswith(" "):
            self.is_unshown = line.startswith(UNSHOWN)
        self.is_in_error = line.startswith("error: ") or (self.is_in_error and not NOTE.match(line))
        if self.is_unshown or not line:
            return
        if self.is_in_error:
            self.error_lines.append(line.removeprefix("error: "))
            return
        if isinstance(self.bar, TerminalBar):
            self.bar.hide()
        print(line, file=sys.stderr)
