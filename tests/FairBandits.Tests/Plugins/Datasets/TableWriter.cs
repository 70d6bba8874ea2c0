using System.Globalization;
using System.IO.Compression;
using System.Security;
using ParquetSharp;
using Encoding = System.Text.Encoding;

namespace FairBandits.Tests.Plugins.Datasets;

/// <summary>A cell that holds a formula, and the result stored with it, if any.</summary>
internal sealed record Formula(string Result);

/// <summary>Saves rows of typed cells, the first of them the header, in each format.</summary>
internal static class TableWriter
{
    public static byte[] Csv(object[][] rows, bool withCommas = false) => Encoding.UTF8.GetBytes(string.Concat(
        rows.Select(row => string.Join(withCommas ? ';' : ',', row.Select(cell => cell switch
        {
            string text => $"\"{text.Replace("\"", "\"\"")}\"",
            _ => withCommas ? Text(cell).Replace('.', ',') : Text(cell),
        })) + "\n")));

    public static byte[] Arff(object[][] rows)
    {
        var declarations = rows[0].Select((name, at) =>
            $"@attribute {name} {(rows.Skip(1).Any(row => row[at] is string or bool) ? "string" : "numeric")}\n");
        var data = rows.Skip(1).Select(row => string.Join(',', row.Select(cell => cell switch
        {
            null => "?",
            string text => $"'{text.Replace("'", "\\'")}'",
            _ => Text(cell),
        })) + "%checked\n");
        return Encoding.UTF8.GetBytes($"@relation r\n{string.Concat(declarations)}@data\n{string.Concat(data)}");
    }

    public static byte[] Xlsx(object[][] rows, bool isStrict = false, bool awaitsCalculation = false)
    {
        string main = isStrict
            ? "http://purl.oclc.org/ooxml/spreadsheetml/main"
            : "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        string links = isStrict
            ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
            : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        string data = string.Concat(rows.Select((row, at) => Row(row, at + 1)));
        string book =
            $"<workbook xmlns='{main}' xmlns:r='{links}'><sheets><sheet name='S' sheetId='1' r:id='s'/></sheets>"
            + $"<calcPr {(awaitsCalculation ? "fullCalcOnLoad='1'" : "")}/></workbook>";
        return Zip(
            ("_rels/.rels", Link("officeDocument", "xl/workbook.xml")),
            ("xl/_rels/workbook.xml.rels", Link("worksheet", "worksheets/s.xml")),
            ("xl/workbook.xml", Encoding.UTF8.GetBytes(book)),
            ("xl/worksheets/s.xml",
                Encoding.UTF8.GetBytes($"<worksheet xmlns='{main}'><sheetData>{data}</sheetData></worksheet>")));

        byte[] Link(string type, string target) => Encoding.UTF8.GetBytes(
            "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
            + $"<Relationship Id='s' Type='{links}/{type}' Target='{target}'/></Relationships>");

        static string Row(object[] cells, int line) =>
            $"<row r='{line}'>"
            + string.Concat(cells.Select((cell, at) => Cell(cell, $"{(char)('A' + at)}{line}")))
            + "</row>";

        static string Cell(object cell, string address) => cell switch
        {
            null => "",
            string text => $"<c r='{address}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            bool flag => $"<c r='{address}' t='b'><v>{(flag ? 1 : 0)}</v></c>",
            Formula formula => $"<c r='{address}'><f>A1</f><v>{formula.Result}</v></c>",
            _ => $"<c r='{address}'><v>{Text(cell)}</v></c>",
        };
    }

    public static byte[] Parquet(
        object[][] rows,
        Func<WriterPropertiesBuilder, WriterPropertiesBuilder> configure = null,
        int groupRows = 10_000)
    {
        Type[] types = [.. rows[0].Select((_, at) => TypeOf(rows.Skip(1).Select(row => row[at])))];
        Column[] columns = [.. types.Select((type, at) => new Column(type, (string)rows[0][at], MeaningOf(type)))];
        using var builder = new WriterPropertiesBuilder();
        using var properties = (configure?.Invoke(builder) ?? builder).Build();
        using var bytes = new MemoryStream();
        using var file = new ParquetFileWriter(bytes, columns, null, properties, null, leaveOpen: true);
        foreach (object[][] chunk in rows.Skip(1).Chunk(groupRows))
        {
            using var group = file.AppendRowGroup();
            for (int at = 0; at < columns.Length; at++)
            {
                using var column = group.NextColumn().LogicalWriter();
                column.Apply(new CellWriter([.. chunk.Select(row => row[at])]));
            }
        }

        file.Close();
        return bytes.ToArray();

        static Type TypeOf(IEnumerable<object> cells) =>
            cells.FirstOrDefault(cell => cell is not null)?.GetType() is { IsValueType: true } type
                ? typeof(Nullable<>).MakeGenericType(type)
                : typeof(string);

        static LogicalType MeaningOf(Type type) => type == typeof(decimal?) ? LogicalType.Decimal(29, 6) : null;
    }

    public static byte[] Gzip(byte[] bytes, CompressionLevel level = CompressionLevel.Optimal)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, level))
            packer.Write(bytes);
        return packed.ToArray();
    }

    public static byte[] Zip(params (string Name, byte[] Bytes)[] files)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in files)
            {
                using var entry = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    public static byte[] Zip(byte[] bytes, SharpCompress.Common.CompressionType method)
    {
        using var packed = new MemoryStream();
        using (var archive = new SharpCompress.Writers.Zip.ZipWriter(packed, new(method) { LeaveStreamOpen = true }))
            archive.Write("t.csv", new MemoryStream(bytes), modificationTime: null);
        return packed.ToArray();
    }

    private static string Text(object cell) => Convert.ToString(cell, CultureInfo.InvariantCulture);

    private sealed class CellWriter(object[] cells) : ILogicalColumnWriterVisitor<bool>
    {
        public bool OnLogicalColumnWriter<TValue>(LogicalColumnWriter<TValue> columnWriter)
        {
            columnWriter.WriteBatch(Array.ConvertAll(cells, cell => (TValue)cell));
            return true;
        }
    }
}
