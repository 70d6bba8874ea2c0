using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace FairBandits.Datasets.Formats;

/// <summary>
/// The formulas of an xlsx sheet. Libraries that write workbooks do not calculate: they store no result, or a 0 and a
/// request to calculate when the file is opened. The workbook's reader shows results only, so this looks at the XML.
/// </summary>
internal sealed class Formulas(Layout layout, bool awaitsCalculation)
{
    private const string Advice = "Open the workbook in Excel or LibreOffice, have it calculate everything "
        + "(Ctrl+Alt+F9 or Ctrl+Shift+F9), and save it.";

    private static readonly XmlReaderSettings Settings = new() { CloseInput = true, IgnoreWhitespace = true };

    private readonly Dictionary<int, (int Count, int FirstLine)> withoutResult = [];
    private readonly Dictionary<int, (int Count, int FirstLine)> withZero = [];
    private readonly HashSet<int> checkedColumns = [];
    private bool hasOtherResults;

    /// <returns>Null if the sheet has no formula.</returns>
    public static Formulas? Find(ZipArchive package, string sheetName, Layout layout)
    {
        if (Load(package, "xl/workbook.xml") is not { } book || SheetOf(package, book, sheetName) is not { } sheet)
            return null;
        if (!MentionsFormula(sheet))
            return null;
        var calculation = Named(book, "calcPr").FirstOrDefault();
        bool awaits = Value(calculation, "fullCalcOnLoad") is "1" or "true"
            || Value(calculation, "calcOnSave") is "0" or "false"
            || Value(calculation, "calcCompleted") is "0" or "false";
        var formulas = new Formulas(layout, awaits);
        formulas.Scan(sheet);
        return formulas;
    }

    public void RequireCalculated(int[] used, Assessment assessment)
    {
        foreach (int column in used.Where(checkedColumns.Add))
        {
            // A lone formula is most often a total, whose row is dropped as it has no value.
            if (withoutResult.TryGetValue(column, out var bare))
                Tell($"{Describe(column, bare)} and no result", refuses: bare.Count > 1);
            if (awaitsCalculation && withZero.TryGetValue(column, out var zeros))
                Tell($"{Describe(column, zeros)} and a stored 0 that may stand for no result",
                    refuses: !hasOtherResults);
        }

        void Tell(string finding, bool refuses)
        {
            string message = $"{finding}, because the program that saved the workbook did not calculate. {Advice}";
            if (refuses)
                throw new RefusalException(message);
            assessment.Warn(message);
        }
    }

    private string Describe(int column, (int Count, int FirstLine) cells) =>
        $"{layout[column]} has {Plural.Count(cells.Count, "cell")}, from line {cells.FirstLine}, with a formula";

    private static ZipArchiveEntry? SheetOf(ZipArchive package, XElement book, string name)
    {
        string? id = Value(Named(book, "sheet").FirstOrDefault(sheet => Value(sheet, "name") == name), "id");
        var link = Named(Load(package, "xl/_rels/workbook.xml.rels"), "Relationship")
            .FirstOrDefault(link => Value(link, "Id") == id);
        return Value(link, "Target") is { } path ? Entry(package, path is ['/', ..] ? path[1..] : $"xl/{path}") : null;
    }

    private static ZipArchiveEntry? Entry(ZipArchive package, string path) => package.Entries.FirstOrDefault(entry =>
        entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase));

    private static XElement? Load(ZipArchive package, string path)
    {
        if (Entry(package, path) is not { } entry)
            return null;
        using var reader = XmlReader.Create(entry.Open(), Settings);
        return XElement.Load(reader);
    }

    // Strict and ordinary workbooks differ in their namespaces.
    private static IEnumerable<XElement> Named(XElement? root, string name) =>
        root?.Descendants().Where(element => element.Name.LocalName == name) ?? [];

    private static string? Value(XElement? element, string name) =>
        element?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    /// <summary>Spares most sheets the parsing.</summary>
    private static bool MentionsFormula(ZipArchiveEntry sheet)
    {
        const int kept = 2;
        using var stream = sheet.Open();
        byte[] buffer = new byte[kept + (1 << 16)];
        while (stream.Read(buffer.AsSpan(kept)) is > 0 and int read)
        {
            var text = buffer.AsSpan(0, kept + read);
            if (text.IndexOf("/f>"u8) >= 0 || text.IndexOf(":f>"u8) >= 0)
                return true;
            text[^kept..].CopyTo(buffer);
        }

        return false;
    }

    private void Scan(ZipArchiveEntry sheet)
    {
        using var xml = XmlReader.Create(sheet.Open(), Settings);
        int line = 0, column = -1;
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                line = int.TryParse(xml.GetAttribute("r"), out int stated) ? stated : line + 1;
                column = -1;
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml.GetAttribute("r") is { } address ? ColumnOf(address) : column + 1;
                if (!xml.IsEmptyElement)
                    ScanCell(xml, line, column);
            }
        }
    }

    private void ScanCell(XmlReader xml, int line, int column)
    {
        bool isText = xml.GetAttribute("t") is "str" or "inlineStr";
        bool hasFormula = false;
        string? child = null, result = null;
        for (int depth = xml.Depth; xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType == XmlNodeType.Element)
                child = xml.LocalName;
            else if (xml.NodeType == XmlNodeType.Text && child == "v")
                result = xml.Value.Trim();
            hasFormula |= child == "f";
        }

        if (!hasFormula || line <= layout.LastHeaderLine)
            return;
        var tally = result is null && !isText ? withoutResult : result is "0" or "0.0" ? withZero : null;
        if (tally is null)
            hasOtherResults = true;
        else
            tally[column] = tally.TryGetValue(column, out var met) ? (met.Count + 1, met.FirstLine) : (1, line);
    }

    private static int ColumnOf(string address) =>
        address.TakeWhile(char.IsAsciiLetter).Aggregate(0, (number, letter) => 26 * number + (letter & 31)) - 1;
}
