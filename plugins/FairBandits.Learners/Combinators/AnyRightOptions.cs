namespace FairBandits.Learners;

/// <summary>A union: it keeps its promises if any one member keeps its own, whatever the others do.</summary>
public abstract record AnyRightOptions : CombinatorOptions
{
    private const double LeastEpsilon = 10 * RoundingAllowance;

    private protected AnyRightOptions()
    {
    }

    public override double Bound(Problem problem) => Members(problem).Sum(member => member.Bound) + Learners.Count - 1;

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (Epsilon < LeastEpsilon)
            throw new RefusalException(
                $"it must tell errors from rounding. Give an \"epsilon\" of at least {LeastEpsilon}.");

        List<FunctionClass> uncovered = [.. ClassesOf(problem)];
        foreach (var member in Members(problem))
        {
            if (member.IncludeIn(new Assessment()) is not null && uncovered.Remove(member.Told.Class))
                member.IncludeIn(assessment);
            else
                assessment.Note(
                    $"its {member.Name} is told of {member.Told.Class.Description}, and need not be right.");
            if (double.IsInfinity(member.Bound))
                assessment.Warn(
                    $"its {member.Name} states no finite bound, so it may keep the union abstaining for ever.");
        }

        if (uncovered is [var missed, ..] && !problem.Drifts)
            assessment.WithdrawClaim($"none of its learners promises anything on {missed.Description}.");
    }

    private protected override FunctionClass?[] Assign(Problem problem)
    {
        var assigned = new FunctionClass?[Learners.Count];
        foreach (var functions in ClassesOf(problem))
        {
            var able = Enumerable.Range(0, assigned.Length).Where(index =>
                assigned[index] is null && Verdict(Learners[index], problem with { Class = functions }) == true);
            foreach (int index in able.Take(1))
                assigned[index] = functions;
        }

        return assigned;
    }

    private static IEnumerable<FunctionClass> ClassesOf(Problem problem) =>
        (problem.Class as UnionClass)?.Classes.Distinct() ?? [problem.Class];
}
