"""The command `fairbandits`: the engine's own command line, with this interpreter for Python plugins."""

import os
import signal
import subprocess
import sys

from . import _engine
from ._errors import Error


def main() -> None:
    try:
        command = [str(_engine.program()), *sys.argv[1:]]
    except Error as error:
        sys.exit(f"error: {error}")
    if sys.platform == "win32":
        # Ctrl-C reaches the engine too, which needs a moment to keep its finished runs.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(command, env=_engine.variables()))
    os.execve(command[0], command, _engine.variables())


if __name__ == "__main__":
    main()
