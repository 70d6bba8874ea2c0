"""A component's state in one run, and its answers to the questions of a round."""

import operator
import reprlib
import struct
from array import array
from collections.abc import Mapping, Set
from typing import Any

from . import wire
from .errors import Mistake, place_of
from .streams import Stream

MALFORMED = (TypeError, ValueError, OverflowError, struct.error)


class State:
    """The engine checks the numbers in an answer. Here they only have to be numbers."""

    def __init__(self, instance: Any, seed: int, stream: Stream, rows: int | None, dimension: int) -> None:
        """`rows` is the number of contexts that a question has; None for a learner's single one."""
        self.instance = instance
        self.stream = stream
        self.streams = {seed: stream}
        self.rows = rows
        self.dimension = dimension
        self.row = struct.Struct(f"={dimension}d")
        self.size = self.row.size * (rows or 1)
        self.contexts: Any = ((),) * rows if rows else ()

    def read(self, request: bytes, start: int) -> Any:
        if self.rows is None:
            return self.row.unpack_from(request, start)
        return tuple(self.row.iter_unpack(request[start : start + self.size]))

    def learn(self, request: bytes, lesson: int, arm: int, reward: float) -> None:
        contexts = self.read(request, wire.REQUEST.size) if lesson == wire.LESSON_WITH_CONTEXTS else self.contexts
        if Stream.current is not self.stream:
            self.stream.enter()
        if self.rows is None:
            self.instance.learn(contexts, reward)
        else:
            self.instance.learn(contexts, arm, reward)

    def answer(self, request: bytes, question: int, arm: int, value: float, seed: int) -> bytes:
        if question <= wire.PREDICT and self.size:
            self.contexts = self.read(request, len(request) - self.size)
        if question == wire.PREDICT:
            prediction = self.instance.predict(self.contexts)
            return wire.NOTHING_REPLY if prediction is None else self.number("predict", prediction)

        stream = self.streams.get(seed) or self.streams.setdefault(seed, Stream(seed))
        if Stream.current is not stream:
            stream.enter()
        if question == wire.DECIDE:
            decision = self.instance.decide(self.contexts)
            if type(decision) is not int and hasattr(decision, "__iter__") and getattr(decision, "ndim", 1) > 0:
                return wire.numbers(self.numbers("decide", decision))
            return wire.number(self.arm("decide", decision, "an arm's index or a probability for each arm"))
        if question == wire.DRAW:
            return wire.number(self.arm("draw", self.instance.draw(self.contexts, stream.rng)))
        if question == wire.DRAW_AGAIN:
            draws = (self.instance.draw(self.contexts, stream.rng) for _ in range(arm))
            return wire.numbers(array("d", [self.arm("draw", drawn) for drawn in draws]))
        if question == wire.CHOOSE:
            return wire.number(self.arm("choose", self.instance.choose(self.contexts)))
        if question == wire.REWARD:
            return self.number("reward", self.instance.reward(arm, value, stream.rng))
        if question == wire.OBSERVE:
            return self.observation(self.instance.observe(stream.rng))
        if question == wire.MEANS:
            return wire.numbers(self.numbers("means", self.instance.means()))
        if question == wire.INTERVAL:
            context = self.row.unpack_from(request, wire.REQUEST.size)
            return wire.numbers(self.numbers("interval", self.instance.interval(arm, context)))
        if question == wire.CLOSE:
            self.instance.close()
        return wire.NOTHING_REPLY

    def arm(self, method: str, answer: Any, wanted: str = "an arm's index") -> float:
        try:
            if type(answer) is not bool:
                return float(operator.index(answer))
        except MALFORMED:
            pass
        raise self.mistake(method, answer, wanted)

    def number(self, method: str, answer: Any) -> bytes:
        try:
            return wire.number(answer)
        except MALFORMED:
            raise self.mistake(method, answer, "a number") from None

    def numbers(self, method: str, answer: Any) -> "array[float]":
        if type(answer) is not list:
            answer = answer.tolist() if hasattr(answer, "tolist") else answer
            # A mapping would give its keys, and a set has no order.
            if isinstance(answer, Mapping | Set | str | bytes) or not hasattr(answer, "__iter__"):
                raise self.mistake(method, answer, "a list of numbers")
            answer = list(answer)
        try:
            return array("d", answer)
        except MALFORMED:
            raise self.mistake(method, answer, "a list of numbers") from None

    def observation(self, answer: Any) -> bytes:
        if not (isinstance(answer, tuple | list) and len(answer) == 2 and hasattr(answer[0], "__iter__")):
            raise self.mistake("observe", answer, "the contexts and the means")
        contexts = [self.numbers("observe", context) for context in answer[0]]
        values = self.numbers("observe", answer[1])
        if len(values) != self.rows:
            raise self.mistake("observe", values.tolist(), f"{self.rows} means")
        if len(contexts) != self.rows and (contexts or self.dimension > 0):
            raise self.mistake("observe", [context.tolist() for context in contexts], f"{self.rows} contexts")
        for context in contexts:
            if len(context) != self.dimension:
                raise self.mistake("observe", context.tolist(), f"a context of length {self.dimension}")
            values += context
        return wire.numbers(values)

    def mistake(self, method: str, answer: object, wanted: str) -> Mistake:
        place = place_of(getattr(type(self.instance), method))
        return Mistake(f"{place}: {method}() returned {reprlib.repr(answer)} in place of {wanted}.")
