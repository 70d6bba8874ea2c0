"""What many tests share."""

import linecache
import sys
import textwrap
import types
from pathlib import Path
from typing import Any

import fairbandits as fb

THREE_ARMS = {"type": "stochastic", "means": [0.8, 0.5, 0.2]}
LINEAR = {"type": "linear", "arms": 3, "dimension": 2}


def experiment(*algorithms: object, on: object = THREE_ARMS, **more: object) -> dict[str, object]:
    return {"rounds": 40, "replicates": 2, "environments": [on], "algorithms": list(algorithms), **more}


def run(experiment: Any, **options: Any) -> fb.Results:
    return fb.run(experiment, **{"no_report": True, "threads": 1} | options)


def tables_in(folder: Path | str) -> dict[str, bytes]:
    tables = {file.name: file.read_bytes() for file in Path(folder).glob("*.csv")}
    assert tables
    return tables


def cell(source: str, name: str = "/nowhere/cell.py") -> Any:
    """Runs source as a notebook runs a cell: in __main__, with lines that only linecache knows."""
    source = textwrap.dedent(source).lstrip("\n")
    linecache.cache[name] = (len(source), None, source.splitlines(keepends=True), name)
    namespace = types.ModuleType("__main__")
    main, sys.modules["__main__"] = sys.modules["__main__"], namespace
    try:
        exec(compile(source, name, "exec"), vars(namespace))
    finally:
        sys.modules["__main__"] = main
    return namespace
