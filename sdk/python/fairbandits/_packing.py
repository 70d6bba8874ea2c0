"""Turns a class into a plugin file, even one that has no file of its own, as in a notebook's cell."""

import base64
import dis
import inspect
import io
import linecache
import os
import re
import sys
from collections.abc import Iterator, Mapping
from types import CodeType, FunctionType, ModuleType
from typing import Any

import cloudpickle

from ._annotations import parameters_of, type_of
from ._errors import BadInput

SUFFIX = ".packed.py"
PLUGIN = '''"""A class that was given to the package fairbandits, packed with all that it refers to."""

from fairbandits_bridge.packed import unpack


def imports():
    """Never called. The engine records the files and versions of these."""
{imports}

PACKED = unpack({packed!r})
'''


def declaration_of(component: type) -> tuple[str, str, Mapping[str, object] | None]:
    """Without @component, `MyPolicy` is "my-policy", and its docstring is its help."""
    if declared := vars(component).get("declaration"):
        return (declared[0], declared[1], declared[2])
    name = re.sub(r"(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|_+", "-", component.__name__).strip("-").lower()
    return (name, inspect.cleandoc(vars(component).get("__doc__") or component.__name__).split("\n\n")[0], None)


def pack(component: type) -> bytes:
    stream = io.BytesIO()
    packer = Packer(stream, component.__name__)
    try:
        types = {name: type_of(component, name) for name in parameters_of(component)}
        packer.dump((component, declaration_of(component), types))
    except Exception as error:
        raise BadInput(
            f"{component.__name__} cannot be sent to the engine: {type(error).__name__}: {error}. All that it refers "
            "to must be defined and picklable. Create anything else in its start()."
        ) from None
    packer.dump(packer.sources)
    modules = sorted(name for name in packer.modules if name != "__main__" and re.fullmatch(r"\w+(\.\w+)*", name))
    imports = "".join(f"    import {name}\n" for name in modules)
    return PLUGIN.format(imports=imports, packed=base64.b64encode(stream.getvalue())).encode()


class Packer(cloudpickle.Pickler):  # type: ignore[misc]
    """Leaves out what differs from kernel to kernel, so that stored runs are known again after a restart."""

    def __init__(self, stream: io.BytesIO, name: str) -> None:
        super().__init__(stream)
        self.name = name
        self.modules: set[str] = set()
        self.cells: dict[str, str] = {}
        self.sources: dict[str, dict[int, str]] = {}

    def reducer_override(self, value: object) -> Any:
        if isinstance(value, CodeType):
            self.modules.update(imports_in(value))
            return self.dispatch_table[CodeType](self.with_source(value))
        if isinstance(value, ModuleType):
            self.modules.add(value.__name__)
        elif isinstance(value, type | FunctionType) and value.__module__ in sys.modules:
            self.modules.add(value.__module__)

        reduced = super().reducer_override(value)
        if isinstance(reduced, tuple) and getattr(reduced[0], "__name__", "").startswith("_make_skeleton"):
            # The last argument but one is a random identifier of the class.
            return (reduced[0], (*reduced[1][:-2], None, reduced[1][-1]), *reduced[2:])
        return reduced

    def with_source(self, code: CodeType) -> CodeType:
        """A cell's lines go along, for tracebacks; but only this code's, so that the rest of the cell may change."""
        if os.path.isfile(code.co_filename):
            return code
        part = f" (part {len(self.cells) + 1})" if self.cells else ""
        cell = self.cells.setdefault(code.co_filename, f"cell of {self.name}{part}")
        lines = {line: linecache.getline(code.co_filename, line) for _, _, line in code.co_lines() if line}
        self.sources.setdefault(cell, {}).update(lines)
        return code.replace(co_filename=cell)


def imports_in(code: CodeType) -> Iterator[str]:
    module = ""
    for instruction in dis.get_instructions(code):
        if instruction.opname == "IMPORT_NAME":
            yield (module := instruction.argval)
        elif instruction.opname == "IMPORT_FROM":
            yield f"{module}.{instruction.argval}"
