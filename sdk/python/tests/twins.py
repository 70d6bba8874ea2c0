"""Stock components written again in Python. Under the same names they get the same seeds."""

import math

import fairbandits as fb


@fb.component("fair-bandits", "FairBandits for cohorts, absent arms and delays.")
class FairBandits(fb.FairAlgorithm):
    worlds = fb.Worlds.FIXED_FUNCTIONS

    def start(self):
        arms = self.problem.arms
        self.round, self.sums, self.pulls = 1, [0.0] * arms, [0] * arms
        self.lower, self.upper = [0.0] * arms, [1.0] * arms
        self.reviewed = [0] * arms

    def decide(self, contexts):
        return fb.chain(self.lower, self.upper, contexts)

    def learn_round(self, feedback):
        for _, arm, reward in feedback.arrivals:
            self.sums[arm] += reward
            self.pulls[arm] += 1
            # The stock one renews an interval only when the pulls have grown by a 64th.
            if self.pulls[arm] < self.reviewed[arm] * (1 + 1 / 64):
                continue
            self.reviewed[arm] = self.pulls[arm]
            time = max(self.round + 1, math.sqrt(self.problem.arms) * self.pulls[arm])
            width = math.sqrt(math.log((math.pi * time) ** 2 / (3 * self.delta)) / (2 * self.pulls[arm]))
            mean = self.sums[arm] / self.pulls[arm]
            self.lower[arm], self.upper[arm] = mean - width, mean + width
        self.round += 1


@fb.component("merit", "Never favour an arm over one that is better by the tolerance or more.")
class Merit(fb.Notion):
    tolerance: float = fb.parameter(0.0, "The gap.")
    worlds = fb.Worlds.ALL
    is_rule = True
    is_memoryless = True

    def widest(self, tick):
        present = tick.contexts.present
        pairs = [(i, j) for i in present for j in present if tick.chances[i] > tick.chances[j] + 1e-12]
        return max(((tick.means[j] - tick.means[i], j) for i, j in pairs), default=(-math.inf, None))

    def judge(self, tick):
        gap, _ = self.widest(tick)
        return fb.Judgement(max(gap, 0), gap >= self.tolerance)

    def explain(self, tick):
        return f"Python says that {tick.arm_names[self.widest(tick)[1]]} was wronged."


@fb.component("arm-exposure", "The share of the rounds that an arm attended in which it was pulled.")
class ArmExposure(fb.ArmMetric):
    worlds = fb.Worlds.ALL

    def start(self):
        self.attended, self.pulls = [0] * self.problem.arms, [0] * self.problem.arms

    def observe(self, tick):
        for arm in tick.contexts.present:
            self.attended[arm] += 1
            self.pulls[arm] += arm in tick.pulled

    def value(self, arm):
        return self.pulls[arm] / self.attended[arm] if self.attended[arm] else None


@fb.component("active-arms", "The number of arms with a chance in the latest round.")
class ActiveArms(fb.Metric):
    worlds = fb.Worlds.ALL
    active = None

    def observe(self, tick):
        self.active = sum(chance > 0 for chance in tick.chances)

    def value(self):
        return self.active
