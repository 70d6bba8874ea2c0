namespace FairBandits.Fair.Linear;

/// <summary>Gives the places to the smallest set of arms that all beat all the others, then to the next such set.</summary>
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
    private long rewards;
    private int epoch;

    public PairwiseLinear(Problem problem, double delta, double tolerance)
    {
        ends = Epochs.Ends(problem);
        evidence = [.. Enumerable.Range(0, problem.Arms).Select(_ => new Evidence(problem.Dimension, ends.Length - 1))];
        forecasters = [.. evidence.Select(_ => new Forecaster(problem.Dimension))];
        debiaser = new Debiaser(problem, ends, delta * ForecastTest.ShareOfRemainders / problem.Arms);
        test = new ForecastTest(problem, delta, tolerance);
        forecasts = new Forecast[problem.Arms];
        order = new int[problem.Arms];
        standings = new double[problem.Arms];
    }

    public static double StateBytes(Problem problem, int epochs) =>
        (problem.Arms * (epochs + 2.0) + Debiaser.Matrices) * Square.Bytes(problem.Dimension);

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
        evidence[arm].Add(epoch, contexts[arm], reward);
        if (++rewards < ends[epoch])
            return;

        epoch++;
        for (int each = 0; each < evidence.Length; each++)
            debiaser.Fit(evidence[each], epoch, forecasters[each]);
        test.Renew(rewards, ends[epoch]);
    }

    /// <summary>Starts from the best estimate, and takes in every arm that some member fails to beat.</summary>
    private int MoveTopSetToFront(Span<int> arms)
    {
        int best = 0;
        for (int at = 1; at < arms.Length; at++)
            best = forecasts[arms[at]].Estimate > forecasts[arms[best]].Estimate ? at : best;
        (arms[0], arms[best]) = (arms[best], arms[0]);

        int size = 1;
        for (int member = 0; member < size; member++)
        {
            for (int outsider = size; outsider < arms.Length; outsider++)
            {
                if (test.Beats(forecasts[arms[member]], forecasts[arms[outsider]]))
                    continue;
                (arms[size], arms[outsider]) = (arms[outsider], arms[size]);
                size++;
            }
        }

        return size;
    }
}
