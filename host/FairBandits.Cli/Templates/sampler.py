from random import Random

import fairbandits as fb


# If asking for an arm changes state, derive from fb.Policy instead.
@fb.component("my-component", "Thompson sampling with a Beta prior.")
class MyComponent(fb.Sampler):
    prior: float = fb.parameter(1.0, "The successes, and the failures, that each arm starts with.", above=0)

    def assess(self) -> None:
        if not self.problem.rewards.bounded:
            raise fb.Refusal("it needs rewards in [0,1].")

    def start(self) -> None:
        self.wins = [self.prior] * self.problem.arms
        self.losses = [self.prior] * self.problem.arms

    # The audit draws many times, so drawing must change no state.
    def draw(self, contexts: fb.Contexts, rng: Random) -> int:
        return max(range(self.problem.arms), key=lambda arm: rng.betavariate(self.wins[arm], self.losses[arm]))

    def learn(self, contexts: fb.Contexts, arm: int, reward: float) -> None:
        self.wins[arm] += reward
        self.losses[arm] += 1 - reward
