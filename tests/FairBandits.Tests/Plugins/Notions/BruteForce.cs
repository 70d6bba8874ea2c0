namespace FairBandits.Tests.Plugins.Notions;

/// <summary>The notions as they are defined, with no thought for speed.</summary>
internal static class BruteForce
{
    public static Judgement Merit(Tick tick, double tolerance)
    {
        double[] means = [.. tick.Means];
        int[] arms = [.. tick.Contexts.Present];
        var gaps = (
            from i in arms
            from j in arms
            where tick.Distribution[i] - tick.Distribution[j] > 1e-12
            select means[j] - means[i]).ToList();
        return new Judgement(gaps.Append(0).Max(), gaps.Any(gap => gap >= tolerance));
    }

    public static Judgement Exposure(Tick tick, double c)
    {
        double[] merit = [.. tick.Means.ToArray().Select(mean => Math.Exp(c * mean))];
        int[] arms = [.. tick.Contexts.Present];
        double low = 0, high = 1e9;
        for (int step = 0; step < 100; step++)
        {
            double middle = (low + high) / 2;
            double total = arms.Sum(arm => Math.Min(1, middle * merit[arm]));
            (low, high) = total < tick.Contexts.Places ? (middle, high) : (low, middle);
        }

        return new Judgement(arms.Sum(arm => Math.Abs(tick.Distribution[arm] - Math.Min(1, high * merit[arm]))));
    }

    public static Judgement Calibration(Tick tick)
    {
        int[] arms = [.. tick.Contexts.Present];
        double[] all = [.. tick.Means], winning = Winning([.. arms.Select(arm => all[arm])], tick.Contexts.Places);
        return new Judgement(arms.Index().Sum(arm => Math.Max(0, winning[arm.Index] - tick.Distribution[arm.Item])));
    }

    /// <summary>Goes through all outcomes of all arms.</summary>
    public static double[] Winning(double[] means, int places)
    {
        double[] chances = new double[means.Length];
        for (int outcome = 0; outcome < 1 << means.Length; outcome++)
        {
            double weight = means.Select((mean, arm) => (outcome >> arm & 1) == 1 ? mean : 1 - mean)
                .Aggregate(1.0, (a, b) => a * b);
            double ones = int.PopCount(outcome);
            for (int arm = 0; arm < means.Length; arm++)
            {
                chances[arm] += weight * ((outcome >> arm & 1) == 1
                    ? Math.Min(1, places / ones)
                    : Math.Max(0, places - ones) / (means.Length - ones));
            }
        }

        return chances;
    }

    public static Func<Tick, Judgement> Quota(decimal[] shares, int slack)
    {
        long[] attended = new long[shares.Length], pulls = new long[shares.Length];
        return tick =>
        {
            foreach (int arm in tick.Contexts.Present)
                attended[arm]++;
            foreach (int arm in tick.Pulled)
                pulls[arm]++;
            long behind = shares.Select((share, arm) => (long)Math.Floor(share * attended[arm]) - pulls[arm])
                .Append(0)
                .Max();
            return new Judgement(behind, behind > slack);
        };
    }
}
