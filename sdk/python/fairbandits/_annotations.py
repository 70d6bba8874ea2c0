"""Finds a class's parameters, and their types."""

import inspect
import sys
import typing
from collections.abc import Callable

from .components import Parameter


def parameters_of(component: type) -> dict[str, Parameter]:
    # Getting __annotations__ would evaluate them all.
    names = [name for owner in reversed(component.__mro__) for name in vars(owner) if not name.startswith("__")]
    return {name: value for name in names if isinstance(value := getattr(component, name, None), Parameter)}


def annotations_of(owner: type) -> dict[str, object]:
    """Those that name something undefined do no harm until they are asked for."""
    if sys.version_info >= (3, 14):
        import annotationlib

        return annotationlib.get_annotations(owner, format=annotationlib.Format.FORWARDREF)
    return inspect.get_annotations(owner)


def signature_of(function: Callable[..., object]) -> inspect.Signature:
    if sys.version_info >= (3, 14):
        import annotationlib

        return inspect.signature(function, annotation_format=annotationlib.Format.FORWARDREF)
    return inspect.signature(function)


def type_of(component: type, name: str) -> object:
    declared: Parameter = getattr(component, name)
    if declared.annotation is not None:
        return declared.annotation
    for owner in component.__mro__:
        annotation = annotations_of(owner).get(name)
        if isinstance(annotation, typing.ForwardRef):
            annotation = annotation.__forward_arg__
        if isinstance(annotation, str):
            return eval(annotation, vars(sys.modules[owner.__module__]))
        if annotation is not None:
            return annotation
    return type(declared.default)
