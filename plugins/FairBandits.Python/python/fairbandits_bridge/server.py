"""Answers the engine's requests, one at a time, until it hangs up."""

import base64
import functools
import gc
import json
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import fairbandits as fb

from . import declarations, errors, imports, process, sources, wire
from .bandits import BanditState
from .environments import EnvironmentState
from .observers import ObserverState
from .reads import Reads
from .states import LearnerState, State
from .streams import Stream, seed_global_generators
from .ticks import Ticks

CHUNK = 1 << 16
STATES: dict[type, type[State]] = {
    fb.Bandit: BanditState,
    fb.Learner: LearnerState,
    fb.Environment: EnvironmentState,
    fb.Observer: ObserverState,
}


class Server:
    def __init__(self, printed: process.Printed, reads: Reads) -> None:
        self.printed = printed
        self.reads = reads
        self.components: dict[str, dict[str, type[fb.Component]]] = {}
        self.states: dict[int, State] = {}
        self.modules_frozen = 0
        self.is_forked = False
        if sys.platform != "win32":
            os.register_at_fork(after_in_child=lambda: setattr(self, "is_forked", True))

    def reply(self, request: bytes) -> bytes:
        _, question, lesson, key, arm, value, seed = wire.REQUEST.unpack_from(request)
        try:
            if question == wire.COMMAND:
                answer = wire.text(wire.JSON, self.obey(json.loads(request[wire.REQUEST.size :]), key, seed))
            else:
                state = self.states.pop(key) if question == wire.CLOSE else self.states[key]
                if lesson:
                    state.learn(request, lesson, arm, value)
                    lesson = wire.NO_LESSON
                answer = state.answer(request, question, arm, value, seed)
        except BaseException as error:
            if self.is_forked:
                process.end_forked_child(error)
            return wire.text(wire.ERROR, errors.report(error) | {"isInLesson": lesson != wire.NO_LESSON})
        if self.is_forked:
            process.end_forked_child(None)
        if question == wire.CLOSE and (self.reads.read or self.reads.written):
            return wire.text(wire.JSON, self.reads.take())
        return answer

    def obey(self, command: dict[str, Any], key: int, seed: int) -> object:
        # Even code that draws while it is imported or assessed does the same in every process.
        stream = Stream(seed)
        stream.enter()
        verb = command["verb"]
        if verb == "describe":
            return self.describe(command["file"])
        if verb == "load":
            return self.load_again(command["file"], command["sources"])
        if verb == "start":
            self.collect(command["forget"])

        command["problem"] = command["problem"] and declarations.problem_of(command["problem"])
        instance = declarations.create(self.components[command["file"]][command["key"]], command, rng=stream.rng)
        if verb == "assess":
            return declarations.describe_assessment(instance)
        if verb == "bound":
            return json.dumps(float(instance.bound()))
        if verb == "is_exact":
            return bool(instance.is_exact())
        if verb == "world":
            return declarations.describe_world(instance)

        instance.start()
        state = next(state for kind, state in STATES.items() if isinstance(instance, kind))
        self.states[key] = state(instance, seed, stream, command)
        return None

    def collect(self, forgotten: list[int]) -> None:
        """Python counts objects and not bytes, so by itself it would let earlier runs' arrays pile up in cycles."""
        for key in forgotten:
            self.states.pop(key, None)
        if self.states and not forgotten:
            return
        gc.collect()
        if not self.states and len(sys.modules) > self.modules_frozen:
            # What is left belongs to modules, and later collections need not look at it.
            gc.freeze()
            self.modules_frozen = len(sys.modules)

    def describe(self, file: str) -> object:
        before = set(sys.modules)
        self.reads.take()
        components = self.components[file] = declarations.components_of(imports.load(Path(file)))
        opened = self.reads.take()
        read = {path for path, *_ in opened["read"]} - set(opened["written"])
        data = sorted(path for path in read if os.path.isfile(path) and not path.endswith(".py"))
        described = [declarations.describe(key, component) for key, component in components.items()]
        provenance = imports.provenance(Path(file), set(sys.modules) - before)
        self.reads.take()
        return provenance | {"components": described, "data": data}

    def load_again(self, file: str, kept: dict[str, str]) -> object:
        for path, source in kept.items():
            sources.keep(path, base64.b64decode(source))
        self.printed.is_muted = True
        try:
            self.components[file] = declarations.components_of(imports.load(Path(file)))
        finally:
            self.printed.is_muted = False
        return None


def serve(lifeline: int) -> None:
    incoming, outgoing = process.take_pipes()
    process.end_with(lifeline)
    process.explain_deaths()
    seed_global_generators()
    sys.stdout = printed = process.Printed()
    reads = Reads()
    reads.install()
    sources.import_from_kept(on_unplanned=reads.note)
    # Borrowed scripts read their command line.
    del sys.argv[1:]

    reply = Server(printed, reads).reply
    Ticks.call_engine = functools.partial(converse, incoming, outgoing, reply)
    Ticks.call_engine(wire.GREETING + os.getpid().to_bytes(4, sys.byteorder))


def converse(incoming: int, outgoing: int, reply: Callable[[bytes], bytes], message: bytes) -> bytes:
    """Sends a message, and answers requests until the engine sends its result or hangs up."""
    read, write, heading_of = os.read, os.write, wire.REPLY.unpack_from
    while True:
        written = write(outgoing, message)
        while written < len(message):
            written += write(outgoing, memoryview(message)[written:])
        request = read(incoming, CHUNK) or sys.exit()
        if len(request) < wire.REQUEST.size or len(request) < heading_of(request)[0]:
            request = read_rest(incoming, request)
        if request[wire.QUESTION_OFFSET] == wire.RESULT:
            return request
        message = reply(request)


def read_rest(incoming: int, start: bytes) -> bytes:
    while len(start) < wire.REQUEST.size:
        start += os.read(incoming, CHUNK) or sys.exit()
    parts, missing = [start], wire.REQUEST.unpack_from(start)[0] - len(start)
    if missing > CHUNK:
        process.widen(incoming)
    while missing:
        parts.append(os.read(incoming, missing) or sys.exit())
        missing -= len(parts[-1])
    return b"".join(parts)
