import math

import fairbandits as fb


# Derive from fb.FairAlgorithm to claim δ-fairness; fb.chain(lower, upper) is then the paper's chaining.
@fb.component("my-component", "Plays the highest average plus a bonus, as UCB1 does. Not fair.")
class MyComponent(fb.Algorithm):
    bonus: float = fb.parameter(2.0, "The c in √(c ln t / n).", min=0)

    def start(self) -> None:
        self.pulls = [0] * self.problem.arms
        self.sums = [0.0] * self.problem.arms

    # Returns an arm, or a probability for each arm. Deciding must change no state.
    def decide(self, contexts: fb.Contexts) -> list[float]:
        reach = self.bonus * math.log(sum(self.pulls) + 1)
        arms = zip(self.sums, self.pulls, strict=True)
        return fb.best(total / n + math.sqrt(reach / n) if n else math.inf for total, n in arms)

    def learn(self, contexts: fb.Contexts, arm: int, reward: float) -> None:
        self.pulls[arm] += 1
        self.sums[arm] += reward
