namespace FairBandits.Engine.Tables;

/// <summary>Writes one of a protocol's CSV files, with the swept parameters under headings of their own.</summary>
internal sealed class SheetTable
{
    private readonly CsvWriter csv;
    private readonly Sheet sheet;
    private readonly Field[] fields;

    public SheetTable(Stream stream, Sheet sheet, IEnumerable<CellInfo> cells, params string[] reserved)
    {
        this.sheet = sheet;
        var swept = cells.SelectMany(cell => cell.Environment.Swept.Keys.Concat(cell.Subject.Swept.Keys))
            .Except(sheet.Fields.Contains(Field.Rounds) ? [Field.Rounds.Heading] : []);
        fields = [.. sheet.Fields, .. swept.Select(Swept), .. sheet.LaterFields];
        HashSet<string> taken = [.. reserved, .. fields.Where(field => field.Prefix is null).Select(field => field.Heading)];
        csv = new CsvWriter(stream);
        csv.Row(fields.Select(
            field => field.Prefix is null ? field.Heading : Field.Untaken(field.Heading, field.Prefix, taken)));
    }

    public void Write(CellInfo cell, int replicate, RunResult result)
    {
        for (int index = 0; index < sheet.RowsOf(cell); index++)
        {
            foreach (var field in fields)
                csv.Value(field.Of(new Row(cell, replicate, result, index)));
            csv.EndRow();
        }
    }

    public void Flush() => csv.Flush();

    private static Field Swept(string name) => new(name, row => new Setting(
        row.Cell.Environment.Swept.GetValueOrDefault(name) ?? row.Cell.Subject.Swept.GetValueOrDefault(name) ?? ""))
    {
        Prefix = "swept",
    };
}
