"""Gives each of the engine's random streams a generator, and its own state of the global ones."""

import importlib.util
import random
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, ClassVar

NUMPY = "numpy.random"


class Stream:
    """While it is current, the global generators draw from it, so that no user of them disturbs another."""

    current: ClassVar["Stream | None"] = None
    numpy: ClassVar[ModuleType | None] = None

    def __init__(self, seed: int) -> None:
        self.rng = random.Random(seed)
        self.global_seed = self.rng.getrandbits(128)
        self.numpy_seed = [self.rng.getrandbits(32) for _ in range(4)]
        self.global_state: tuple[Any, ...] | None = None
        self.numpy_state: object = None

    def enter(self) -> None:
        """Makes it current."""
        left, Stream.current = Stream.current, self
        if left is self:
            return
        if left is not None:
            left.global_state = random.getstate()
            left.numpy_state = Stream.numpy and Stream.numpy.get_state()

        if self.global_state is None:
            random.seed(self.global_seed)
        else:
            random.setstate(self.global_state)
        self.restore_numpy()

    def restore_numpy(self) -> None:
        if Stream.numpy is None:
            return
        if self.numpy_state is None:
            Stream.numpy.seed(self.numpy_seed)
        else:
            Stream.numpy.set_state(self.numpy_state)


class NumpySeeder:
    """Seeds NumPy's global generator as it is imported, however late that is. Code without NumPy never loads it."""

    is_searching = False

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name != NUMPY or self.is_searching:
            return None
        self.is_searching = True
        try:
            spec = importlib.util.find_spec(name)
        finally:
            self.is_searching = False
        if spec is None or spec.loader is None:
            return None
        execute = spec.loader.exec_module

        def execute_and_seed(module: ModuleType) -> None:
            execute(module)
            Stream.numpy = module
            if Stream.current is not None:
                Stream.current.restore_numpy()

        vars(spec.loader)["exec_module"] = execute_and_seed
        return spec


def seed_numpy_when_imported() -> None:
    Stream.numpy = sys.modules.get(NUMPY)
    sys.meta_path.insert(0, NumpySeeder())
