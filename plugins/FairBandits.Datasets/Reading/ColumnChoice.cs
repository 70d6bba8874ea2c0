using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>The columns that the options ask for, each in its role.</summary>
internal sealed class ColumnChoice
{
    private readonly TableSource source;
    private readonly Layout layout;
    private readonly Assessment assessment;
    private readonly Dictionary<(int, int), bool> areCopies = [];

    public ColumnChoice(DatasetOptions options, TableSource source, Assessment assessment)
    {
        this.source = source;
        this.assessment = assessment;
        layout = source.Layout;

        var groupings = options.Groupings();
        Groups = [.. groupings.Select(grouping => Find(grouping.Column, "group"))];
        Outcome = Find(options.Outcome, "outcome");
        Features = options.OtherFeatures is { } others
            ? AllBut(others.Except)
            : [.. options.Features.Select(name => Find(name, "features"))];
        Categories = [.. options.Categories.Select(name => Find(name, "categories"))];
        Conditions = [.. (options.Where ?? []).Select(condition => Find(condition.Column, "where"))];

        if (Features.Length >= Limits.Dimensions)
            throw new RefusalException($"{Features.Length:N0} features and an intercept are past the limit of "
                + $"{Limits.Dimensions:N0} dimensions. List fewer.");
        RequireDistinct([.. Groups, Outcome]);
        // A column that is cut into bands still varies within a group, so it may be a feature too.
        RequireDistinct([.. Groups.Where((_, at) => groupings[at].Cuts is null), Outcome, .. Features]);
        if (Categories.Except(Features).FirstOrDefault() is { } stray)
            throw new RefusalException($"{stray} is in \"categories\" but not in \"features\". Add it there too.");
    }

    public Column[] Groups { get; }

    public Column Outcome { get; }

    public Column[] Features { get; }

    public Column[] Categories { get; }

    public Column[] Conditions { get; }

    public IEnumerable<Column> All => Groups.Append(Outcome).Concat(Features).Concat(Conditions).Distinct();

    private static void RequireDistinct(Column[] columns)
    {
        if (columns.CountBy(column => column).FirstOrDefault(uses => uses.Value > 1).Key is { } repeated)
            throw new RefusalException($"{repeated} is asked for twice among \"group\", \"outcome\" and \"features\". Use each column once.");
    }

    private Column Find(string reference, string parameter)
    {
        int[] matches = Matches(reference, parameter);
        if (matches.Length == 1)
            return layout[matches[0]];

        string columns = $"the name of columns {Wording.List(matches.Select(at => $"{at + 1}"))}";
        if (!matches.Skip(1).All(other => AreCopies(matches[0], other)))
            throw new RefusalException($"\"{parameter}\" asks for {Wording.Quote(reference)}, which is {columns}, "
                + "and they differ. Give the number of the one you mean.");
        assessment.Note($"{Wording.Quote(reference)} is {columns}, which are identical.");
        return layout[matches[0]];
    }

    private int[] Matches(string reference, string parameter)
    {
        int[] named = layout.Named(reference);
        if (Layout.IndexOf(reference, layout.Width) is not { } index)
            return named.Length > 0 ? named : throw layout.NotThere(reference, parameter);
        if (named.Length > 0 && !named.Contains(index))
            assessment.Warn($"in \"{parameter}\", {Wording.Quote(reference)} was taken as {layout[index]}, "
                + $"though it is also the name of column {named[0] + 1}. If you mean that one, write {named[0] + 1}.");
        return [index];
    }

    private Column[] AllBut(IReadOnlyList<string> exceptions)
    {
        HashSet<int> excepted = [.. exceptions.SelectMany(name => Matches(name, "except"))];
        Column[] roles = [.. Groups, Outcome];
        var namesakes = Enumerable.Range(0, layout.Filled).Select(index => layout[index])
            .Where(column => !excepted.Contains(column.Index))
            .Concat(roles).Distinct().OrderBy(column => !roles.Contains(column))
            .GroupBy(column => column.Name is { } name ? Spelling.Key(name) : $"\n{column.Index}");
        // Of identical columns with one name the first stands for all, and a copy of the outcome is no feature.
        Column[] features =
        [
            .. namesakes.SelectMany(named =>
                    named.Where((column, at) => !named.Take(at).Any(earlier => AreCopies(earlier.Index, column.Index))))
                .Where(column => !roles.Contains(column) && column.Index != layout.RowNames)
                .OrderBy(column => column.Index),
        ];
        if (features.Length == 0)
            throw new RefusalException(
                "\"except\" leaves no column to be a feature. List fewer, or remove \"features\".");
        if (layout.Names is not null && features.FirstOrDefault(column => column.Name is null) is { } unnamed)
            assessment.Warn($"{unnamed} has no name, yet counts as a feature. If it only numbers the rows, "
                + $"add {unnamed.Index + 1} to \"except\".");
        return features;
    }

    private bool AreCopies(int first, int second)
    {
        if (areCopies.TryGetValue((first, second), out bool known))
            return known;
        var table = new Table(source, [layout[first], layout[second]]);
        return areCopies[(first, second)] =
            table.Rows(new RowAccount()).All(row => row.At(first).SequenceEqual(row.At(second)));
    }
}
