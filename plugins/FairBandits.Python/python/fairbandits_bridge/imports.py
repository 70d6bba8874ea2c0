"""Loads a user's file, and finds the code that it runs."""

import ast
import base64
import importlib.util
import platform
import sys
from collections.abc import Iterable, Iterator
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import ModuleType

from .errors import BRIDGE, Mistake, is_installed, is_local
from .sources import source_of

PACKED = ".packed.py"


def load(file: Path) -> ModuleType:
    """Imports it as its neighbours would, unless another module has its name."""
    if root := root_of_package(file):
        return load_in_package(file, root)
    # A packed class lies in a results folder, from which nothing else may be imported.
    if str(file.parent) not in sys.path and not file.name.endswith(PACKED):
        sys.path.insert(0, str(file.parent))
    name = file.stem.replace(".", "_")
    if name in sys.modules and file_of(sys.modules[name]) == str(file):
        return sys.modules[name]
    while name in sys.modules:
        name += "_"

    spec = importlib.util.spec_from_file_location(name, file, loader=SourceFileLoader(name, str(file)))
    assert spec is not None
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    exec(compile(source_of(str(file)), str(file), "exec", dont_inherit=True), vars(module))
    return module


def root_of_package(file: Path) -> Path | None:
    """The folder above its package, if the file imports from that package."""
    statements = list(import_statements(file))
    depth = max((level for level, _ in statements), default=0)
    is_relative = depth > 0
    while depth < len(file.parents) - 1 and (file.parents[depth] / "__init__.py").is_file():
        depth += 1
    if not 0 < depth < len(file.parents):
        return None
    package = file.parents[depth - 1]
    is_named = any(parts[0] == package.name for _, parts in statements)
    # A neighbour may have the folder's name.
    return package.parent if is_relative or (is_named and not (file.parent / f"{package.name}.py").exists()) else None


def load_in_package(file: Path, root: Path) -> ModuleType:
    if str(root) not in sys.path:
        sys.path.insert(0, str(root))
    parts = [part for part in file.relative_to(root).with_suffix("").parts if part != "__init__"]
    if any("." in part for part in parts) or root / parts[0] not in find_top(parts[0])[1]:
        raise Mistake(f"it imports from its package, but Python cannot import {root / parts[0]}. Rename that folder.")
    # Its neighbours stay importable by their bare names too.
    if str(file.parent) not in sys.path:
        sys.path.append(str(file.parent))
    return importlib.import_module(".".join(parts))


def provenance(file: Path, loaded: Iterable[str]) -> dict[str, object]:
    """The user's files and the packages behind a file, given the names of the modules that loading it brought in."""
    files, packages = {file}, set[str]()
    follow(file, files, packages)
    if root := root_of_package(file):
        for start in (folder / "__init__.py" for folder in file.parents if root in folder.parents):
            if start.is_file():
                files.add(start)
                follow(start, files, packages)
    python = f"{platform.python_implementation()} {platform.python_version()}"
    named = {f"python package {name}": version_of(name) for name in sorted(packages)}

    for name in loaded:
        origin = file_of(sys.modules.get(name))
        if is_local(origin):
            files.add(Path(origin))
        elif is_installed(origin) and not name.startswith("_") and "." not in name:
            packages.add(name)
    own = [file, *sorted(files - {file})]
    return {
        "files": [str(path) for path in [*own, *sorted(BRIDGE.rglob("*.py"))]],
        "sources": {
            str(path): base64.b64encode(source_of(str(path))).decode() for path in own if is_source(path, file)
        },
        "versions": {"python": python, "python executable": sys.executable}
        | {f"python package {name}": version_of(name) for name in sorted(packages)},
        # Which modules one file brings in depends on those loaded before it. Those that it names do not.
        "identity": f"{python.rpartition('.')[0]} {named}",
    }


def is_source(path: Path, plugin: Path) -> bool:
    return path == plugin or path.suffix == ".py"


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
            if parts[0] in ("fairbandits", "fairbandits_bridge"):
                continue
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
                if path.suffix == ".py":
                    follow(path, files, packages)


def import_statements(file: Path) -> Iterator[tuple[int, list[str]]]:
    """For each name that a file imports, the number of its leading dots, and its parts."""
    try:
        tree = ast.parse(source_of(str(file)))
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
