"""The state of a notion or a metric."""

import json
from array import array
from typing import Any

import fairbandits as fb

from . import wire
from .rounds import RoundLayout
from .states import State
from .streams import Stream


class ObserverState(State):
    def __init__(self, instance: Any, seed: int, stream: Stream, command: dict[str, Any]) -> None:
        super().__init__(instance, seed, stream, command)
        self.layout = RoundLayout(command["problem"])

    def answer(self, request: bytes, question: int, arm: int, value: float, seed: int) -> bytes:
        self.enter(seed)
        if question == wire.JUDGE:
            return self.judgement(self.instance.judge(self.tick(request, length=arm)))
        if question == wire.WATCH:
            self.instance.observe(self.tick(request, length=arm))
        elif question == wire.VALUE:
            is_by_arm = isinstance(self.instance, fb.ArmMetric)
            return self.answers.number_or_none("value", self.instance.value(*[arm] * is_by_arm))
        elif question == wire.EXPLAIN:
            tick = self.tick(request, length=arm)
            tick.arm_names = json.loads(request[wire.REQUEST.size + wire.DOUBLE * arm :])
            sentence = self.instance.explain(tick)
            return wire.text(wire.JSON, None if sentence is None else str(sentence))
        return super().answer(request, question, arm, value, seed)

    def judgement(self, answer: Any) -> bytes:
        is_pair = isinstance(answer, tuple) and len(answer) == 2
        if not is_pair and type(self.instance).is_rule:
            raise self.answers.mistake("judge", answer, "a rule's Judgement(amount, is_violated)")
        amount, is_violated = answer if is_pair else (answer, False)
        self.answers.number("judge", amount)
        return wire.numbers(array("d", [amount, bool(is_violated)]))

    def tick(self, request: bytes, length: int) -> fb.Tick:
        """PythonObserver.cs has the order of the numbers."""
        contexts = self.layout.read(request, wire.REQUEST.size)
        numbers = tuple(wire.doubles(request, length)[self.layout.size // wire.DOUBLE :])
        round_number, regret, is_unfair, *lengths = numbers[:8]
        parts, start = [], 8
        for part in map(int, lengths):
            parts.append(numbers[start : start + part])
            start += part
        means, chances, pulled, rewards, ends = parts
        return fb.Tick(
            round=int(round_number),
            contexts=contexts,
            means=means,
            chances=chances or None,
            pulled=tuple(map(int, pulled)),
            rewards=rewards,
            regret=regret,
            is_unfair=bool(is_unfair),
            intervals=tuple(zip(ends[::2], ends[1::2], strict=True)) if ends else None,
        )
