"""Describes a module's components to the engine, and creates them from what the engine sends back."""

import inspect
import json
import math
import operator
import sys
import types
import typing
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import fairbandits as fb

from .errors import Mistake, place_of

KINDS = (fb.FairAlgorithm, fb.Algorithm, fb.Sampler, fb.Policy, fb.Learner, fb.Environment)
METHODS = ("decide", "draw", "choose", "interval", "predict", "bound", "means", "observe", "reward", "world")
SCALARS: dict[object, Callable[[Any], object]] = {bool: bool, int: int, float: float, str: str, Path: str}
LIMITS = {"min", "max", "above", "below"}


def components_of(module: types.ModuleType) -> dict[str, type[fb.Component]]:
    """Those that it defines, by their names in it. One that it imports belongs to another file."""
    found: dict[type[fb.Component], str] = {}
    for name, value in vars(module).items():
        if isinstance(value, type) and value.__module__ == module.__name__ and "declaration" in vars(value):
            found.setdefault(value, name)
    return {name: component for component, name in found.items()}


def describe(key: str, component: type[fb.Component]) -> dict[str, object]:
    try:
        kind = kind_of(component)
        name, help_text, example = component.declaration
        methods = [method for method in METHODS if overrides(component, kind, method)]
        if kind is fb.Environment and ("means" in methods) == ("observe" in methods):
            raise Mistake("it needs means(), if they are fixed, or else observe(); and not both.")
        return {
            "key": key,
            "kind": kind.__name__,
            "name": name,
            "help": help_text,
            "example": None if example is None else json.dumps(example, default=str),
            "parameters": describe_parameters(component, kind),
            "methods": {method: place_of(getattr(component, method)) for method in methods},
        }
    except Mistake as mistake:
        raise Mistake(f"{place_of(component)}, in {component.__name__}: {mistake}") from None


def kind_of(component: type) -> type:
    kind = next((kind for kind in KINDS if issubclass(component, kind)), None)
    if kind is None:
        raise Mistake(f"derive it from one of {', '.join(f'fairbandits.{kind.__name__}' for kind in KINDS)}.")
    if missing := sorted(getattr(component, "__abstractmethods__", [])):
        raise Mistake(f"it lacks {' and '.join(f'{method}()' for method in missing)}.")
    try:
        inspect.signature(component).bind()
    except TypeError:
        raise Mistake("its __init__ must take no arguments. Declare them with fairbandits.parameter.") from None
    return kind


def overrides(component: type, kind: type, method: str) -> bool:
    return hasattr(kind, method) and getattr(component, method) is not getattr(kind, method)


def describe_parameters(component: type, kind: type) -> list[dict[str, object]]:
    taken = {"type", "label", *dir(kind), *(name for base in kind.__mro__ for name in inspect.get_annotations(base))}
    described = []
    for name in dict.fromkeys(name for owner in reversed(component.__mro__) for name in vars(owner)):
        declared = getattr(component, name, None)
        if not isinstance(declared, fb.Parameter):
            continue
        if name.lower() in taken:
            raise Mistake(f'the parameter "{name}" needs another name, as that one is taken in any letter case.')
        taken.add(name.lower())
        try:
            described.append(describe_parameter(name, declared, annotation_of(component, name, declared.default)))
        except (TypeError, ValueError, NameError, AttributeError) as error:
            raise Mistake(f'the parameter "{name}" cannot be used: {error}.') from None
    return described


def annotation_of(component: type, name: str, default: object) -> object:
    for owner in component.__mro__:
        if (annotation := inspect.get_annotations(owner).get(name)) is not None:
            return eval(annotation, vars(sys.modules[owner.__module__])) if isinstance(annotation, str) else annotation
    return type(default)


def describe_parameter(name: str, declared: fb.Parameter, annotation: object) -> dict[str, object]:
    if not isinstance(declared.help, str):
        raise TypeError('write parameter(default, "What it does.")')
    if unknown := sorted(set(declared.limits) - LIMITS):
        raise TypeError(f"{unknown[0]} is no limit; use min, max, above or below")

    if typing.get_origin(annotation) in (typing.Union, types.UnionType):
        members = [member for member in typing.get_args(annotation) if member is not types.NoneType]
        annotation = members[0] if len(members) == 1 else annotation
    depth = 0
    while typing.get_origin(annotation) in (list, Sequence):
        annotation, depth = typing.get_args(annotation)[0], depth + 1
    choices = list(typing.get_args(annotation)) if typing.get_origin(annotation) is typing.Literal else None
    if choices and depth == 0 and all(isinstance(choice, str) and choice for choice in choices):
        annotation = str
        if declared.default is not None and declared.default not in choices:
            raise ValueError(f"its default {declared.default!r} is none of its choices")
    if annotation not in SCALARS:
        raise TypeError("annotate it as int, float, bool, str, Path, a list of these, or a Literal of texts")
    if annotation is Path and declared.default is not None:
        raise ValueError("a Path has no default but None, as experiment files say where their data is")

    return {
        "name": name,
        "help": declared.help,
        "type": getattr(annotation, "__name__", ""),
        "depth": depth,
        "choices": choices,
        "limits": {limit: float(value) for limit, value in declared.limits.items() if math.isfinite(value)},
        "default": None if declared.default is None else plain(declared.default, annotation, depth),
        "isRequired": declared.is_required,
    }


def plain(value: Any, scalar: object, depth: int) -> object:
    """A default as JSON holds it. A number goes as text, since it may be infinite."""
    if depth > 0:
        return [plain(item, scalar, depth - 1) for item in value]
    converted = SCALARS[scalar](value)
    if converted != value:
        raise ValueError(f"its default {value!r} does not fit its type")
    return json.dumps(converted) if scalar is float else converted


def describe_world(environment: fb.Environment) -> dict[str, object]:
    world = environment.world()
    try:
        functions, rewards = world.functions, world.rewards
        parameters = {str(name): json.dumps(float(value)) for name, value in functions.parameters.items()}
        return {
            "arms": operator.index(world.arms),
            "functions": {"name": str(functions.name), "dimension": int(functions.dimension), "parameters": parameters},
            "rewards": {
                "scale": float(rewards.scale),
                "bounded": bool(rewards.bounded),
                "binary": bool(rewards.binary),
            },
            "armNames": None if world.arm_names is None else [str(name) for name in world.arm_names],
            "drifts": bool(world.drifts),
            "reacts": bool(world.reacts),
        }
    except (AttributeError, TypeError, ValueError) as error:
        raise Mistake(f"{place_of(environment.world)}: world() must return a fairbandits.World: {error}.") from None


def create(component: type[fb.Component], request: dict[str, Any], **attributes: object) -> Any:
    """An instance whose `__init__`, if it has one, already sees its parameters and its problem."""
    instance = component.__new__(component)
    values = {name: value_of(value) for name, value in request["values"].items()}
    vars(instance).update(values, **attributes)
    if problem := request.get("problem"):
        functions = problem["functions"]
        functions["parameters"] = {name: value_of(value) for name, value in functions["parameters"].items()}
        vars(instance)["problem"] = fb.Problem(
            problem["arms"], problem["horizon"], fb.FunctionClass(**functions), fb.Rewards(**problem["rewards"])
        )
    component.__init__(instance)
    # A dataclass's __init__ has put the declarations back.
    vars(instance).update(
        {name: value for name, value in values.items() if isinstance(getattr(instance, name), fb.Parameter)}
    )
    return instance


def value_of(sent: object) -> object:
    """Floats and paths come tagged, as JSON has no infinity and cannot tell 1.0 from 1."""
    if isinstance(sent, list):
        return [value_of(item) for item in sent]
    if isinstance(sent, dict):
        return float(sent["float"]) if "float" in sent else Path(sent["path"])
    return sent
