namespace FairBandits.Baselines;

[Component("kl-ucb", "KL-UCB: plays the highest q with n·kl(mean, q) ≤ ln t, unpulled arms first. Not fair.")]
public sealed record KlUcbOptions : AlgorithmOptions
{
    public override WorldFeatures Serves => Scoring.Worlds;

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        problem.MayChangeDigits ? new LeapingKlUcb(problem) : new KlUcb(problem);
}

/// <summary>
/// KL-UCB (Garivier and Cappé, 2011), with t the round being decided. The divergence is Bernoulli's for rewards in [0,1],
/// else Gaussian. Solving for an index is slow, and telling on which side of a bar it lies is quick. So a ranking
/// solves only for the arms that can reach the last arm pulled, and is not repeated while a bar parts the leader from
/// the rest. That needs one place and the same arms in every round.
/// </summary>
internal class KlUcb(Problem problem) : RoundCountingAlgorithm(problem)
{
    // Far above the solver's error, so that only an arm that certainly loses is skipped.
    private const double Margin = 1e-9;
    // Nearer to 1 than this, rounding can tie indices that a bar parts.
    private const double HighestBar = 1 - 1e-5;
    private const int Nobody = -1;

    private readonly RewardModel rewards = problem.Rewards;
    private readonly bool hasOneRace = problem.HasOneRace();
    private readonly double[] pulls = new double[problem.Arms], sums = new double[problem.Arms];
    private readonly double[] entropies = new double[problem.Arms];
    private readonly double[] indices = [.. Enumerable.Repeat(double.PositiveInfinity, problem.Arms)];
    private int lastHeard;
    private Lead lead = new(Nobody, default, 0, 0);

    public sealed override void Decide(Contexts contexts, Distribution distribution)
    {
        if (lead.Arm != Nobody)
        {
            distribution.SetArm(lead.Arm);
            return;
        }

        if (!hasOneRace)
            SolveFor(contexts.Present);
        distribution.SetBest(indices);
    }

    protected sealed override void Record(Contexts contexts, int arm, double reward)
    {
        entropies[arm] = KlIndex.Entropy((sums[arm] += reward) / ++pulls[arm]);
        if ((lastHeard = arm) != lead.Arm)
            lead.Arm = Nobody;
    }

    protected sealed override void BeginRound()
    {
        bool keepsLead = lead.Arm != Nobody && Round < lead.End
            && BudgetToReach(lead.Bar, lead.Arm) < lead.Budget - Margin * pulls[lead.Arm];
        if (!keepsLead && hasOneRace)
            Rank(lastHeard);
    }

    /// <summary>Whether the one arm played keeps its lead in any order of a leap. All its failures first is the worst.</summary>
    private protected bool LeaderOutlasts(Leap leap)
    {
        int leader = leap.Arms[0];
        double mean = sums[leader] / (pulls[leader] + leap.Failures(leader)), count = pulls[leader] + leap.Rounds;
        if (leap.Arms.Length > 1 || pulls[leader] == 0)
            return false;

        double least = KlIndex.Of(count, mean * count, KlIndex.Entropy(mean), Math.Log(Round), rewards);
        double lastBudget = Math.Log(Round + leap.Rounds);
        var bar = new Bar(Math.Min(least - Margin, HighestBar));
        for (int arm = 0; arm < indices.Length; arm++)
        {
            // Only an arm that has never failed has the index 1.
            bool staysBehind = mean == 1 ? sums[arm] < pulls[arm] : BudgetToReach(bar, arm) - Margin * pulls[arm] > lastBudget;
            if (arm != leader && !staysBehind)
                return false;
        }

        return true;
    }

    private protected void Take(Leap leap)
    {
        int leader = leap.Arms[0];
        entropies[leader] = KlIndex.Entropy((sums[leader] += leap.Successes(leader)) / (pulls[leader] += leap.Rounds));
        Round += leap.Rounds;
        lead = new Lead(leader, Bar.None, 0, End: Round);
    }

    private void SolveFor(ReadOnlySpan<int> present)
    {
        double budget = Math.Log(Round);
        foreach (int arm in present)
            indices[arm] = Index(arm, budget);
    }

    private void Rank(int pulled)
    {
        double budget = Math.Log(Round), mark = indices[pulled] = Index(pulled, budget);
        var bar = rewards.IsBounded ? new Bar(mark - Margin) : Bar.None;
        int nearest = Nobody;
        double leastNeed = double.PositiveInfinity;
        for (int arm = 0; arm < indices.Length; arm++)
        {
            if (arm == pulled)
                continue;
            double need = BudgetToReach(bar, arm) - Margin * pulls[arm];
            // A logarithm that is undefined makes this comparison false.
            indices[arm] = need > budget ? double.NegativeInfinity : Index(arm, budget);
            if (!(need >= leastNeed))
                (nearest, leastNeed) = (arm, need);
        }

        lead.Arm = Nobody;
        if (nearest != Nobody && (leastNeed > budget || mark == 1))
            RaiseBar(pulled, Index(nearest, budget), budget);
    }

    private void RaiseBar(int leader, double rivalIndex, double budget)
    {
        // Rivals rise slowly and the leader wanders, so the leader gets most of the room.
        var bar = new Bar(rivalIndex + (indices[leader] - rivalIndex) / 4);
        if (!(bar.Height < HighestBar))
            return;

        double leastNeed = double.PositiveInfinity;
        for (int arm = 0; arm < indices.Length; arm++)
        {
            if (arm != leader)
                leastNeed = Math.Min(leastNeed, BudgetToReach(bar, arm) - Margin * pulls[arm]);
        }

        if (leastNeed > budget)
            lead = new Lead(leader, bar, budget, End: Math.Exp(leastNeed));
    }

    /// <summary>The ln t at which an arm's index reaches the bar: n·kl(mean, bar), or 0 if its mean does.</summary>
    private double BudgetToReach(Bar bar, int arm) => sums[arm] < bar.Height * pulls[arm]
        ? -pulls[arm] * entropies[arm] - sums[arm] * bar.Log - (pulls[arm] - sums[arm]) * bar.LogOfRest
        : 0;

    private double Index(int arm, double budget) => KlIndex.Of(pulls[arm], sums[arm], entropies[arm], budget, rewards);

    private readonly record struct Bar(double Height, double Log, double LogOfRest)
    {
        public Bar(double height)
            : this(height, Math.Log(height), Math.Log(1 - height))
        {
        }

        /// <summary>One that every arm reaches.</summary>
        public static Bar None => new(double.NegativeInfinity, 0, 0);
    }

    /// <summary>
    /// Before round <c>End</c> no other arm reaches the bar. <c>Budget</c> is ln t when the bar was raised.
    /// </summary>
    private record struct Lead(int Arm, Bar Bar, double Budget, double End);
}

/// <summary>KL-UCB that leaps while its leader would stay ahead.</summary>
internal sealed class LeapingKlUcb(Problem problem) : KlUcb(problem), ILeapingAlgorithm
{
    public bool CanLeap(Leap leap) => LeaderOutlasts(leap);

    public void Learn(Leap leap) => Take(leap);
}
