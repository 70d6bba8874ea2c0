"""Compares a results folder with the expected one: the same files, and the same tables but for last digits."""

import csv
import math
import sys
from pathlib import Path

# Another C library may round a logarithm the other way. A decision that fell otherwise would show far above this.
TOLERANCE = 1e-9


def files(folder: Path) -> set[Path]:
    found = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file() and path.stat().st_size)
    return {path for path in found if path.parts[0] != "store"}


def fields(table: Path) -> list[str]:
    with table.open(encoding="utf-8", newline="") as text:
        return [field for row in csv.reader(text) for field in row]


def agree(expected: str, actual: str) -> bool:
    try:
        return expected == actual or math.isclose(float(expected), float(actual), rel_tol=TOLERANCE, abs_tol=1e-12)
    except ValueError:
        return False


def compare(expected: Path, actual: Path) -> str:
    tables = sorted(path for path in files(expected) if path.suffix == ".csv")
    if not tables or files(expected) != files(actual):
        sys.exit(f"{actual} has no tables, or differs in {sorted(map(str, files(expected) ^ files(actual)))}.")
    rounded = 0
    for table in tables:
        for wanted, found in zip(fields(expected / table), fields(actual / table), strict=True):
            if not agree(wanted, found):
                sys.exit(f"{actual / table} has {found} in place of {wanted}.")
            rounded += wanted != found
    return f"{rounded} numbers differ in their last digits" if rounded else "the same numbers"


if __name__ == "__main__":
    print(compare(Path(sys.argv[1]), Path(sys.argv[2])))
