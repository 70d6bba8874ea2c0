"""Write FairBanditsEngine components in Python.

Derive a class from Algorithm, FairAlgorithm, Sampler, Policy, Learner or Environment, mark it with @component, and
give its file to `fairbandits --plugins`. Arms are numbered from 0.

A copy of this file beside yours is for editors and type checkers. The engine always runs its own.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any, ClassVar, SupportsFloat, SupportsIndex, TypeVar, cast

Context = Sequence[float]
"""One arm's context; empty in the classic setting. `numpy.asarray` takes it."""

Contexts = Sequence[Context]
"""A context for each arm."""

Numbers = Iterable[SupportsFloat]
"""A list, a tuple or a NumPy array."""

_Value = TypeVar("_Value")
_Class = TypeVar("_Class", bound="type[Component]")


class Refusal(Exception):
    """Raise it in `assess` or `world` to say why the component cannot run. The user sees the message alone."""


@dataclass(frozen=True)
class FunctionClass:
    """The functions from a context to a mean that an arm may have.

    The engine knows "constant" (fixed means), "drifting" (means that move, without contexts), "linear" (with the
    parameter "weight_norm"), "tabular" (with "size") and "conjunction". Any other name is a class of your own.
    """

    name: str = "constant"
    dimension: int = 0
    parameters: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Rewards:
    """How rewards scatter about their means: `scale` is the sub-Gaussian σ, and `bounded` means within [0,1]."""

    scale: float
    bounded: bool = False
    binary: bool = False


BERNOULLI = Rewards(0.5, bounded=True, binary=True)
BOUNDED = Rewards(0.5, bounded=True)
NOISELESS = Rewards(0.0, bounded=True)


@dataclass(frozen=True)
class Problem:
    """All that an algorithm or learner may know in advance."""

    arms: int
    horizon: int
    functions: FunctionClass
    rewards: Rewards

    @property
    def dimension(self) -> int:
        """The length of one context."""
        return self.functions.dimension


@dataclass(frozen=True)
class World:
    """What an environment says of itself."""

    arms: int
    functions: FunctionClass = FunctionClass()
    rewards: Rewards = BERNOULLI
    arm_names: Sequence[str] | None = None
    drifts: bool = False
    """Whether an arm's mean at a given context changes over time."""
    reacts: bool = False
    """Whether later rounds depend on which arms were pulled."""


@dataclass(frozen=True)
class Parameter:
    """What `parameter` and `required` leave in a class. An instance has the value in its place."""

    help: str
    limits: Mapping[str, float]
    default: object = None
    is_required: bool = False


def parameter(default: _Value, help: str, **limits: float) -> _Value:
    """Declares a key of experiment files. The limits are `min`, `max`, `above` and `below`."""
    return cast(_Value, Parameter(help, limits, default))


def required(help: str, **limits: float) -> Any:
    """Declares a key without a default. Its type comes from the annotation."""
    return Parameter(help, limits, is_required=True)


def component(name: str, help: str, example: Mapping[str, object] | None = None) -> Callable[[_Class], _Class]:
    """Names a component. `example` holds parameters for `check`, if the defaults do not make a working one."""
    if not (isinstance(name, str) and name.strip() and isinstance(help, str)):
        raise TypeError('write @component("my-name", "What it does.")')

    def mark(marked: _Class) -> _Class:
        marked.declaration = (name, help, example)
        return marked

    return mark


class Component:
    """Each run gets a new instance, with its parameters set. Keep all state in it, and none in the module or class."""

    declaration: ClassVar[tuple[str, str, Mapping[str, object] | None]]

    rng: Random
    """The run's seeded generator. The global `random` and `numpy.random` are seeded for the run too."""

    def start(self) -> None:
        """Sets up the state of one run."""

    def close(self) -> None:
        """Releases what `start` took."""


class Subject(Component, ABC):
    """What algorithms and learners have in common."""

    problem: Problem

    def assess(self) -> Iterable[str] | None:
        """Looks at `self.problem` before anything runs, and without `start`. Raises Refusal, or returns warnings."""
        return None


class Bandit(Subject):
    """What all kinds of algorithm have in common."""

    @abstractmethod
    def learn(self, contexts: Contexts, arm: int, reward: float) -> None:
        """Learns the reward of the arm pulled."""

    def interval(self, arm: int, context: Context) -> tuple[float, float]:
        """Override it to show metrics and replay the interval believed to hold an arm's mean."""
        return -math.inf, math.inf


class Algorithm(Bandit):
    """States its distribution over arms, and so is audited exactly."""

    @abstractmethod
    def decide(self, contexts: Contexts) -> SupportsIndex | Numbers:
        """Returns an arm, or a probability for each arm. It changes no state and draws no random number."""


class FairAlgorithm(Algorithm):
    """Claims that a run has any unfair round with chance at most `delta`, which is a parameter."""

    delta: float


class Sampler(Bandit):
    """Can only draw an arm, as Thompson sampling does. Its audit is estimated from many draws."""

    @abstractmethod
    def draw(self, contexts: Contexts, rng: Random) -> SupportsIndex:
        """Draws an arm with `rng` or the global generators, and changes no state."""


class Policy(Bandit):
    """May change state when asked for an arm. It is asked once a round, so it has regret but no audit."""

    @abstractmethod
    def choose(self, contexts: Contexts) -> SupportsIndex:
        """Returns the arm to pull."""


class Learner(Subject):
    """A KWIK learner. With chance 1 − `delta`, it errs by at most `epsilon` and abstains at most `bound` times."""

    epsilon: float
    delta: float

    @abstractmethod
    def bound(self) -> float:
        """The most abstentions; it may be `math.inf`. It is also called without `start`, for many values of ε."""

    @abstractmethod
    def predict(self, context: Context) -> float | None:
        """Returns the mean at this context, or None for "I don't know". It changes no state."""

    @abstractmethod
    def learn(self, context: Context, label: float) -> None:
        """Learns a label for a context on which it would now abstain."""

    def is_exact(self) -> bool:
        """Whether predictions are exact on this problem, whatever ε is."""
        return False


class Environment(Component, ABC):
    """Override `means` if they are fixed, and otherwise `observe`. In `start`, draw the instance from `self.rng`."""

    @abstractmethod
    def world(self) -> World:
        """Describes the environment before anything runs, and without `start`. May raise Refusal."""

    def means(self) -> Numbers:
        """The arms' true means, asked for once in a run."""
        raise NotImplementedError

    def observe(self, rng: Random) -> tuple[Iterable[Numbers], Numbers]:
        """Starts a round: returns each arm's context (or none at all, in dimension 0) and each arm's true mean."""
        raise NotImplementedError

    def reward(self, arm: int, mean: float, rng: Random) -> float:
        """Override it to draw rewards yourself. Otherwise they are Bernoulli, noiseless or Gaussian, as declared."""
        raise NotImplementedError


def best(scores: Numbers) -> list[float]:
    """The distribution that plays the highest score. Ties share it equally."""
    values = list(map(float, scores))
    if any(map(math.isnan, values)):
        raise ValueError("a score is not a number")
    highest = max(values)
    share = 1 / values.count(highest)
    return [share if value == highest else 0.0 for value in values]


def chain(lower: Numbers, upper: Numbers) -> list[float]:
    """The distribution that plays equally all arms whose intervals are chained to the highest, as in the paper."""
    intervals = list(zip(map(float, upper), map(float, lower), strict=True))
    if not all(bottom <= top for top, bottom in intervals):
        raise ValueError("an interval's ends must be numbers in order")
    floor = max(intervals)[1]
    for top, bottom in sorted(intervals, reverse=True):
        if top < floor:
            break
        floor = min(floor, bottom)
    return best([top >= floor for top, _ in intervals])
