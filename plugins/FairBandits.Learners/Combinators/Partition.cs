namespace FairBandits.Learners;

[Component("partition", "Cuts the contexts into regions by one feature, and gives each region a learner of its own.",
    Example = """{ "learners": ["ellipsoid", "ellipsoid"], "cuts": [0.3], "epsilon": 0.3 }""")]
public sealed record PartitionOptions : CombinatorOptions
{
    [Parameter("The coordinate of a context that decides its region, from 1.", Min = 1, Max = Limits.Dimensions)]
    public int Feature { get; init; } = 1;

    [Parameter("The values, rising, at which the second and each later learner's region starts.")]
    public required IReadOnlyList<double> Cuts { get; init; }

    public override bool IsExact(Problem problem) =>
        Members(problem).All(member => member.Learner.IsExact(member.Told));

    public override double Bound(Problem problem) => Members(problem).Sum(member => member.Bound);

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (Cuts.Count != Learners.Count - 1 || Cuts.Zip(Cuts.Skip(1)).Any(pair => pair.First >= pair.Second))
            throw new RefusalException("\"cuts\" must rise, and have one number fewer than \"learners\" has entries.");
        if (Feature > problem.Dimension)
            throw new RefusalException(
                $"it cuts by feature {Feature}, and these contexts have {Plural.Count(problem.Dimension, "number")}.");

        foreach (var (member, meant) in Members(problem).Zip(Assign(problem)))
        {
            if (member.IncludeIn(assessment) is not null && member.Told.Class != meant)
                assessment.WithdrawClaim(
                    $"its {member.Name} learns {member.Told.Class.Description}, "
                    + $"and its region has {meant!.Description}.");
        }
    }

    public override ILearner Create(Problem problem, RandomStream random) =>
        new Partition(Members(problem), Feature - 1, [.. Cuts], random);

    private protected override LearnerOptions Tune(LearnerOptions member) =>
        member with { Epsilon = Epsilon, Delta = Delta / Learners.Count };

    // A function of any class is still one of that class on a part of the contexts.
    private protected override FunctionClass?[] Assign(Problem problem) =>
        problem.Class is PiecewiseClass pieces && pieces.Feature == Feature - 1 && pieces.Cuts.SequenceEqual(Cuts)
            ? [.. pieces.Classes]
            : [.. Learners.Select(_ => problem.Class)];
}

internal sealed class Partition(Member[] members, int feature, double[] cuts, RandomStream random)
    : ILearner, IDisposable
{
    private readonly StateArray<ILearner> learners = new(members.Length, index => members[index].Create(random));

    public double? Predict(ReadOnlySpan<double> context) => OwnerOf(context).Predict(context);

    public void Learn(ReadOnlySpan<double> context, double label) => OwnerOf(context).Learn(context, label);

    public void Dispose() => learners.Dispose();

    private ILearner OwnerOf(ReadOnlySpan<double> context)
    {
        int found = Array.BinarySearch(cuts, context[feature]);
        return learners[found < 0 ? ~found : found + 1];
    }
}
