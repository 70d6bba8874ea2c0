namespace FairBandits.Datasets.Formats;

internal sealed record Record(int Line, string[] Fields, int Filled, bool StartsWithQuote)
{
    public int Values => Fields.Count(text => text.Length > 0);
}

/// <summary>The first records of the file, as one separator splits them, or of a sheet.</summary>
internal sealed class Sample(char? separator)
{
    private const int MostRecords = 300;
    private const int MostFields = 1_000_000;

    private int mostFilled;
    private int medianValues;

    public char? Separator => separator;

    public List<Record> Records { get; } = [];

    /// <summary>What ended the sample early. Under the wrong separator, quotes need not pair up.</summary>
    public RefusalException? Failure { get; private set; }

    /// <summary>The commonest number of fields above one.</summary>
    public int Width { get; private set; }

    /// <summary>How many records have that number.</summary>
    public int Regular { get; private set; }

    public static Sample Take(RowReader reader, char? separator)
    {
        var sample = new Sample(separator);
        try
        {
            for (int fields = 0; sample.Records.Count < MostRecords && fields < MostFields && reader.Read(); fields += reader.Count)
            {
                string[] texts = [.. Enumerable.Range(0, reader.Count).Select(field => reader[field].ToString())];
                sample.Records.Add(new Record(reader.Line, texts, reader.Filled, reader.StartsWithQuote));
            }
        }
        catch (RefusalException refusal) when (separator is not null)
        {
            sample.Failure = refusal;
        }

        (sample.Regular, sample.Width) = sample.Records.CountBy(record => record.Fields.Length).Where(width => width.Key > 1).Select(width => (width.Value, width.Key)).DefaultIfEmpty((0, 1)).Max();
        sample.mostFilled = sample.Records.Where(record => record.Fields.Length == sample.Width).Select(record => record.Filled).DefaultIfEmpty().Max();
        sample.medianValues = sample.Records.Select(record => record.Values).Order().ElementAtOrDefault(sample.Records.Count / 2);
        return sample;
    }

    /// <summary>Whether a record could be a row or the header. A title is too short, or mostly the separators that a spreadsheet padded it with.</summary>
    public bool Resembles(Record record) => record.Fields.Length >= mostFilled && record.Filled <= Width && 2 * record.Values > medianValues;
}
