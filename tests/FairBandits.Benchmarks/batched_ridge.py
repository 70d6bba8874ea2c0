"""One ridge policy, for batches and round by round. As a program, it times the policy in a plain NumPy loop."""

import sys
import time
from pathlib import Path
from typing import Any

import numpy as np

EXPLORATION = 0.1


class Ridge:
    def __init__(self, arms: int, dimension: int) -> None:
        self.gram = np.tile(np.eye(dimension), (arms, 1, 1))
        self.moments = np.zeros((arms, dimension))
        self.weights = np.zeros((arms, dimension))

    def chances(self, contexts: Any) -> Any:
        scores = np.einsum("rad,ad->ra", contexts, self.weights)
        is_best = scores == scores.max(axis=1, keepdims=True)
        return (1 - EXPLORATION) * is_best / is_best.sum(axis=1, keepdims=True) + EXPLORATION / len(self.weights)

    def fit(self, contexts: Any, arms: Any, rewards: Any) -> None:
        for arm in range(len(self.weights)):
            own = contexts[arms == arm, arm]
            self.gram[arm] += own.T @ own
            self.moments[arm] += rewards[arms == arm] @ own
        self.weights = np.linalg.solve(self.gram, self.moments[..., None])[..., 0]


def plain_loop(batches: int, size: int = 1000, arms: int = 4, dimension: int = 8) -> None:
    random, model, rounds = np.random.default_rng(1), Ridge(arms, dimension), np.arange(size)
    weights = np.abs(random.normal(size=(arms, dimension)))
    weights /= np.linalg.norm(weights, axis=1, keepdims=True)
    regret = 0.0
    for _ in range(batches):
        contexts = random.random((size, arms, dimension)) / np.sqrt(dimension)
        means = np.einsum("rad,ad->ra", contexts, weights)
        chances = model.chances(contexts)
        pulled = (random.random((size, 1)) > chances.cumsum(axis=1)[:, :-1]).sum(axis=1)
        regret += means.max(axis=1).sum() - (chances * means).sum()
        model.fit(contexts, pulled, (random.random(size) < means[rounds, pulled]).astype(float))


if __name__ == "__main__":
    before = time.process_time()
    plain_loop(batches=int(sys.argv[1]))
    print(time.process_time() - before)
    sys.exit()

import fairbandits as fb  # noqa: E402


class Timed(fb.Algorithm):
    def start(self) -> None:
        self.before = time.process_time()
        self.model = Ridge(self.problem.arms, self.problem.dimension)

    def close(self) -> None:
        Path(__file__).with_suffix(".seconds").write_text(str(time.process_time() - self.before))


class ByBatch(Timed):
    def decide_batch(self, contexts: Any) -> Any:
        return self.model.chances(contexts)

    def learn_batch(self, contexts: Any, arms: Any, rewards: Any) -> None:
        self.model.fit(contexts, arms, rewards)


class ByRound(Timed):
    def decide(self, contexts: fb.Contexts) -> Any:
        return self.model.chances(np.array([contexts]))[0]

    def learn_round(self, feedback: fb.Feedback) -> None:
        if feedback.arrivals:
            self.model.fit(*map(np.array, zip(*feedback.arrivals, strict=True)))
