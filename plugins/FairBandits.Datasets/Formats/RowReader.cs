using System.Globalization;
using System.Runtime.CompilerServices;

namespace FairBandits.Datasets.Formats;

/// <summary>
/// Moves through a table's rows, whatever its format. Every field can be seen as trimmed text, and one that the file
/// stores as a number is that number, whatever is guessed about the text around it.
/// </summary>
internal abstract class RowReader : IDisposable
{
    /// <summary>A table is read once, so profiling the code that every row passes costs more than it saves.</summary>
    public const MethodImplOptions ForEveryRow = MethodImplOptions.AggressiveOptimization;

    protected const int LongestRecord = 1 << 22;

    /// <summary>The line, from 1, on which the row starts; in a format without lines, the row's number.</summary>
    public int Line { get; protected set; }

    public int Count { get; private set; }

    /// <summary>The number of fields up to the last that is not empty.</summary>
    public int Filled { get; private set; }

    /// <summary>Whether an empty line comes just before the row.</summary>
    public bool FollowsGap { get; protected set; }

    public bool SpansLines { get; protected set; }

    public bool StartsWithQuote { get; protected set; }

    /// <summary>How many separators stand inside quotes.</summary>
    public int QuotedSeparators { get; protected set; }

    public abstract ReadOnlySpan<char> this[int field] { get; }

    /// <summary>A field, or nothing if the row ends before it.</summary>
    public ReadOnlySpan<char> At(int field) => field < Count ? this[field] : [];

    /// <summary>The field's value if it is stored as a number. Its text then has all its digits and a point.</summary>
    public virtual double? StoredNumber(int field) => null;

    public abstract bool Read();

    public abstract void Dispose();

    /// <summary>A date, with its time unless that is midnight, as a text file would hold it.</summary>
    public static string TextOf(DateTime time) => time.ToString(
        time.TimeOfDay.Ticks == 0 ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture);

    /// <summary>Ends a row of so many fields, and tells whether any of them holds something.</summary>
    protected bool HasValues(int count)
    {
        Filled = Count = count;
        while (Filled > 0 && StoredNumber(Filled - 1) is null && this[Filled - 1].IsEmpty)
            Filled--;
        return Filled > 0;
    }

    /// <summary>Says that the row has this many fields, and so have those to come.</summary>
    protected void FixWidth(int count) => Filled = Count = count;
}
