"""Answers the engine's requests, one at a time, until it hangs up."""

import json
import os
import sys
from pathlib import Path
from typing import Any

import fairbandits as fb

from . import declarations, errors, imports, process, wire
from .states import State
from .streams import Stream, seed_numpy_when_imported

CHUNK = 1 << 16


class Server:
    def __init__(self, printed: process.Printed) -> None:
        self.printed = printed
        self.components: dict[str, dict[str, type[fb.Component]]] = {}
        self.states: dict[int, State] = {}

    def reply(self, request: bytes) -> bytes:
        _, question, lesson, key, arm, value, seed = wire.REQUEST.unpack_from(request)
        try:
            if question == wire.COMMAND:
                return wire.text(wire.JSON, self.obey(json.loads(request[wire.REQUEST.size :]), key, seed))
            state = self.states.pop(key) if question == wire.CLOSE else self.states[key]
            if lesson:
                state.learn(request, lesson, arm, value)
                lesson = wire.NO_LESSON
            return state.answer(request, question, arm, value, seed)
        except BaseException as error:
            return wire.text(wire.ERROR, errors.report(error) | {"isInLesson": lesson != wire.NO_LESSON})

    def obey(self, command: dict[str, Any], key: int, seed: int) -> object:
        # Even code that draws while it is imported or assessed does the same in every process.
        stream = Stream(seed)
        stream.enter()
        verb = command["verb"]
        if verb in ("describe", "load"):
            return self.load(command["file"], is_first=verb == "describe")

        instance = declarations.create(self.components[command["file"]][command["key"]], command, rng=stream.rng)
        if verb == "assess":
            warnings = instance.assess() or []
            return [warnings] if isinstance(warnings, str) else [str(warning) for warning in warnings]
        if verb == "bound":
            return [json.dumps(float(instance.bound()))]
        if verb == "is_exact":
            return [json.dumps(bool(instance.is_exact()))]
        if verb == "world":
            return declarations.describe_world(instance)

        for forgotten in command["forget"]:
            self.states.pop(forgotten, None)
        instance.start()
        self.states[key] = State(instance, seed, stream, command["rows"], command["dimension"])
        return None

    def load(self, file: str, is_first: bool) -> object:
        before = set(sys.modules)
        self.printed.is_muted = not is_first
        try:
            components = self.components[file] = declarations.components_of(imports.load(Path(file)))
        finally:
            self.printed.is_muted = False
        if not is_first:
            return None
        described = [declarations.describe(key, component) for key, component in components.items()]
        return imports.provenance(Path(file), set(sys.modules) - before) | {"components": described}


def serve(lifeline: int) -> None:
    incoming, outgoing = process.take_pipes()
    process.end_with(lifeline)
    process.explain_deaths()
    seed_numpy_when_imported()
    sys.stdout = printed = process.Printed()
    # Borrowed scripts read their command line.
    del sys.argv[1:]

    reply = Server(printed).reply
    read, write, length_of = os.read, os.write, wire.REPLY.unpack_from
    write(outgoing, wire.GREETING + os.getpid().to_bytes(4, sys.byteorder))
    while request := read(incoming, CHUNK):
        if len(request) < wire.REQUEST.size or len(request) < length_of(request)[0]:
            request = read_rest(incoming, request)
        answer = reply(request)
        written = write(outgoing, answer)
        while written < len(answer):
            written += write(outgoing, memoryview(answer)[written:])


def read_rest(incoming: int, start: bytes) -> bytes:
    request = bytearray(start)
    while len(request) < wire.REQUEST.size or len(request) < wire.REQUEST.unpack_from(request)[0]:
        request += os.read(incoming, CHUNK) or sys.exit()
    return bytes(request)
