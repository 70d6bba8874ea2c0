namespace FairBandits.Sdk.Testing;

/// <summary>What a search has tried, so that a pass can say how much it means.</summary>
internal sealed class Coverage
{
    // With fewer runs than this, a share says little.
    private const int FewestRunsForShare = 20;

    private readonly SortedDictionary<(string Aspect, string Name), long> counts = [];
    private readonly Dictionary<string, (double Least, double Most)> ranges = [];
    private Lead? worst;
    private double played, leapt;

    public long Problems { get; private set; }

    public long Runs { get; private set; }

    public string Totals =>
        $"{Plural.Count(Problems, "problem")}, in {Plural.Count(Runs, "run")} and {Plural.Count((long)played, "round")}"
        + (leapt > 0 ? $", with {Words.Number(leapt)} more in leaps" : "");

    /// <summary>Takes in runs that have just been added to their problem.</summary>
    public void Add(Lead lead, IReadOnlyList<Outcome> outcomes)
    {
        if (lead.Runs == outcomes.Count)
            AddProblem(lead.Contest);
        Runs += outcomes.Count;
        played += outcomes.Sum(run => run.Played);
        leapt += outcomes.Sum(run => run.Reached - run.Played);
        Widen("reached", 0, outcomes.Max(run => run.Reached));
        if (lead is { BadRuns: > 0, Contest.Warning: "" } && (worst is null || Rank(lead).CompareTo(Rank(worst)) > 0))
            worst = lead;

        static (bool, double) Rank(Lead lead) =>
            (lead.Runs >= FewestRunsForShare && !lead.IsOpen, lead.Share / lead.Contest.Delta);
    }

    /// <summary>A line for each aspect of the problems.</summary>
    public IEnumerable<string> Describe()
    {
        foreach (var line in counts.GroupBy(entry => entry.Key.Aspect))
        {
            var parts = line.OrderByDescending(entry => entry.Value)
                .Select(entry => $"{entry.Key.Name} ({entry.Value:N0})");
            yield return $"{line.Key}: {string.Join(", ", parts)}";
        }

        string[] names = ["arms", "dimension", "δ", "ε"];
        var spans = names.Where(ranges.ContainsKey).Select(name => $"{name} {Range(name)}");
        yield return $"ranges: {string.Join(", ", spans)}";
        yield return $"horizons: {Range("horizon")}, played as far as round {Words.Number(ranges["reached"].Most)}";
    }

    public string HighestShare => $"highest share of bad runs: {worst?.ToString() ?? $"0, beside δ of {Range("δ")}"}";

    private void AddProblem(Contest contest)
    {
        var problem = contest.Cell.Problem;
        Problems++;
        Count("functions", problem.Class.Description);
        Count("rewards", Words.For(problem.Rewards));
        if (contest.Probe.Environment is TestProblem { HasUnevenNoise: true })
            Count("with", "uneven noise");
        if (contest.Probe.Withheld > 0)
            Count("with", "labels withheld");
        var singleFeatures = Enum.GetValues<WorldFeatures>().Where(feature => int.IsPow2((int)feature));
        foreach (var feature in singleFeatures.Where(feature => problem.Features.HasFlag(feature)))
            Count("with", Features.Describe(feature));

        Widen("horizon", problem.Horizon, problem.Horizon);
        if (contest.Probe.Component is not LearnerOptions)
            Widen("arms", problem.Arms, problem.Arms);
        if (problem.Dimension > 0)
            Widen("dimension", problem.Dimension, problem.Dimension);
        if (contest.Promises.Length > 0)
            Widen("δ", contest.Delta, contest.Delta);
        if ((contest.Cell.Info.Epsilon ?? Dials.ValueOf(contest.Probe.Component, "epsilon")) is { } epsilon)
            Widen("ε", epsilon, epsilon);

        void Count(string aspect, string name) => counts[(aspect, name)] = counts.GetValueOrDefault((aspect, name)) + 1;
    }

    private void Widen(string name, double least, double most) => ranges[name] = ranges.TryGetValue(name, out var known)
        ? (Math.Min(known.Least, least), Math.Max(known.Most, most))
        : (least, most);

    private string Range(string name) => ranges[name] is var (least, most) && least < most
        ? $"{Words.Number(least)} to {Words.Number(most)}"
        : Words.Number(most);
}
