using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>Finds the columns that parameters ask for.</summary>
internal sealed class ColumnChoice(TableSource source, Assessment assessment)
{
    private readonly Layout layout = source.Layout;
    private readonly Dictionary<(int, int), bool> areCopies = [];

    /// <param name="columns">The columns in some roles, with null for a role that is not filled.</param>
    /// <param name="roles">Those roles, for the message.</param>
    public static void RequireDistinct(Column?[] columns, string roles)
    {
        var counts = columns.OfType<Column>().CountBy(column => column);
        if (counts.FirstOrDefault(uses => uses.Value > 1).Key is { } repeated)
            throw new RefusalException($"{repeated} is asked for twice among {roles}. Use each column once.");
    }

    public Column Find(string reference, string parameter)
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

    public Column[] AllBut(IReadOnlyList<string> exceptions, Column[] roles)
    {
        HashSet<int> excepted = [.. exceptions.SelectMany(name => Matches(name, "except"))];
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
