using System.Runtime.CompilerServices;
using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>Hears of the rows that are not kept.</summary>
/// <param name="Filtered">Is shown a row that <c>where</c> or a weight of 0 leaves out.</param>
/// <param name="Dropped">Is shown a row that lacks a value.</param>
/// <param name="Short">Is shown a row that has too few fields.</param>
internal sealed record Leavers(Action<RowReader> Filtered, Action<RowReader> Dropped, Action<RowReader> Short);

/// <summary>
/// The rows of a table that meet <c>where</c> and have the values needed, with an account of all others. An environment
/// uses it in three steps: it asks for the readers of its columns, calls <see cref="Survey"/>, and goes through
/// <see cref="Load"/>. Each step streams the file, and keeps nothing for a row.
/// </summary>
internal sealed class KeptRows
{
    private readonly TableOptions options;
    private readonly TableSource source;
    private readonly Assessment assessment;
    private readonly (int? Column, IReadOnlyList<string> Codes)[] missingCodes;
    private readonly RowCondition[] conditions;
    private readonly ColumnReader[] bounded;
    private readonly List<ColumnReader> readers = [];
    // The columns in which a row needs a value to be kept.
    private readonly List<ColumnReader> required = [];
    private (ColumnReader Reader, string Reason)? zeros;

    private KeptRows(TableOptions options, TableSource source, Assessment assessment)
    {
        this.options = options;
        this.source = source;
        this.assessment = assessment;
        Columns = new ColumnChoice(source, assessment);
        missingCodes = [.. options.MissingByColumn?.Select(codes =>
            (codes.Key == Grouping.TheRest ? null : (int?)Columns.Find(codes.Key, "missing").Index, codes.Value))
                ?? []];
        conditions = [.. (options.Where ?? []).Select(condition =>
        {
            var column = Columns.Find(condition.Column, "where");
            return new RowCondition(condition, column, MissingIn(column));
        })];
        bounded = [.. conditions.Select(condition => condition.Bounded).OfType<ColumnReader>()];
        required.AddRange(bounded);
    }

    public Layout Layout => source.Layout;

    public ColumnChoice Columns { get; }

    public RowAccount Account { get; } = new();

    private Column[] Used => field ??=
        [.. readers.Select(reader => reader.Column).Concat(conditions.Select(condition => condition.Column))
            .Distinct()];

    private Table Table => field ??= new Table(source, Used);

    /// <summary>Opens the table, and puts its name before whatever refusal reading it ends in.</summary>
    /// <param name="options">How to read it.</param>
    /// <param name="arms">A column with a few values that many rows share, which helps to find the header.</param>
    /// <param name="outcome">The column of outcomes.</param>
    /// <param name="others">The other columns that the environment's own parameters name.</param>
    /// <param name="assessment">Is told what was found.</param>
    /// <param name="read">Takes the three steps.</param>
    public static T Read<T>(
        TableOptions options,
        string arms,
        string outcome,
        IEnumerable<string> others,
        Assessment assessment,
        Func<KeptRows, T> read)
    {
        options.RequireConsistentReading();
        var request = new TableRequest(options, arms, outcome, [arms, outcome, .. others, .. options.SharedColumns()]);
        string name = Path.GetFileName(Path.TrimEndingDirectorySeparator(options.File.FullPath));
        TableSource? source = null;
        try
        {
            using var file = new TableFile(request, assessment);
            source = file.Open();
            return read(new KeptRows(options, source, assessment));
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException($"{name}: {source?.Locate(refusal.Message) ?? refusal.Message}");
        }
        catch (System.Text.DecoderFallbackException)
        {
            string encoding =
                options.Encoding is { } given ? Wording.Quote(given) : "the Unicode encoding that it starts in";
            throw new RefusalException(
                $"{name} is not valid text in {encoding}. Save it as UTF-8, or give its true \"encoding\".");
        }
        catch (OutOfMemoryException)
        {
            throw new RefusalException($"{name} is damaged, or needs more memory than there is. "
                + "Export it again with only the rows and columns that you need.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException($"cannot read {options.File.FullPath}: {error.Message}");
        }
    }

    /// <param name="column">The column to read.</param>
    /// <param name="kind">What it is used as.</param>
    /// <param name="mayLack">Whether a row without a value there is kept.</param>
    public ColumnReader Reader(Column column, ColumnKind kind, bool mayLack = false)
    {
        var reader = new ColumnReader(column, kind, MissingIn(column));
        readers.Add(reader);
        if (!mayLack)
            required.Add(reader);
        return reader;
    }

    /// <summary>A column's values as labels, after its cuts or merges.</summary>
    public LabelColumn Labels(Column column, Grouping grouping, bool mayLack = false) => grouping.Cuts is { } cuts
        ? new CutColumn(Reader(column, ColumnKind.Numbers, mayLack), [.. cuts])
        : new WholeColumn(Reader(column, ColumnKind.Labels, mayLack), grouping.Merge);

    /// <summary>A column's values as outcomes in [0,1], by <c>success</c> or <c>range</c>.</summary>
    public OutcomeColumn Outcome(Column column) =>
        options.SuccessThreshold is { } threshold ? new ThresholdOutcome(Reader(column, ColumnKind.Numbers), threshold)
        : options.Success is { } success ? new SuccessOutcome(Reader(column, ColumnKind.Labels), success)
        : new NumericOutcome(Reader(column, ColumnKind.Numbers), options.Range);

    /// <param name="roles">The columns that have another part to play, which <c>except</c> leaves out.</param>
    public FeatureColumns Features(Column[] roles) => new(this, options, roles);

    /// <summary>Filters out the rows that have a 0 in this column.</summary>
    public void LeaveOutZeros(ColumnReader reader, string reason) => zeros = (reader, reason);

    /// <summary>Finds out what each column holds, which spares keeping its text.</summary>
    /// <param name="onRow">Is shown the rows that may be kept, before their numbers can be read.</param>
    /// <returns>A bound on the number of rows kept.</returns>
    public int Survey(Action<RowReader>? onRow = null)
    {
        SurveyBounds();
        int rows = 0;
        foreach (var row in Table.Rows(new RowAccount()))
        {
            if (WhyFiltered(row, heedBounds: true) is not null)
                continue;
            rows++;
            if (FirstLacking(row) is not null)
                continue;
            onRow?.Invoke(row);
            foreach (var reader in readers)
                reader.AddToSurvey(row);
        }

        readers.ForEach(reader => reader.EndSurvey());
        ColumnReader[] numeric = [.. readers.Where(reader => reader.HoldsNumbers)];
        DecideMarks(numeric, numeric.Concat(bounded).Select(reader => reader.Survey));
        foreach (string doubt in bounded.Concat(readers).SelectMany(reader => reader.Doubts()).Distinct())
            assessment.Warn(doubt);
        return rows;
    }

    /// <summary>
    /// The rows that are kept. Each item is the same reader, moved on. The account is given at the end.
    /// </summary>
    public IEnumerable<RowReader> Load(Leavers? leavers = null)
    {
        foreach (var row in Table.Rows(Account, leavers?.Short))
        {
            if (WhyFiltered(row, heedBounds: true) is { } reason)
            {
                Account.Filter(reason, row.Line);
                leavers?.Filtered(row);
            }
            else if (FirstLacking(row) is { } lacking)
            {
                Account.Drop(lacking.Lack, row.Line);
                leavers?.Dropped(row);
            }
            else
            {
                Account.Kept++;
                yield return row;
            }
        }

        Account.Report(assessment);
        Array.ForEach(conditions, condition => condition.WarnOfAbsentValues(assessment));
    }

    /// <summary>Whether a condition on one of these columns leaves the row out.</summary>
    public bool IsFilteredBy(Column[] columns, RowReader row) => conditions.Any(condition =>
        columns.Contains(condition.Column)
        && (!condition.MeetsLists(row)
            || (condition.Bounded?.TryNumber(row) is not null && !condition.MeetsBounds(row))));

    private MissingValues MissingIn(Column column) => new(
    [
        .. options.Missing,
        .. missingCodes.Where(own => (own.Column ?? column.Index) == column.Index).SelectMany(own => own.Codes),
    ]);

    /// <summary>
    /// The columns that <c>min</c> and <c>max</c> test must be understood before any row can be filtered.
    /// </summary>
    private void SurveyBounds()
    {
        if (bounded.Length == 0)
            return;
        NumberSurvey[] witnesses = [.. Used.Select(column => new NumberSurvey(column))];
        foreach (var row in Table.Rows(new RowAccount()).Where(row => WhyFiltered(row, heedBounds: false) is null))
        {
            foreach (var reader in bounded)
                reader.AddToSurvey(row);
            foreach (var witness in witnesses)
                witness.Add(row);
        }

        DecideMarks(bounded, witnesses.Where(witness => witness.IsMostlyNumbers));
    }

    private void DecideMarks(ColumnReader[] numeric, IEnumerable<NumberSurvey> evidence)
    {
        var proven = evidence.Select(survey => survey.ProvenMark).OfType<DecimalMark>().Distinct().ToList();
        DecimalMark? agreed = proven is [var only] ? only : null;
        foreach (var reader in numeric)
            reader.Mark = reader.Survey.Decide(options.DecimalMark, agreed, Layout.Separator, assessment);
    }

    [MethodImpl(RowReader.ForEveryRow)]
    private string? WhyFiltered(RowReader row, bool heedBounds)
    {
        // Every list sees every row, to know which of its values occur. Lists come first, to bar words from bounds.
        string? reason = null;
        foreach (var condition in conditions)
        {
            if (!condition.MeetsLists(row))
                reason ??= condition.Name;
        }

        for (int at = 0; heedBounds && reason is null && at < conditions.Length; at++)
            reason = conditions[at].MeetsBounds(row) ? null : conditions[at].Name;
        return reason ?? (zeros?.Reader.IsZero(row) == true ? zeros.Value.Reason : null);
    }

    [MethodImpl(RowReader.ForEveryRow)]
    private ColumnReader? FirstLacking(RowReader row)
    {
        foreach (var reader in required)
        {
            if (reader.Lacks(row))
                return reader;
        }

        return null;
    }
}
