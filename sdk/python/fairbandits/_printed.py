"""What the engine printed about a check or a replay."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas

COUNTEREXAMPLE = re.compile(r"Save this as failure\.json:\n(.*?)\nTo see the failure again:\n(?:  .*?\n)*", re.DOTALL)


class Checks:
    """True if no check failed. It displays as the list of checks."""

    def __init__(self, printed: str, passed: bool) -> None:
        self.passed = passed
        self.counterexamples: list[dict[str, Any]] = [json.loads(text) for text in COUNTEREXAMPLE.findall(printed)]
        """Experiments in which the failures show, for `run` or `check` with `plugins=[YourClass]`."""
        self.text = COUNTEREXAMPLE.sub(r"This experiment, which is in `counterexamples`, shows it:\n\1\n", printed)

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self.text.strip("\n")


class Replay:
    """It displays as the chosen rounds, each with who was favoured over whom."""

    def __init__(self, printed: str, export: Callable[[], pandas.DataFrame]) -> None:
        self.text = printed
        self._export = export

    @cached_property
    def rounds(self) -> pandas.DataFrame:
        """A row for each arm in each chosen round, or in every round if none was chosen."""
        return self._export()

    def __repr__(self) -> str:
        return self.text.strip("\n")
