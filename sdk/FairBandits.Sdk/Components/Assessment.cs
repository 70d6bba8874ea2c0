namespace FairBandits.Sdk;

/// <summary>What a component has to say before it runs. To refuse, throw <see cref="RefusalException"/>.</summary>
public sealed class Assessment
{
    private readonly List<string> warnings = [];
    private readonly List<string> notes = [];
    private readonly Dictionary<string, double> derived = [];

    /// <summary>Reasons to doubt the results, shown before every run and kept with them.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Facts that <c>validate</c> prints, such as what was read from a file.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>Parameters computed from the problem, shown by <c>validate</c> and kept in <c>run.json</c>.</summary>
    public IReadOnlyDictionary<string, double> Derived => derived;

    /// <summary>
    /// Whether the component has withdrawn its claim on this problem, or claims a rule other than the paper's.
    /// </summary>
    public bool AmendsClaim { get; private set; }

    /// <summary>The rule claimed in place of the paper's, if the claim stands.</summary>
    internal RuleClaim? OwnClaim { get; private set; }

    /// <summary>
    /// Claims a rule, in place of the paper's. The engine audits it, and judges the claim against it alone.
    /// </summary>
    /// <param name="delta">The largest chance that a run violates the rule in any round.</param>
    /// <param name="rule">A notion that is a rule.</param>
    public void Claim(double delta, NotionOptions rule) => Amend(new RuleClaim(delta) { Rule = rule });

    /// <summary>Claims a rule of another plugin, as in <c>Claim(0.05, "merit", ("tolerance", 0.1))</c>.</summary>
    /// <param name="delta">The largest chance that a run violates the rule in any round.</param>
    /// <param name="rule">The notion's type, as an experiment file names it.</param>
    /// <param name="parameters">Its parameters, likewise.</param>
    public void Claim(double delta, string rule, params (string Name, object Value)[] parameters) =>
        Amend(new RuleClaim(delta) { Type = rule, Parameters = parameters });

    /// <summary>
    /// Says that the component's claim does not hold on this problem. It still runs, with a warning and no claim.
    /// </summary>
    public void WithdrawClaim(string reason)
    {
        Amend(null);
        Warn($"its claim is withdrawn, because {reason}");
    }

    /// <summary>Adds to <see cref="Warnings"/>.</summary>
    public void Warn(string warning) => warnings.Add(warning);

    /// <summary>Adds a line to <see cref="Notes"/>.</summary>
    public void Note(string note) => notes.Add(note);

    /// <summary>Adds to <see cref="Derived"/>.</summary>
    public void Derive(string name, double value) => derived[name] = value;

    /// <summary>Assesses the component held in a parameter, and takes over what it says under that parameter's name.</summary>
    /// <remarks>
    /// If that component amends its claim, this one's lapses too, unless it makes a new one afterwards.
    /// </remarks>
    public void Include(string parameter, Action<Assessment> assess) => Hear(parameter, inner =>
    {
        assess(inner);
        return inner;
    });

    /// <summary>Does so for an algorithm, whose claim is held against the problem as if it ran there alone.</summary>
    /// <returns>The δ that it claims there in the paper's sense, or null.</returns>
    public double? Include(string parameter, BanditOptions algorithm, Problem problem) =>
        Hear(parameter, inner => Claims.Assess(algorithm, problem, inner));

    /// <summary>Does so for a learner, whose promises are held against the problem as if it ran there alone.</summary>
    /// <returns>The δ of its promises there, or null if they do not stand.</returns>
    public double? Include(string parameter, LearnerOptions learner, Problem problem) =>
        Hear(parameter, inner => Claims.Assess(learner, problem, inner));

    /// <summary>Does so for an environment, and prepares it.</summary>
    public World Include(string parameter, EnvironmentOptions environment) => Hear(parameter, environment.Prepare);

    private T Hear<T>(string parameter, Func<Assessment, T> assess)
    {
        var inner = new Assessment();
        T answer;
        try
        {
            answer = assess(inner);
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException($"its {parameter}: {refusal.Message}");
        }

        warnings.AddRange(inner.warnings.Select(warning => $"its {parameter}: {warning}"));
        notes.AddRange(inner.notes.Select(note => $"its {parameter}: {note}"));
        foreach (var (name, value) in inner.derived)
            derived[$"{parameter}.{name}"] = value;
        if (inner.AmendsClaim)
            Amend(null);
        return answer;
    }

    private void Amend(RuleClaim? claim)
    {
        OwnClaim = claim;
        AmendsClaim = true;
    }
}
