namespace FairBandits.Reports;

/// <summary>The algorithms and learners that figures show, each with one ink throughout.</summary>
internal sealed class Cast
{
    public const int MostShown = 24;

    private const int MostLabelsListed = 20;

    private readonly Dictionary<(string Subject, string Label), Ink> inks = [];

    /// <exception cref="RefusalException">A style's label is nobody's.</exception>
    public Cast(IEnumerable<CellResult> cells, params IReadOnlyList<SubjectStyle> styles)
    {
        List<CellInfo> subjects = [.. cells.Select(cell => cell.Info).DistinctBy(KeyOf)];
        var styleOf = Match(styles, [.. subjects.Select(info => info.Subject.Label).Distinct()]);
        foreach (var kind in subjects.GroupBy(info => KeyOf(info).Subject, info => info.Subject))
        {
            // Entries take turns, so that a long sweep cannot push the entries after it out of the figures.
            var inTurn = kind.GroupBy(subject => subject.Entry).SelectMany(entry => entry.Index())
                .OrderBy(member => member.Index);
            List<EntryInfo> shown = [.. inTurn.Take(MostShown).Select(member => member.Item)];
            var dealer = new InkDealer(Palette.Stock(kind.Key));
            foreach (var (label, ink) in dealer.Deal(shown, subject => styleOf.GetValueOrDefault(subject.Label)))
                inks[(kind.Key, label)] = ink;
        }

        LeftOut = subjects.Count - inks.Count;
    }

    public int LeftOut { get; }

    public bool Shows(CellResult cell) => inks.ContainsKey(KeyOf(cell.Info));

    public Ink InkOf(CellResult cell) => inks[KeyOf(cell.Info)];

    private static (string Subject, string) KeyOf(CellInfo info) => (Chapter.Of(info).Subject, info.Subject.Label);

    private static Dictionary<string, SubjectStyle> Match(IReadOnlyList<SubjectStyle> styles, List<string> labels)
    {
        var styleOf = new Dictionary<string, SubjectStyle>();
        // A style for one label overrides that of its sweep.
        foreach (var style in styles.OrderBy(style => labels.Contains(style.Label)))
        {
            var matched = labels.Contains(style.Label) ? [style.Label]
                : labels.FindAll(label => label.StartsWith($"{style.Label} (", StringComparison.Ordinal));
            if (matched.Count == 0)
            {
                string listed = string.Join(", ", labels.Take(MostLabelsListed).Select(label => $"\"{label}\""));
                throw new RefusalException(
                    $"\"styles\" names \"{style.Label}\", but no algorithm or learner has that label. "
                    + $"The labels are {listed}{(labels.Count > MostLabelsListed ? ", and more" : "")}.");
            }

            matched.ForEach(label => styleOf[label] = style);
        }

        return styleOf;
    }
}
