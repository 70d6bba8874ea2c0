namespace FairBandits.Fair.Linear;

/// <summary>
/// Gives the places to the smallest set of arms that all beat all the others, then to the next such set.
/// </summary>
internal sealed class PairwiseLinear : IAlgorithm
{
    private readonly long[] ends;
    private readonly Evidence[] evidence;
    private readonly Forecaster[] forecasters;
    private readonly Debiaser debiaser;
    private readonly ForecastTest test;
    private readonly Forecast[] forecasts;
    private readonly int[] order;
    private readonly double[] standings;
    private readonly double? cost;
    private long rewards;
    private long blockLength;
    private int epoch;

    public PairwiseLinear(Problem problem, double delta, double tolerance)
    {
        ends = Epochs.Ends(problem);
        blockLength = Rounding.BlockLength(ends[0]);
        evidence = [.. Enumerable.Range(0, problem.Arms).Select(_ => new Evidence(problem.Dimension, ends.Length - 1))];
        forecasters = [.. evidence.Select(_ => new Forecaster(problem.Dimension))];
        debiaser = new Debiaser(problem, ends, delta * ForecastTest.ShareOfRemainders / problem.Arms);
        test = new ForecastTest(problem, ends.Length, delta, tolerance);
        forecasts = new Forecast[problem.Arms];
        order = new int[problem.Arms];
        standings = new double[problem.Arms];
        // The tolerance is for comparing arms, and the test adds it back.
        cost = problem.AcceptanceCost - tolerance;
    }

    public static double StateBytes(Problem problem, int epochs) =>
        (problem.Arms * (epochs + 3.0) + Debiaser.Matrices) * Square.Bytes(problem.Dimension);

    public void Decide(Contexts contexts, Distribution distribution)
    {
        if (epoch == 0)
        {
            distribution.SetUniform();
            return;
        }

        var unranked = order.AsSpan(0, contexts.Present.Length);
        contexts.Present.CopyTo(unranked);
        foreach (int arm in unranked)
        {
            forecasts[arm] = forecasters[arm].At(contexts[arm]);
            standings[arm] = 0;
        }

        if (cost is { } level)
        {
            distribution.SetUniform(Accept(unranked, new Forecast(level, 0, 0)));
            return;
        }

        for (int placesLeft = contexts.Places; placesLeft > 0 && unranked.Length > placesLeft;)
        {
            int size = MoveTopSetToFront(unranked);
            foreach (int arm in unranked[..size])
                standings[arm] = placesLeft;
            unranked = unranked[size..];
            placesLeft -= size;
        }

        distribution.SetBest(standings);
    }

    public void Learn(Contexts contexts, int arm, double reward)
    {
        if (epoch == ends.Length - 1)
            return;
        evidence[arm].Add(contexts[arm], reward);
        if (evidence[arm].InBlock == blockLength)
            evidence[arm].EndBlock(epoch);
        if (++rewards < ends[epoch])
            return;

        foreach (var each in evidence)
            each.EndBlock(epoch);
        blockLength = Rounding.BlockLength(ends[++epoch]);
        for (int each = 0; each < evidence.Length; each++)
            debiaser.Fit(evidence[each], epoch, forecasters[each]);
        test.Renew(rewards, ends[epoch]);
    }

    /// <summary>Takes whole sets from the top, until the cost beats every arm that is left.</summary>
    private Span<int> Accept(Span<int> arms, in Forecast level)
    {
        int accepted = 0;
        for (int next = 0; next < arms.Length; next++)
        {
            if (test.Beats(level, forecasts[arms[next]]))
                continue;
            accepted += MoveTopSetToFront(arms[accepted..]);
            next = accepted - 1;
        }

        arms[..accepted].Sort();
        return arms[..accepted];
    }

    /// <summary>Starts from the best estimate, and takes in every arm that some member fails to beat.</summary>
    private int MoveTopSetToFront(Span<int> arms)
    {
        int best = 0;
        for (int at = 1; at < arms.Length; at++)
            best = forecasts[arms[at]].Estimate > forecasts[arms[best]].Estimate ? at : best;
        (arms[0], arms[best]) = (arms[best], arms[0]);

        int size = 1;
        for (int tried = 0; tried < size && size < arms.Length;)
        {
            var newcomers = arms[tried..size];
            var weakest = Weakest(newcomers);
            tried = size;
            for (int outsider = size; outsider < arms.Length; outsider++)
            {
                ref var rival = ref forecasts[arms[outsider]];
                if (test.Beats(weakest, rival) || (newcomers.Length > 1 && AllBeat(newcomers, rival)))
                    continue;
                (arms[size], arms[outsider]) = (arms[outsider], arms[size]);
                size++;
            }
        }

        return size;
    }

    /// <summary>
    /// A forecast that beats an arm only if all of these do, which settles most outsiders in one test. The lowest of
    /// them moves to the front, as it is the likeliest to settle the rest.
    /// </summary>
    private Forecast Weakest(Span<int> arms)
    {
        double lowest = double.PositiveInfinity, variance = 0;
        for (int at = 0; at < arms.Length; at++)
        {
            ref var forecast = ref forecasts[arms[at]];
            variance = Math.Max(variance, forecast.Variance);
            if (forecast.Estimate - forecast.Remainder >= lowest)
                continue;
            lowest = forecast.Estimate - forecast.Remainder;
            (arms[0], arms[at]) = (arms[at], arms[0]);
        }

        return new Forecast(lowest, variance, Remainder: 0);
    }

    private bool AllBeat(ReadOnlySpan<int> arms, in Forecast rival)
    {
        foreach (int arm in arms)
        {
            if (!test.Beats(forecasts[arm], rival))
                return false;
        }

        return true;
    }
}
