using System.Text.RegularExpressions;
using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.People;

/// <summary>Tells from a table's names that its rows may be the decisions of some policy, rather than people.</summary>
internal static partial class LogSigns
{
    public static void Warn(Layout layout, Column[] groups, Column outcome, Assessment assessment)
    {
        Column[] columns = [.. Enumerable.Range(0, layout.Width).Select(index => layout[index])];
        var action = groups.FirstOrDefault(column => Is(Action(), column));
        bool paysReward = Is(Reward(), outcome);
        var chance = columns.FirstOrDefault(column => Is(Propensity(), column))
            ?? columns.FirstOrDefault(column => (action is not null || paysReward) && Is(Chance(), column));
        string? sign = chance is not null ? $"{chance} may hold the chance of each choice"
            : action is not null && paysReward ? $"its arms are {action} and its outcome is {outcome}"
            : null;
        if (sign is not null)
            assessment.Warn($"this table looks like a log of decisions: {sign}. If some policy chose which rows were "
                + "observed, the means here are biased by that choice. Use the environment \"log\", which corrects "
                + "for it.");
    }

    private static bool Is(Regex kind, Column column) =>
        kind.IsMatch(string.Concat((column.Name ?? "").Where(char.IsLetterOrDigit)).ToUpperInvariant());

    [GeneratedRegex("PROPENSIT|^PSCORE|^(ACTION|ARM|LOGGING|LOGGED|LOG|BEHAVIOU?R|POLICY|SELECTION)(PROB|CHANCE)")]
    private static partial Regex Propensity();

    [GeneratedRegex(@"^(P|PI|PROB|PROBA|PS)\d*$|^(PROBABILIT|CHANCE)")]
    private static partial Regex Chance();

    [GeneratedRegex(
        "^(LOGGED|CHOSEN|SELECTED|PULLED)?(A|ACTION|ARM|ITEM|CHOICE|CHOSEN|DECISION|TREATMENT)(ID|NAME|TAKEN)?$")]
    private static partial Regex Action();

    [GeneratedRegex("^(REWARD|CLICK)")]
    private static partial Regex Reward();
}
