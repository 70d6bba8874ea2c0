import copy
import random

import fairbandits as fb
import numpy as np
import pytest
from support import THREE_ARMS, experiment, run

OWN = np.random.default_rng(1)


class Borrowed(fb.Policy):
    def learn(self, contexts, arm, reward):
        pass


class Even(Borrowed):
    """Uniform, by the generator that the parameter names."""

    estimate_audit = True
    source: str = fb.parameter("self", "Whose random numbers.")

    def start(self):
        seed = self.rng.getrandbits(32)
        self.deep = {
            "self": [self.rng],
            "global": [random._inst],
            "numpy-global": [np.random.mtrand._rand],
            "random": [random.Random(seed)],
            "generator": [np.random.Generator(np.random.Philox(seed))],
            "legacy": [np.random.RandomState(seed)],
        }[self.source]

    def choose(self, contexts):
        return int(3 * self.deep[0].random())


def test_a_uniform_policy_is_fair_whichever_generator_it_owns():
    sources = ["self", "global", "numpy-global", "random", "generator", "legacy"]
    runs = run(experiment({"type": Even, "source": {"sweep": sources}}, rounds=2, replicates=1)).runs
    # A fair run is flagged with chance at most 1%, and one whose copies all draw alike for certain.
    assert runs.audit.tolist() == ["estimated"] * 6
    assert runs.unfair_rounds.sum() <= 1


@fb.component("turns", "Is uniform, but pulls the worst arm in every fourth round.")
class Turns(Borrowed):
    def start(self):
        self.round, self.own = 0, random.Random(self.rng.random())

    def choose(self, contexts):
        self.round += 1
        return 2 if self.round % 4 == 0 else (self.own.randrange(3) + random.randrange(3)) % 3


@fb.component("turns", "The same, audited.")
class AuditedTurns(Turns):
    estimate_audit = True


def test_the_audit_is_of_the_state_before_the_choice_and_leaves_play_as_it_was():
    plain, audited = (run(experiment(it, rounds=601, replicates=1)).runs.iloc[0] for it in (Turns, AuditedTurns))
    assert (audited.regret, audited.reward) == (plain.regret, plain.reward)
    # Of the audited rounds 1, 2, 4, …, 512 and 601, eight are multiples of four.
    assert (plain.audit, audited.first_unfair_round, audited.unfair_rounds) == ("none", 4, 8)


def test_a_policy_that_its_copies_cannot_follow_fails_rather_than_mislead():
    class Leaky(Borrowed):
        estimate_audit = True

        def choose(self, contexts):
            return OWN.integers(3)

    with pytest.raises(fb.RunFailed, match="gives another arm in a copy"):
        run(experiment(Leaky))


def test_a_policy_reseeds_what_is_no_generator_itself():
    class Keyed(Borrowed):
        estimate_audit = True
        key = 1

        def choose(self, contexts):
            self.key = self.key * 48271 % 2147483647
            return self.key % 3

        def reseed(self, rng):
            self.key = rng.randrange(1, 2147483647)

    assert run(experiment(Keyed, rounds=4, replicates=1)).runs.unfair_rounds[0] == 0


def test_check_notices_draws_that_ignore_their_generator():
    class Copied(fb.Sampler):
        def start(self):
            self.own = np.random.default_rng(self.rng.getrandbits(64))

        def draw(self, contexts, rng):
            return copy.deepcopy(self.own).integers(self.problem.arms)

        def learn(self, contexts, arm, reward):
            self.own.integers(self.problem.arms)

    assert not fb.check(experiment(Copied, rounds=8), budget=0, threads=1)
    assert fb.check(experiment(AuditedTurns, rounds=8), budget=0, threads=1)


def test_a_notion_has_an_estimate_for_a_policy():
    class Worst(Borrowed):
        estimate_audit = True

        def choose(self, contexts):
            return 2

    results = run(experiment(Worst, on=THREE_ARMS, notions=["merit"], replicates=1))
    assert results.notions.estimated_amount[0] == pytest.approx(40 * (0.8 - 0.2))
    assert results.notions.amount.isna().all()
