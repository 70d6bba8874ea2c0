"""Reads the engine's CSV files."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas

LABELS = ("environment", "algorithm", "learner", "label", "notion", "curve", "name", "attribute")


def read_table(file: Path) -> pandas.DataFrame:
    """Numbers are exact. A label stays the text that it was, even "NA", "1" or "=best"."""
    import pandas

    table = pandas.read_csv(
        file,
        dtype=dict.fromkeys(LABELS, str),
        keep_default_na=False,
        na_values=[""],
        float_precision="round_trip",
        low_memory=False,
    )
    for column in table.columns:
        if not pandas.api.types.is_numeric_dtype(table[column]):
            table[column] = table[column].map(unguarded)
    return table.rename(columns=unguarded)


def unguarded(value: object) -> object:
    """The engine puts an apostrophe before text that a spreadsheet would run."""
    return value.removeprefix("'") if isinstance(value, str) else value
