"""Finds the engine's program, and calls it."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ._errors import BadInput, Error
from ._progress import Messages

PROGRAM, INTERPRETER = "FAIRBANDITS_ENGINE", "FAIRBANDITS_PYTHON"
FAILED, BAD_INPUT, INTERRUPTED = 1, 2, 130
SECONDS_TO_STOP = 10
KEYWORD = re.compile(
    r"(?<!\S)--(out|plugins|resume|force|threads|no-report|run-timeout|shard|budget|seed|patience"
    r"|algorithm|environment|replicate|round|to|first-unfair|notion)\b"
)


@dataclass(frozen=True)
class Exit:
    code: int
    output: str
    error: str


def program() -> Path:
    if "fairbandits_bridge" in sys.modules:
        raise Error('A plugin cannot start the engine. Put this call under `if __name__ == "__main__":`.')
    name = "fairbandits.exe" if sys.platform == "win32" else "fairbandits"
    path = Path(os.environ.get(PROGRAM) or Path(__file__).parent / "engine" / name).absolute()
    if not path.is_file():
        raise Error(f"There is no engine at {path}. Install the wheel, or set {PROGRAM} to a built {name}.")
    if not os.access(path, os.X_OK):
        # A wheel that was built on Windows has no permissions.
        with suppress(OSError):
            path.chmod(0o755)
    return path


def variables() -> dict[str, str]:
    interpreter = os.environ.get(INTERPRETER) or sys.executable
    return {**os.environ, INTERPRETER: interpreter, "FAIRBANDITS_LAUNCHER": "\n".join(launcher())}


def launcher() -> list[str]:
    """How the commands that the engine suggests should begin."""
    found = shutil.which("fairbandits")
    if found and Path(found).resolve().parent == Path(sysconfig.get_path("scripts")).resolve():
        return ["fairbandits"]
    return [sys.executable, "-m", "fairbandits"]


def flags(options: Mapping[str, object]) -> list[str]:
    """`run_timeout=60` is `--run-timeout 60`, and `force=True` is `--force`."""
    words = []
    for name, value in options.items():
        if value is None or value is False:
            continue
        words.append(f"--{name.replace('_', '-')}")
        if value is not True:
            words.append(str(int(value) if isinstance(value, float) and value.is_integer() else value))
    return words


def as_keywords(message: str) -> str:
    """The other way round, for the flags that a message names."""
    message = re.sub(r"(?<!\S)--(resume|force|no-report|first-unfair)\b", r"--\1=True", message)
    return KEYWORD.sub(lambda flag: flag[1].replace("-", "_"), message)


def call(arguments: Sequence[str], *, has_classes: bool, shows_progress: bool = True) -> Exit:
    """Warnings are passed on as they come. An interrupt is raised once the engine has stopped."""
    settings = variables() | {"FAIRBANDITS_PROGRESS": "always", "NO_COLOR": "1"}
    if has_classes:
        # Only this interpreter can read them, and it must find the modules that it finds here.
        settings |= {INTERPRETER: sys.executable, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}

    with (
        tempfile.TemporaryFile() as output,
        Messages(shows_progress) as messages,
        subprocess.Popen(
            [program(), *arguments], stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE, env=settings
        ) as engine,
    ):
        assert engine.stderr is not None
        try:
            messages.follow(engine.stderr.fileno())
            engine.wait()
        except BaseException:
            stop(engine)
            raise
        output.seek(0)
        ended = Exit(
            engine.returncode, output.read().decode(errors="replace").replace("\r\n", "\n"), as_keywords(messages.error)
        )

    if ended.code == INTERRUPTED:
        raise KeyboardInterrupt
    if ended.code == BAD_INPUT:
        raise BadInput(ended.error)
    if ended.code not in (0, FAILED):
        raise Error(f"The engine ended with exit code {ended.code}. {ended.error}".strip())
    return ended


def stop(engine: "subprocess.Popen[bytes]") -> None:
    """Each run is stored as it ends, so not even a kill loses one."""
    engine.terminate()
    try:
        engine.communicate(timeout=SECONDS_TO_STOP)
    except (subprocess.TimeoutExpired, KeyboardInterrupt):
        engine.kill()
        engine.wait()
