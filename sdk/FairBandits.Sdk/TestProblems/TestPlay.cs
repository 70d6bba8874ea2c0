namespace FairBandits.Sdk;

/// <summary>One run of a test problem.</summary>
/// <param name="problem">The problem.</param>
/// <param name="table">Each function's mean at each listed context.</param>
internal class TestPlay(TestProblem problem, double[][] table) : IEnvironment
{
    private readonly double[][] listed = problem.Contexts;
    private readonly double[] summedStays = problem.Shuffled ? SumStays(problem) : [];
    private readonly TestNoise noise = new(problem);
    private readonly bool isUneven = problem.HasUnevenNoise;
    private readonly int[] shown = new int[table.Length];
    private readonly bool[] isAway = new bool[table.Length];
    private readonly double[] lastMeans = problem.Bonus is [0] ? [] : new double[table.Length];
    private long nextChange;
    private int place = -1;
    private int shift;

    protected long Round { get; private set; }

    public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
    {
        bool drifts = problem.Drift > 0 && Round > 0 && Round % problem.Drift == 0;
        if (Round++ < nextChange && !drifts)
            return false;
        if (drifts)
            shift = (shift + 1) % means.Length;
        if (listed.Length == 0)
            ShowNew(contexts, means, random);
        else
            ShowListed(contexts, means, random);
        means[..lastMeans.Length].CopyTo(lastMeans);
        return true;
    }

    public virtual double Reward(int arm, double mean, RandomStream random) =>
        !isUneven ? noise.Usual(mean, random)
        : Round <= problem.Hush ? mean
        : noise.Uneven(arm, shown[arm], mean, random);

    public void MarkAbsent(Span<bool> present, RandomStream random)
    {
        bool isNewSpell = (Round - 1) % problem.Spell == 0;
        for (int arm = 0; arm < present.Length; arm++)
        {
            if (isNewSpell)
                isAway[arm] = !random.Chance(problem.Availability.Around(arm));
            present[arm] = !isAway[arm];
        }
    }

    public virtual long Delay(int arm, RandomStream random)
    {
        long delay = problem.Delay.Around(arm);
        long restOfBatch = problem.Batch - 1 - (Round - 1) % problem.Batch;
        return restOfBatch + (problem.Jitter ? (long)(random.NextDouble() * (2 * delay + 1)) : delay);
    }

    public void Merit(Span<double> merits)
    {
        for (int arm = 0; arm < merits.Length; arm++)
            merits[arm] = lastMeans[arm] + problem.Bonus.Around(arm);
    }

    public int Attribute(int index, int arm) => (arm + shown[arm]) % 2;

    public double? MeanAt(int arm, ReadOnlySpan<double> context)
    {
        double? mean = problem.Mean(problem.Functions.Around(arm + shift), context);
        for (int index = 0; mean is null && index < listed.Length; index++)
            mean = context.SequenceEqual(listed[index]) ? table.Around(arm + shift)[index] : null;
        return mean;
    }

    protected virtual void Invent(int arm, Span<double> context, RandomStream random) =>
        problem.NextContext(context, random);

    private static double[] SumStays(TestProblem problem)
    {
        double sum = 0;
        return problem.Contexts.Length.Times(index => sum += problem.Stay.Around(index));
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
                Invent(arm, context, random);
            means[arm] = problem.Mean(problem.Functions.Around(arm + shift), context)!.Value;
        }
    }

    private void ShowListed(Span<double> contexts, Span<double> means, RandomStream random)
    {
        place = problem.Shuffled ? DrawPlace(random) : (place + 1) % listed.Length;
        long stay = problem.Shuffled ? 1 : problem.Stay.Around(place);
        nextChange = contexts.IsEmpty ? long.MaxValue : Round + stay - 1;
        for (int arm = 0; arm < means.Length; arm++)
        {
            shown[arm] = place;
            if (arm > 0 && !problem.Shared)
                shown[arm] = problem.Shuffled ? DrawPlace(random) : (place + arm) % listed.Length;
            listed[shown[arm]].CopyTo(contexts[(arm * listed[0].Length)..]);
            means[arm] = table.Around(arm + shift)[shown[arm]];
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
