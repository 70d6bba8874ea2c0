namespace FairBandits.Sdk.Testing;

/// <summary>What a search has tried, so that a pass can say how much it means.</summary>
internal sealed class Coverage
{
    private const int MostKept = 2000;
    // With fewer runs than this, a share says little.
    private const int FewestRunsForShare = 20;

    private readonly SortedDictionary<(int Line, string Name), long> counts = [];
    private readonly Dictionary<string, (double Least, double Most)> ranges = [];
    private HashSet<Lead> blemished = [];
    private long badRuns;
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
        badRuns += outcomes.Count(run => run.IsBad);
        played += outcomes.Sum(run => run.Played);
        leapt += outcomes.Sum(run => run.Reached - run.Played);
        Widen("reached", 0, outcomes.Max(run => run.Reached));
        if (lead.BadRuns > 0)
            blemished.Add(lead);
        if (blemished.Count > MostKept)
            blemished = [.. ByShare().Take(MostKept / 2)];
    }

    /// <summary>A line for each aspect of the problems.</summary>
    public IEnumerable<string> Describe()
    {
        string[] aspects = ["functions", "rewards", "worlds"];
        foreach (var line in counts.GroupBy(entry => entry.Key.Line))
        {
            var parts = line.OrderByDescending(entry => entry.Value)
                .Select(entry => $"{entry.Key.Name} ({entry.Value:N0})");
            yield return $"{aspects[line.Key]}: {string.Join(", ", parts)}";
        }

        string[] names = ["arms", "dimension", "δ", "ε"];
        var spans = names.Where(ranges.ContainsKey).Select(name => $"{name} {Range(name)}");
        yield return $"ranges: {string.Join(", ", spans)}";
        double reached = ranges["reached"].Most;
        yield return $"horizons: {Range("horizon")}"
            + (reached < ranges["horizon"].Most ? $", played as far as round {Words.Number(reached)}" : "");
    }

    public IEnumerable<string> DescribeBadRuns()
    {
        if (ByShare().FirstOrDefault() is not { } worst)
            return [$"highest share of bad runs: 0, beside δ of {Range("δ")}"];
        List<string> lines = [$"highest share of bad runs: {Share(worst)}", $"bad runs in all: {badRuns:N0}"];
        if (blemished.Where(lead => lead.Surprise < 0.001).MinBy(lead => lead.Surprise) is { } suspect)
            lines.Add($"suspect, but not confirmed within this budget: {Share(suspect)}");
        return lines;

        static string Share(Lead lead) =>
            $"{lead.BadRuns:N0} of {lead.Runs:N0} ({lead.Share:G2}) beside δ = {lead.Contest.Delta}, "
            + $"on {lead.Contest.Probe.Name}";
    }

    private IEnumerable<Lead> ByShare() => blemished
        .OrderByDescending(lead => lead.Runs >= FewestRunsForShare && !lead.IsOpen)
        .ThenByDescending(lead => lead.Share / lead.Contest.Delta)
        .ThenBy(lead => lead.Contest.Probe.Name, StringComparer.Ordinal);

    private void AddProblem(Contest contest)
    {
        var problem = contest.Cell.Problem;
        Problems++;
        Count(0, Words.For(problem.Class));
        Count(1, Words.For(problem.Rewards));
        var singleFeatures = Enum.GetValues<WorldFeatures>().Where(feature => int.IsPow2((int)feature));
        foreach (var feature in singleFeatures.Where(feature => problem.Features.HasFlag(feature)))
            Count(2, Features.Describe(feature));

        Widen("horizon", problem.Horizon, problem.Horizon);
        if (!contest.Cell.Info.IsLearner)
            Widen("arms", problem.Arms, problem.Arms);
        if (problem.Dimension > 0)
            Widen("dimension", problem.Dimension, problem.Dimension);
        if (contest.Promises.Length > 0)
            Widen("δ", contest.Delta, contest.Delta);
        if ((contest.Cell.Info.Epsilon ?? Dials.ValueOf(contest.Component, "epsilon")) is { } epsilon)
            Widen("ε", epsilon, epsilon);

        void Count(int line, string name) => counts[(line, name)] = counts.GetValueOrDefault((line, name)) + 1;
    }

    private void Widen(string name, double least, double most) => ranges[name] = ranges.TryGetValue(name, out var known)
        ? (Math.Min(known.Least, least), Math.Max(known.Most, most))
        : (least, most);

    private string Range(string name) => ranges[name] is var (least, most) && least < most
        ? $"{Words.Number(least)} to {Words.Number(most)}"
        : Words.Number(most);
}
