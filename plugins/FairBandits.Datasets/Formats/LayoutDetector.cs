namespace FairBandits.Datasets.Formats;

/// <summary>Finds a table's separator, first line and header from its start and the columns asked for.</summary>
internal sealed class LayoutDetector(TableRequest request)
{
    private const int MostFurtherHeaders = 5;
    private const int FewestRowsOfWords = 4;

    private readonly TableOptions options = request.Options;
    private readonly string[] references = request.Columns;
    private readonly string groupReference = request.Arms;
    private readonly MissingValues missing = new(request.Options.Missing);

    /// <summary>Whether the sample has every column that is asked for.</summary>
    public bool Fits(Sample sample) =>
        FindNamedHeader(sample) is not null
        || references.All(reference => Layout.IndexOf(reference, sample.Width) is not null);

    /// <param name="candidates">The ways to read the table's start, in order of precedence.</param>
    public Layout Detect(IEnumerable<Sample> candidates)
    {
        var best = candidates.MaxBy(Merit)!;
        if (best.Records.Count == 0)
            throw best.Failure ?? new RefusalException(options.SkipLines > 0 ? "nothing is left after \"skipLines\". Lower it." : "the file is empty. Export the table again.");

        List<Record> records = [.. best.Records];
        int? named = FindNamedHeader(best);
        int start = options.SkipLines is not null ? 0 : named ?? Math.Max(0, records.FindIndex(best.Resembles));
        bool asksByName = references.Any(reference => !int.TryParse(reference, out _)) || named is not null;
        bool findsHeader = asksByName || LooksLikeHeader(records[start..], best.Width);
        // A header without a name for the row names is too short to resemble a row.
        if (!findsHeader && start > 0 && HeadsRowNames(best, start - 1))
            start--;

        bool hasRowNames = HeadsRowNames(best, start);
        if (hasRowNames)
            records[start] = records[start] with { Fields = ["", .. records[start].Fields], Filled = best.Width };
        bool hasHeader = options.Header ?? (findsHeader || hasRowNames);
        int width = hasHeader ? records[start].Fields.Length : best.Width;
        int filled = records.Skip(start).Where(record => record.Fields.Length == width).Max(record => record.Filled);
        return new Layout(hasHeader ? records[start].Fields : null, width)
        {
            Separator = best.Separator,
            FirstLine = records[start].Line,
            Filled = filled,
            Padded = Math.Max(width, best.Width),
            LinesAbove = [.. records.Take(start).Select(record => record.Line)],
            MayHaveRowsAbove = records.Take(start).Any(best.Resembles),
            RowNames = hasRowNames ? 0 : null,
            GuessesRowNames = hasRowNames && options.Header is null && !records[start + 1].StartsWithQuote,
            LastHeaderLine = hasHeader ? LastHeaderLine(records[start..]) : 0,
        };
    }

    // A separator that yields the columns asked for wins; then one that splits most rows alike, with spaces as the last resort.
    private (bool, bool, bool, int) Merit(Sample sample) => (
        Fits(sample),
        sample.Width > 1,
        sample.Separator != RecordReader.Spaces && 2 * sample.Regular > sample.Records.Count,
        sample.Regular);

    private int? FindNamedHeader(Sample sample)
    {
        string[] names = [.. references.Where(reference => Layout.IndexOf(reference, sample.Width) is null).Select(Spelling.Key)];
        if (names.Length == 0 || options.Header == false)
            return null;
        // A number past the last column may be a name, such as a year, or a slip that some row happens to hold.
        bool areNumbers = names.All(name => int.TryParse(name, out _));
        // A title may hold the names too, but seldom as many fields as the rows.
        return sample.Records.Index().Where(record => !names.Except(record.Item.Fields.Select(Spelling.Key)).Any() && (!areNumbers || HeadsRows(sample, record.Index)))
            .OrderBy(record => !sample.Resembles(record.Item)).Select(record => (int?)record.Index).FirstOrDefault();
    }

    /// <summary>Whether a record comes before all rows, and belongs to none of their groups.</summary>
    private bool HeadsRows(Sample sample, int at)
    {
        string[] fields = sample.Records[at].Fields;
        return at == sample.Records.FindIndex(sample.Resembles)
            && (Layout.IndexOf(groupReference, fields.Length) is not { } group
                || !sample.Records.Any(row =>
                    row.Fields.ElementAtOrDefault(group) == fields[group] && !row.Fields.SequenceEqual(fields)));
    }

    private bool LooksLikeHeader(List<Record> records, int width)
    {
        string[] first = records[0].Fields;
        string[][] rows = [.. records.Skip(1).Select(record => record.Fields).Where(fields => fields.Length == width)];
        width = Math.Min(width, first.Length);
        if (Layout.IndexOf(groupReference, width) is not { } group
            || Layout.IndexOf(request.Outcome, width) is not { } outcome)
            return false;
        // A header's words do not come back as values, unless the whole header does.
        if (rows.Any(row => (row[group] == first[group] || row[outcome] == first[outcome]) && !row.SequenceEqual(first)))
            return false;
        return IsWord(first[outcome]) || Enumerable.Range(0, width).Any(column => IsWord(first[column]) && HoldsNumbers(column));

        bool HoldsNumbers(int column) => 2 * rows.Count(row => Numbers.IsNumber(row[column])) > rows.Length;
    }

    /// <summary>
    /// Whether a record names all columns but the first, which differs in every row, as R writes tables.
    /// </summary>
    private bool HeadsRowNames(Sample sample, int at)
    {
        var header = sample.Records[at];
        Record[] rows = [.. sample.Records.Skip(at + 1).Where(row => row.Fields.Length == sample.Width)];
        bool lacksOneName = header.Fields.Length == sample.Width - 1 && rows.Any(row => row.Filled == sample.Width);
        return options.Header != false
            && lacksOneName
            && header.Fields.Any(IsWord)
            && rows.DistinctBy(row => row.Fields[0]).Count() == rows.Length
            && !header.Fields.Index().Any(name => rows.Any(row => row.Fields[name.Index + 1] == name.Item));
    }

    /// <summary>Exports put labels, questions or units on further lines, which share no value with any row.</summary>
    private int LastHeaderLine(List<Record> records)
    {
        string[] names = records[0].Fields;
        int outcome = Layout.IndexOf(request.Outcome, names.Length)
            ?? Array.FindIndex(names, name => Spelling.Key(name) == Spelling.Key(request.Outcome));
        int last = 0;
        while (outcome >= 0 && last < MostFurtherHeaders && last + 1 < records.Count && IsFurtherHeader(last + 1))
            last++;
        return records[last].Line;

        bool IsFurtherHeader(int at)
        {
            string[] fields = records[at].Fields;
            string[][] rows = [.. records.Skip(at + 1).Select(row => row.Fields).Where(row => row.Length > outcome)];
            if (fields.Length <= outcome || !IsWord(fields[outcome]) || HasNumber(fields))
                return false;
            string key = Spelling.Key(fields[outcome]);
            bool isSuccess = options.Success?.Any(value => Spelling.Key(value) == key) == true;
            bool recurs = fields.Index().Any(field => field.Item.Length > 0
                && rows.Any(row => row.ElementAtOrDefault(field.Index) == field.Item && !row.SequenceEqual(fields)));
            // Among a few rows of words, a value that occurs once proves nothing.
            bool standsOut = rows.Length >= FewestRowsOfWords || rows.Any(HasNumber);
            return standsOut && !isSuccess && !recurs;
        }
    }

    private static bool HasNumber(string[] fields) => fields.Any(field => Numbers.IsNumber(field));

    private bool IsWord(string field) =>
        !missing.Contains(field) && !MissingValues.IsMark(field) && !Numbers.IsNumber(field);
}
