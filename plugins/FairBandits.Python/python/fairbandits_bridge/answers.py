"""Turns what a method returned into numbers. The engine checks their values; here they only have to be numbers."""

import operator
import reprlib
import struct
from array import array
from collections.abc import Mapping, Set
from typing import Any

import fairbandits as fb

from . import wire
from .errors import Mistake, place_of

MALFORMED = (TypeError, ValueError, OverflowError, struct.error)


def is_many(answer: Any) -> bool:
    return type(answer) is not int and hasattr(answer, "__iter__") and getattr(answer, "ndim", 1) > 0


class Answers:
    def __init__(self, component: type) -> None:
        self.component = component

    def whole(self, method: str, answer: Any, wanted: str = "an arm's index") -> float:
        try:
            if type(answer) is not bool:
                return float(operator.index(answer))
        except MALFORMED:
            pass
        raise self.mistake(method, answer, wanted)

    def arms(self, method: str, answer: Any, contexts: fb.Contexts) -> list[float]:
        arms = [self.whole(method, arm) for arm in answer] if is_many(answer) else [self.whole(method, answer)]
        count = contexts.places if contexts.cost is None else len(arms)
        if len(arms) != count or len(set(arms)) != count:
            raise self.mistake(method, answer, "an arm's index" if count == 1 else f"{count} different arms")
        return arms

    def number(self, method: str, answer: Any) -> bytes:
        try:
            return wire.number(answer)
        except MALFORMED:
            raise self.mistake(method, answer, "a number") from None

    def number_or_none(self, method: str, answer: Any) -> bytes:
        return wire.NOTHING_REPLY if answer is None else self.number(method, answer)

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

    def matrix(self, method: str, answer: Any, shape: tuple[int, int]) -> Any:
        import numpy

        wanted = f"an array of {shape[0]} rounds × {shape[1]} arms"
        try:
            matrix = numpy.asarray(answer, float)
        except MALFORMED:
            raise self.mistake(method, answer, wanted) from None
        if matrix.shape != shape:
            shown = f"the shape {matrix.shape}" if matrix.ndim else reprlib.repr(answer)
            raise Mistake(f"{self.place(method)} returned {shown} in place of {wanted}.")
        return matrix

    def mistake(self, method: str, answer: object, wanted: str) -> Mistake:
        return Mistake(f"{self.place(method)} returned {reprlib.repr(answer)} in place of {wanted}.")

    def place(self, method: str) -> str:
        return f"{place_of(getattr(self.component, method))}: {method}()"
