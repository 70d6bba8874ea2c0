using System.Globalization;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Store;
using Sylvan.Data.Csv;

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
            cellNumbers[(CsvWriter.Guard(cell.Environment.Label), ResultsWriter.KindOf(cell), CsvWriter.Guard(cell.Subject.Label))] = number;
    }

    public static Results Read(ResultsFolder folder) => new ResultsReader(folder).Read();

    public static IEnumerable<RunRow> ReadRuns(ResultsFolder folder) => new ResultsReader(folder).Runs();

    private Results Read()
    {
        var summaries = ResultsJson.Read(folder[ResultsFolder.Summary], ResultsJson.Default.SummaryFile).Cells;
        if (summaries.Count != manifest.Cells.Count || summaries.Contains(null))
            throw ResultsJson.Damaged(folder[ResultsFolder.Summary], $"its cells are not those of {ResultsFolder.Manifest}");

        var curves = ReadCurves();
        var arms = Rows(ResultsFolder.Arms, row =>
        {
            int cell = CellOf(row, "algorithm", 1);
            return (Cell: cell, Arm: new ArmResult(manifest.Cells[cell].ArmName(row.GetInt32(2) - 1), row.GetDouble(4), row.GetDouble(5)));
        }).ToLookup(arm => arm.Cell, arm => arm.Arm);

        return new Results
        {
            Directory = folder.Path,
            Provenance = manifest.ToProvenance(),
            Cells = [.. manifest.Cells.Select((cell, number) => new CellResult(cell, summaries[number].Results, curves[number], [.. arms[number]]))],
            Runs = Runs(),
        };
    }

    private Dictionary<string, IReadOnlyList<CurvePoint>>[] ReadCurves()
    {
        var names = manifest.Metrics.ToDictionary(CsvWriter.Guard);
        Dictionary<string, IReadOnlyList<CurvePoint>>[] curves = [.. manifest.Cells.Select(_ => new Dictionary<string, IReadOnlyList<CurvePoint>>())];
        foreach (var (cell, name, point) in Rows(ResultsFolder.Curves, row => (
            CellOf(row, row.GetString(1), 2), names.GetValueOrDefault(row.GetString(3)) ?? row.GetString(3), new CurvePoint(row.GetInt64(4), row.GetDouble(5), Number(row, 6), Number(row, 7)))))
        {
            if (!curves[cell].TryGetValue(name, out var curve))
                curves[cell][name] = curve = new List<CurvePoint>();
            ((List<CurvePoint>)curve).Add(point);
        }

        return curves;
    }

    private IEnumerable<RunRow> Runs() => InOrder(ResultsFolder.Runs, ofLearners: false).Concat(InOrder(ResultsFolder.LearnerRuns, ofLearners: true));

    // Pairing and replay rely on every run being there, in its place, which a spreadsheet's sort or filter undoes.
    private IEnumerable<RunRow> InOrder(string file, bool ofLearners)
    {
        using var rows = RunRows(file, ofLearners).GetEnumerator();
        foreach (var (number, cell) in manifest.Cells.Index().Where(cell => cell.Item.IsLearner == ofLearners))
        {
            for (int replicate = 1; replicate <= manifest.Replicates; replicate++)
            {
                yield return rows.MoveNext() && (rows.Current.Cell, rows.Current.Replicate) == (number, replicate) ? rows.Current
                    : throw ResultsJson.Damaged(folder[file], $"replicate {replicate} of \"{cell.Subject.Label}\" on \"{cell.Environment.Label}\" is missing or out of order");
            }
        }
    }

    private IEnumerable<RunRow> RunRows(string file, bool ofLearners)
    {
        string[] measured = [.. Columns.Measured(ofLearners, manifest.Metrics).Select(measure => measure.Name)];
        int[]? ordinals = null;
        return Rows(file, row =>
        {
            ordinals ??= [.. measured.Select(name => row.GetOrdinal(CsvWriter.Guard(name)))];
            var values = new Dictionary<string, double>();
            for (int column = 0; column < measured.Length; column++)
            {
                if (Number(row, ordinals[column]) is { } value)
                    values[measured[column]] = value;
            }

            return new RunRow(CellOf(row, ofLearners ? "learner" : "algorithm", 1), row.GetInt32(2), row.GetString(3) == "ok", values);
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
