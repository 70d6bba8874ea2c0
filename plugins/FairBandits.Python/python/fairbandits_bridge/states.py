"""What every component's state in one run has, and the state of a learner."""

import struct
from typing import Any

from . import wire
from .answers import Answers
from .streams import Stream


class State:
    def __init__(self, instance: Any, seed: int, stream: Stream, command: dict[str, Any]) -> None:
        self.instance = instance
        self.stream = stream
        self.streams = {seed: stream}
        self.answers = Answers(type(instance))

    def enter(self, seed: int) -> Stream:
        stream = self.streams.get(seed) or self.streams.setdefault(seed, Stream(seed))
        if Stream.current is not stream:
            stream.enter()
        return stream

    def learn(self, request: bytes, lesson: int, arm: int, reward: float) -> None:
        raise NotImplementedError

    def answer(self, request: bytes, question: int, arm: int, value: float, seed: int) -> bytes:
        self.enter(seed)
        if question == wire.CLOSE:
            self.instance.close()
        return wire.NOTHING_REPLY


class LearnerState(State):
    def __init__(self, instance: Any, seed: int, stream: Stream, command: dict[str, Any]) -> None:
        super().__init__(instance, seed, stream, command)
        self.row = struct.Struct(f"={command['problem'].dimension}d")
        self.context: tuple[float, ...] = ()

    def learn(self, request: bytes, lesson: int, arm: int, reward: float) -> None:
        is_new = lesson == wire.LESSON_WITH_CONTEXTS
        if Stream.current is not self.stream:
            self.stream.enter()
        self.instance.learn(self.row.unpack_from(request, wire.REQUEST.size) if is_new else self.context, reward)

    def answer(self, request: bytes, question: int, arm: int, value: float, seed: int) -> bytes:
        if question != wire.PREDICT:
            return super().answer(request, question, arm, value, seed)
        self.context = self.row.unpack_from(request, len(request) - self.row.size)
        return self.answers.number_or_none("predict", self.instance.predict(self.context))
