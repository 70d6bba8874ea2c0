"""Gives each of the engine's random streams a generator, and its own state of the global ones."""

import copy
import os
import random
import sys
from types import ModuleType
from typing import Any, ClassVar

from .hooks import when_imported

NUMPY = "numpy.random"


class Stream:
    """While it is current, the global generators draw from it, so that no user of them disturbs another."""

    current: ClassVar["Stream | None"] = None
    numpy: ClassVar[ModuleType | None] = None

    def __init__(self, seed: int | str) -> None:
        self.rng = random.Random(seed)
        self.global_seed = self.rng.getrandbits(128)
        self.numpy_seed = [self.rng.getrandbits(32) for _ in range(4)]
        self.global_state: tuple[Any, ...] | None = None
        self.numpy_state: object = None
        self.children = 0

    def enter(self) -> None:
        """Makes it current."""
        left, Stream.current = Stream.current, self
        if left is self:
            return
        if left is not None:
            left.save()

        if self.global_state is None:
            random.seed(self.global_seed)
        else:
            random.setstate(self.global_state)
        self.restore_numpy()

    def copy(self) -> "Stream":
        """Of the current stream: one in which the global generators will repeat what they draw from now on."""
        self.save()
        return copy.copy(self)

    def save(self) -> None:
        self.global_state = random.getstate()
        self.numpy_state = Stream.numpy and Stream.numpy.get_state()

    def restore_numpy(self) -> None:
        if Stream.numpy is None:
            return
        if self.numpy_state is None:
            Stream.numpy.seed(self.numpy_seed)
        else:
            Stream.numpy.set_state(self.numpy_state)


class ChildSeed:
    """The seed of the next child process. It seeds a child that unpickles it, as one that is not forked does."""

    def __init__(self) -> None:
        stream = Stream.current
        self.seed = f"{stream.global_seed} {stream.children}" if stream else ""

    def __reduce__(self) -> tuple[object, ...]:
        return start_child, (self.seed,)


def start_child(seed: str) -> None:
    if Stream.current is None:
        seed_global_generators()
    Stream(seed).enter()


def count_child() -> None:
    if Stream.current:
        Stream.current.children += 1


def seed_global_generators() -> None:
    """NumPy's once it is imported, and those of child processes."""
    when_imported(NUMPY, adopt_numpy)
    when_imported("multiprocessing.process", seed_new_processes)
    if sys.platform != "win32":
        os.register_at_fork(before=count_child, after_in_child=lambda: start_child(ChildSeed().seed))


def adopt_numpy(module: ModuleType) -> None:
    Stream.numpy = module
    if Stream.current is not None:
        Stream.current.restore_numpy()


def seed_new_processes(module: ModuleType) -> None:
    start = module.BaseProcess.start

    def start_with_seed(process: Any) -> None:
        count_child()
        process._fairbandits_seed = ChildSeed()
        start(process)

    module.BaseProcess.start = start_with_seed
