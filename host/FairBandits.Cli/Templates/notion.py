import itertools

import fairbandits as fb


@fb.component("my-component", "A rule: arms with similar means get similar chances.")
class MyComponent(fb.Notion):
    slope: float = fb.parameter(2.0, "How far two chances may differ for each unit by which the means do.", min=0)

    is_rule = True
    is_memoryless = True  # Remove this if judge reads the pulls, or remembers earlier rounds.
    worlds = fb.Worlds.ALL

    def judge(self, tick: fb.Tick) -> fb.Judgement:
        excess, _, _ = self.worst_pair(tick)
        return fb.Judgement(amount=max(excess, 0), is_violated=excess > 1e-12)

    def explain(self, tick: fb.Tick) -> str:
        excess, one, other = self.worst_pair(tick)
        return f"The chance of {tick.arm_names[one]} is too far above that of {tick.arm_names[other]}, by {excess:.3g}."

    def worst_pair(self, tick: fb.Tick) -> tuple[float, int, int]:
        chances, means = tick.chances or (), tick.means
        pairs = itertools.permutations(tick.contexts.present, 2)
        excesses = ((chances[i] - chances[j] - self.slope * abs(means[i] - means[j]), i, j) for i, j in pairs)
        return max(excesses, default=(0, 0, 0))
