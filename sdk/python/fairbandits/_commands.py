"""`run`, `load` and `check`."""

import itertools
import re
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path

from . import _engine
from ._errors import BadInput, Error, RunFailed
from ._inputs import FOLDER, Experiment, Inputs, Place, Plugins
from ._printed import Checks
from ._results import Results


def run(
    experiment: Experiment,
    *,
    out: Place | None = None,
    plugins: Plugins = (),
    resume: bool = False,
    force: bool = False,
    threads: int | None = None,
    no_report: bool = False,
    run_timeout: float | str | None = None,
    shard: str | None = None,
    progress: bool = True,
) -> Results:
    """Runs an experiment, as `fairbandits run` does.

    In a dict, a class can stand for a type and a DataFrame for a file, and paths are relative to the current folder.
    `plugins` are files or classes that the experiment names. `out` is by default a new folder under results/.

    Raises BadInput if it is refused, and RunFailed if any run fails. An interrupt keeps the finished runs.
    """
    if out is None and (resume or shard):
        raise BadInput(f"{'shard' if shard else 'resume'} needs the results folder. Name it with out.")
    folder = Path(out) if out is not None else unused_folder(experiment)
    inputs = Inputs(folder / FOLDER, plugins)
    options = {"resume": resume, "force": force, "threads": threads, "no_report": no_report}
    flags = _engine.flags(options | {"run_timeout": run_timeout, "shard": shard, "out": folder})
    try:
        with inputs.written(experiment) as file:
            arguments = ["run", file, *flags, *inputs.flags()]
            ended = _engine.call(arguments, has_classes=inputs.has_classes, shows_progress=progress)
    except KeyboardInterrupt:
        print(f"Interrupted. Finished runs are kept. To go on: out={str(folder)!r}, resume=True", file=sys.stderr)
        raise KeyboardInterrupt from None

    if shard is None and "\nResults: " not in f"\n{ended.output}":
        raise Error(ended.error)
    results = Results(folder, printed=ended.output, plugins=inputs.plugins)
    if shard is None:
        inputs.remove_others()
    if ended.code == _engine.FAILED:
        failure = RunFailed(first_failure(folder) or ended.error)
        failure.results = results
        raise failure
    return results


def load(folder: Place) -> Results:
    """Opens a results folder. It runs no code, whatever the folder holds."""
    if not (Path(folder) / "run.json").is_file():
        raise BadInput(f"{folder} holds no results: it has no run.json. If its runs were interrupted, resume them.")
    return Results(Path(folder))


def check(
    target: type | Experiment,
    *,
    plugins: Plugins = (),
    budget: float | None = None,
    seed: int | None = None,
    patience: float | None = None,
    threads: int | None = None,
    progress: bool = True,
) -> Checks:
    """Checks a component, and searches for a problem that breaks its claim, as `fairbandits check` does.

    The target is a class, a component's name, or an experiment whose components are checked with its parameters.
    """
    flags = _engine.flags({"budget": budget, "seed": seed, "patience": patience, "threads": threads})
    with tempfile.TemporaryDirectory() as folder:
        inputs = Inputs(Path(folder), plugins)
        with inputs.written(inputs.name_of(target) if isinstance(target, type) else target) as name:
            arguments = ["check", name, *flags, *inputs.flags()]
            ended = _engine.call(arguments, has_classes=inputs.has_classes, shows_progress=progress)
    if ended.code == _engine.FAILED and not ended.output:
        raise Error(ended.error)
    return Checks(ended.output, passed=ended.code == 0)


def unused_folder(experiment: Experiment) -> Path:
    stem = "experiment" if isinstance(experiment, Mapping) else Path(str(experiment)).stem
    folders = (Path("results", stem if number == 1 else f"{stem}-{number}") for number in itertools.count(1))
    return next(folder for folder in folders if not folder.exists())


def first_failure(folder: Path) -> str:
    file = folder / "failures.txt"
    if not file.is_file():
        return ""
    with file.open(encoding="utf-8") as failures:
        first = re.split(r"\n\n(?=\S.*replicate \d)", failures.read(1 << 16))[0].strip()
    heading, _, rest = first.partition("\n")
    # The trace starts by repeating the heading's end.
    if heading.endswith(rest.partition("\n")[0]):
        first = heading + "\n" + rest.partition("\n")[2]
    first = _engine.as_keywords(first).strip()
    return f"{first}\n\nEvery failure is in {file}. This exception's `results` has the other runs."
