"""A results folder."""

from __future__ import annotations

import base64
import html
import json
import tempfile
import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _engine, _packing
from ._errors import BadInput, Error
from ._inputs import Inputs, Plugins
from ._printed import Replay
from ._tables import read_table

if TYPE_CHECKING:
    import pandas

MOST_FIGURES = 12


def summary_in(printed: str) -> str:
    """Without the paths, and with prose wrapped. The rows of tables are indented."""
    lines = [line for line in printed.splitlines() if not line.startswith(("Results: ", "Report: "))]
    return "\n".join(line if line.startswith(" ") else textwrap.fill(line, 100) for line in lines).strip("\n")


class Results:
    """Each CSV file of the folder is a DataFrame, such as `runs` or `learner_runs`. `tables` lists them."""

    def __init__(self, folder: Path, printed: str = "", plugins: Sequence[Path] = ()) -> None:
        self.folder = folder.absolute()
        self._printed = summary_in(printed)
        self._plugins = plugins
        self._tables: dict[str, pandas.DataFrame] = {}
        self._stamp = self._stamp_now()

    @property
    def tables(self) -> list[str]:
        return sorted(file.stem.replace("-", "_") for file in self.folder.glob("*.csv"))

    @property
    def summary(self) -> Any:
        """summary.json: the engine's own means and intervals for each cell."""
        return json.loads(self._file("summary.json").read_bytes())

    @property
    def report(self) -> Path | None:
        """report.html, if one was drawn of these results."""
        file = self.folder / "report.html"
        return file if file.is_file() else None

    @property
    def figures(self) -> dict[str, Path]:
        """The report's figures as PNG files, by name, in the order in which they were drawn."""
        files = self.folder.glob("figures/*.png") if self.report else []
        return {file.stem: file for file in sorted(files, key=lambda file: (file.stat().st_mtime_ns, file.name))}

    def __getitem__(self, name: str) -> pandas.DataFrame:
        key = name.removesuffix(".csv").replace("-", "_")
        if key not in self._tables:
            file = next((file for file in self.folder.glob("*.csv") if file.stem.replace("-", "_") == key), None)
            if file is None:
                raise KeyError(f"{self.folder} has no table {name}, only {', '.join(self.tables) or 'runs to merge'}.")
            self._tables[key] = read_table(self._file(file.name))
        return self._tables[key]

    def __getattr__(self, name: str) -> pandas.DataFrame:
        if name.startswith("_"):
            raise AttributeError(name)
        try:
            return self[name]
        except KeyError as error:
            raise AttributeError(error.args[0]) from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.tables]

    def replay(
        self,
        algorithm: type | str | int | None = None,
        *,
        environment: type | str | int | None = None,
        replicate: int | None = None,
        round: int | str | None = None,
        to: int | str | None = None,
        first_unfair: bool = False,
        notion: type | str | None = None,
        plugins: Plugins = (),
    ) -> Replay:
        """Plays one run again, as `fairbandits replay` does. Name entries by class, label or position from 1.

        Results that `run` returned know their code. After `load`, give it again in `plugins`.
        """
        entries = {"algorithm": algorithm, "environment": environment, "notion": notion}
        labels = {key: _packing.declaration_of(it)[0] if isinstance(it, type) else it for key, it in entries.items()}
        flags = _engine.flags(
            {**labels, "replicate": replicate, "round": round, "to": to, "first_unfair": first_unfair}
        )
        if not plugins and not self._plugins:
            plugins = [entry for entry in entries.values() if isinstance(entry, type)]

        def play(scratch: Path, *more: str) -> str:
            inputs = Inputs(scratch, plugins or self._plugins)
            arguments = ["replay", str(self._file("run.json").parent), *flags, *more, *inputs.flags()]
            with inputs.written():
                ended = _engine.call(arguments, has_classes=inputs.has_classes)
            if ended.code != 0:
                raise Error(ended.error)
            return ended.output

        def export() -> pandas.DataFrame:
            with tempfile.TemporaryDirectory() as scratch:
                file = Path(scratch, "rounds.csv")
                printed = play(Path(scratch), "--csv", str(file))
                if not file.is_file():
                    raise Error(printed.strip())
                return read_table(file)

        with tempfile.TemporaryDirectory() as scratch:
            return Replay(play(Path(scratch)), export)

    def __repr__(self) -> str:
        return f"{self._printed}\n\n{self._contents()}".lstrip("\n")

    def _repr_html_(self) -> str:
        """Only what the engine itself concluded. Nothing is averaged here."""
        self._file("run.json")
        contents = f"<p>{html.escape(self._contents())}</p>"
        if not self._printed and self.report:
            # The sandbox keeps any script in somebody else's folder from running.
            page = html.escape(self.report.read_text(encoding="utf-8"))
            return f'<iframe sandbox srcdoc="{page}" style="width:100%;height:45em;border:0"></iframe>{contents}'

        figures = list(self.figures.items())
        images = "".join(
            f'<img alt="{html.escape(name)}" style="width:36em;max-width:100%" '
            f'src="data:image/png;base64,{base64.b64encode(file.read_bytes()).decode()}">'
            for name, file in figures[:MOST_FIGURES]
        )
        more = f"<p>The report has all {len(figures)} figures.</p>" if len(figures) > MOST_FIGURES else ""
        summary = (
            f'<pre style="font-family:monospace;white-space:pre;overflow-x:auto">{html.escape(self._printed)}</pre>'
        )
        return f"{summary}{images}{more}{contents}"

    def _contents(self) -> str:
        return f"Results in {self.folder}. Tables: {', '.join(self.tables) or 'none yet'}."

    def _file(self, name: str) -> Path:
        """Tables are read when first asked for, and must all be of the same results."""
        if (self.folder / "results-incomplete.txt").exists():
            raise BadInput(f"Writing the results in {self.folder} was cut short. Resume the experiment.")
        if self._stamp_now() != self._stamp:
            raise Error(f"{self.folder} holds other results by now. Open them with fairbandits.load.")
        return self.folder / name

    def _stamp_now(self) -> int | None:
        manifest = self.folder / "run.json"
        return hash(manifest.read_bytes()) if manifest.is_file() else None
