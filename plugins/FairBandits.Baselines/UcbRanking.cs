using System.Runtime.CompilerServices;

namespace FairBandits.Baselines;

/// <summary>
/// Ranks arms by mean + bonus/√n. It then notes the highest index among the leaders' rivals, and how fast that can
/// rise. While the leaders stay above this ceiling, the ranking need not be repeated.
/// </summary>
internal struct UcbRanking(Problem problem)
{
    private const double RoundingMargin = 1e-12;
    private const int Nobody = -1;

    private readonly bool hasOneRace = problem.HasOneRace();
    private readonly Tally[] tallies = new Tally[problem.Arms];
    private readonly IndexTable table = new(problem.Arms);
    private readonly double[] indices = new double[problem.Arms];
    private readonly int[] tied = new int[problem.Arms];
    private readonly ArmSet cohort = new(problem.Arms);
    // The arm that is played alone. Its row of the table may be out of date.
    private int leader = Nobody;
    private long rankedRound;
    // The ceiling is NaN while no lead is known.
    private double ceiling = double.NaN, risePerRound, squaredBonusFloor;

    /// <summary>Adds some pulls and the sum of their rewards, or takes them away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(int arm, double change, double reward)
    {
        ref var tally = ref tallies[arm];
        tally.Pulls += change;
        tally.Sum = change < 0 && tally.Pulls == 0 ? 0 : tally.Sum + reward;
        if (arm == leader)
            return;
        table.Set(arm, tally.Pulls, tally.Sum);
        if (hasOneRace || !double.IsNaN(indices[arm]))
            ceiling = double.NaN;
    }

    /// <summary>Whether the last ranking's leaders are sure to lead in this round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Holds(long round)
    {
        double height = ceiling + risePerRound * (round - rankedRound);
        return leader != Nobody ? Clears(leader, height) : !double.IsNaN(height) && CohortClears(height);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Play(Distribution distribution)
    {
        if (leader != Nobody)
            distribution.SetArm(leader);
        else
            distribution.SetUniform(cohort);
    }

    /// <summary>Finds the highest indices. In later rounds the bonus must stay under its tangent of this slope.</summary>
    /// <returns>Whether the distribution is left for <see cref="Play"/> to set.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Rank(long round, double bonus, double slope, Distribution distribution)
    {
        var (runnerUp, largestWeight) = hasOneRace ? RankForOnePlace(bonus) : RankAll(bonus, distribution);
        ceiling = runnerUp + RoundingMargin * (1 + Math.Abs(runnerUp));
        rankedRound = round;
        risePerRound = largestWeight * slope;
        squaredBonusFloor = bonus * bonus * (1 - RoundingMargin);
        return hasOneRace;
    }

    /// <summary>Whether the leader's least index in any order of a leap is above the most that a rival's can be.</summary>
    public readonly bool LeaderOutlasts(Leap leap, double firstBonus, double lastBonus)
    {
        if (leader == Nobody)
            return false;
        var (pulls, sum) = tallies[leader];
        double least = sum / (pulls + leap.Failures(leader)) + firstBonus / Math.Sqrt(pulls + leap.Rounds);
        table.Set(leader, pulls: 1, sum: double.NegativeInfinity);
        return least * (1 - RoundingMargin) > table.Survey(lastBonus).Highest;
    }

    // An index exceeds the height if n·height − sum < bonus·√n; d·|d| squares that and keeps its sign.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool Clears(int arm, double height)
    {
        var (pulls, sum) = tallies[arm];
        double deficit = height * pulls - sum;
        return deficit * Math.Abs(deficit) < squaredBonusFloor * pulls;
    }

    private readonly bool CohortClears(double height)
    {
        // Where any subset may be accepted, the cost must stay between the rivals and the leaders.
        if (problem.AcceptanceCost is { } cost)
        {
            if (height >= cost)
                return false;
            height = cost + RoundingMargin * (1 + Math.Abs(cost));
        }

        foreach (int arm in cohort.Members)
        {
            if (!Clears(arm, height))
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double RunnerUp, double LargestWeight) RankForOnePlace(double bonus)
    {
        if (leader != Nobody)
            table.Set(leader, tallies[leader].Pulls, tallies[leader].Sum);
        var (highest, runnerUp, largestWeight) = table.Survey(bonus);
        int count = table.Find(highest, bonus, tied);
        leader = count == 1 ? tied[0] : Nobody;
        if (count == 1)
            return (runnerUp, largestWeight);
        cohort.Set(tied.AsSpan(0, count));
        return (double.NaN, 0);
    }

    // It leaves NaN for the index of each leader.
    private readonly (double RunnerUp, double LargestWeight) RankAll(double bonus, Distribution distribution)
    {
        table.Fill(indices, bonus);
        distribution.SetBest(indices);
        bool hasTies = problem.AcceptanceCost is null && distribution.Support.Length > problem.Places;
        if (problem.HasAbsentArms || hasTies)
            return (double.NaN, 0);

        cohort.Set(distribution.Support);
        foreach (int arm in cohort.Members)
            indices[arm] = double.NaN;
        double runnerUp = double.MinValue;
        foreach (double index in indices)
            runnerUp = double.MaxNumber(runnerUp, index);
        return (runnerUp, table.Survey(bonus).LargestWeight);
    }

    private record struct Tally(double Pulls, double Sum);
}
