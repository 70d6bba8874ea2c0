namespace FairBandits.Sdk;

/// <summary>One run of a test problem.</summary>
/// <param name="problem">The problem.</param>
/// <param name="table">Each function's mean at each listed context.</param>
internal class TestPlay(TestProblem problem, double[][] table) : IEnvironment
{
    private readonly double[][] listed = problem.Contexts;
    private readonly double[] summedStays = problem.Shuffled ? SumStays(problem) : [];
    private long round;
    private long nextChange;
    private int place = -1;
    private int shift;

    public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
    {
        bool drifts = problem.Drift > 0 && round > 0 && round % problem.Drift == 0;
        if (round++ < nextChange && !drifts)
            return false;
        if (drifts)
            shift = (shift + 1) % means.Length;
        if (listed.Length == 0)
            ShowNew(contexts, means, random);
        else
            ShowListed(contexts, means, random);
        return true;
    }

    public double Reward(int arm, double mean, RandomStream random) => problem.Distribution switch
    {
        TestRewards.Bernoulli => random.NextBernoulli(mean),
        TestRewards.Gaussian => mean + problem.Spread * random.NextGaussian(),
        TestRewards.Beta when mean is > 0 and < 1 =>
            random.NextBeta(mean * problem.Spread, (1 - mean) * problem.Spread),
        _ => mean,
    };

    public void MarkAbsent(Span<bool> present, RandomStream random)
    {
        for (int arm = 0; arm < present.Length; arm++)
            present[arm] = random.Chance(problem.Availability[arm % problem.Availability.Length]);
    }

    public long Delay(int arm, RandomStream random) =>
        problem.Jitter ? (long)(random.NextDouble() * (2 * problem.Delay + 1)) : problem.Delay;

    private static double[] SumStays(TestProblem problem)
    {
        double sum = 0;
        return problem.Contexts.Length.Times(index => sum += problem.Stay[index % problem.Stay.Length]);
    }

    private void ShowNew(Span<double> contexts, Span<double> means, RandomStream random)
    {
        int dimension = contexts.Length / means.Length;
        for (int arm = 0; arm < means.Length; arm++)
        {
            var context = contexts.Slice(arm * dimension, dimension);
            if (arm > 0 && problem.Shared)
                contexts[..dimension].CopyTo(context);
            else
                problem.NextContext(context, random);
            means[arm] = problem.Mean(problem.Functions[(arm + shift) % means.Length], context)!.Value;
        }
    }

    private void ShowListed(Span<double> contexts, Span<double> means, RandomStream random)
    {
        place = problem.Shuffled ? DrawPlace(random) : (place + 1) % listed.Length;
        long stay = problem.Shuffled ? 1 : problem.Stay[place % problem.Stay.Length];
        nextChange = contexts.IsEmpty ? long.MaxValue : round + stay - 1;
        for (int arm = 0; arm < means.Length; arm++)
        {
            int shown = place;
            if (arm > 0 && !problem.Shared)
                shown = problem.Shuffled ? DrawPlace(random) : (place + arm) % listed.Length;
            listed[shown].CopyTo(contexts[(arm * listed[0].Length)..]);
            means[arm] = table[(arm + shift) % means.Length][shown];
        }
    }

    private int DrawPlace(RandomStream random)
    {
        int found = summedStays.AsSpan().BinarySearch(random.NextDouble() * summedStays[^1]);
        return Math.Min(found < 0 ? ~found : found + 1, listed.Length - 1);
    }
}

/// <summary>One in which nothing moves.</summary>
internal sealed class StillPlay(TestProblem problem, double[][] table) : TestPlay(problem, table), ILeapingEnvironment;
