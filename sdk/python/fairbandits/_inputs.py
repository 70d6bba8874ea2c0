"""Writes what only Python can hold, classes and DataFrames and dicts, as the files that the engine reads."""

import hashlib
import itertools
import json
import os
import re
import sys
import tempfile
import uuid
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from . import _packing
from ._errors import BadInput
from .components import Component

Place = str | os.PathLike[str]
Plugins = Iterable[Place | type] | Place | type
Experiment = Mapping[str, object] | Place

FOLDER = "python-inputs"
OUR_FILE = re.compile(rf"[\w-]*-[0-9a-f]{{12}}(\.csv|{re.escape(_packing.SUFFIX)})")


class Inputs:
    """A file's name follows from its content, so the same input is the same file in every call."""

    def __init__(self, folder: Path, plugins: Plugins) -> None:
        self.folder = folder.absolute()
        self.classes: dict[str, type] = {}
        self.plugins: list[Path] = []
        self.files: dict[Path, bytes] = {}
        self.created: list[Path] = []
        for plugin in [plugins] if isinstance(plugins, str | os.PathLike | type) else plugins:
            if isinstance(plugin, type):
                self.name_of(plugin)
            else:
                self.plugins.append(Path(plugin).absolute())

    @property
    def has_classes(self) -> bool:
        return any(path.name.endswith(_packing.SUFFIX) for path in self.plugins)

    def flags(self) -> list[str]:
        return [word for path in self.plugins for word in ("--plugins", str(path))]

    def name_of(self, component: type) -> str:
        if not issubclass(component, Component):
            raise BadInput(f"{component.__name__} is no component. Derive it from a class such as fairbandits.Policy.")
        name = _packing.declaration_of(component)[0]
        if name not in self.classes:
            self.classes[name] = component
            self.plugins.append(self.add(name, _packing.pack(component), _packing.SUFFIX))
        elif self.classes[name] is not component:
            raise BadInput(f'Two classes are both called "{name}". Rename one, or name it with @fairbandits.component.')
        return name

    @contextmanager
    def written(self, experiment: Experiment | None = None) -> Iterator[str]:
        """Writes the files, and gives the experiment's path. If the input is refused, nothing of it is left."""
        lines = self.lines_of(experiment) if isinstance(experiment, Mapping) else None
        if lines is None and not isinstance(experiment, str | os.PathLike | None):
            raise BadInput(f"An experiment is a dict or the path of a file, not a {type(experiment).__name__}.")
        file = None
        try:
            self.write_files()
            if lines is not None:
                file = self.write_experiment("\n".join(text for _, text in lines))
            yield str(file or experiment)
        except BadInput as refusal:
            for path in reversed(self.created):
                with suppress(OSError):
                    path.rmdir() if path.is_dir() else path.unlink()
            raise BadInput(self.reword(str(refusal), file, lines or [])) from None
        finally:
            if file:
                file.unlink(missing_ok=True)

    def remove_others(self) -> None:
        """Those of results that have now been replaced."""
        for path in self.folder.glob("*"):
            if OUR_FILE.fullmatch(path.name) and path not in self.files:
                path.unlink(missing_ok=True)

    def add(self, name: str, content: bytes, suffix: str) -> Path:
        stem = re.sub(r"[^\w-]", "-", name, flags=re.ASCII)[:60]
        path = self.folder / f"{stem}-{hashlib.sha256(content).hexdigest()[:12]}{suffix}"
        self.files[path] = content
        return path

    def lines_of(self, experiment: Mapping[str, object]) -> list[tuple[str, str]]:
        """JSON with a line for each key and each entry, and beside each line its place in the dict."""
        lines = [("", "{")]
        for key, value in experiment.items():
            if isinstance(value, list | tuple):
                entries = [(f"{key}[{index}]", entry) for index, entry in enumerate(value)]
                lines.append((key, f"{json.dumps(key)}: ["))
                lines += [(place, f"{self.json_of(entry, place)},") for place, entry in entries]
                lines.append((key, "],"))
            else:
                lines.append((key, f"{json.dumps(key)}: {self.json_of(value, key)},"))
        return [*lines, ("", "}")]

    def json_of(self, value: object, place: str) -> str:
        try:
            return json.dumps(value, default=self.plain, allow_nan=False, ensure_ascii=False)
        except BadInput:
            raise
        except (TypeError, ValueError) as error:
            raise BadInput(f"{place}: {error}.") from None

    def plain(self, value: object) -> object:
        if isinstance(value, type):
            return self.name_of(value)
        if isinstance(value, Component):
            name = type(value).__name__
            raise TypeError(f'give the class {name} itself, or {{"type": {name}, …}}. Each run makes its own instance')
        if isinstance(value, os.PathLike):
            return os.fspath(value)
        if (pandas := sys.modules.get("pandas")) and isinstance(value, pandas.DataFrame):
            has_named_index = any(name is not None and name not in value.columns for name in value.index.names)
            return str(self.add("table", value.to_csv(index=has_named_index, lineterminator="\n").encode(), ".csv"))
        if hasattr(value, "tolist"):
            return value.tolist()
        if isinstance(value, Mapping | range):
            return dict(value) if isinstance(value, Mapping) else list(value)
        raise TypeError(f"an experiment cannot hold a {type(value).__name__}")

    def write_files(self) -> None:
        try:
            for path, content in self.files.items():
                if path.is_file() and path.read_bytes() == content:
                    continue
                self.created += [place for place in [*reversed(path.parents), path] if not place.exists()]
                path.parent.mkdir(parents=True, exist_ok=True)
                # Another shard may be reading it.
                draft = path.with_name(f".{uuid.uuid4().hex}")
                draft.write_bytes(content)
                draft.replace(path)
        except OSError as error:
            raise BadInput(f"Cannot write to {self.folder}: {error.strerror}.") from None

    def write_experiment(self, text: str) -> Path:
        """Into the current folder if it can, because paths in an experiment are relative to its file."""
        for folder in (Path(), Path(tempfile.gettempdir())):
            for number in itertools.count(1):
                path = folder / ("fb.run.json" if number == 1 else f"fb.run-{number}.json")
                try:
                    with path.open("x", encoding="utf-8") as file:
                        file.write(text)
                    return path.absolute()
                except FileExistsError:
                    continue
                except OSError:
                    break
        raise BadInput("Neither the current folder nor the temporary one can be written to.")

    def reword(self, message: str, file: Path | None, lines: list[tuple[str, str]]) -> str:
        """Names places as the caller knows them, and not by our files."""
        for path in self.files:
            name = path.name.rpartition("-")[0]
            shown = "the DataFrame" if path.suffix == ".csv" else f'The class "{name}"'
            message = message.replace(str(path), shown).replace(path.name, shown)
        if file is None:
            return message

        def place(match: re.Match[str]) -> str:
            return (match[1] and lines[int(match[1]) - 1][0]) or "The experiment"

        return re.sub(rf"(?:{re.escape(str(file))}|{re.escape(file.name)})(?:, line (\d+))?", place, message)
