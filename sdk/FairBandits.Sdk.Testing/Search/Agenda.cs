namespace FairBandits.Sdk.Testing;

/// <summary>
/// Decides what the search plays next. It never looks at the budget or a clock, so a small search is the start of a
/// larger one.
/// </summary>
internal sealed class Agenda(Scout scout, RandomStream random)
{
    private const double FirstWave = 2e6, WaveGrowth = 1.0 / 8;
    private const double ShareToFollowUp = 0.4, ShareToVary = 0.35;
    private const int BestKept = 12;
    // Each tier holds runs ten times as long as the last. It opens once that is a small part of the work done.
    private const double SmallestRun = 3e4, RunsBeforeTierOpens = 25;

    private static readonly int[] RunsInTier = [16, 12, 6, 2, 1];

    private readonly List<Lead> open = [];
    private readonly List<Tier> tiers = [];
    private double followedUp;

    /// <summary>The problems whose runs have not yet settled whether the claim holds on them.</summary>
    public IReadOnlyList<Lead> Open => open;

    /// <summary>The runs of the next wave, given the work done so far.</summary>
    public List<(Lead Lead, int Runs)> Plan(double spent)
    {
        while (tiers.Count == 0 || SmallestRun * Math.Pow(10, tiers.Count) * RunsBeforeTierOpens <= spent)
        {
            int runsInTier = RunsInTier[Math.Min(tiers.Count, RunsInTier.Length - 1)];
            tiers.Add(new Tier(SmallestRun * Math.Pow(10, tiers.Count), runsInTier));
        }

        open.RemoveAll(lead => !lead.IsOpen || scout.IsExcused(lead.Contest));

        double size = Math.Max(FirstWave, spent * WaveGrowth);
        List<(Lead Lead, int Runs)> wave = [.. FollowUps(spent, size)];
        for (double planned = 0; planned < size;)
        {
            var tier = tiers.MinBy(tier => tier.Spent)!;
            double before = scout.Spent;
            var (lead, runs) = Propose(tier, spent);
            double work = scout.Spent - before + (lead is null ? 0 : runs * lead.WorkOfRun);
            tier.Spent += work;
            planned += work;
            if (lead is not null)
                wave.Add((lead, runs));
        }

        return wave;
    }

    /// <summary>Takes in a problem whose runs have just been added to it.</summary>
    public void Review(Lead lead)
    {
        if (lead.IsOpen && !open.Contains(lead))
            open.Add(lead);
        var best = (tiers.Find(tier => lead.WorkOfRun < tier.Work * Tier.Reach) ?? tiers[^1]).Best;
        if (lead.Appeal > 0 && !best.Contains(lead))
            best.Add(lead);
        if (best.Count > BestKept)
            best.Remove(best.MinBy(kept => kept.Appeal)!);
    }

    /// <summary>Doubles the runs of the most surprising problems, which are few where a component is right.</summary>
    private IEnumerable<(Lead, int)> FollowUps(double spent, double size)
    {
        foreach (var lead in open.OrderBy(lead => lead.Surprise))
        {
            if (followedUp > ShareToFollowUp * spent)
                yield break;
            int runs = (int)Math.Clamp(size / lead.WorkOfRun, 1, Math.Max(4, lead.Runs));
            followedUp += runs * lead.WorkOfRun;
            yield return (lead, runs);
        }
    }

    private (Lead? Lead, int Runs) Propose(Tier tier, double spent)
    {
        tier.Best.RemoveAll(lead => scout.IsExcused(lead.Contest));
        Lead? parent = null;
        if (tier.Best.Count > 0 && random.Chance(ShareToVary))
            parent = random.Pick(tier.Best, lead => lead.Appeal * lead.Appeal);
        bool mayBeVast = tiers.Count >= RunsInTier.Length;
        var lead = parent is null
            ? scout.Draw(tier.Work * random.AnyScale(1 / Tier.Reach, Tier.Reach), mayBeVast)
            : scout.Vary(parent);
        if (lead is null || lead.WorkOfRun > tiers[^1].Work * Tier.Reach * 1.5)
            return (null, 0);
        if (lead.Contest.Promises.Length == 0)
            return (lead, 1);

        // To be compared with a parent that has bad runs, it needs enough runs to have some too.
        double wanted = parent is { BadRuns: > 0 } ? Math.Max(tier.Runs, 3 / parent.Share) : tier.Runs;
        double affordable = Math.Max(FirstWave / 10, spent / 200) / lead.WorkOfRun;
        return (lead, (int)Math.Max(1, Math.Min(wanted, affordable)));
    }

    /// <summary>Problems whose runs cost about the same. Every tier gets the same work.</summary>
    private sealed class Tier(double work, int runs)
    {
        public const double Reach = 3.2;

        public double Work => work;

        public int Runs => runs;

        public double Spent { get; set; }

        public List<Lead> Best { get; } = [];
    }
}
