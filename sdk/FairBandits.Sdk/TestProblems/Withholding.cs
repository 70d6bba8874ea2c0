namespace FairBandits.Sdk;

[Component("withholding", "How `check` tries a learner's accuracy with labels withheld, as reducers withhold them.",
    Example = """{ "learner": { "type": "coin" }, "share": 0.5 }""")]
internal sealed record WithholdingOptions : LearnerOptions
{
    [Parameter("The learner. It gets the \"epsilon\" and \"delta\" of this entry.")]
    public required LearnerOptions Learner { get; init; }

    [Parameter("The chance that an abstention earns no label.", Min = 0, Max = 1)]
    public required double Share { get; init; }

    private LearnerOptions Tuned => Learner with { Epsilon = Epsilon, Delta = Delta };

    public override bool IsExact(Problem problem) => Tuned.IsExact(problem);

    public override double Bound(Problem problem) => double.PositiveInfinity;

    public override double StateBytes(Problem problem) => Tuned.StateBytes(problem);

    public override void Assess(Problem problem, Assessment assessment) =>
        assessment.Include("learner", Tuned, problem);

    public override ILearner Create(Problem problem, RandomStream random) =>
        new Withholding(Tuned.Create(problem, random), Share, new RandomStream(random.NextUInt64()));

    private sealed class Withholding(ILearner inner, double share, RandomStream random) : ILearner, IDisposable
    {
        public double? Predict(ReadOnlySpan<double> context) => inner.Predict(context);

        public void Learn(ReadOnlySpan<double> context, double label)
        {
            if (!random.Chance(share))
                inner.Learn(context, label);
        }

        public void Dispose() => (inner as IDisposable)?.Dispose();
    }
}
