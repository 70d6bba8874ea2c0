using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace FairBandits.Datasets.Formats;

/// <summary>One sheet of an xlsx or xls workbook. Its library is loaded when this class is first used.</summary>
internal sealed class Workbook : RowReader
{
    private const string Format = "workbook";

    private readonly Stream stream;
    private readonly IExcelDataReader reader;
    private readonly Func<bool> readRow;
    private int skipLines;

    private Workbook(Func<Stream> bytes)
    {
        // The library asks for Windows-1252 whatever the file holds.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        stream = bytes();
        try
        {
            reader = TableSource.Guarded(Format, CreateReader);
        }
        catch
        {
            stream.Dispose();
            throw;
        }

        readRow = reader.Read;
    }

    public override ReadOnlySpan<char> this[int field] => Spelling.Trim(reader.GetValue(field) switch
    {
        null or double.NaN => "",
        bool flag => flag ? "true" : "false",
        DateTime time => TextOf(time),
        var value => Convert.ToString(value, CultureInfo.InvariantCulture),
    });

    /// <param name="bytes">Opens the file.</param>
    /// <param name="package">The same file as a zip archive, unless it is in the older format.</param>
    /// <param name="request">What is asked of the table.</param>
    /// <param name="assessment">Is warned of doubts.</param>
    public static TableSource Open(Func<Stream> bytes, ZipArchive? package, TableRequest request, Assessment assessment)
    {
        var options = request.Options;
        var detector = new LayoutDetector(request);
        var sheets = Survey(bytes, options.SkipLines ?? 0);
        var sheet = options.Sheet is { } given ? Find(sheets, given) : Choose(sheets, detector, assessment);
        var layout = detector.Detect([sheet.Start]);
        var formulas = package is null
            ? null
            : TableSource.Guarded(Format, () => Formulas.Find(package, sheet.Name, layout));
        return new TableSource($"a workbook, sheet {Wording.Quote(sheet.Name)}", layout, used =>
        {
            formulas?.RequireCalculated(used, assessment);
            var book = new Workbook(bytes) { skipLines = layout.FirstLine - 1 };
            for (int passed = 0; passed < sheet.Index; passed++)
                book.NextSheet();
            return book;
        });
    }

    public override double? StoredNumber(int field) => field >= Count ? null : reader.GetValue(field) switch
    {
        double number => Numbers.Usable(number),
        int whole => whole,
        _ => null,
    };

    public override bool Read()
    {
        for (FollowsGap = false; TableSource.Guarded(Format, readRow); FollowsGap = true)
        {
            // One stray cell in a far corner makes a sheet of billions of empty ones.
            UnpackedSize.Require(8.0 * ++Line * reader.FieldCount);
            if (Line > skipLines && HasValues(reader.FieldCount))
                return true;
        }

        return false;
    }

    public override void Dispose()
    {
        reader.Dispose();
        stream.Dispose();
    }

    private static List<Sheet> Survey(Func<Stream> bytes, int skipLines)
    {
        using var book = new Workbook(bytes) { skipLines = skipLines };
        List<Sheet> sheets = [];
        for (bool hasSheet = book.reader.ResultsCount > 0; hasSheet; hasSheet = book.NextSheet())
        {
            bool isHidden = book.reader.VisibleState is "hidden" or "veryhidden";
            sheets.Add(new Sheet(sheets.Count, book.reader.Name ?? "", isHidden, Sample.Take(book, separator: null)));
        }

        return sheets.Count > 0 ? sheets : throw TableSource.Damaged(Format, "it has no sheet");
    }

    private static Sheet Find(List<Sheet> sheets, string given) =>
        sheets.Find(sheet => Spelling.Key(sheet.Name) == Spelling.Key(given))
        ?? (Layout.IndexOf(given, sheets.Count) is { } index ? sheets[index] : null)
        ?? throw new RefusalException($"there is no sheet {Wording.Quote(given)}. Give one of {Names(sheets)}, "
            + "or its number from 1.");

    private static Sheet Choose(List<Sheet> sheets, LayoutDetector detector, Assessment assessment)
    {
        List<Sheet> filled = [.. sheets.Where(sheet => sheet.Start.Records.Count > 0).OrderBy(sheet => sheet.IsHidden)];
        List<Sheet> fitting = [.. filled.Where(sheet => detector.Fits(sheet.Start))];
        if (fitting.Count > 1)
            assessment.Warn($"the sheets {Names(fitting)} all have the columns asked for, and only the first was read. "
                + "Set \"sheet\" to the one that you mean.");
        return fitting.Concat(filled).Concat(sheets).First();
    }

    private static string Names(List<Sheet> sheets) => Wording.List(sheets.Select(sheet => Wording.Quote(sheet.Name)));

    private IExcelDataReader CreateReader()
    {
        try
        {
            return ExcelReaderFactory.CreateReader(stream);
        }
        catch (InvalidPasswordException)
        {
            throw new RefusalException("this workbook has a password. Save it without one, or save the table as CSV.");
        }
    }

    private bool NextSheet()
    {
        Line = 0;
        return TableSource.Guarded(Format, reader.NextResult);
    }

    private sealed record Sheet(int Index, string Name, bool IsHidden, Sample Start);
}
