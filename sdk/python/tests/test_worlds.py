from pathlib import Path

import fairbandits as fb
import pandas as pd
import pytest
from support import LINEAR, THREE_ARMS, experiment, run, tables_in

TWINS = Path(__file__).with_name("twins.py")


def cohort(environment, pulls=2, availability=0.7):
    sleeping = {"type": "sleeping", "availability": availability, "environment": environment}
    return {"type": "cohort", "pulls": pulls, "environment": sleeping}


def test_an_algorithm_a_notion_and_metrics_give_the_numbers_of_their_csharp_twins():
    arms = {"type": "stochastic", "means": [0.95, 0.9, 0.5, 0.1, 0.05]}
    late = {"type": "delayed", "delay": 5, "distribution": "geometric", "environment": cohort(arms, pulls=3)}
    observed = {"notions": [{"type": "merit", "tolerance": 0.1}], "metrics": ["arm-exposure", "active-arms"]}
    both = experiment("fair-bandits", "ucb1", rounds=1500, replicates=1, **observed)
    both["environments"] = [cohort(arms), late]
    stock, python = run(both), run(both, plugins=TWINS)
    assert tables_in(python.folder) == tables_in(stock.folder)
    assert "twins.py" in (python.folder / "run.json").read_text()
    # The comparison would be empty if play stayed uniform, or nothing violated the rule.
    assert stock.runs.uniform_rounds.max() < 1000
    assert stock.notions.violated_rounds.max() > 0
    assert "Python says that arm" in python.replay("ucb1", notion="merit").text


class First(fb.FairAlgorithm):
    def decide(self, contexts):
        return fb.best([0] * len(contexts), contexts)

    def learn(self, contexts, arm, reward):
        pass


def test_a_claim_holds_only_in_the_worlds_declared(capsys):
    class Patient(First):
        worlds = fb.Worlds.DELAYS

    class Modest(Patient):
        def assess(self):
            return fb.NoClaim("the moon is full.")

    class Tolerant(Patient):
        def assess(self):
            yield fb.Claim(0.25, "merit", {"tolerance": 0.5})

    late = {"type": "delayed", "delay": 3, "environment": THREE_ARMS}
    results = run(experiment(First, Patient, Modest, Tolerant, on=late))
    warnings = [line for line in capsys.readouterr().err.splitlines() if "withdrawn" in line]
    assert len(warnings) == 2
    assert '"first"' in warnings[0]
    assert "the moon is full" in warnings[1]
    assert set(results.notions.algorithm) == {"tolerant"}


def test_a_refusal_speaks_of_pythons_names():
    with pytest.raises(fb.BadInput, match="several places") as refusal:
        run(experiment(First, on=cohort(THREE_ARMS)))
    assert "Serves" not in str(refusal.value)
    assert "fairbandits.Worlds" in str(refusal.value)


def test_a_sampler_and_a_policy_fill_the_places_from_those_present():
    class Lottery(fb.Sampler):
        worlds = fb.Worlds.ALL

        def draw(self, contexts, rng):
            return rng.sample(contexts.present, contexts.places)

        def learn(self, contexts, arm, reward):
            assert arm in contexts.present

    class Last(fb.Policy):
        worlds = fb.Worlds.ALL
        estimate_audit = True

        def choose(self, contexts):
            return contexts.present[-contexts.places :]

        def learn(self, contexts, arm, reward):
            assert arm in contexts.present[-contexts.places :]

    late = {"type": "delayed", "delay": 2, "environment": cohort(THREE_ARMS, availability=[1, 0.5, 1])}
    unfair = run(experiment(Lottery, Last, on=late)).runs.groupby("algorithm").unfair_rounds.sum()
    assert unfair["lottery"] == 0 < unfair["last"]


def test_an_environment_has_places_absent_arms_delays_and_values_of_its_own():
    class Rota(fb.Environment):
        def world(self):
            more = {"places": 2, "has_absent_arms": True, "mean_delay": 2, "arm_values": ["seen"]}
            return fb.World(3, fb.FunctionClass("linear", 1, {"weight_norm": 1}), fb.NOISELESS, **more)

        def start(self):
            self.round = 0

        def observe(self, rng):
            self.round += 1
            return [[self.round / 100]] * 3, [self.round / 100] * 3

        def present_arms(self, rng):
            return [arm for arm in range(3) if arm != self.round % 3]

        def reward_delay(self, arm, rng):
            return 2

        def arm_value(self, name, arm):
            return self.round + arm

    class Clerk(fb.Algorithm):
        worlds = fb.Worlds.ALL
        round = 0

        def decide(self, contexts):
            return fb.best([0, 0, 0], contexts)

        def learn_round(self, feedback):
            self.round += 1
            assert set(feedback.pulled) == {0, 1, 2} - {self.round % 3}
            assert len(feedback.arrivals) == (2 if self.round > 2 else 0)
            for contexts, arm, reward in feedback.arrivals:
                assert contexts[arm][0] == reward == (self.round - 2) / 100
                assert (self.round - 2) % 3 not in contexts.present

    results = run(experiment(Clerk, on=Rota, rounds=30))
    assert results.arms.seen.tolist() == [30, 31, 32]
    assert results.runs.reward[0] == pytest.approx(2 * sum(range(31)) / 100)


def test_a_component_sees_the_features_names_and_takes_a_dict(capsys):
    class Curious(First):
        settings: dict = fb.parameter({"depth": 2}, "For the model.")

        def assess(self):
            return [f"{self.settings!r} {list(self.problem.feature_names)}"]

    frame = pd.DataFrame({"sex": list("fm") * 10, "age": range(20), "hired": [0, 0, 1, 1] * 5})
    table = {"type": "dataset", "file": frame, "group": "sex", "outcome": "hired", "features": ["age"]}
    settings = {"Layers": [3, 1.0], "more": {"type": None, "float": "é"}}
    run(experiment(Curious, {"type": Curious, "settings": settings}, on=table))
    warnings = capsys.readouterr().err
    assert "{'depth': 2} [" in warnings
    assert f"{settings!r} [" in warnings
    assert "'age'" in warnings


def test_a_parameter_may_have_the_name_of_a_later_member():
    class Older(First):
        worlds: int = fb.parameter(2, "A count.")
        learn_batch: int = fb.parameter(3, "A size.")

    assert set(run(experiment({"type": Older, "worlds": 3}, on=LINEAR)).runs.status) == {"ok"}
