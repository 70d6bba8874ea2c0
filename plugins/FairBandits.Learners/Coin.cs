namespace FairBandits.Learners;

[Component("coin", "Learns one fixed mean: abstains until it has ln(2/δ)/(2ε²) labels, then predicts their average.")]
public sealed record CoinOptions : LearnerOptions
{
    public override double Bound(Problem problem) => Tally.LabelsNeeded(problem.Rewards, Epsilon, Delta, 1);

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (problem.Class.ContextCount > 1)
            throw new RefusalException($"it ignores contexts, so it cannot learn {problem.Class.Description}. Use {problem.Suited()}.");
        this.RequireInexact();
    }

    public override ILearner Create(Problem problem, RandomStream random) =>
        new Coin(Bound(problem), Tally.LargestPlainLabel(problem.Rewards, Epsilon, Bound(problem)));
}

internal sealed class Coin(double labelsNeeded, double largestPlainLabel) : ILeapingLearner
{
    private Tally tally;

    public double? Predict(ReadOnlySpan<double> context) => tally.Average(labelsNeeded);

    public void Learn(ReadOnlySpan<double> context, double label) => tally.Add(label, largestPlainLabel);

    public bool KeepsAbstaining(long zeros, long ones) => tally.Count + zeros + ones < labelsNeeded;

    public void Learn(long zeros, long ones) => tally.Add(zeros, ones);
}
