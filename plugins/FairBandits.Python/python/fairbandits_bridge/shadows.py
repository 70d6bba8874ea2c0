"""Estimates the chances of a policy that changes when asked, by asking copies of it."""

import copy
import random
import sys
from collections.abc import Callable
from typing import Any

import fairbandits as fb

from .answers import Answers
from .errors import Mistake
from .streams import NUMPY, Stream

LONGEST_LAG = 512


class Shadow:
    """A copy that lags behind the policy, and catches up when the audit asks.

    The audit asks after the policy has chosen, about its state before. A copy in every round would cost too much.
    """

    def __init__(self, policy: fb.Policy, stream: Stream, answers: Answers) -> None:
        self.policy = policy
        self.stream = stream
        self.answers = answers
        self.renew()

    def renew(self) -> None:
        self.double = self.copy_of(self.policy, shared_generators())
        self.double_stream = self.stream.copy()
        self.calls: list[tuple[str, tuple[Any, ...], list[float] | None]] = []

    def choose(self, contexts: fb.Contexts) -> list[int]:
        if len(self.calls) > LONGEST_LAG:
            self.renew()
        arms = self.answers.arms("choose", self.policy.choose(contexts), contexts)
        self.calls.append(("choose", (contexts,), arms))
        return list(map(int, arms))

    def learn(self, contexts: fb.Contexts, arm: int, reward: float) -> None:
        self.calls.append(("learn", (contexts, arm, reward), None))
        self.policy.learn(contexts, arm, reward)

    def learn_round(self, feedback: fb.Feedback) -> None:
        self.calls.append(("learn_round", (feedback,), None))
        self.policy.learn_round(feedback)

    def learn_batch(self, *arrays: Any) -> None:
        self.calls.append(("learn_batch", copy.deepcopy(arrays), None))
        self.policy.learn_batch(*arrays)

    def sampler(self, stream: Stream) -> Callable[[fb.Contexts], object]:
        """Draws what the policy might have chosen in this round, with all its randomness taken from the stream."""
        self.catch_up()
        stream.enter()
        # Copying a generator is slow, so all copies share one with a new seed in place of each original.
        copied = shared_generators()
        self.copy_of(self.double, copied)
        shared = shared_generators()
        shared |= {key: part for key, part in list(copied.items()) if key not in shared and reseed(part, stream.rng)}

        def draw(contexts: fb.Contexts) -> object:
            double = self.copy_of(self.double, dict(shared))
            double.reseed(stream.rng)
            return double.choose(contexts)

        return draw

    def catch_up(self) -> None:
        """All the way, but for a choice that this round has made."""
        end = len(self.calls) - (bool(self.calls) and self.calls[-1][0] == "choose")
        calls, self.calls = self.calls[:end], self.calls[end:]
        for method, arguments, arms in calls:
            self.double_stream.enter()
            answer = getattr(self.double, method)(*arguments)
            if arms is not None and self.answers.arms(method, answer, arguments[0]) != arms:
                raise Mistake(
                    f"{self.answers.place(method)} gives another arm in a copy of the policy, so its audit cannot be "
                    "estimated. Keep all its state and generators on self, and not in a module, a class or a closure."
                )

    def copy_of(self, policy: fb.Policy, memo: dict[int, Any]) -> fb.Policy:
        memo[id(policy.problem)] = policy.problem
        try:
            return copy.deepcopy(policy, memo)
        except Exception as error:
            raise Mistake(
                f"{self.answers.place('choose')} cannot be audited, because copy.deepcopy fails on the policy: "
                f"{type(error).__name__}: {error}. Give it a __deepcopy__, or remove estimate_audit."
            ) from None


def shared_generators() -> dict[int, Any]:
    """The global ones, which a stream stands behind. A policy that holds one must go on sharing it."""
    generators = [vars(random)["_inst"]]
    if NUMPY in sys.modules:
        generators.append(sys.modules[NUMPY].mtrand._rand)
    return {id(generator): generator for generator in generators}


def reseed(part: Any, rng: random.Random) -> bool:
    """Whether it is a generator."""
    numpy, torch = sys.modules.get(NUMPY), sys.modules.get("torch")
    if isinstance(part, random.Random):
        part.seed(rng.getrandbits(128))
    elif numpy and isinstance(part, numpy.RandomState):
        # Setting the state also drops a Gaussian that it has drawn ahead.
        part.set_state(numpy.RandomState(type(part._bit_generator)(rng.getrandbits(128))).get_state(legacy=False))
    elif numpy and isinstance(part, numpy.Generator | numpy.BitGenerator):
        bits = getattr(part, "bit_generator", part)
        bits.state = type(bits)(rng.getrandbits(128)).state
    elif torch and isinstance(part, torch.Generator):
        part.manual_seed(rng.getrandbits(63))
    else:
        return False
    return True
