"""The messages between the engine and this process. Wire.cs is the other half."""

import json
import struct
from array import array
from typing import Any

# A request: its length, the question, the lesson before it, a state, an arm or a count, a reward or a mean, and a
# stream's seed. The lesson's numbers and the question's follow, or else JSON.
REQUEST = struct.Struct("=IBBIidQ")
QUESTION_OFFSET = 4

DECIDE, DRAW, CHOOSE, PREDICT, DRAW_AGAIN, INTERVAL, MEANS, OBSERVE, REWARD, FLUSH, CLOSE, COMMAND = range(12)
DECIDE_BATCH, PRESENT_ARMS, REWARD_DELAY, ARM_VALUE, JUDGE, EXPLAIN, WATCH, VALUE = range(12, 20)
REPORT, MERITS, ATTRIBUTES, DETAIL, MEAN_AT, SIGNAL, MEASURE, RESULT = range(20, 28)
NO_LESSON, LESSON_AT_LAST_CONTEXTS, LESSON_WITH_CONTEXTS, FEEDBACK = range(4)

# A reply: its length and its kind, then numbers or JSON.
REPLY = struct.Struct("=IB")
NUMBER_REPLY = struct.Struct("=IBd")

# The last two are questions back to the engine, in the middle of an answer. It sends a RESULT.
NOTHING, NUMBER, NUMBERS, JSON, ERROR, ASK_POLICY, ASK_MEAN = range(7)

GREETING = b"\x00fairbandits\x00"
NOTHING_REPLY = REPLY.pack(REPLY.size, NOTHING)
DOUBLE = 8


def doubles(request: bytes, count: int | None = None) -> "memoryview[float]":
    """The numbers that follow a request's start."""
    return memoryview(request)[REQUEST.size : None if count is None else REQUEST.size + DOUBLE * count].cast("d")


def number(value: Any) -> bytes:
    return NUMBER_REPLY.pack(NUMBER_REPLY.size, NUMBER, value)


def numbers(values: "array[float]", kind: int = NUMBERS) -> bytes:
    body = values.tobytes()
    return REPLY.pack(REPLY.size + len(body), kind) + body


def text(kind: int, value: object) -> bytes:
    body = json.dumps(value, ensure_ascii=False).encode(errors="replace")
    return REPLY.pack(REPLY.size + len(body), kind) + body
