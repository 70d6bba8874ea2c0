"""Reads the rounds that judges see, and puts their questions back to the engine. Ticks.cs is the other half."""

import math
from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import ClassVar

import fairbandits as fb

from . import wire
from .answers import Answers
from .streams import Stream

SINGLES, LISTS = 5, 9


class Ticks:
    call_engine: ClassVar[Callable[[bytes], bytes]]
    """Sends a question, and serves the engine until its result comes."""

    def __init__(self, answers: Answers, arms: int, dimension: int, attributes: Mapping[str, Sequence[str]]) -> None:
        self.answers = answers
        self.arms = arms
        self.dimension = dimension
        self.attributes = attributes
        self.tick: fb.Tick | None = None

    def open(self, request: bytes, length: int) -> "Ticks":
        """For `with`. Only inside it does the engine wait for the tick's questions."""
        self.tick = self.read(tuple(wire.doubles(request, length)))
        return self

    def __enter__(self) -> fb.Tick:
        assert self.tick
        return self.tick

    def __exit__(self, *_: object) -> None:
        self.tick = None

    def read(self, numbers: tuple[float, ...]) -> fb.Tick:
        round_number, regret, is_unfair, places, cost = numbers[:SINGLES]
        lists, start = [], SINGLES + LISTS
        for length in map(int, numbers[SINGLES:start]):
            lists.append(numbers[start : start + length])
            start += length
        rows, present, means, merits, chances, pulled, rewards, ends, positions = lists

        contexts = fb.Contexts(rows[arm * self.dimension : (arm + 1) * self.dimension] for arm in range(self.arms))
        contexts._present = tuple(map(int, present))
        contexts.places = int(places)
        contexts.cost = None if math.isnan(cost) else cost
        attributes = {
            name: [None if at < 0 else values[int(at)] for at in positions[index * self.arms : (index + 1) * self.arms]]
            for index, (name, values) in enumerate(self.attributes.items())
        }
        return fb.Tick(
            round=int(round_number),
            contexts=contexts,
            means=means,
            merits=merits,
            chances=chances or None,
            pulled=tuple(map(int, pulled)),
            rewards=rewards,
            regret=regret,
            is_unfair=bool(is_unfair),
            attributes=attributes,
            ask=self.ask,
            mean_at=self.mean_at,
            intervals=tuple(zip(ends[::2], ends[1::2], strict=True)) if ends else None,
        )

    def ask(self, contexts: Iterable[fb.Numbers]) -> Sequence[float]:
        rows = [self.row(context) for context in contexts]
        if len(rows) != self.arms:
            raise ValueError(f"ask takes a context for each of the {self.arms} arms, not {len(rows)}")
        if self.tick and self.tick.chances is None:
            raise ValueError("an algorithm that only draws arms has no chances to ask for")
        return self.call(wire.ASK_POLICY, [number for row in rows for number in row])

    def mean_at(self, arm: int, context: fb.Numbers) -> float | None:
        if not 0 <= arm < self.arms:
            raise ValueError(f"the arm index {arm} is outside 0 to {self.arms - 1}")
        return next(iter(self.call(wire.ASK_MEAN, [arm, *self.row(context)])), None)

    def row(self, context: fb.Numbers) -> list[float]:
        row = list(map(float, context))
        if len(row) != self.dimension:
            raise ValueError(f"a context has {self.dimension} numbers, not {len(row)}")
        return row

    def call(self, kind: int, numbers: list[float]) -> tuple[float, ...]:
        if self.tick is None:
            raise RuntimeError("a tick can be asked only during the call that it was given to")
        stream = Stream.current
        result = Ticks.call_engine(wire.numbers(array("d", numbers), kind))
        if stream:
            stream.enter()
        if wire.REQUEST.unpack_from(result)[4]:
            raise RuntimeError("the engine could not answer, and reports why")
        return tuple(wire.doubles(result))
