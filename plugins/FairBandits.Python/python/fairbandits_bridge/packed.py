"""Restores a class that the package has packed into a plugin file."""

import base64
import dataclasses
import io
import linecache
import pickle
import sys

import fairbandits as fb

from . import errors


def unpack(packed: bytes) -> type[fb.Component]:
    unpickler = pickle.Unpickler(io.BytesIO(base64.b64decode(packed)))
    component: type[fb.Component]
    component, declaration, types = unpickler.load()
    component.declaration = declaration
    for name, annotation in types.items():
        setattr(component, name, dataclasses.replace(getattr(component, name), annotation=annotation))

    for cell, known in unpickler.load().items():
        lines = [known.get(number, "\n") for number in range(1, max(known, default=0) + 1)]
        linecache.cache[cell] = (sum(map(len, lines)), None, lines, cell)
        errors.CELLS.add(cell)
    # Its instances can then be pickled, as by multiprocessing.
    if component.__module__ == "__main__":
        setattr(sys.modules["__main__"], component.__name__, component)
    return component
