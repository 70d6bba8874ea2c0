"""Loads a user's file, and finds the code that it runs."""

import ast
import importlib.util
import platform
import sys
from collections.abc import Iterable, Iterator
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import ModuleType

from .errors import BRIDGE, is_installed, is_local


def load(file: Path) -> ModuleType:
    """Imports it as its neighbours would, unless another module has its name."""
    if str(file.parent) not in sys.path:
        sys.path.insert(0, str(file.parent))
    name = file.stem.replace(".", "_")
    if name in sys.modules and file_of(sys.modules[name]) == str(file):
        return sys.modules[name]
    while name in sys.modules:
        name += "_"

    spec = importlib.util.spec_from_file_location(name, file, loader=SourceFileLoader(name, str(file)))
    assert spec is not None
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    exec(compile(file.read_bytes(), str(file), "exec", dont_inherit=True), vars(module))
    return module


def provenance(file: Path, loaded: Iterable[str]) -> dict[str, object]:
    """The user's files and the packages behind a file, given the names of the modules that loading it brought in."""
    files, packages = {file}, set[str]()
    follow(file, files, packages)
    python = f"{platform.python_implementation()} {platform.python_version()}"
    named = {f"python package {name}": version_of(name) for name in sorted(packages)}

    for name in loaded:
        origin = file_of(sys.modules.get(name))
        if is_local(origin):
            files.add(Path(origin))
        elif is_installed(origin) and not name.startswith("_") and "." not in name:
            packages.add(name)
    return {
        "files": [str(path) for path in [*sorted(files - {file}), *sorted(BRIDGE.rglob("*.py"))]],
        "versions": {"python": python, "python executable": sys.executable}
        | {f"python package {name}": version_of(name) for name in sorted(packages)},
        # Which modules one file brings in depends on those loaded before it. Those that it names do not.
        "identity": f"{python.rpartition('.')[0]} {named}",
    }


def file_of(module: object) -> str:
    file = getattr(module, "__dict__", {}).get("__file__")
    return file if isinstance(file, str) else ""


def follow(file: Path, files: set[Path], packages: set[str]) -> None:
    """Follows import statements wherever they stand, as one inside a function runs only in the middle of a run."""
    for level, parts in import_statements(file):
        if level > 0:
            folders = list(file.parents[level - 1 : level])
            found = [folder / "__init__.py" for folder in folders]
        else:
            found, folders = find_top(parts[0])
            if any(is_installed(str(path)) for path in found + folders):
                packages.add(parts[0])
                continue
            parts = parts[1:]

        for part in parts:
            found += [folder / name for folder in folders for name in (f"{part}.py", f"{part}/__init__.py")]
            folders = [folder / part for folder in folders]
        for path in found:
            if path not in files and is_local(str(path)):
                files.add(path)
                follow(path, files, packages)


def import_statements(file: Path) -> Iterator[tuple[int, list[str]]]:
    """For each name that a file imports, the number of its leading dots, and its parts."""
    try:
        tree = ast.parse(file.read_bytes())
    except (SyntaxError, ValueError):
        return
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from ((0, alias.name.split(".")) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = node.module.split(".") if node.module else []
            yield from ((node.level, [*module, alias.name]) for alias in node.names)


def find_top(name: str) -> tuple[list[Path], list[Path]]:
    """The file of a top-level module, and the folders of its submodules. Nothing is imported."""
    try:
        spec = importlib.util.find_spec(name)
    except (ImportError, ValueError):
        spec = None
    if spec is None:
        return [], []
    files = [Path(spec.origin)] if spec.origin and spec.has_location else []
    return files, [Path(folder) for folder in spec.submodule_search_locations or []]


def version_of(package: str) -> str:
    # Slow to import, and only files that use packages need it.
    from importlib import metadata

    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        pass
    for distribution in metadata.packages_distributions().get(package, []):
        return metadata.version(distribution)
    return str(getattr(sys.modules.get(package), "__version__", "unknown"))
