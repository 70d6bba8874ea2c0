using System.Text;
using System.Text.RegularExpressions;

namespace FairBandits.Datasets.Formats;

/// <summary>Refuses the formats that cannot be read by their names, with a way to convert each.</summary>
internal static partial class ForeignFormats
{
    private const int LinesJudged = 20;
    private const string SaveAsCsv = "Save the table as CSV";
    private const string Unpack = "Unpack the table, or pack it as .gz or .zip";
    private const string FromPandas = "Load it in pandas, and save the table as CSV with to_csv";
    private const string AsFrame = "or pass it to the Python package as a DataFrame, from";
    private const string FromStata = $"In Stata, save it as CSV with `export delimited`, {AsFrame} pandas.read_stata";
    private const string FromSpss = $"In SPSS, save it as CSV with File > Export, {AsFrame} pandas.read_spss";
    private const string FromSas = $"In SAS, save it as CSV with PROC EXPORT, {AsFrame} pandas.read_sas";
    private const string FromR = $"In R, save the table as CSV with write.csv, {AsFrame} pyreadr.read_r";

    // Each pattern is matched against the file's first bytes, read as Latin-1.
    private static readonly (string Pattern, string Name, string Advice)[] Binary =
    [
        (@"<stata_dta>|[\x66-\x73][\x00-\x02]\x01", "a Stata file", FromStata),
        (@"\$FL[23]@\(#\)|.{40}ASCII SPSS PORT FILE", "an SPSS file", FromSpss),
        (@"\x00{12}\xC2\xEA\x81\x60|HEADER RECORD\*{7}LIB", "a SAS file", FromSas),
        (@"RD[XAB][23]\n|X\n\x00\x00\x00[\x02\x03]|B\n[\x02\x03]\x00{3}", "an R data file (RDS or RData)", FromR),
        (@"ARROW1\x00\x00|FEA1\x00|\xFF{4}..\x00\x00\x10\x00", "a Feather or Arrow file", FromPandas),
        (@"MATLAB \d\.\d MAT-file", "a MATLAB file", "In MATLAB, save the table as CSV with writetable"),
        (@"\x89HDF\r\n", "an HDF5 file", FromPandas),
        (@"CDF[\x01\x02\x05]\x00", "a NetCDF file", SaveAsCsv),
        (@"\x93NUMPY", "a NumPy array", "Save it as CSV with numpy.savetxt"),
        (@"\x80[\x02-\x05]", "a Python pickle", FromPandas),
        (@"SQLite format 3\x00", "an SQLite database", SaveAsCsv),
        (@".{8}DUCK.\x00\x00", "a DuckDB database", SaveAsCsv),
        (@"\x00\x01\x00\x00Standard (Jet|ACE) DB", "an Access database", SaveAsCsv),
        (@"ORC[\x00-\x08\x0A\x11].{0,64}\x00", "an ORC file", FromPandas),
        (@"Obj\x01", "an Avro file", SaveAsCsv),
        (@"PARE.{0,64}\x00", "an encrypted Parquet file", SaveAsCsv),
        (@"%PDF-\d", "a PDF document", SaveAsCsv),
        (@"\x89PNG|\xFF\xD8\xFF", "a picture", SaveAsCsv),
        (@"BZh\d1AY&SY", "a bzip2 archive", Unpack),
        (@"\xFD7zXZ\x00", "an xz archive", Unpack),
        (@"\x28\xB5\x2F\xFD", "a Zstandard archive", Unpack),
        (@"\x04\x22\x4D\x18", "an LZ4 archive", Unpack),
        (@"7z\xBC\xAF", "a 7z archive", Unpack),
        (@"Rar!\x1A\x07", "a RAR archive", Unpack),
        (@"\x1F\x9D", "a Unix compress (.Z) archive", Unpack),
        (@".{257}ustar(\x00|  \x00)", "a tar archive", Unpack),
    ];

    /// <param name="head">The file's first bytes.</param>
    /// <param name="mayHoldControls">Whether control characters may be separators.</param>
    public static void RefuseBinary(byte[] head, bool mayHoldControls)
    {
        string start = Encoding.Latin1.GetString(head);
        // Each format above but the two for transport has a control character near its start.
        bool mayBeTransport = start.Contains("PORT FILE") || start.StartsWith("HEADER", StringComparison.Ordinal);
        if (!start.Any(IsControl) && !mayBeTransport && start is not ['%', ..])
            return;
        foreach (var (pattern, name, advice) in Binary)
        {
            if (Regex.IsMatch(start, $@"\A(?:{pattern})", RegexOptions.Singleline))
                throw Refusal(name, advice);
        }

        bool isNoise = 20 * start.Count(letter => letter != '\0' && IsControl(letter)) > start.Length;
        if (isNoise && !mayHoldControls && TextSource.WideEncodingOf(head) is null)
            throw Refusal("a binary file of an unknown kind", SaveAsCsv);
    }

    /// <param name="head">The start of the text.</param>
    public static void RefuseText(string head)
    {
        const StringSplitOptions tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        string[] lines = [.. head.Split(['\r', '\n'], tidy).Where(line => line[0] != '#').Take(LinesJudged)];
        if (lines.Length == 0)
            return;
        // One line of JSON may be a note above a table.
        if (JsonStart().IsMatch(head) && (lines.Length == 1 || !char.IsLetterOrDigit(lines[1][0])))
            throw Refusal("JSON", FromPandas);
        if (MarkupStart().IsMatch(head))
            throw Refusal("an HTML or XML page", "If a download gave you this, fetch the file itself. "
                + "Otherwise save the table as CSV");
        if (RText().IsMatch(head))
            throw Refusal("an R data file (RDS or RData)", FromR);
        if (lines[0].StartsWith("version https://git-lfs", StringComparison.Ordinal))
            throw Refusal("a Git LFS pointer", "Fetch the file itself with `git lfs pull`");
        if (lines[0].StartsWith("%%MatrixMarket", StringComparison.Ordinal))
            throw Refusal("a Matrix Market file", SaveAsCsv);
        // The head may end in the middle of its last line.
        string[] whole = lines.Length > 1 ? lines[..^1] : lines;
        if (whole.All(SparseRow().IsMatch) && whole.Any(line => line.Contains(':')))
            throw Refusal("a LIBSVM (svmlight) file", "Load it with scikit-learn's load_svmlight_file, "
                + "and save the table as CSV");
    }

    /// <param name="entries">The paths in a zip archive.</param>
    public static void RefusePackage(string[] entries)
    {
        if (entries.Contains("content.xml") && entries.Contains("mimetype"))
            throw Refusal("an OpenDocument (ODS) file", "Save it as xlsx or CSV");
        if (entries.Contains("Index/Document.iwa") || entries.Contains("Index.zip"))
            throw Refusal("an Apple Numbers file", "Export it as xlsx or CSV");
        if (entries.Contains("word/document.xml"))
            throw Refusal("a Word document", SaveAsCsv);
        if (entries.Length > 0 && entries.All(entry => entry.EndsWith(".npy", StringComparison.Ordinal)))
            throw Refusal("a NumPy archive", "Save the table as CSV with numpy.savetxt");
    }

    private static bool IsControl(char letter) => letter is < '\t' or (> '\r' and < ' ' and not ('\u001A' or '\u001B'));

    private static RefusalException Refusal(string name, string advice) =>
        new($"this is {name}, which cannot be read. {advice}.");

    [GeneratedRegex("""\A\s*(\{\s*"[^"\r\n]*"\s*:|\[\s*[\[{])""")]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"\A(RDA[23]\r?\n)?A\r?\n[23]\r?\n\d{6}\r?\n")]
    private static partial Regex RText();

    [GeneratedRegex(@"\A\s*<(\?xml|!doctype|html|table)\b", RegexOptions.IgnoreCase)]
    private static partial Regex MarkupStart();

    [GeneratedRegex(@"\A[-+\d.,eE]+([ \t]+(qid|\d+):[-+\d.eE]+)*\s*(#.*)?\z")]
    private static partial Regex SparseRow();
}
