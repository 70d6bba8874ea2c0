import fairbandits as fb


@fb.component("my-component", "Equal arms with mean ½, but for one, drawn in each replicate, that is better by a gap.")
class MyComponent(fb.Environment):
    arms: int = fb.parameter(4, "The number of arms.", min=2, max=100_000)
    gap: float = fb.parameter(0.3, "How much better the best arm is.", min=0, max=0.5)

    # All that algorithms are told.
    def world(self) -> fb.World:
        return fb.World(self.arms, fb.FunctionClass("constant"), fb.BERNOULLI)

    def start(self) -> None:
        self.best = self.rng.randrange(self.arms)

    # For contexts, or means that move, write observe(self, rng) instead.
    def means(self) -> list[float]:
        return [0.5 + self.gap if arm == self.best else 0.5 for arm in range(self.arms)]
