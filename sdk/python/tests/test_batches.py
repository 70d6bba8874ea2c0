import fairbandits as fb
import numpy as np
import pytest
from support import LINEAR, THREE_ARMS, experiment, run, tables_in


def batched(environment, size=7):
    return {"type": "batched", "size": size, "environment": environment}


class Scores(fb.Algorithm):
    worlds = fb.Worlds.ALL

    def start(self):
        self.weights = np.zeros((self.problem.arms, self.problem.dimension))
        self.bonus = np.zeros(self.problem.arms)

    def chances(self, contexts, present):
        seen = fb.Contexts(contexts)
        seen._present, seen.places = present, min(len(present), self.problem.places)
        return fb.best((self.weights * contexts).sum(1) + self.bonus, seen)

    def update(self, contexts, arm, reward):
        self.weights[arm] += (reward - 0.5) * np.array(contexts[arm])
        self.bonus[arm] += reward - 0.6


@fb.component("scores", "Round by round.")
class ByRound(Scores):
    def decide(self, contexts):
        return self.chances(contexts, contexts.present)

    def learn(self, contexts, arm, reward):
        self.update(contexts, arm, reward)


@fb.component("scores", "A batch at a time.")
class ByBatch(Scores):
    def decide_batch(self, contexts, present):
        return [self.chances(one, np.flatnonzero(here).tolist()) for one, here in zip(contexts, present, strict=True)]

    def learn_batch(self, contexts, arms, rewards):
        for lesson in zip(contexts, arms, rewards, strict=True):
            self.update(*lesson)


def test_batches_give_the_results_of_the_same_policy_written_round_by_round():
    sleeping = {"type": "sleeping", "availability": 0.5, "environment": LINEAR}
    late = {"type": "delayed", "delay": 3, "distribution": "geometric"}
    worlds = [
        LINEAR,
        batched(LINEAR),
        batched(THREE_ARMS),
        batched({"type": "cohort", "pulls": 2, "environment": sleeping}),
        {"type": "sleeping", "availability": 0.5, "environment": batched(LINEAR)},
        batched(late | {"environment": LINEAR}),
        late | {"environment": batched(LINEAR)},
        batched({"type": "lending"}),
    ]
    by_round, by_batch = (run(experiment(it, rounds=60, environments=worlds)) for it in (ByRound, ByBatch))
    assert tables_in(by_batch.folder) == tables_in(by_round.folder)
    assert set(by_batch.runs.audit) == {"exact"}
    assert "equal those in runs.csv" in by_batch.replay(environment=2, round="last").text


def test_a_batch_is_one_call_and_its_rewards_arrive_at_its_end():
    class Counter(fb.Algorithm):
        def start(self):
            self.calls = []

        def decide_batch(self, contexts):
            self.calls.append(("decide", contexts.shape))
            self.seen = contexts
            return np.eye(3)[np.arange(len(contexts)) % 3]

        def learn_batch(self, contexts, arms, rewards):
            self.calls.append(("learn", len(rewards)))
            assert (contexts == self.seen).all()
            assert arms.tolist() == [0, 1, 2, 0, 1, 2, 0]

        def close(self):
            whole = [("decide", (7, 3, 2)), ("learn", 7)]
            assert self.calls == [*whole, *whole, ("decide", (3, 3, 2))]

    assert set(run(experiment(Counter, on=batched(LINEAR), rounds=17)).runs.status) == {"ok"}


def test_a_wrong_shape_is_named():
    class Transposed(ByBatch):
        def decide_batch(self, contexts):
            return np.ones((3, len(contexts))) / 3

    with pytest.raises(fb.RunFailed, match=r"decide_batch\(\) returned the shape \(3, 7\) .* 7 rounds × 3 arms"):
        run(experiment(Transposed, on=batched(LINEAR)))
