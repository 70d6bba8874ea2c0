namespace FairBandits.Simulation;

/// <summary>Puts one replayed round into words: who was favoured over whom.</summary>
internal sealed class FrameWords(Frame frame)
{
    private const int MostNamed = 6;
    private const int BarLength = 8;

    private readonly CellInfo info = frame.Info;

    private bool HasMerit => info.Features.HasFlag(WorldFeatures.Merit);

    // An applicant's own values say more than their coded context.
    private bool ShowsContexts => info.Dimension > 0 && !frame.Arms.Any(arm => Applicant(arm) is not null);

    public SceneText Describe(int mostArms, int mostCoordinates)
    {
        string?[] headings =
        [
            "arm",
            ShowsContexts ? "context" : null,
            ">true mean",
            HasMerit ? ">merit" : null,
            frame.Arms[0].Interval is null ? null : ">interval",
            info.EstimatedAuditLevel is null ? ">probability" : ">estimated",
            "",
        ];
        var shown = frame.Arms
            .OrderByDescending(arm => (arm.IsPulled, arm.IsPassedOver, arm.IsPassedOver ? arm.Merit : arm.Probability))
            .Take(mostArms)
            .OrderBy(arm => arm.Index);
        string?[] lines =
        [
            .. shown.Select(Applicant),
            frame.Arms.Count > mostArms ? $"{Plural.Count(frame.Arms.Count - mostArms, "more arm")} did not fit." : null,
            frame.Notions.Count == 0 ? Verdict() : $"By the paper's rule. {Verdict()}",
            .. frame.Notions.Select(Verdict),
            $"{Pulls()} Regret so far: {frame.Regret:#,0.####}."
                + (info.IsUnaudited
                    ? ""
                    : $" First unfair round: {frame.FirstUnfairRound?.ToString("N0") ?? "none yet"}."),
            Listed("Also revealed", shown.Select(arm => (Name(arm), arm.Revealed ?? RunResult.Empty))),
            frame.Signal is null ? null : $"Signal: {frame.Signal}",
            Listed("So far", frame.RunValues),
            info.Caveat,
        ];
        return new SceneText(
            [.. headings.OfType<string>()],
            [.. shown.Select(arm => RowOf(arm, mostCoordinates))],
            [.. lines.OfType<string>()]);
    }

    private (string[], Emphasis) RowOf(ArmFrame arm, int mostCoordinates)
    {
        string?[] cells =
        [
            info.ArmName(arm.Index),
            ShowsContexts ? Context(arm.Context, mostCoordinates) : null,
            $"{arm.Mean:F4}",
            HasMerit ? $"{arm.Merit:F4}" : null,
            arm.Interval is var (lower, upper) ? $"[{End(lower)}, {End(upper)}]" : null,
            info.IsUnaudited ? "unknown" : $"{Figures.Bar(arm.Probability, BarLength)} {arm.Probability:F3}",
            Fate(arm),
        ];
        var emphasis = arm.Probability == 0 ? Emphasis.Faint : Emphasis.None;
        return ([.. cells.OfType<string>()], arm.IsPassedOver ? Emphasis.Alarm : emphasis);
    }

    private string? Applicant(ArmFrame arm)
    {
        var known = arm.Facts.Where(fact => fact.Value is not null)
            .Select(fact => Figures.Fact(fact.Name, fact.Value!));
        return known.Any() ? $"{Name(arm, capital: true)}: {string.Join("; ", known.Distinct())}." : null;
    }

    private static string? Listed(string heading, IEnumerable<(string Name, double Value)> values)
    {
        var known = values
            .Where(one => !double.IsNaN(one.Value))
            .Select(one => $"{one.Name} = {Figures.Number(one.Value)}");
        return known.Any() ? $"{heading}: {string.Join(", ", known)}." : null;
    }

    private static string Fate(ArmFrame arm) => arm switch
    {
        { IsPresent: false } => "absent",
        { IsPulled: true } => "pulled",
        { IsPassedOver: true } => "passed over",
        _ => "",
    };

    private static string Verdict(NotionFrame notion)
    {
        string verdict = notion.Judgement.IsViolated ? " Violated." : notion.Info.IsRule ? " Kept." : "";
        string amounts = $"Amount {Figures.Number(notion.Judgement.Amount)}, and {Figures.Number(notion.Total)} so far";
        string ending = notion.Explanation is null ? "." : $": {notion.Explanation}";
        return $"By {notion.Info.Entry.Label}.{verdict} {amounts}{ending}";
    }

    private string Pulls() => frame.Arms.Where(arm => arm.IsPulled).ToList() switch
    {
        [] => frame.Arms.Any(arm => arm.IsPresent) ? "Nobody was accepted." : "Nobody was present.",
        [var only] => $"{Name(only, capital: true)} was pulled, for a reward of {Figures.Number(only.Reward!.Value)}.",
        var cohort => $"The places went to {Names(cohort)}, "
            + $"for a total reward of {Figures.Number(cohort.Sum(arm => arm.Reward!.Value))}.",
    };

    private string Verdict()
    {
        if (info.IsUnaudited)
            return "Not audited: this algorithm changes its state when it is asked for an arm.";
        if (!frame.IsAudited)
            return "Not audited: a sampling-only algorithm is audited in rounds 1, 2, 4, 8, … and the last.";

        List<ArmFrame> wronged = [.. frame.Arms.Where(arm => arm.IsPassedOver).OrderByDescending(arm => arm.Merit)];
        if (wronged is [var worstWronged, ..])
        {
            var favoured = frame.Arms.Where(arm => arm.Merit <= worstWronged.Merit).MaxBy(arm => arm.Probability)!;
            var (lowMean, highMean) = Digits.Apart(favoured.Merit, worstWronged.Merit);
            var (highChance, lowChance) = Digits.Apart(favoured.Probability, worstWronged.Probability, fewest: 3);
            string judged = HasMerit ? "merit" : "mean";
            string standing = favoured.Merit == worstWronged.Merit ? "just as good" : "better";
            return $"Unfair: {Name(favoured)} ({judged} {lowMean}, probability {highChance}) was favoured over "
                + $"{Name(worstWronged)} ({judged} {highMean}, probability {lowChance}), which is {standing}."
                + (wronged.Count > 1 ? $" Also passed over: {Names(wronged[1..])}." : "");
        }

        if (info.EstimatedAuditLevel is not null)
            return "No unfairness found: no arm was drawn significantly more often than one that is at least as good.";
        double most = frame.Arms.Max(arm => arm.Probability);
        var isTop = frame.Arms
            .Where(arm => arm.IsPresent)
            .ToLookup(arm => most - arm.Probability <= Distribution.Tolerance);
        return isTop[false].Any()
            ? $"Fair: {Names([.. isTop[true]])} {(isTop[true].Count() == 1 ? "was" : "were")} favoured over {Names([.. isTop[false]])}, and only worse arms had less chance."
            : "Fair: no arm was favoured over another.";
    }

    private string Name(ArmFrame arm, bool capital = false) => info.ArmNames is null ? $"{(capital ? "Arm" : "arm")} {arm.Index + 1}" : $"\"{info.ArmName(arm.Index)}\"";

    private string Names(List<ArmFrame> arms) => arms is [var only] ? Name(only)
        : (info.ArmNames is null ? "arms " : "")
        + string.Join(", ", arms.Take(MostNamed).Select(arm => info.ArmNames is null ? $"{arm.Index + 1}" : Name(arm)))
        + (arms.Count > MostNamed ? $" and {arms.Count - MostNamed:N0} more" : "");

    private static string End(double value) => double.IsFinite(value) ? $"{value:F3}" : Figures.Number(value);

    private static string Context(double[] values, int most) => values.All(value => value is 0 or 1) && values.Length <= 8L * most
        ? string.Concat(values)
        : string.Join(' ', values.Take(most).Select(value => $"{value:0.00}")) + (values.Length > most ? " …" : "");
}
