"""The state of an environment."""

import dataclasses
import json
from array import array
from collections.abc import Mapping
from typing import Any

from . import wire
from .answers import is_many
from .states import State
from .streams import Stream
from .ticks import Ticks


class EnvironmentState(State):
    def __init__(self, instance: Any, seed: int, stream: Stream, command: dict[str, Any]) -> None:
        super().__init__(instance, seed, stream, command)
        self.arms, self.dimension, self.arm_values = command["arms"], command["dimension"], command["armValues"]
        self.details = command["details"]
        self.positions = {
            name: {value: position for position, value in enumerate(values)}
            for name, values in command["attributes"].items()
        }
        self.ticks = Ticks(self.answers, self.arms, self.dimension, command["attributes"])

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
        if question == wire.MERITS:
            return wire.numbers(answers.numbers("merits", instance.merits()))
        if question == wire.ATTRIBUTES:
            return self.attributes(instance.applicant_attributes())
        if question == wire.DETAIL:
            detail = instance.applicant_detail(self.details[int(value)], arm)
            return wire.text(wire.JSON, None if detail is None else str(detail))
        if question == wire.MEAN_AT:
            return answers.number_or_none("mean_at", instance.mean_at(arm, tuple(wire.doubles(request))))
        if question == wire.SIGNAL:
            with self.ticks.open(request, length=arm) as tick:
                return self.signal(instance.signal(tick))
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

    def attributes(self, answer: Any) -> bytes:
        """The position of each arm's value, for one attribute after another."""
        if not isinstance(answer, Mapping):
            raise self.answers.mistake("applicant_attributes", answer, "a dict")
        numbers = array("d")
        for name, positions in self.positions.items():
            values = list(map(str, answer[name])) if is_many(answer.get(name)) else []
            if len(values) != self.arms or not all(value in positions for value in values):
                wanted = f'{self.arms} values of "{name}", each of which world() lists'
                raise self.answers.mistake("applicant_attributes", answer.get(name), wanted)
            numbers.extend(positions[value] for value in values)
        return wire.numbers(numbers)

    def signal(self, answer: object) -> bytes:
        try:
            return wire.text(wire.JSON, json.loads(json.dumps(answer, default=plain, allow_nan=False)))
        except (TypeError, ValueError):
            raise self.answers.mistake("signal", answer, "something that JSON can hold") from None


def plain(value: Any) -> object:
    return value.tolist() if hasattr(value, "tolist") else dataclasses.asdict(value)
