using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>Reads the columns that the options ask for, and tells the assessment what it found and what it left out.</summary>
internal sealed class ApplicantReader
{
    private const int MostGroupsNoted = 50;

    private readonly DatasetOptions options;
    private readonly Assessment assessment;
    private readonly Layout layout;
    private readonly ColumnChoice columns;
    private readonly Table table;
    private readonly RowCondition[] conditions;
    private readonly GroupColumns groups;
    private readonly OutcomeColumn outcomes;
    private readonly ColumnReader[] features;
    private readonly ColumnReader[] bounded;
    // The columns in which a row needs a value to be kept.
    private readonly ColumnReader[] required;

    private ApplicantReader(DatasetOptions options, TableSource source, Assessment assessment)
    {
        this.options = options;
        this.assessment = assessment;
        layout = source.Layout;
        columns = new ColumnChoice(options, source, assessment);
        table = new Table(source, columns.All);

        var missing = new MissingValues(options.Missing);
        conditions =
            [.. columns.Conditions.Select((column, at) => new RowCondition(options.Where![at], column, missing))];
        groups = new GroupColumns(
            [.. columns.Groups.Zip(options.Groupings(), (column, grouping) => PartOf(column, grouping, missing))]);
        outcomes = OutcomeOf(columns.Outcome, options, missing);
        features = [.. columns.Features.Select(column => new ColumnReader(
            column, columns.Categories.Contains(column) ? ColumnKind.Categories : ColumnKind.Either, missing))];
        bounded = [.. conditions.Select(condition => condition.Bounded).OfType<ColumnReader>()];
        required =
        [
            .. bounded,
            .. groups.Parts.Select(part => part.Reader),
            outcomes.Reader,
            .. options.Fill == true ? [] : features,
        ];
    }

    public static Applicants Read(DatasetOptions options, Assessment assessment)
    {
        using var file = new TableFile(options, assessment);
        var reader = new ApplicantReader(options, file.Open(), assessment);
        reader.SurveyBounds();
        return reader.Load(reader.Survey());
    }

    private static GroupPart PartOf(Column column, Grouping grouping, MissingValues missing) =>
        grouping.Cuts is { } cuts
            ? new CutColumn(new ColumnReader(column, ColumnKind.Numbers, missing), [.. cuts])
            : new WholeColumn(new ColumnReader(column, ColumnKind.Labels, missing));

    private static OutcomeColumn OutcomeOf(Column column, DatasetOptions options, MissingValues missing)
    {
        var numbers = new ColumnReader(column, ColumnKind.Numbers, missing);
        if (options.SuccessThreshold is { } threshold)
            return new ThresholdOutcome(numbers, threshold);
        if (options.Success is { } success)
            return new SuccessOutcome(
                new ColumnReader(column, ColumnKind.Labels, missing) { Success = success }, success);
        return new NumericOutcome(numbers, options.Range?[0] ?? 0, options.Range?[1] ?? 1);
    }

    /// <summary>
    /// The columns that <c>min</c> and <c>max</c> test must be understood before any row can be filtered.
    /// </summary>
    private void SurveyBounds()
    {
        if (bounded.Length == 0)
            return;
        NumberSurvey[] witnesses = [.. columns.All.Select(column => new NumberSurvey(column))];
        foreach (var row in table.Rows(new RowAccount()).Where(row => FirstUnmet(row, heedBounds: false) is null))
        {
            foreach (var reader in bounded)
                reader.AddToSurvey(row);
            foreach (var witness in witnesses)
                witness.Add(row);
        }

        DecideMarks(bounded, witnesses.Where(witness => witness.IsMostlyNumbers));
    }

    /// <summary>
    /// Finds out what each column holds, which spares keeping its text. Returns a bound on the rows kept.
    /// </summary>
    private int Survey()
    {
        ColumnReader[] readers = [.. required.Except(bounded).Union(features)];
        int rows = 0;
        foreach (var row in table.Rows(new RowAccount()).Where(row => FirstUnmet(row, heedBounds: true) is null))
        {
            rows++;
            if (FirstLacking(row) is not null)
                continue;
            groups.AddToSurvey(row);
            foreach (var reader in readers)
                reader.AddToSurvey(row);
        }

        Array.ForEach(readers, reader => reader.EndSurvey());
        ColumnReader[] numeric = [.. readers.Where(reader => reader.HoldsNumbers)];
        DecideMarks(numeric, numeric.Concat(bounded).Select(reader => reader.Survey));
        var coded = features.FirstOrDefault(
            reader => reader.HoldsNumbers && layout.Nominal.Contains(reader.Column.Index));
        if (coded is not null)
            assessment.Warn($"the file declares {coded.Column} as nominal, but it holds numbers and was read as such. "
                + "If they are codes, list it in \"categories\".");
        return rows;
    }

    private void DecideMarks(ColumnReader[] readers, IEnumerable<NumberSurvey> evidence)
    {
        var proven = evidence.Select(survey => survey.ProvenMark).OfType<DecimalMark>().Distinct().ToList();
        DecimalMark? agreed = proven is [var only] ? only : null;
        foreach (var reader in readers)
            reader.Mark = reader.Survey.Decide(options.DecimalMark, agreed, layout.Separator, assessment);
    }

    private Applicants Load(int mostRows)
    {
        var featureColumns = new FeatureColumns(features, columns.Categories, mostRows);
        groups.Reserve(mostRows);
        outcomes.Reserve(mostRows);
        var account = new RowAccount();
        var losses = new GroupLosses();
        // A single field is a footnote rather than the remains of a row.
        var rows = table.Rows(account, onShortRow: row => losses.Drop(row.Filled > 1 ? groups.KeyOf(row) : null, null));
        foreach (var row in rows)
        {
            if (FirstUnmet(row, heedBounds: true) is { } unmet)
            {
                account.Filter(unmet.Name, row.Line);
                if (!IsGroupUnwanted(row))
                    losses.Filter(groups.KeyOf(row));
            }
            else if (FirstLacking(row) is { } lacking)
            {
                account.Drop(lacking.Lack, row.Line);
                losses.Drop(groups.KeyOf(row), outcomes.Reader.Lacks(row) ? null : outcomes.Peek(row));
            }
            else
            {
                account.Kept++;
                outcomes.Add(row, groups.Add(row));
                if (featureColumns.Add(row, mayLack: options.Fill == true))
                    account.Filled.Add(row.Line);
            }
        }

        account.Report(assessment);
        Array.ForEach(conditions, condition => condition.WarnOfAbsentValues(assessment));
        var arms = groups.Finish(outcomes.Mean, losses, assessment);
        outcomes.Finish(assessment);
        var (described, cells) = featureColumns.Finish(assessment);
        NoteGroups(arms);
        return new Applicants(arms, outcomes.Values(), described, cells);
    }

    private RowCondition? FirstUnmet(RowReader row, bool heedBounds)
    {
        // Every list sees every row, to know which of its values occur. Lists come first, to bar words from bounds.
        RowCondition? unmet = null;
        foreach (var condition in conditions)
        {
            if (!condition.MeetsLists(row))
                unmet ??= condition;
        }

        for (int at = 0; heedBounds && unmet is null && at < conditions.Length; at++)
            unmet = conditions[at].MeetsBounds(row) ? null : conditions[at];
        return unmet;
    }

    /// <summary>
    /// Whether a condition on a group column leaves the row out, so that losing its group is no surprise.
    /// </summary>
    private bool IsGroupUnwanted(RowReader row) => conditions.Any(condition => columns.Groups.Contains(condition.Column)
        && (!condition.MeetsLists(row)
            || condition.Bounded?.TryNumber(row) is not null && !condition.MeetsBounds(row)));

    private ColumnReader? FirstLacking(RowReader row)
    {
        foreach (var reader in required)
        {
            if (reader.Lacks(row))
                return reader;
        }

        return null;
    }

    private void NoteGroups(Group[] arms)
    {
        assessment.Note($"Groups: {groups}.");
        foreach (var group in arms.Take(MostGroupsNoted))
            assessment.Note($"  {Wording.Quote(group.Name)}: {Plural.Count(group.Rows.Length, "row")}, mean outcome {group.MeanOutcome:F6}");
        if (arms.Length > MostGroupsNoted)
            assessment.Note($"  and {arms.Length - MostGroupsNoted:N0} more");
    }
}
