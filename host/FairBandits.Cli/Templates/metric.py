import fairbandits as fb


# For a value of each arm, derive from fb.ArmMetric, and write value(self, arm).
@fb.component("my-component", "The share of rounds in which an arm with the lowest true mean was pulled.")
class MyComponent(fb.Metric):
    def start(self) -> None:
        self.rounds = self.worst_pulls = 0

    def observe(self, tick: fb.Tick) -> None:
        self.rounds += 1
        self.worst_pulls += tick.means[tick.pulled[0]] == min(tick.means)

    def value(self) -> float | None:  # None leaves it empty.
        return self.worst_pulls / self.rounds if self.rounds else None
