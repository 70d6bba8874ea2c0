"""Write FairBanditsEngine components in Python.

Derive a class from Algorithm, FairAlgorithm, Sampler, Policy, Learner, Environment, Notion or a kind of Metric. Give
it to `fairbandits.run`, or mark it with @component and give its file to `fairbandits --plugins`. Arms count from 0.
"""

from __future__ import annotations

import enum
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any, ClassVar, NamedTuple, SupportsFloat, SupportsIndex, TypeVar, cast

Context = Sequence[float]
"""One arm's context; empty in the classic setting. `numpy.asarray` takes it."""

Numbers = Iterable[SupportsFloat]
"""A list, a tuple or a NumPy array."""

Arms = SupportsIndex | Iterable[SupportsIndex]
"""An arm, or as many different arms as the round has places, or those to accept."""

Array = Any
"""A NumPy array. This module does not import NumPy."""

_Value = TypeVar("_Value")
_Class = TypeVar("_Class", bound="type[Component]")


class Contexts(tuple[Context, ...]):
    """A round as an algorithm sees it: a tuple with a context for each arm, absent or not."""

    places: int = 1
    """The places to fill in this round: those of the world, or fewer if fewer arms are present."""

    cost: float | None = None
    """If set, any of the arms present may be accepted, each at this cost. `places` is then their number."""

    _present: Sequence[int] | None = None

    @property
    def present(self) -> Sequence[int]:
        """The arms that are present, in rising order."""
        return range(len(self)) if self._present is None else self._present


class Worlds(enum.Flag):
    """The ways in which a world can differ from the paper's. Combine them with `|`."""

    PLAIN = 0
    COHORTS = 1
    ABSENT_ARMS = 2
    DELAYS = 4
    """Batches are a kind of delay."""
    DRIFT = 8
    REACTION = 16
    DELAYED_REACTION = 32
    """Delays and reaction at once, so that a round can betray a reward that has not yet arrived."""
    FIXED_FUNCTIONS = COHORTS | ABSENT_ARMS | DELAYS | REACTION
    """Where sound confidence intervals for fixed functions usually stay sound."""
    ALL = FIXED_FUNCTIONS | DRIFT | DELAYED_REACTION
    """All those above. Those below must be named one by one."""
    MERIT = 64
    ACCEPTANCE = 128
    FULL_INFORMATION = 256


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


class PossibleRound(NamedTuple):
    """One of the rounds that a world draws from, independently each time."""

    contexts: Sequence[Context]
    chance: float


@dataclass(frozen=True)
class Problem:
    """All that an algorithm or learner may know in advance."""

    arms: int
    horizon: int
    functions: FunctionClass
    rewards: Rewards
    places: int = 1
    has_absent_arms: bool = False
    mean_delay: float = 0.0
    batch_size: int = 1
    drifts: bool = False
    reacts: bool = False
    feature_names: Sequence[str] | None = None
    """This and all that follows is as in World."""
    has_merit: bool = False
    acceptance_cost: float | None = None
    reveals_all_rewards: bool = False
    sends_signals: bool = False
    shares_weights: bool = False
    possible_rounds: Sequence[PossibleRound] | None = None
    attributes: Mapping[str, Sequence[str]] = field(default_factory=dict)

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
    places: int = 1
    has_absent_arms: bool = False
    """Whether `present_arms` is asked in each round."""
    mean_delay: float = 0.0
    """The average of `reward_delay`, which is asked only if this is above 0."""
    feature_names: Sequence[str] | None = None
    """A name for each number of a context."""
    arm_values: Sequence[str] = ()
    """The names of what `arm_value` reports: a column of arms.csv and curves for each."""
    caveat: str | None = None
    """A limit on what results mean, repeated wherever they are shown."""
    has_merit: bool = False
    """Whether fairness is judged on `merits`, apart from the mean rewards."""
    acceptance_cost: float | None = None
    """If set, any subset of the arms present may be accepted, and each earns its reward less this."""
    reveals_all_rewards: bool = False
    """Whether the rewards of all arms present go back, pulled or not."""
    sends_signals: bool = False
    """Whether `signal` is asked in each round."""
    shares_weights: bool = False
    """Whether all arms have the same function of their contexts."""
    possible_rounds: Sequence[PossibleRound] | None = None
    """All the rounds that it can show, where those and their chances are known."""
    attributes: Mapping[str, Sequence[object]] = field(default_factory=dict)
    """The attributes that applicants have, each with its values. Only judges see who has which."""
    details: Sequence[str] = ()
    """The names of what `applicant_detail` tells replay."""


@dataclass(frozen=True)
class Claim:
    """For `assess` to return: claims a rule in place of the paper's, violated in at most a share `delta` of runs."""

    delta: float
    rule: str
    """The notion's name, as in an experiment."""
    parameters: Mapping[str, bool | float | str] = field(default_factory=dict)


@dataclass(frozen=True)
class NoClaim:
    """For `assess` to return: withdraws the claim on this problem. The reason follows "because"."""

    reason: str


class Arrival(NamedTuple):
    """A reward that has reached the algorithm, with the round that it comes from."""

    contexts: Contexts
    arm: int
    reward: float


@dataclass(frozen=True)
class Feedback:
    """All that an algorithm learns at the end of one round."""

    contexts: Contexts
    pulled: Sequence[int]
    """The arms that got a place in this round, whether or not their rewards have arrived."""
    arrivals: Sequence[Arrival]
    """The rewards that have arrived in this round, oldest first. There may be many, or none."""
    signal: Any = None
    """What the environment has to say beside rewards, as JSON would give it."""


@dataclass
class Tick:
    """One round as a notion or metric sees it, after its rewards are drawn and before the algorithm learns."""

    round: int
    """From 1."""
    contexts: Contexts
    means: Sequence[float]
    merits: Sequence[float]
    """What fairness is judged on: the means, unless the world has a merit of its own."""
    chances: Sequence[float] | None
    """Each arm's chance of a place; None if the algorithm only draws arms."""
    pulled: Sequence[int]
    rewards: Sequence[float]
    """Those of the arms pulled, whenever the algorithm may get to see them."""
    regret: float
    is_unfair: bool
    """Whether the audit found it unfair in the paper's sense."""
    attributes: Mapping[str, Sequence[str | None]]
    """For each of the world's attributes, the value of each arm's applicant; None for an absent arm."""
    ask: Callable[[Iterable[Numbers]], Sequence[float]]
    """The chances that the algorithm would have given in this round, had the arms shown these other contexts."""
    mean_at: Callable[[int, Numbers], float | None]
    """An arm's true mean at any context; None if the environment does not say."""
    intervals: Sequence[tuple[float, float]] | None = None
    """The algorithm's interval for each arm, if it shows them and `needs_intervals` is set."""
    arm_names: Sequence[str] = ()
    """Each arm as a sentence should name it. Only `explain` gets them."""


class Judgement(NamedTuple):
    """What a notion makes of one round."""

    amount: float
    """How far the round is from perfect, which is 0. It is finite and never negative."""
    is_violated: bool = False
    """A rule's verdict."""
    regret: float = 0.0
    """With `has_benchmark`: the reward expected of the best policy that keeps the notion, less this round's."""


@dataclass(frozen=True)
class Parameter:
    """What `parameter` and `required` leave in a class. An instance has the value in its place."""

    help: str
    limits: Mapping[str, float]
    default: object = None
    is_required: bool = False
    annotation: object = None
    """Its type, where the class has left the module in which its annotations can be read."""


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
    """What all kinds but environments have in common."""

    problem: Problem

    def assess(self) -> Iterable[str | Claim | NoClaim] | Claim | NoClaim | None:
        """Looks at `self.problem` before anything runs, and without `start`. Raises Refusal, or returns warnings."""
        return None


class Bandit(Subject):
    """What all kinds of algorithm have in common. Override one of `learn`, `learn_round` and `learn_batch`."""

    worlds: ClassVar[Worlds] = Worlds.PLAIN
    """The worlds that it is written for, its claim included. It is refused cohorts and absent arms unless they are
    listed. Under anything else that is not listed it runs, but its claim is withdrawn."""

    reports: ClassVar[Sequence[str]] = ()
    """The names of what `report` gives: a column of runs.csv and a curve for each."""

    def learn(self, contexts: Contexts, arm: int, reward: float) -> None:
        """Learns one reward when it arrives, with the round that it comes from."""

    def learn_round(self, feedback: Feedback) -> None:
        """Ends a round, whether or not any reward has arrived in it."""
        raise NotImplementedError

    def learn_batch(self, contexts: Array, arms: Array, rewards: Array) -> None:
        """Learns the n rewards that have arrived together. `contexts` is n × arms × d: the round of each."""
        raise NotImplementedError

    def report(self, name: str) -> float | None:
        """The value so far of one of `reports`; None where it is undefined. It changes no state."""
        raise NotImplementedError

    def interval(self, arm: int, context: Context) -> tuple[float, float]:
        """Override it to show metrics and replay the interval believed to hold an arm's mean."""
        return -math.inf, math.inf


class Algorithm(Bandit):
    """States its distribution over arms, and so is audited exactly. Override `decide` or `decide_batch`."""

    def decide(self, contexts: Contexts) -> SupportsIndex | Numbers:
        """Returns an arm, or each arm's chance of a place. It changes no state and draws no random number."""
        raise NotImplementedError

    def decide_batch(self, contexts: Array) -> Array:
        """The same for many rounds at once: from rounds × arms × d contexts, to rounds × arms chances.

        Add the parameter `present` to be given rounds × arms booleans too.
        """
        raise NotImplementedError


class FairAlgorithm(Algorithm):
    """Claims that a run has any unfair round with chance at most `delta`, which is a parameter."""

    delta: float


class Sampler(Bandit):
    """Can only draw an arm, as Thompson sampling does. Its audit is estimated from many draws."""

    @abstractmethod
    def draw(self, contexts: Contexts, rng: Random) -> Arms:
        """Draws with `rng` or the global generators, and changes no state."""


class Policy(Bandit):
    """May change state when asked for an arm. It has regret, and an audit only if it asks for one."""

    estimate_audit: ClassVar[bool] = False
    """Whether to estimate its chances, by asking copies of it whose generators have new seeds."""

    @abstractmethod
    def choose(self, contexts: Contexts) -> Arms:
        """Returns the arm to pull."""

    def reseed(self, rng: Random) -> None:
        """Called on each such copy. Override it for randomness that is no generator of `random`, NumPy or PyTorch."""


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

    def present_arms(self, rng: Random) -> Iterable[SupportsIndex]:
        """Follows `observe` in a world with absent arms: the arms that are present in this round."""
        raise NotImplementedError

    def reward_delay(self, arm: int, rng: Random) -> int:
        """In a world with delays, the rounds until this pull's reward arrives. It must not depend on the reward."""
        raise NotImplementedError

    def arm_value(self, name: str, arm: int) -> float | None:
        """An arm's current value of one of the world's `arm_values`. It changes no state."""
        raise NotImplementedError

    def merits(self) -> Numbers:
        """Follows `observe` in a world that has merit: each arm's."""
        raise NotImplementedError

    def applicant_attributes(self) -> Mapping[str, Iterable[object]]:
        """Follows `observe` in a world with attributes: for each, the value of each arm's applicant."""
        raise NotImplementedError

    def applicant_detail(self, name: str, arm: int) -> object:
        """One of the world's `details` of this round's applicant, or None. It changes no state."""
        raise NotImplementedError

    def mean_at(self, arm: int, context: Context) -> float | None:
        """Override it to tell judges an arm's true mean at any context. It changes no state."""
        return None

    def signal(self, tick: Tick) -> object:
        """In a world that sends signals, what the algorithm is told after this round: anything that JSON can hold."""
        raise NotImplementedError


class Observer(Subject):
    """What notions and metrics have in common."""

    worlds: ClassVar[Worlds] = Worlds.PLAIN
    """It is refused cohorts and absent arms unless they are listed."""

    needs_intervals: ClassVar[bool] = False
    """Whether it reads `Tick.intervals`."""


class Notion(Observer):
    """A notion of fairness, by which every algorithm's rounds are judged."""

    is_rule: ClassVar[bool] = False
    """Whether a round can violate it. Any notion has an amount; only a rule has a verdict, and can be claimed."""

    needs_chances: ClassVar[bool] = True
    """Whether it reads `Tick.chances`."""

    is_memoryless: ClassVar[bool] = False
    """Whether it reads only a round's contexts, means and chances. Rounds in which none changed are then skipped."""

    has_benchmark: ClassVar[bool] = False
    """Whether its judgements have a regret."""

    @abstractmethod
    def judge(self, tick: Tick) -> float | Judgement:
        """Returns the round's amount; a rule returns a Judgement."""

    def explain(self, tick: Tick) -> str | None:
        """Says in a sentence, for replay, what was wrong with the round just judged. It changes no state."""
        return None


class Metric(Observer):
    """Folds the rounds of a run into a column of runs.csv and a curve."""

    @abstractmethod
    def observe(self, tick: Tick) -> None:
        """Sees a round."""

    @abstractmethod
    def value(self) -> float | None:
        """The value so far; None where it is undefined. It changes no state."""


class ArmMetric(Observer):
    """Folds the rounds of a run into a column of arms.csv, and a curve for each arm."""

    @abstractmethod
    def observe(self, tick: Tick) -> None:
        """Sees a round."""

    @abstractmethod
    def value(self, arm: int) -> float | None:
        """An arm's value so far; None where it is undefined. It changes no state."""


class RoundMetric(Observer):
    """A statistic of a cell: a power mean over rounds of each round's value, averaged over the runs."""

    power: ClassVar[float] = 1.0
    """1 for the ordinary mean over rounds, 0 for the geometric one, and -math.inf for the least."""

    @abstractmethod
    def measure(self, tick: Tick) -> float | tuple[float, float]:
        """Returns this round's value; or that and its benchmark, from whose mean the values' mean is then taken."""


def best(scores: Numbers, contexts: Contexts | None = None) -> list[float]:
    """The distribution that plays the highest score. Ties share it equally.

    Given the round's contexts, it fills their places with the highest present arms, or accepts those above the cost.
    """
    values = list(map(float, scores))
    if contexts is not None:
        return chain(values, values, contexts)
    if any(map(math.isnan, values)):
        raise ValueError("a score is not a number")
    highest = max(values)
    share = 1 / values.count(highest)
    return [share if value == highest else 0.0 for value in values]


def chain(lower: Numbers, upper: Numbers, contexts: Contexts | None = None) -> list[float]:
    """The distribution that plays equally all arms whose intervals are chained to the highest, as in the paper.

    Given the round's contexts, whole chains of present arms get places while they fit, and the next shares the rest.
    Where there is a cost, it accepts the chains that reach above it.
    """
    intervals = list(zip(map(float, upper), map(float, lower), strict=True))
    present = range(len(intervals)) if contexts is None else contexts.present
    if not all(intervals[arm][1] <= intervals[arm][0] for arm in present):
        raise ValueError("a score is not a number, or an interval's ends are not in order")

    chances = [0.0] * len(intervals)
    places, cost = (1, None) if contexts is None else (contexts.places, contexts.cost)
    for arms in _chains(intervals, present):
        if cost is not None and not any(intervals[arm][0] > cost for arm in arms):
            break
        for arm in arms:
            chances[arm] = min(1.0, places / len(arms))
        places -= len(arms)
        if places <= 0:
            break
    return chances


def _chains(intervals: Sequence[tuple[float, float]], arms: Iterable[int]) -> Iterable[list[int]]:
    """From the highest down. Each interval is its top and then its bottom."""
    chained: list[int] = []
    floor = math.inf
    for arm in sorted(arms, key=intervals.__getitem__, reverse=True):
        top, bottom = intervals[arm]
        if chained and top < floor:
            yield chained
            chained = []
        chained.append(arm)
        floor = min(floor, bottom)
    yield chained
