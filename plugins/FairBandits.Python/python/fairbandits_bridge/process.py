"""Makes this process safe for borrowed code: it cannot garble the pipes, die without a word or outlive the engine."""

import contextlib
import faulthandler
import io
import os
import signal
import sys
import threading
import traceback
from collections import Counter
from typing import NoReturn

MOST_PRINTS_OF_A_LINE = 10


def take_pipes() -> tuple[int, int]:
    """Returns the pipes from and to the engine, and points the standard streams away from them."""
    sys.stdout.flush()
    pipes = os.dup(0), os.dup(1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return pipes


def widen(pipe: int) -> None:
    """A batch then crosses it in one go."""
    if sys.platform == "linux":
        import fcntl

        with contextlib.suppress(OSError):
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 1 << 20)


def end_forked_child(error: BaseException | None) -> NoReturn:
    """A child that a plugin forked must never answer the engine. It ends as if the plugin's call were its program."""
    status = error.code if isinstance(error, SystemExit) else error
    if isinstance(status, BaseException):
        traceback.print_exception(status)
    elif isinstance(status, str):
        print(status, file=sys.stderr)
    os._exit(status if isinstance(status, int) else int(status is not None))


def explain_deaths() -> None:
    """Has the stack written to standard error on a crash, on `os._exit`, and when the engine sends SIGQUIT."""
    faulthandler.enable(2, all_threads=False)
    if sys.platform != "win32":
        faulthandler.register(signal.SIGQUIT, 2, all_threads=False)
    exit_at_once, process = os._exit, os.getpid()

    def exit_with_stack(status: int) -> NoReturn:
        if os.getpid() == process:
            faulthandler.dump_traceback(2, all_threads=False)
        exit_at_once(status)

    os._exit = exit_with_stack


def end_with(lifeline: int) -> None:
    """Ends this process, and those that it starts, when the engine's end of a pipe closes for any reason."""
    exit_at_once = os._exit
    if sys.platform == "win32":
        import msvcrt

        # Ctrl-C goes to every process of a console. Only the engine should act on it.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGBREAK, signal.SIG_IGN)
        lifeline = msvcrt.open_osfhandle(lifeline, os.O_RDONLY)
    elif os.getpgrp() != os.getpid():
        # Ctrl-C then reaches only the engine, which does not take it for a run's failure.
        os.setpgid(0, 0)

    if sys.platform == "linux":
        import fcntl

        # The kernel does the killing, so it works even in native code that holds the interpreter's lock.
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, -os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETSIG, signal.SIGKILL)
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)

    def watch() -> None:
        os.read(lifeline, 1)
        if sys.platform != "win32":
            os.killpg(0, signal.SIGKILL)
        exit_at_once(1)

    threading.Thread(target=watch, daemon=True).start()


class Printed(io.TextIOWrapper):
    """Standard output. Each line goes to standard error with its place, until that place has printed too many."""

    def __init__(self) -> None:
        super().__init__(io.FileIO(1, "w", closefd=False), "utf-8", "backslashreplace", write_through=True)
        self.is_muted = False
        self.unfinished = ""
        self.counts: Counter[str] = Counter()

    def write(self, text: str) -> int:
        if self.is_muted:
            return len(text)
        *lines, self.unfinished = (self.unfinished + text).replace("\r", "\n").split("\n")
        if not lines:
            return len(text)

        caller = sys._getframe(1)
        place = f"{os.path.basename(caller.f_code.co_filename)}, line {caller.f_lineno}"
        self.counts[place] += 1
        if self.counts[place] <= MOST_PRINTS_OF_A_LINE:
            super().write("".join(f"{place} printed: {line}\n" for line in lines))
        elif self.counts[place] == MOST_PRINTS_OF_A_LINE + 1:
            super().write(f"{place} goes on printing, which is not shown. Write to a file to see it all.\n")
        return len(text)
