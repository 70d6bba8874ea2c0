"""Attributes, merit, questions to the policy, acceptance, signals and reported values."""

import math

import fairbandits as fb
import pytest
from support import experiment, run

EVERYWHERE = fb.Worlds.ALL | fb.Worlds.MERIT | fb.Worlds.ACCEPTANCE | fb.Worlds.FULL_INFORMATION


class Biased(fb.Environment):
    """The second applicant is always the better, and is a woman in odd rounds. Women's rewards are halved."""

    more: dict = fb.parameter({}, "Further declarations.")

    def world(self):
        linear = fb.FunctionClass("linear", 1, {"weight_norm": 1})
        people = {"attributes": {"sex": ["f", "m"]}, "details": ["round"]}
        return fb.World(2, linear, fb.NOISELESS, has_merit=True, **people, **self.more)

    def start(self):
        self.round = 0

    def observe(self, rng):
        self.round += 1
        means = [0.5, 0.4 if self.round % 2 else 0.8]
        return [[mean] for mean in means], means

    def merits(self):
        return [0.5, 0.8]

    def applicant_attributes(self):
        return {"sex": ["m", "f" if self.round % 2 else "m"]}

    def applicant_detail(self, name, arm):
        return f"no. {self.round}"

    def mean_at(self, arm, context):
        return context[0]

    def signal(self, tick):
        return {"passed over": [arm for arm in range(2) if tick.merits[arm] == 0.8 and arm not in tick.pulled]}


class Greedy(fb.Algorithm):
    worlds = EVERYWHERE
    reports = ("rewards", "complaints")

    def start(self):
        self.counts = {"rewards": 0, "complaints": 0}

    def decide(self, contexts):
        if contexts[0][0] < 0:
            raise ValueError("no such applicant")
        return fb.best([context[0] for context in contexts], contexts)

    def learn_round(self, feedback):
        self.counts["rewards"] += len(feedback.arrivals)
        self.counts["complaints"] += feedback.signal == {"passed over": [1]}

    def report(self, name):
        return self.counts[name]


def test_merit_is_judged_apart_from_rewards_and_people_are_counted():
    results = run(experiment(Greedy, on=Biased, replicates=1))
    assert (results.runs.regret[0], results.runs.unfair_rounds[0]) == (0, 20)
    people = results.people.set_index("value")
    assert people.applicants.to_dict() == {"f": 20, "m": 60}
    assert people.passed_over.to_dict() == {"f": 1, "m": 0}
    assert "no. 3" in results.replay(round=3).text


def test_signals_and_all_rewards_reach_the_algorithm_which_reports_them():
    more = [{"sends_signals": True}, {"reveals_all_rewards": True}]
    runs = run(experiment(Greedy, replicates=1, environments=[{"type": Biased, "more": it} for it in more])).runs
    assert runs.rewards.tolist() == [40, 80]
    assert runs.complaints.tolist() == [20, 0]


def test_any_subset_may_be_accepted():
    class Coins(Greedy):
        def decide(self, contexts):
            return [0.25, 0.25]

    class Nobody(fb.Policy):
        worlds = EVERYWHERE
        estimate_audit = True

        def choose(self, contexts):
            return []

        def learn(self, contexts, arm, reward):
            raise AssertionError

    world = {"type": Biased, "more": {"acceptance_cost": 0.45}}
    runs = run(experiment(Greedy, Coins, Nobody, on=world, replicates=1)).runs
    # Over two rounds the best policy gains 0.05 + 0.05 + 0.35, and accepting all gains 0.05 less.
    assert runs.regret.tolist() == pytest.approx([0, 20 * (0.45 - 0.25 * 0.4), 20 * 0.45])
    assert runs.rewards[0] == 60


class Counterfactual(fb.Notion):
    worlds = EVERYWHERE
    has_benchmark = True
    first: float = fb.parameter(0.5, "The first arm's context in the question.")

    def judge(self, tick):
        assert tick.mean_at(1, [0.125]) == 0.125
        assert tick.attributes["sex"][1] == "mf"[tick.round % 2]
        unbiased = tick.ask([[self.first], [tick.merits[1]]])
        return fb.Judgement(abs(unbiased[1] - tick.chances[1]), regret=0.5)


def test_a_notion_asks_the_policy_and_the_world_in_the_same_process():
    notions = run(experiment(Greedy, on=Biased, notions=[Counterfactual], replicates=1)).notions
    assert (notions.amount[0], notions.benchmark_regret[0]) == (20, 20)


def test_a_fault_in_answering_a_notion_is_reported_with_its_cause_and_spoils_no_other_run():
    asking = experiment(Greedy, "ucb1", on=Biased, notions=[{"type": Counterfactual, "first": -1}])
    with pytest.raises(fb.RunFailed, match="in decide: ValueError: no such applicant") as failure:
        run(asking)
    assert failure.value.results.runs.status.tolist() == ["failed", "failed", "ok", "ok"]


def test_a_round_metric_is_a_power_mean_against_its_benchmark():
    class Nash(fb.RoundMetric):
        power = 0

        def measure(self, tick):
            return tick.rewards[0], 1

    summary = run(experiment(Greedy, on=Biased, metrics=[Nash])).summary
    assert summary["cells"][0]["results"]["means"]["nash"]["mean"] == pytest.approx(1 - math.sqrt(0.5 * 0.8))


def test_possible_rounds_reach_the_algorithm(capsys):
    class Reader(Greedy):
        def assess(self):
            return [repr(self.problem.possible_rounds[0])]

    rounds = [[[[0.5], [0.4]], 0.5], [[[0.5], [1]], 0.5]]
    run(experiment(Reader, on={"type": Biased, "more": {"possible_rounds": rounds}}))
    assert "PossibleRound(contexts=((0.5,), (0.4,)), chance=0.5)" in capsys.readouterr().err
