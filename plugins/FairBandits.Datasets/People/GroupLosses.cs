using FairBandits.Datasets.Reading;

namespace FairBandits.Datasets.People;

/// <summary>The rows that each group lost, to tell whether leaving them out removed or changed it.</summary>
internal sealed class GroupLosses
{
    /// <summary>Joins the parts of a group's key. No canonical name holds it.</summary>
    private const char PartSeparator = '\n';

    private const double LargeShare = 0.1;
    private const int FewestRowsInLargeShare = 3;
    private const double LargeShift = 0.02;

    private readonly Dictionary<string, Loss> losses = [];

    public static string KeyOf(IEnumerable<string?> labels) => string.Join(PartSeparator, labels);

    /// <param name="key">The row's group, if it has one.</param>
    /// <param name="outcome">Its outcome in [0,1], if it has one.</param>
    /// <param name="weight">Its weight.</param>
    public void Drop(string? key, double? outcome, double weight)
    {
        if (Of(key) is not { } loss)
            return;
        loss.Dropped++;
        loss.Outcomes += outcome is null ? 0 : weight;
        loss.OutcomeSum += weight * outcome ?? 0;
    }

    public void Filter(string? key) => Of(key)?.Filtered += 1;

    public string? DescribeVanished(IEnumerable<string> keptKeys)
    {
        string[] vanished = [.. losses.Keys.Except(keptKeys)
            .Select(key => $"{Wording.Name(key.Replace($"{PartSeparator}", ", "))} ({losses[key]})")];
        return vanished.Length == 0 ? null
            : $"no row is left of {Wording.List(vanished)}, so there is no such arm. Check \"missing\", "
                + "\"where\" and \"fill\".";
    }

    public void WarnOfShifts(IEnumerable<(string Key, Group Group)> groups, RowWeights weights, Assessment assessment)
    {
        string[] shifts = [.. groups
            .Where(pair => losses.ContainsKey(pair.Key))
            .Select(pair => DescribeShift(pair.Group, weights, losses[pair.Key]))
            .OfType<string>()];
        if (shifts.Length > 0)
            assessment.Warn($"dropping rows changed some groups a lot: {Wording.List(shifts)}. "
                + "The rows that are left may not stand for them.");
    }

    private static string? DescribeShift(Group group, RowWeights weights, Loss loss)
    {
        int kept = group.Rows.Length;
        double weight = weights.Total(group.Rows);
        double meanBefore = (group.MeanOutcome * weight + loss.OutcomeSum) / (weight + loss.Outcomes);
        bool moves = Math.Abs(meanBefore - group.MeanOutcome) >= LargeShift;
        bool shrinks = loss.Dropped >= kept
            || (loss.Dropped >= FewestRowsInLargeShare && loss.Dropped >= LargeShare * (kept + loss.Dropped));
        if (!moves && !shrinks)
            return null;
        string mean = moves ? $" and from a mean outcome of {meanBefore:F3} to {group.MeanOutcome:F3}" : "";
        return $"{Wording.Name(group.Name)} went from {Plural.Count(kept + loss.Dropped, "row")} to {kept:N0}{mean}";
    }

    private Loss? Of(string? key)
    {
        if (key is null)
            return null;
        if (!losses.TryGetValue(key, out var loss) && losses.Count < Limits.Arms)
            losses[key] = loss = new Loss();
        return loss;
    }

    private sealed class Loss
    {
        public int Dropped { get; set; }

        public int Filtered { get; set; }

        public double Outcomes { get; set; }

        public double OutcomeSum { get; set; }

        public override string ToString() => (Dropped, Filtered) switch
        {
            (_, 0) => $"{Dropped:N0} dropped",
            (0, _) => $"{Filtered:N0} filtered out",
            _ => $"{Filtered:N0} filtered out, {Dropped:N0} dropped",
        };
    }
}
