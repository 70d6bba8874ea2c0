namespace FairBandits.Sdk;

/// <summary>Something that a claim's proof takes for granted. Where it fails, the engine withdraws the claim.</summary>
/// <param name="WhyNot">Given a problem, null if it holds there; otherwise why not, to follow "because".</param>
public sealed record Assumption(Func<Problem, string?> WhyNot)
{
    /// <summary>That the arms' functions are of a class.</summary>
    /// <param name="functions">The class in a few words, such as "linear functions".</param>
    public static Assumption Class<TClass>(string functions)
        where TClass : FunctionClass => new(problem => problem.Class is TClass
            ? null
            : $"it is proved only for {functions}, and these are {problem.Class.Description}.");
}
