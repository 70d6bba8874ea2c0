using System.Globalization;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Store;
using Sylvan.Data.Csv;
using NamedCurves = System.Collections.Generic.Dictionary<
    string, System.Collections.Generic.IReadOnlyList<FairBandits.Sdk.CurvePoint>>;

namespace FairBandits.Engine.Tables;

/// <summary>Reads a results folder's final files. It needs neither the store nor any plugin.</summary>
internal sealed class ResultsReader
{
    private readonly ResultsFolder folder;
    private readonly RunManifest manifest;
    private readonly Dictionary<(string Environment, string Kind, string Label), int> cellNumbers = [];

    private ResultsReader(ResultsFolder folder)
    {
        (this.folder, manifest) = (folder, folder.ReadManifest());
        foreach (var (number, cell) in manifest.Cells.Index())
        {
            string environment = CsvWriter.Guard(cell.Environment.Label);
            cellNumbers[(environment, Protocol.Of(cell).Subject, CsvWriter.Guard(cell.Subject.Label))] = number;
        }
    }

    public static Results Read(ResultsFolder folder) => new ResultsReader(folder).Read();

    public static IEnumerable<RunRow> ReadRuns(ResultsFolder folder) => new ResultsReader(folder).Runs();

    /// <summary>
    /// The first round in which each of a cell's runs violated a rule, by replicate, for those that did.
    /// </summary>
    public static Dictionary<int, long> ReadViolations(ResultsFolder folder, int cell, NotionInfo rule)
    {
        var reader = new ResultsReader(folder);
        var rows = reader.Rows(BanditSheets.NotionsFile, row => (
            IsWanted: reader.CellOf(row, "algorithm", 1) == cell
                && row.GetString(3) == CsvWriter.Guard(rule.Entry.Label),
            Replicate: row.GetInt32(2),
            Round: Number(row, row.GetOrdinal(BanditSheets.FirstViolatedRound))));
        return rows.Where(row => row is { IsWanted: true, Round: >= 1 }).DistinctBy(row => row.Replicate)
            .ToDictionary(row => row.Replicate, row => (long)row.Round!);
    }

    private Results Read()
    {
        var summaries = ResultsJson.Read(folder[ResultsFolder.Summary], ResultsJson.Default.SummaryFile).Cells;
        if (summaries.Count != manifest.Cells.Count || summaries.Contains(null))
            throw ResultsJson.Damaged(folder[ResultsFolder.Summary], $"its cells are not those of {ResultsFolder.Manifest}");

        var curves = ReadCurves();
        var arms = Rows(BanditSheets.ArmsFile, row => ReadArm(row, curves)).ToLookup(arm => arm.Cell, arm => arm.Arm);
        var estimates = ReadEstimates();
        return new Results
        {
            Directory = folder.Path,
            Provenance = manifest.ToProvenance(),
            Cells = [.. manifest.Cells.Select((cell, number) => new CellResult(
                cell,
                summaries[number].Results with { EstimatedAmounts = estimates.GetValueOrDefault(number) },
                curves.GetValueOrDefault((number, null)) ?? [],
                [.. arms[number]]))],
            Runs = Runs(),
        };
    }

    // They are in notions.csv alone, so that summary.json holds only what was measured exactly.
    private Dictionary<int, Dictionary<string, Estimate>> ReadEstimates()
    {
        var labels = manifest.Cells.SelectMany(cell => cell.Notions).Where(notion => notion.IsEstimated)
            .Select(notion => notion.Entry.Label).Distinct().ToDictionary(CsvWriter.Guard);
        var rows = labels.Count == 0 ? [] : Rows(BanditSheets.NotionsFile, row => (
            Key: (Cell: CellOf(row, "algorithm", 1), Label: labels.GetValueOrDefault(row.GetString(3))),
            Amount: Number(row, row.GetOrdinal(BanditSheets.EstimatedAmount))));
        return rows.Where(row => row is { Amount: not null, Key.Label: not null })
            .AggregateBy(row => row.Key, default(RunningMean), (mean, row) =>
            {
                mean.Add(row.Amount!.Value);
                return mean;
            })
            .GroupBy(mean => mean.Key.Cell)
            .ToDictionary(own => own.Key, own => own.ToDictionary(mean => mean.Key.Label!, mean => mean.Value.ToEstimate()!));
    }

    private (int Cell, ArmResult Arm) ReadArm(CsvDataReader row, Dictionary<(int Cell, int? Arm), NamedCurves> curves)
    {
        int cell = CellOf(row, "algorithm", 1), arm = row.GetInt32(2) - 1;
        var info = manifest.Cells[cell];
        var result = new ArmResult(info.ArmName(arm), row.GetDouble(4), Number(row, 5) ?? RunResult.Empty);
        if (curves.GetValueOrDefault((cell, arm)) is not { } own)
            return (cell, result);
        var finals = own
            .Where(curve => curve.Value[^1].Round == info.Rounds)
            .ToDictionary(curve => curve.Key, curve => curve.Value[^1].Mean);
        return (cell, result with { Values = finals, Curves = own });
    }

    private Dictionary<(int Cell, int? Arm), NamedCurves> ReadCurves()
    {
        var names = manifest.Cells
            .SelectMany(cell => cell.Notions.Select(notion => notion.Curve).Concat(cell.ArmValues).Concat(cell.RunValues))
            .Concat(manifest.Metrics).Distinct().ToDictionary(CsvWriter.Guard);
        bool hasArms = manifest.Cells.Any(cell => cell.ArmValues.Count > 0);
        var curves = new Dictionary<(int Cell, int? Arm), NamedCurves>();
        foreach (var (owner, name, point) in Rows(ResultsFolder.Curves, ReadPoint))
        {
            if (!curves.TryGetValue(owner, out var owned))
                curves[owner] = owned = [];
            if (!owned.TryGetValue(name, out var curve))
                owned[name] = curve = new List<CurvePoint>();
            ((List<CurvePoint>)curve).Add(point);
        }

        return curves;

        ((int, int?) Owner, string Name, CurvePoint Point) ReadPoint(CsvDataReader row) => (
            (CellOf(row, row.GetString(1), 2),
                hasArms ? (int?)Number(row, row.GetOrdinal(CurveTable.ArmColumn)) - 1 : null),
            names.GetValueOrDefault(row.GetString(3)) ?? row.GetString(3),
            new CurvePoint(row.GetInt64(4), row.GetDouble(5), Number(row, 6), Number(row, 7)));
    }

    private IEnumerable<RunRow> Runs() => Protocol.All.SelectMany(InOrder);

    // Pairing and replay rely on every run being there, in its place, which a spreadsheet's sort or filter undoes.
    private IEnumerable<RunRow> InOrder(Protocol protocol)
    {
        var sheet = protocol.Sheets(manifest.CellsOf(protocol), manifest.Metrics)[0];
        using var rows = RunRows(sheet, protocol.Subject).GetEnumerator();
        foreach (var (number, cell) in manifest.Cells.Index().Where(cell => cell.Item.Protocol == protocol.Name))
        {
            for (int replicate = 1; replicate <= manifest.Replicates; replicate++)
            {
                yield return rows.MoveNext() && (rows.Current.Cell, rows.Current.Replicate) == (number, replicate) ? rows.Current
                    : throw ResultsJson.Damaged(folder[sheet.File], $"replicate {replicate} of \"{cell.Subject.Label}\" on \"{cell.Environment.Label}\" is missing or out of order");
            }
        }
    }

    private IEnumerable<RunRow> RunRows(Sheet sheet, string subject)
    {
        string[] measured = [.. sheet.Measures.Select(measure => measure.Heading)];
        int[]? ordinals = null;
        return Rows(sheet.File, row =>
        {
            ordinals ??= [.. measured.Select(name => row.GetOrdinal(CsvWriter.Guard(name)))];
            var values = new Dictionary<string, double>();
            for (int column = 0; column < measured.Length; column++)
            {
                if (Number(row, ordinals[column]) is { } value)
                    values[measured[column]] = value;
            }

            return new RunRow(CellOf(row, subject, 1), row.GetInt32(2), row.GetString(row.GetOrdinal(Field.Status.Heading)) == "ok", values);
        });
    }

    private int CellOf(CsvDataReader row, string kind, int labelColumn) =>
        cellNumbers.TryGetValue((row.GetString(0), kind, row.GetString(labelColumn)), out int number) ? number
        : throw new FormatException($"row {row.RowNumber} belongs to no cell of {ResultsFolder.Manifest}");

    private static double? Number(CsvDataReader row, int column) =>
        row.GetFieldSpan(column) is { IsEmpty: false } text ? double.Parse(text, CultureInfo.InvariantCulture) : null;

    private IEnumerable<T> Rows<T>(string file, Func<CsvDataReader, T> read)
    {
        string path = folder[file];
        using var text = Guarded(() => File.OpenText(path));
        using var csv = Guarded(() => CsvDataReader.Create(text, new CsvDataReaderOptions { Delimiter = ',', MaxBufferSize = 1 << 26 }));
        while (Guarded(csv.Read))
            yield return Guarded(() => read(csv));

        TResult Guarded<TResult>(Func<TResult> step)
        {
            try
            {
                return step();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or FormatException or OverflowException
                or IndexOutOfRangeException or ArgumentException or CsvFormatException or CsvMissingHeadersException)
            {
                throw ResultsJson.Damaged(path, error.Message);
            }
        }
    }
}
