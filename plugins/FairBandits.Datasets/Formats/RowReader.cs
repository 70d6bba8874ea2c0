using System.Globalization;

namespace FairBandits.Datasets.Formats;

/// <summary>Moves through a table's rows, whatever its format, and shows their fields as trimmed text.</summary>
internal abstract class RowReader : IDisposable
{
    protected const int LongestRecord = 1 << 22;

    /// <summary>The line, from 1, on which the row starts; in a format without lines, the row's number.</summary>
    public int Line { get; protected set; }

    public int Count { get; private set; }

    /// <summary>The number of fields up to the last that is not empty.</summary>
    public int Filled { get; private set; }

    public bool SpansLines { get; protected set; }

    public bool StartsWithQuote { get; protected set; }

    /// <summary>How many separators stand inside quotes.</summary>
    public int QuotedSeparators { get; protected set; }

    public abstract ReadOnlySpan<char> this[int field] { get; }

    /// <summary>A field, or nothing if the row ends before it.</summary>
    public ReadOnlySpan<char> At(int field) => field < Count ? this[field] : [];

    public abstract bool Read();

    public abstract void Dispose();

    /// <summary>A typed value as a text file would hold it.</summary>
    public static string TextOf<T>(T value) => value switch
    {
        null or double.NaN or float.NaN => "",
        bool flag => flag ? "true" : "false",
        DateTime { TimeOfDay.Ticks: 0 } day => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
        ReadOnlyMemory<byte> bytes => System.Text.Encoding.UTF8.GetString(bytes.Span),
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
        _ => value.ToString() ?? "",
    };

    /// <summary>Ends a row of so many fields, and tells whether any of them holds something.</summary>
    protected bool HasValues(int count)
    {
        Filled = Count = count;
        while (Filled > 0 && this[Filled - 1].IsEmpty)
            Filled--;
        return Filled > 0;
    }

    /// <summary>Says that every row has this many fields.</summary>
    protected void FixWidth(int count) => Filled = Count = count;
}
