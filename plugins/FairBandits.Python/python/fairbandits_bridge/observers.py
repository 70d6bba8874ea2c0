"""The state of a notion or a metric."""

import json
from array import array
from typing import Any

import fairbandits as fb

from . import wire
from .states import State
from .streams import Stream
from .ticks import Ticks


class ObserverState(State):
    def __init__(self, instance: Any, seed: int, stream: Stream, command: dict[str, Any]) -> None:
        super().__init__(instance, seed, stream, command)
        problem: fb.Problem = command["problem"]
        self.ticks = Ticks(self.answers, problem.arms, problem.dimension, problem.attributes)

    def answer(self, request: bytes, question: int, arm: int, value: float, seed: int) -> bytes:
        self.enter(seed)
        if question == wire.VALUE:
            is_by_arm = isinstance(self.instance, fb.ArmMetric)
            return self.answers.number_or_none(
                "value", self.instance.value(arm) if is_by_arm else self.instance.value()
            )
        if question not in (wire.JUDGE, wire.MEASURE, wire.WATCH, wire.EXPLAIN):
            return super().answer(request, question, arm, value, seed)

        with self.ticks.open(request, length=arm) as tick:
            if question == wire.JUDGE:
                return self.judgement(self.instance.judge(tick))
            if question == wire.MEASURE:
                return self.measurement(self.instance.measure(tick))
            if question == wire.WATCH:
                self.instance.observe(tick)
                return wire.NOTHING_REPLY
            tick.arm_names = json.loads(request[wire.REQUEST.size + wire.DOUBLE * arm :])
            sentence = self.instance.explain(tick)
            return wire.text(wire.JSON, None if sentence is None else str(sentence))

    def judgement(self, answer: Any) -> bytes:
        is_whole = isinstance(answer, tuple) and len(answer) in (2, 3)
        if not is_whole and (type(self.instance).is_rule or type(self.instance).has_benchmark):
            raise self.answers.mistake("judge", answer, "a fairbandits.Judgement")
        amount, is_violated, regret = fb.Judgement(*answer) if is_whole else fb.Judgement(answer)
        self.answers.number("judge", amount)
        self.answers.number("judge", regret)
        return wire.numbers(array("d", [amount, bool(is_violated), regret]))

    def measurement(self, answer: Any) -> bytes:
        if isinstance(answer, tuple) and len(answer) == 2:
            return wire.numbers(self.answers.numbers("measure", answer))
        return self.answers.number("measure", answer)
