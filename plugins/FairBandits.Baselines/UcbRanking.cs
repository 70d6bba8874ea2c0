using System.Runtime.CompilerServices;

namespace FairBandits.Baselines;

/// <summary>
/// Ranks arms by mean + bonus/√n. It then notes the highest index among the leaders' rivals, and how fast that can
/// rise. While the leaders stay above this ceiling, the ranking need not be repeated.
/// </summary>
internal sealed class UcbRanking(Problem problem)
{
    private const double RoundingMargin = 1e-12;

    private readonly Tally[] tallies = new Tally[problem.Arms];
    private readonly IndexTable table = new(problem.Arms);
    private readonly double[] indices = new double[problem.Arms];
    // The table's rows for these arms may be out of date.
    private readonly int[] leaders = new int[problem.Arms];
    private int leaderCount;
    private long rankedRound;
    // The ceiling is NaN while no lead is known.
    private double ceiling = double.NaN, risePerRound, squaredBonusFloor;

    /// <summary>Adds a reward, or takes one away.</summary>
    public void Count(int arm, int change, double reward)
    {
        ref var tally = ref tallies[arm];
        tally.Pulls += change;
        tally.Sum = change < 0 && tally.Pulls == 0 ? 0 : tally.Sum + reward;
        if (tally.Leads)
            return;
        table.Set(arm, tally.Pulls, tally.Sum);
        ceiling = double.NaN;
    }

    /// <summary>Plays the last ranking's leaders, if they are sure to lead still.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool KeepsLeaders(long round, Distribution distribution)
    {
        double height = ceiling + risePerRound * (round - rankedRound);
        if (!Clears(tallies[leaders[0]], height))
            return false;
        if (leaderCount > 1)
            return KeepsCohort(height, distribution);
        distribution.SetArm(leaders[0]);
        return true;
    }

    /// <summary>Plays the highest indices. In later rounds the bonus must stay under its tangent of this slope.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Rank(long round, double bonus, double slope, Distribution distribution)
    {
        foreach (int arm in leaders.AsSpan(0, leaderCount))
        {
            tallies[arm].Leads = false;
            table.Set(arm, tallies[arm].Pulls, tallies[arm].Sum);
        }

        leaderCount = 0;
        var (runnerUp, largestWeight) = problem is { Places: 1, HasAbsentArms: false }
            ? RankForOnePlace(bonus, distribution)
            : RankAll(bonus, distribution);
        ceiling = runnerUp + RoundingMargin * (1 + Math.Abs(runnerUp));
        rankedRound = round;
        risePerRound = largestWeight * slope;
        squaredBonusFloor = bonus * bonus * (1 - RoundingMargin);
    }

    // An index exceeds the height if n·height − sum < bonus·√n; d·|d| squares that and keeps its sign.
    private bool Clears(in Tally tally, double height)
    {
        double deficit = height * tally.Pulls - tally.Sum;
        return deficit * Math.Abs(deficit) < squaredBonusFloor * tally.Pulls;
    }

    private bool KeepsCohort(double height, Distribution distribution)
    {
        foreach (int arm in leaders.AsSpan(1..leaderCount))
        {
            if (!Clears(tallies[arm], height))
                return false;
        }

        distribution.SetUniform(leaders.AsSpan(0, leaderCount));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double RunnerUp, double LargestWeight) RankForOnePlace(double bonus, Distribution distribution)
    {
        var (highest, runnerUp, largestWeight) = table.Survey(bonus);
        int tied = table.Find(highest, bonus, leaders);
        if (tied > 1)
        {
            distribution.SetUniform(leaders.AsSpan(0, tied));
            return (double.NaN, 0);
        }

        distribution.SetArm(leaders[0]);
        Appoint(leaders[0]);
        return (runnerUp, largestWeight);
    }

    private (double RunnerUp, double LargestWeight) RankAll(double bonus, Distribution distribution)
    {
        table.Fill(indices, bonus);
        distribution.SetBest(indices);
        if (problem.HasAbsentArms || distribution.Support.Length > problem.Places)
            return (double.NaN, 0);

        foreach (int arm in distribution.Support)
        {
            Appoint(arm);
            indices[arm] = double.MinValue;
        }

        double runnerUp = double.MinValue;
        foreach (double index in indices)
            runnerUp = double.MaxNative(runnerUp, index);
        return (runnerUp, table.Survey(bonus).LargestWeight);
    }

    private void Appoint(int arm) => tallies[leaders[leaderCount++] = arm].Leads = true;

    private record struct Tally(double Pulls, double Sum, bool Leads);
}
