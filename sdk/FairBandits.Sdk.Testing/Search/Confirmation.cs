namespace FairBandits.Sdk.Testing;

/// <summary>Runs 1 to n of a problem at a seed of their own, and whether they prove a failure.</summary>
internal sealed record Evidence(Sketch Sketch, Contest Contest, IReadOnlyList<Outcome> Runs, bool IsProof)
{
    public Outcome? Crash => Runs.FirstOrDefault(run => run is { Failure: not null, IsVoid: false });

    public double Share => (double)Runs.Count(run => run.IsBad) / Runs.Count;

    /// <summary>The promise that most runs broke.</summary>
    public Promise Promise => Contest.Promises.MaxBy(promise => Runs.Count(run => run.Broken.Contains(promise)))!;

    /// <summary>A round by which most of the failing runs had failed.</summary>
    public long ShownBy
    {
        get
        {
            long[] rounds = [.. Runs.Where(run => run.IsBad).Select(run => run.BrokenBy).Order()];
            return Crash?.Reached ?? rounds[rounds.Length * 3 / 4];
        }
    }
}

/// <summary>The exact test of a claim on one problem, from runs that had no part in choosing that problem.</summary>
internal static class Confirmation
{
    /// <summary>The counts of runs after which it looks. They share its level evenly.</summary>
    private static readonly int[] Looks =
        [3, 5, 10, 20, 30, 50, 100, 150, 200, 300, 500, 1000, 2000, 3000, 5000, 10_000, 20_000];

    /// <param name="lead">The problem.</param>
    /// <param name="seed">A seed that has not been used.</param>
    /// <param name="level">The largest chance of a proof where the claim holds.</param>
    /// <param name="hoped">A share of bad runs. The test gives up once the true share is plainly less.</param>
    /// <param name="mostWork">It also gives up before it spends more than this.</param>
    /// <param name="play">Plays runs.</param>
    public static Evidence Test(
        Lead lead, long seed, double level, double hoped, double mostWork, Func<Heat, Outcome[]> play)
    {
        var contest = lead.Contest.WithSeed(seed);
        List<Outcome> runs = [];
        foreach (int look in Looks)
        {
            if (runs.Count > 0 && runs.Average(run => run.Work) * look > mostWork)
                break;
            runs.AddRange(play(new Heat(contest, runs.Count + 1, look - runs.Count)));
            if (runs.Exists(run => run.Failure is not null))
                break;
            int bad = runs.Count(run => run.IsBad);
            if (Binomial.UpperTail(bad, look, contest.Delta) <= level / Looks.Length)
                return new Evidence(lead.Sketch, contest, runs, IsProof: true);
            if (1 - Binomial.UpperTail(bad + 1, look, hoped) < 0.03)
                break;
        }

        return new Evidence(lead.Sketch, contest, runs, IsProof: false);
    }

    /// <summary>About how many runs a proof takes, if this is the true share of bad ones.</summary>
    public static int RunsNeeded(double share, double delta, double level) => Looks.FirstOrDefault(
        look => Binomial.UpperTail((long)(share * look), look, delta) <= level / Looks.Length, Looks[^1]);
}
