import fairbandits as fb
import numpy as np
import pandas as pd
import pytest
from support import run


class Second(fb.Algorithm):
    def decide_batch(self, contexts):
        return np.tile([0.0, 1.0], (len(contexts), 1))

    def learn_batch(self, contexts, arms, rewards):
        assert arms.tolist() == [1]


class Borrowed(fb.Policy):
    estimate_audit = True

    def choose(self, contexts):
        return 1

    def learn(self, contexts, arm, reward):
        assert arm == 1


def test_python_algorithms_are_evaluated_on_a_dataframe_of_logged_decisions():
    random = np.random.default_rng(1)
    log = pd.DataFrame({"offer": random.choice(["a", "b"], 400, p=[0.75, 0.25]), "age": random.random(400)})
    log["chance"] = np.where(log.offer == "a", 0.75, 0.25)
    log["accepted"] = random.integers(0, 2, 400)
    columns = {"action": "offer", "reward": "accepted", "propensity": "chance", "features": ["age"]}
    world = {"type": "log", "file": log, "actions": ["a", "b"], **columns}
    results = run({"rounds": 400, "replicates": 2, "environments": [world], "algorithms": [Second, Borrowed]})

    estimates = results.estimates.query("algorithm != 'logged' and estimator == 'ips'")
    assert estimates.value.tolist() == pytest.approx([((log.offer == "b") * log.accepted / 0.25).mean()] * 4)
    assert "verdicts" in results.tables
    # The two replicates agree exactly, which says nothing of how well the log pins the value down.
    assert "± 0" not in repr(results)
    assert "second" in results.replay(Second, round=5).text
