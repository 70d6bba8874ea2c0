"""What every component's state in one run has, and the states of learners and environments."""

import struct
from array import array
from typing import Any

from . import wire
from .answers import Answers, is_many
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


class EnvironmentState(State):
    def __init__(self, instance: Any, seed: int, stream: Stream, command: dict[str, Any]) -> None:
        super().__init__(instance, seed, stream, command)
        self.arms, self.dimension, self.arm_values = command["arms"], command["dimension"], command["armValues"]

    def answer(self, request: bytes, question: int, arm: int, value: float, seed: int) -> bytes:
        instance, answers, rng = self.instance, self.answers, self.enter(seed).rng
        if question == wire.REWARD:
            return answers.number("reward", instance.reward(arm, value, rng))
        if question == wire.OBSERVE:
            return self.observation(instance.observe(rng))
        if question == wire.MEANS:
            return wire.numbers(answers.numbers("means", instance.means()))
        if question == wire.PRESENT_ARMS:
            present = instance.present_arms(rng)
            if not is_many(present):
                raise answers.mistake("present_arms", present, "a list of arms")
            return wire.numbers(array("d", [answers.whole("present_arms", index) for index in present]))
        if question == wire.REWARD_DELAY:
            return wire.number(answers.whole("reward_delay", instance.reward_delay(arm, rng), "a whole number"))
        if question == wire.ARM_VALUE:
            return answers.number_or_none("arm_value", instance.arm_value(self.arm_values[int(value)], arm))
        return super().answer(request, question, arm, value, seed)

    def observation(self, answer: Any) -> bytes:
        answers = self.answers
        if not (isinstance(answer, tuple | list) and len(answer) == 2 and hasattr(answer[0], "__iter__")):
            raise answers.mistake("observe", answer, "the contexts and the means")
        contexts = [answers.numbers("observe", context) for context in answer[0]]
        values = answers.numbers("observe", answer[1])
        if len(values) != self.arms:
            raise answers.mistake("observe", values.tolist(), f"{self.arms} means")
        if len(contexts) != self.arms and (contexts or self.dimension > 0):
            raise answers.mistake("observe", [context.tolist() for context in contexts], f"{self.arms} contexts")
        for context in contexts:
            if len(context) != self.dimension:
                raise answers.mistake("observe", context.tolist(), f"a context of length {self.dimension}")
            values += context
        return wire.numbers(values)
