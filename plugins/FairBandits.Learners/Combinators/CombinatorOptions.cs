using System.Runtime.CompilerServices;

namespace FairBandits.Learners;

/// <summary>A learner made of others (Li, Littman and Walsh, 2008). Each member is told a class of its own.</summary>
public abstract record CombinatorOptions : LearnerOptions
{
    private const int MostMembers = 1000;

    // Finding a member's class takes a refusal or two, and a ladder asks again for every rung of every arm.
    private readonly ConditionalWeakTable<Problem, Problem[]> told = [];

    private protected CombinatorOptions()
    {
    }

    [Parameter("The members. It sets their \"epsilon\" and \"delta\".")]
    public required IReadOnlyList<LearnerOptions> Learners
    {
        get;
        init
        {
            field = value;
            told = [];
        }
    }

    public override double StateBytes(Problem problem) =>
        Members(problem).Sum(member => member.Learner.StateBytes(member.Told));

    private protected abstract LearnerOptions Tune(LearnerOptions member);

    /// <summary>For each member, the class of the world's that it is meant for; null if there is none.</summary>
    private protected abstract FunctionClass?[] Assign(Problem problem);

    private protected Member[] Members(Problem problem)
    {
        if (Learners.Count is < 1 or > MostMembers)
            throw new RefusalException($"\"learners\" needs from 1 to {MostMembers:N0} entries.");
        var problems = told.GetValue(problem, _ => [.. Learners.Zip(Assign(problem), Tell)]);
        return [.. Learners.Select(
            (learner, index) => new Member($"learner {index + 1}", Tune(learner), problems[index]))];

        Problem Tell(LearnerOptions learner, FunctionClass? meant)
        {
            int dimension = problem.Dimension;
            FunctionClass[] choices =
            [
                meant ?? problem.Class, .. (problem.Class as UnionClass)?.Classes ?? [], new LinearClass(dimension, 1),
                new ConjunctionClass(dimension), new LogisticClass(dimension, 1), new TabularClass(dimension, 1),
            ];
            var problems = Array.ConvertAll(choices, choice => problem with { Class = choice });
            return Array.Find(problems, each => Verdict(learner, each) is not null) ?? problems[0];
        }
    }

    /// <summary>
    /// Whether a learner keeps its promises there; null if it refuses. Any usual ε and δ stand for all.
    /// </summary>
    private protected static bool? Verdict(LearnerOptions learner, Problem problem)
    {
        try
        {
            return new Assessment().Include("", learner with { Epsilon = DefaultEpsilon }, problem) is not null;
        }
        catch (RefusalException)
        {
            return null;
        }
    }
}

/// <summary>A member at its own ε and δ, with the problem as it is told it.</summary>
internal sealed record Member(string Name, LearnerOptions Learner, Problem Told)
{
    public double Bound => Learner.Bound(Told);

    /// <summary>Its claim lapses in this assessment if the member's does.</summary>
    public double? IncludeIn(Assessment assessment) => assessment.Include(Name, Learner, Told);

    public ILearner Create(RandomStream random) => Learner.Create(Told, random);
}
