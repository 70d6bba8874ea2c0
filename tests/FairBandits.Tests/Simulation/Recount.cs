namespace FairBandits.Tests.Meetings;

/// <summary>A run's totals from the definitions, by comparing every pair of arms in every round.</summary>
internal sealed class Recount(Problem problem)
{
    public Dictionary<string, double> Totals { get; } = [];

    public void Add(Frame frame)
    {
        List<ArmFrame> present = [.. frame.Arms.Where(arm => arm.IsPresent)];
        double cost = problem.AcceptanceCost ?? 0;
        double best = problem.AcceptanceCost is null
            ? present.Select(arm => arm.Mean).OrderDescending().Take(problem.Places).Sum()
            : present.Sum(arm => Math.Max(0, arm.Mean - cost));
        Add(Keys.Regret, best - present.Sum(arm => arm.Probability * (arm.Mean - cost)));
        Add(Keys.Reward, present.Sum(arm => arm.Reward - cost ?? 0));

        var favours = present
            .SelectMany(high => present.Select(low => (High: high, Low: low)))
            .Where(pair => pair.High.Probability - pair.Low.Probability > Distribution.Tolerance)
            .ToList();
        Add(Keys.UnfairRounds, favours.Exists(pair => pair.High.Merit <= pair.Low.Merit) ? 1 : 0);
        Add(Keys.UnequalTieRounds, favours.Exists(pair => pair.High.Merit == pair.Low.Merit) ? 1 : 0);
    }

    private void Add(string key, double amount) => Totals[key] = Totals.GetValueOrDefault(key) + amount;
}
