namespace FairBandits.Sequels;

[Component("fair-greedy", "Plays the applicant whose estimated rank within their own group is highest.")]
public sealed record FairGreedyOptions : SharedRidgeOptions
{
    private const double MostQuickWork = 1e10;

    // Not acceptance: a rank cannot be held against a cost.
    public override WorldFeatures Serves =>
        WorldFeatures.FixedFunctions | WorldFeatures.Merit | WorldFeatures.FullInformation;

    public override void Assess(Problem problem, Assessment assessment)
    {
        base.Assess(problem, assessment);
        double numbers = (double)problem.Horizon * problem.Arms * (problem.Dimension + 2);
        if (2 * sizeof(double) * numbers > Limits.StateBytes)
            throw new RefusalException("the applicants that it remembers would not fit in 1 GB. Lower \"rounds\".");
        if (numbers * problem.Horizon / 8 > MostQuickWork)
            assessment.Warn("it scores half of its past again and again, so its time grows as rounds squared.");
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        new FairGreedy(problem, NewModel(problem));
}

/// <summary>
/// Fair-Greedy (Grazzi, Akhavan, Falk, Cella and Pontil, 2022). The first half of the past fits θ̂, and the second
/// half, which is independent of it, is what an applicant is ranked against.
/// </summary>
internal sealed class FairGreedy(Problem problem, RidgeRegression model) : IFeedbackAlgorithm
{
    private readonly DatedRows unfitted = new(problem, problem.RevealsAllRewards ? problem.Arms : problem.Places);
    private readonly DatedRows[] peers = [.. Enumerable.Range(0, problem.Arms).Select(_ => new DatedRows(problem, 1))];
    private readonly double[] weights = new double[problem.Dimension], ranks = new double[problem.Arms];
    private long played;

    public void Decide(Contexts contexts, Distribution distribution)
    {
        foreach (int arm in contexts.Present)
            ranks[arm] = Rank(Score(contexts[arm]), peers[arm]);
        distribution.SetBest(ranks);
    }

    public void Learn(Feedback feedback)
    {
        played++;
        foreach (var (contexts, arm, reward) in feedback.Arrivals)
            unfitted.Add(played, contexts[arm], reward);
        foreach (int arm in feedback.Contexts.Present)
            peers[arm].Add(played, feedback.Contexts[arm], Score(feedback.Contexts[arm]));
        if (played % 2 == 0)
            FitThrough(played / 2);
    }

    // A share, since groups that are sometimes absent have sent unequal numbers.
    private static double Rank(double score, DatedRows group)
    {
        int noBetter = 0;
        foreach (double other in group.Values)
            noBetter += other <= score ? 1 : 0;
        return group.Count > 0 ? (double)noBetter / group.Count : 0.5;
    }

    private void FitThrough(long round)
    {
        for (; unfitted.StartsBy(round); unfitted.RemoveFirst())
            model.Update(unfitted.Context(0), unfitted.Values[0]);
        for (int index = 0; index < weights.Length; index++)
            weights[index] = model.Weight(index);

        foreach (var group in peers)
        {
            if (group.StartsBy(round))
                group.RemoveFirst();
            var scores = group.Values;
            for (int row = 0; row < scores.Length; row++)
                scores[row] = Score(group.Context(row));
        }
    }

    private double Score(ReadOnlySpan<double> context) => VectorMath.Dot(context, weights);
}
