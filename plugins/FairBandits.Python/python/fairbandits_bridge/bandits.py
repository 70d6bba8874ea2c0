"""The state of an algorithm, a sampler or a policy."""

import json
from array import array
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import fairbandits as fb
from fairbandits._annotations import signature_of

from . import wire
from .answers import is_many
from .rounds import RoundLayout
from .shadows import Shadow
from .states import State
from .streams import Stream


class BanditState(State):
    def __init__(self, instance: Any, seed: int, stream: Stream, command: dict[str, Any]) -> None:
        super().__init__(instance, seed, stream, command)
        self.layout = RoundLayout(command["problem"])
        self.learning = command["learning"]
        self.decides_rounds = command["decidesRounds"]
        self.reports = command["reports"]
        self.drawing = "choose" if isinstance(instance, fb.Policy) else "draw"
        self.shadow = Shadow(instance, stream, self.answers) if command["hasShadow"] else None
        # A policy with a shadow changes only through it.
        self.changing = self.shadow or instance
        # The last batch and the last single round that were asked about, to which lessons refer.
        self.batch, self.batch_count = memoryview(b""), 0
        self.request = bytes(self.layout.size)
        self.contexts = self.layout.read(self.request, 0)

    def learn(self, request: bytes, lesson: int, arm: int, reward: float) -> None:
        if Stream.current is not self.stream:
            self.stream.enter()
        if lesson == wire.LESSON_AT_LAST_CONTEXTS:
            self.changing.learn(self.contexts, arm, reward)
        elif lesson == wire.LESSON_WITH_CONTEXTS:
            self.changing.learn(self.layout.read(request, wire.REQUEST.size), arm, reward)
        else:
            self.learn_feedback(wire.doubles(request, count=arm))

    def answer(self, request: bytes, question: int, arm: int, value: float, seed: int) -> bytes:
        if question <= wire.CHOOSE and self.layout.size:
            self.request = request
            self.contexts = self.layout.read(request, len(request) - self.layout.size)
        stream = self.streams.get(seed)
        if stream is None or Stream.current is not stream:
            stream = self.enter(seed)

        if question == wire.DECIDE and not self.decides_rounds:
            return self.decide_batch(request[len(request) - self.layout.size :], count=1)
        if question == wire.DECIDE:
            decision = self.instance.decide(self.contexts)
            if is_many(decision):
                return wire.numbers(self.answers.numbers("decide", decision))
            return wire.number(self.answers.whole("decide", decision, "an arm's index or a probability for each arm"))
        if question == wire.CHOOSE:
            return self.draws(self.changing.choose, 1)
        if question in (wire.DRAW, wire.DRAW_AGAIN):
            draw = self.shadow.sampler(stream) if self.shadow else partial(draw_with, self.instance, stream)
            return self.draws(draw, 1 if question == wire.DRAW else arm)
        if question == wire.DECIDE_BATCH:
            self.batch, self.batch_count = memoryview(request)[wire.REQUEST.size :], arm
            return self.decide_batch(self.batch, self.batch_count)
        if question == wire.INTERVAL:
            context = self.layout.row.unpack_from(request, wire.REQUEST.size)
            return wire.numbers(self.answers.numbers("interval", self.instance.interval(arm, context)))
        if question == wire.REPORT:
            return self.answers.number_or_none("report", self.instance.report(self.reports[arm]))
        return super().answer(request, question, arm, value, seed)

    def draws(self, draw: Callable[[fb.Contexts], object], count: int) -> bytes:
        """For each draw, the number of its arms and then those."""
        numbers = array("d")
        for _ in range(count):
            arms = self.answers.arms(self.drawing, draw(self.contexts), self.contexts)
            numbers.append(len(arms))
            numbers.extend(arms)
        return wire.numbers(numbers)

    def decide_batch(self, rounds: bytes | memoryview, count: int) -> bytes:
        layout = self.layout
        table = layout.table(rounds, count)
        more = {"present": layout.presence_in(table)} if takes_presence(type(self.instance).decide_batch) else {}
        chances = self.instance.decide_batch(layout.contexts_in(table).copy(), **more)
        return wire.numbers(self.answers.matrix("decide_batch", chances, (count, layout.problem.arms)))

    def learn_feedback(self, numbers: "memoryview[float]") -> None:
        """Lessons.cs has the order of the numbers."""
        count, pulls, own_round, new_rounds, signal_length = map(int, numbers[:5])
        signal_start = len(numbers) - signal_length
        pulled, signal, numbers = numbers[5 : 5 + pulls], numbers[signal_start:], numbers[5 + pulls : signal_start]
        places, arms, rewards = (numbers[part * count : (part + 1) * count] for part in range(3))
        layout = self.layout
        parts: list[Any] = [self.batch, self.request[len(self.request) - layout.size :], numbers[3 * count :]]

        if self.learning == "learn_batch":
            import numpy

            rows = numpy.array(places).astype(int)
            if rows.max() < self.batch_count:
                table = layout.table(self.batch, self.batch_count)
            else:
                table = layout.table(b"".join(parts), self.batch_count + 1 + new_rounds)
            contexts = layout.contexts_in(table.take(rows, axis=0))
            self.changing.learn_batch(contexts, numpy.array(arms).astype(int), numpy.array(rewards))
            return

        rounds = b"".join(parts)

        def round_at(place: float) -> fb.Contexts:
            return self.contexts if place == self.batch_count else layout.read(rounds, int(place) * layout.size)

        arrivals = map(fb.Arrival, map(round_at, places), map(int, arms), rewards)
        if self.learning == "learn_round":
            told = json.loads(signal.tobytes()) if signal_length else None
            self.changing.learn_round(fb.Feedback(round_at(own_round), tuple(map(int, pulled)), tuple(arrivals), told))
            return
        for contexts, arm, reward in arrivals:
            self.changing.learn(contexts, arm, reward)


def draw_with(sampler: fb.Sampler, stream: Stream, contexts: fb.Contexts) -> object:
    return sampler.draw(contexts, stream.rng)


@cache
def takes_presence(decide_batch: Callable[..., object]) -> bool:
    return "present" in signature_of(decide_batch).parameters
