namespace FairBandits.Reports;

/// <summary>Who was wronged: how the applicants with each value of an attribute fared under each algorithm.</summary>
internal sealed class PeopleSection(EnvironmentCells environment)
{
    private const int MostAttributes = 6, MostValues = 8, MostPanels = 8, MostRows = 200;
    private const string Victim = "victim", PassedOver = "passed_over";
    // Before this round, a share rests on too few applicants to be read.
    private const int FirstRoundShown = 30;

    private static readonly string[] Shares = ["chance", "qualified_chance", PassedOver, "favoured", Victim, "beneficiary"];

    private readonly List<CellResult> cells = [.. environment.Shown.Where(cell => cell.Summary.People is not null)];

    public void AddTo(HtmlReport report)
    {
        if (cells.Count == 0)
            return;
        report.Page.Subheading("Who was wronged");
        var attributes = cells[0].Summary.People!.GroupBy(people => people.Attribute).ToList();
        foreach (var attribute in attributes.Take(MostAttributes))
        {
            var common = attribute.OrderByDescending(people => people.Means["applicants"].Mean).Take(MostValues);
            List<PeopleSummary> shown = [.. attribute.Intersect(common).Where(people => people.Means.ContainsKey(Victim))];
            if (shown.Count > 0)
                report.Add(OverTime(attribute.Key, shown, attribute.Count() - shown.Count));
            report.Page.Add(TableOf(attribute.Key));
        }

        if (attributes.Count > MostAttributes)
            report.Page.Paragraph($"{Plural.Count(attributes.Count - MostAttributes, "more attribute")} in people.csv.", Tone.Aside);
        if (cells.FindAll(cell => cell.Mean("mean_gap") is not null) is [_, ..] unfair)
            report.Page.Add(HowUnfair(unfair));
    }

    private static string Percent(Estimate? share) => share is null
        ? Say.Nothing
        : $"{Say.Mean(share with { Mean = 100 * share.Mean, StandardError = 100 * share.StandardError })}%";

    private Figure OverTime(string attribute, List<PeopleSummary> values, int hidden)
    {
        var lost = Axis.FromZero("chance lost so far") with { IsPercent = true, IsShared = true };
        var rounds = Axis.Log("round") with { IsWhole = true };
        long first = Math.Min(FirstRoundShown, environment.Info.Rounds / 10);
        var panels = cells.Take(MostPanels).Select(cell => new Panel(rounds, lost, [.. values.Select((people, rank) =>
            Series.Curve(people.Value, Ink.Nth(rank), [.. cell.Curve(people.Curve).Where(point => point.Round >= first)]))])
        {
            Title = cell.Info.Subject.Label,
        });
        string?[] notes =
        [
            hidden > 0 ? $"Not shown: {Plural.Count(hidden, "rarer value")}." : null,
            cells.Count > MostPanels ? $"Not shown: {Plural.Count(cells.Count - MostPanels, "more panel")}." : null,
        ];
        var figure = environment.Figure(
            $"people {attribute}",
            $"Who bears the cost of learning, by {Say.Quoted(attribute)}: how far an applicant's chance fell short of "
                + "that under the best policy, averaged over all applicants so far, in its 95% band over replicates.",
            [.. panels],
            notes: notes.OfType<string>());
        return figure with { Heading = $"Who bears the cost of learning, by {attribute}" };
    }

    private Table TableOf(string attribute)
    {
        var rows = cells.SelectMany(cell => cell.Summary.People!.Where(people => people.Attribute == attribute)
            .Select(IReadOnlyList<TableCell> (people) =>
            [
                cell.Info.Subject.Label,
                people.Value,
                people.Means.TryGetValue("quality", out var quality) ? Say.Number(quality.Mean) : Say.Nothing,
                .. Shares.Select(column => (TableCell)Percent(people.Means.GetValueOrDefault(column))),
            ])).ToList();
        const string meaning = "Passed over is the share who had a lower chance than someone no better, and favoured the "
            + "reverse. Victim is the chance lost against the best policy, and beneficiary the chance gained. The "
            + "qualified chance is that of an applicant who would succeed. ± is a standard error over replicates.";
        return new Table(
            $"people {attribute} {environment.Label}",
            ["algorithm", attribute.TrimStart('>'), ">quality", .. Shares.Select(column => $">{column.Replace('_', ' ')}")],
            [.. rows.Take(MostRows)])
        {
            Notes = [meaning + (rows.Count > MostRows ? " More rows are in people.csv." : "")],
        };
    }

    private Table HowUnfair(List<CellResult> unfair)
    {
        var table = Column.Table(
            $"how unfair {environment.Label}",
            unfair,
            new("unfair rounds, first tenth", cell => Percent(cell.Mean("early_unfair_share"))),
            new("last tenth", cell => Percent(cell.Mean("late_unfair_share"))),
            Column.Mean("mean_gap") with { Title = "mean gap" },
            Column.Mean("largest_gap") with { Title = "largest gap" });
        const string meaning = "A round's gap is the most by which an applicant's quality was above that of one "
            + "favoured over them. The gaps are over unfair rounds, in the runs that had any.";
        return table with { Notes = [meaning] };
    }
}
