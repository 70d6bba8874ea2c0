"""Reads rounds from the numbers that the engine sends. RoundLayout.cs writes them."""

import struct
from typing import Any

import fairbandits as fb

from .wire import DOUBLE


class RoundLayout:
    """A round is its arms' contexts and then, where arms can be absent, 1 or 0 for each."""

    def __init__(self, problem: fb.Problem) -> None:
        self.problem = problem
        self.row = struct.Struct(f"={problem.dimension}d")
        self.marks = struct.Struct(f"={problem.arms * problem.has_absent_arms}d")
        self.contexts_size = self.row.size * problem.arms
        self.size = self.contexts_size + self.marks.size
        self.places = problem.places if problem.acceptance_cost is None else problem.arms
        self.is_plain = problem.places == 1 and not problem.has_absent_arms and problem.acceptance_cost is None
        self.empty = ((),) * problem.arms

    def read(self, data: bytes, start: int) -> fb.Contexts:
        end = start + self.contexts_size
        contexts = fb.Contexts(self.row.iter_unpack(data[start:end]) if end > start else self.empty)
        if self.is_plain:
            return contexts
        if self.marks.size:
            contexts._present = tuple(arm for arm, mark in enumerate(self.marks.unpack_from(data, end)) if mark)
        contexts.places = min(self.places, len(contexts.present))
        contexts.cost = self.problem.acceptance_cost
        return contexts

    def table(self, data: bytes | memoryview, count: int) -> Any:
        """A NumPy array with a row for each round."""
        import numpy

        return numpy.frombuffer(data, count=count * self.size // DOUBLE).reshape(count, self.size // DOUBLE)

    def contexts_in(self, table: Any) -> Any:
        return table[:, : self.contexts_size // DOUBLE].reshape(len(table), self.problem.arms, self.problem.dimension)

    def presence_in(self, table: Any) -> Any:
        import numpy

        if self.marks.size:
            return table[:, self.contexts_size // DOUBLE :] > 0
        return numpy.ones((len(table), self.problem.arms), bool)
