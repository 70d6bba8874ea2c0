"""Describes a module's components to the engine, and creates them from what the engine sends back."""

import json
import math
import operator
import types
import typing
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import fairbandits as fb
from fairbandits._annotations import annotations_of, parameters_of, signature_of, type_of

from .errors import Mistake, place_of
from .imports import PACKED

BANDITS = (fb.FairAlgorithm, fb.Algorithm, fb.Sampler, fb.Policy)
KINDS = (*BANDITS, fb.Learner, fb.Environment, fb.Notion, fb.Metric, fb.ArmMetric, fb.RoundMetric)
LEARNING = ("learn", "learn_round", "learn_batch")
SWITCHES = ("estimate_audit", "is_rule", "needs_chances", "needs_intervals", "is_memoryless", "has_benchmark")
# Components that were written before these existed may have parameters of the same names.
YIELDING = {"worlds", "estimate_audit", "reseed", "decide_batch", "learn_batch", "learn_round", "report", "reports"}
YIELDING |= {"present_arms", "reward_delay", "arm_value", "merits", "mean_at", "signal"}
YIELDING |= {"applicant_attributes", "applicant_detail"}
SCALARS: dict[object, Callable[[Any], object]] = {bool: bool, int: int, float: float, str: str, Path: str}
LIMITS = {"min", "max", "above", "below"}


def components_of(module: types.ModuleType) -> dict[str, type[fb.Component]]:
    """Those that it defines, by their names in it. One that it imports belongs to another file."""
    if module.__file__ and module.__file__.endswith(PACKED):
        return {"packed": module.PACKED}
    found: dict[type[fb.Component], str] = {}
    for name, value in vars(module).items():
        if isinstance(value, type) and value.__module__ == module.__name__ and "declaration" in vars(value):
            found.setdefault(value, name)
    return {name: component for component, name in found.items()}


def describe(key: str, component: type[fb.Component]) -> dict[str, object]:
    try:
        kind = kind_of(component)
        name, help_text, example = component.declaration
        methods = [method for method in dir(kind) if method[0] != "_" and overrides(component, kind, method)]
        if kind in BANDITS and set(LEARNING).isdisjoint(methods):
            raise Mistake("it lacks learn().")
        if (
            kind in BANDITS
            and "learn" in methods
            and depth_of(component, "learn") <= depth_of(component, "learn_round")
        ):
            # The other is inherited, or a helper of the class's own.
            methods = [method for method in methods if method != "learn_round"]
        if issubclass(kind, fb.Algorithm) and {"decide", "decide_batch"}.isdisjoint(methods):
            raise Mistake("it lacks decide().")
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
            "switches": [name for name in SWITCHES if hasattr(kind, name) and getattr(component, name) is True],
            "reports": reports_of(component) if "report" in methods else [],
            "power": json.dumps(float(component.power)) if issubclass(component, fb.RoundMetric) else None,
            "worlds": worlds.value if isinstance(worlds := getattr(component, "worlds", None), fb.Worlds) else 0,
        }
    except Mistake as mistake:
        raise Mistake(f"{place_of(component)}, in {component.__name__}: {mistake}") from None


def reports_of(component: type) -> list[str]:
    names = getattr(component, "reports", ())
    return [names] if isinstance(names, str) else list(map(str, names)) if isinstance(names, Sequence) else []


def kind_of(component: type) -> type:
    kind = next((kind for kind in KINDS if issubclass(component, kind)), None)
    if kind is None:
        raise Mistake(f"derive it from one of {', '.join(f'fairbandits.{kind.__name__}' for kind in KINDS)}.")
    if missing := sorted(getattr(component, "__abstractmethods__", [])):
        raise Mistake(f"it lacks {' and '.join(f'{method}()' for method in missing)}.")
    try:
        signature_of(component).bind()
    except TypeError:
        raise Mistake("its __init__ must take no arguments. Declare them with fairbandits.parameter.") from None
    return kind


def overrides(component: type, kind: type, method: str) -> bool:
    original, own = getattr(kind, method), getattr(component, method)
    return callable(original) and callable(own) and own is not original


def depth_of(component: type, method: str) -> int:
    return next(depth for depth, owner in enumerate(component.__mro__) if method in vars(owner))


def describe_parameters(component: type, kind: type) -> list[dict[str, object]]:
    taken = {"type", "label", *dir(kind), *(name for base in kind.__mro__ for name in annotations_of(base))}
    taken -= YIELDING
    described = []
    for name, declared in parameters_of(component).items():
        if name.lower() in taken:
            raise Mistake(f'the parameter "{name}" needs another name, as that one is taken in any letter case.')
        taken.add(name.lower())
        try:
            described.append(describe_parameter(name, declared, type_of(component, name)))
        except (TypeError, ValueError, NameError, AttributeError) as error:
            raise Mistake(f'the parameter "{name}" cannot be used: {error}.') from None
    return described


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
    if (typing.get_origin(annotation) or annotation) in (dict, Mapping):
        annotation = dict
    elif annotation not in SCALARS:
        raise TypeError("annotate it as int, float, bool, str, Path, dict, a list of these, or a Literal of texts")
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
    if scalar is dict:
        return json.dumps(dict(value), allow_nan=False)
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
            "armNames": texts(world.arm_names),
            "drifts": bool(world.drifts),
            "reacts": bool(world.reacts),
            "places": operator.index(world.places),
            "hasAbsentArms": bool(world.has_absent_arms),
            "meanDelay": json.dumps(float(world.mean_delay)),
            "featureNames": texts(world.feature_names),
            "armValues": texts(world.arm_values),
            "hasMerit": bool(world.has_merit),
            "acceptanceCost": None if world.acceptance_cost is None else json.dumps(float(world.acceptance_cost)),
            "revealsAllRewards": bool(world.reveals_all_rewards),
            "sendsSignals": bool(world.sends_signals),
            "sharesWeights": bool(world.shares_weights),
            "possibleRounds": None
            if world.possible_rounds is None
            else list(map(describe_round, world.possible_rounds)),
            "attributes": {str(name): texts(values) for name, values in world.attributes.items()},
            "details": texts(world.details),
            "caveat": None if world.caveat is None else str(world.caveat),
        }
    except (AttributeError, TypeError, ValueError) as error:
        raise Mistake(f"{place_of(environment.world)}: world() must return a fairbandits.World: {error}.") from None


def describe_round(possible: fb.PossibleRound) -> list[str]:
    """Its chance, and then its contexts."""
    contexts, chance = possible
    return [json.dumps(float(number)) for number in [chance, *(number for row in contexts for number in row)]]


def texts(names: Sequence[object] | None) -> list[str] | None:
    return None if names is None else [str(name) for name in names]


def describe_assessment(subject: fb.Subject) -> list[object]:
    """A warning is its text."""
    findings = subject.assess() or []
    described: list[object] = []
    for finding in [findings] if isinstance(findings, str | fb.Claim | fb.NoClaim) else findings:
        if isinstance(finding, fb.Claim):
            rule = {"rule": str(finding.rule), "parameters": dict(finding.parameters)}
            described.append({"delta": json.dumps(float(finding.delta))} | rule)
        else:
            described.append({"reason": str(finding.reason)} if isinstance(finding, fb.NoClaim) else str(finding))
    return described


def problem_of(sent: dict[str, Any]) -> fb.Problem:
    parameters = {name: value_of(value) for name, value in sent["functions"]["parameters"].items()}
    functions = fb.FunctionClass(**sent["functions"] | {"parameters": parameters})
    exact: dict[str, Any] = {"functions": functions, "rewards": fb.Rewards(**sent["rewards"])}
    exact |= {name: float(sent[name]) for name in ("mean_delay", "acceptance_cost") if sent[name] is not None}
    if sent["possible_rounds"] is not None:
        exact["possible_rounds"] = [
            fb.PossibleRound(tuple(tuple(map(float, row)) for row in rows), float(chance))
            for chance, *rows in sent["possible_rounds"]
        ]
    return fb.Problem(**sent | exact)


def create(component: type[fb.Component], request: dict[str, Any], **attributes: object) -> Any:
    """An instance whose `__init__`, if it has one, already sees its parameters and its problem."""
    instance = component.__new__(component)
    values = {name: value_of(value) for name, value in request["values"].items()}
    vars(instance).update(values, **attributes)
    if request["problem"]:
        vars(instance)["problem"] = request["problem"]
    component.__init__(instance)
    # A dataclass's __init__ has put the declarations back.
    vars(instance).update(
        {name: value for name, value in values.items() if isinstance(getattr(instance, name), fb.Parameter)}
    )
    return instance


def value_of(sent: object) -> object:
    """Floats, paths and dicts come tagged, as JSON has no infinity and cannot tell 1.0 from 1."""
    if isinstance(sent, list):
        return [value_of(item) for item in sent]
    if isinstance(sent, dict) and "json" in sent:
        return json.loads(sent["json"])
    if isinstance(sent, dict):
        return float(sent["float"]) if "float" in sent else Path(sent["path"])
    return sent
