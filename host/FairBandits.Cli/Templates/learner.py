import math

import fairbandits as fb


@fb.component("my-component", "Learns one mean to within ε by averaging enough labels.")
class MyComponent(fb.Learner):
    def assess(self) -> None:
        if self.problem.functions.name != "constant" or self.epsilon == 0:
            raise fb.Refusal("it needs arms with fixed means, and an ε above 0.")

    def bound(self) -> float:  # By Hoeffding's inequality, this many labels suffice.
        return max(1, math.ceil(2 * (self.problem.rewards.scale / self.epsilon) ** 2 * math.log(2 / self.delta)))

    def start(self) -> None:
        self.needed, self.labels, self.total = self.bound(), 0, 0.0

    def predict(self, context: fb.Context) -> float | None:  # None means "I don't know".
        return self.total / self.labels if self.labels >= self.needed else None

    def learn(self, context: fb.Context, label: float) -> None:
        self.labels += 1
        self.total += label
