"""The tests use the installed wheel, or else this folder's package with the engine that FAIRBANDITS_ENGINE names."""

import subprocess
import sys
import textwrap
from collections.abc import Callable
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def empty_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    for variable in ("FAIRBANDITS_PYTHON", "FAIRBANDITS_PLUGINS"):
        monkeypatch.delenv(variable, raising=False)


@pytest.fixture
def write() -> Callable[[str, str], Path]:
    def write(name: str, text: str) -> Path:
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
        return path

    return write


@pytest.fixture
def command() -> Callable[..., str]:
    def command(*arguments: str) -> str:
        ended = subprocess.run([sys.executable, "-m", "fairbandits", *arguments], capture_output=True, encoding="utf-8")
        assert ended.returncode == 0, ended.stderr
        return ended.stdout

    return command
