using System.Numerics;

namespace FairBandits.Simulation;

/// <summary>
/// Audits a sampling-only algorithm at rounds 1, 2, 4, 8, … and the last, by counting repeated draws from a stream of its
/// own. Given the draws that fell on either of two arms, a fair algorithm gives the arm that is no better at most half
/// in expectation; an exact binomial test of that, with Bonferroni's correction over all ordered pairs and audited
/// rounds, flags a fair run with probability at most <see cref="Level"/>.
/// </summary>
internal sealed class EstimatedAudit : Audit
{
    public const double Level = 0.01;

    private const int FewestDraws = 1000;
    private const int DrawsPerArm = 20;
    // A draw looks at every arm, so it is draws times arms that must be bounded.
    private const int MostWork = 5_000_000;

    private readonly Contexts contexts;
    private readonly Distribution drawn;
    private readonly SampledPlay sampler;
    private readonly RandomStream random;
    private readonly long horizon;
    private readonly int[] counts;
    private readonly double levelOfOneTest;

    public EstimatedAudit(Stage stage, Distribution drawn, SampledPlay sampler, RandomStream random, long horizon)
        : base(stage.Merits, stage.Attendance)
    {
        (contexts, this.drawn, this.sampler, this.random, this.horizon) = (stage.Contexts, drawn, sampler, random, horizon);
        counts = new int[Means.Length];
        levelOfOneTest = LevelOfOneTest(counts.Length, horizon);
    }

    public override EstimatedAudit Estimated => this;

    /// <summary>A warning, if there are too many arms for the draws that the audit can afford.</summary>
    public static string? Weakness(Problem problem)
    {
        int draws = Draws(problem.Arms);
        if (draws >= DrawsPerArm * problem.Arms)
            return null;

        // Against an arm that is never drawn, n draws of another have the p-value 2⁻ⁿ.
        double fewestFlagged = Math.Ceiling(-Math.Log2(LevelOfOneTest(problem.Arms, problem.Horizon)));
        return $"with {problem.Arms:N0} arms its estimated audit is too weak to tell whether it is fair. In {draws:N0} "
            + $"draws it can flag only an arm that gets {fewestFlagged} or more, which is "
            + $"{fewestFlagged * problem.Arms / draws:N1} times an even share. "
            + "A run that is not flagged may be unfair.";
    }

    public override long Judge(long round, bool meansMoved)
    {
        Open(round, meansMoved);
        Ledger.RegretPerRound = RegretOfDraw(drawn);
        if (Audits(round))
        {
            CountDraws(random, counts);
            CompareAllArms(new DrawCount(counts, levelOfOneTest));
        }

        return 0;
    }

    public override long RoundsAudited(long rounds) => AuditsIn(rounds);

    public override long? UniformRounds(long rounds) => null;

    /// <summary>The shares of draws in the current round: the audit's own if it drew any, else fresh ones from <paramref name="spare"/>.</summary>
    public double[] EstimateDistribution(long round, RandomStream spare)
    {
        int[] tally = counts;
        if (!Audits(round))
            CountDraws(spare, tally = new int[counts.Length]);
        double total = Draws(tally.Length);
        return [.. tally.Select(count => count / total)];
    }

    public bool Audits(long round) => BitOperations.IsPow2(round) || round == horizon;

    /// <summary>The shares of the draws of the round just audited.</summary>
    /// <param name="pools">Whether arms share equally where their counts are linked by insignificant differences.</param>
    public double[] Shares(bool pools)
    {
        int[] arms = [.. contexts.Present.ToArray().OrderBy(arm => counts[arm])];
        var test = new DrawCount(counts, levelOfOneTest);
        double[] shares = new double[counts.Length];
        for (int start = 0, end; start < arms.Length; start = end)
        {
            end = start + 1;
            while (pools && end < arms.Length && !test.Exceeds(counts[arms[end]], counts[arms[end - 1]]))
                end++;
            double share = arms[start..end].Average(arm => counts[arm]) / Draws(counts.Length);
            Array.ForEach(arms[start..end], arm => shares[arm] = share);
        }

        return shares;
    }

    private static long AuditsIn(long rounds) => long.Log2(rounds) + (BitOperations.IsPow2(rounds) ? 1 : 2);

    private static int Draws(int arms) => Math.Min(Math.Max(FewestDraws, DrawsPerArm * arms), MostWork / arms);

    private static double LevelOfOneTest(int arms, long horizon) =>
        Level / (AuditsIn(horizon) * (double)arms * Math.Max(1, arms - 1));

    private void CountDraws(RandomStream stream, int[] tally)
    {
        Array.Clear(tally);
        for (int draws = Draws(tally.Length); draws > 0; draws--)
        {
            // A draw with both of two arms only weakens their test.
            foreach (int arm in sampler.Draw(contexts, stream))
                tally[arm]++;
        }
    }

    private readonly struct DrawCount(int[] counts, double level) : IFavour
    {
        public double Of(int arm) => counts[arm];

        public bool Exceeds(double more, double less) =>
            more > less && Binomial.UpperTail((long)more, (long)(more + less), 0.5) <= level;
    }
}
