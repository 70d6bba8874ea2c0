namespace FairBandits.Sdk.Testing;

/// <summary>The exact test of a claim on one problem, from runs that had no part in choosing that problem.</summary>
internal static class Confirmation
{
    /// <summary>The counts of runs after which it looks. They share its level evenly.</summary>
    private static readonly int[] Looks =
        [3, 5, 10, 20, 30, 50, 100, 150, 200, 300, 500, 1000, 2000, 3000, 5000, 10_000, 20_000];

    /// <param name="contest">The problem, at a seed that has not been used.</param>
    /// <param name="level">The largest chance of a proof where the claim holds.</param>
    /// <param name="hoped">A share of bad runs. The test gives up once the true share is plainly less.</param>
    /// <param name="mostWork">It also gives up before it spends more than this.</param>
    /// <param name="play">Plays runs.</param>
    public static Evidence Test(
        Contest contest, double level, double hoped, double mostWork, Func<Heat, Outcome[]> play)
    {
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
                return new Evidence(contest, runs, IsProof: true);
            if (1 - Binomial.UpperTail(bad + 1, look, hoped) < 0.03)
                break;
        }

        return new Evidence(contest, runs, IsProof: false);
    }

    /// <summary>About how many runs a proof takes, if this is the true share of bad ones.</summary>
    public static int RunsNeeded(double share, double delta, double level) => Looks.FirstOrDefault(
        look => Binomial.UpperTail((long)(share * look), look, delta) <= level / Looks.Length, Looks[^1]);
}
