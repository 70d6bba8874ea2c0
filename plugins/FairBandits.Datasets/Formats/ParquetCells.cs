using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Unicode;
using ParquetSharp;

namespace FairBandits.Datasets.Formats;

/// <summary>
/// One column of a Parquet row group, a cell at a time. It takes the stored values and gives them their meaning
/// itself, as the library's own conversions stop at 28 digits and at the year 9999.
/// </summary>
internal abstract class ParquetCells : IDisposable
{
    private const long NanosecondsInDay = 86_400_000_000_000;
    private const int JulianDayOfEpoch = 2_440_588;

    private byte[] bytes = new byte[64];
    private char[] letters = new char[64];

    private delegate ReadOnlySpan<char> Speller<in T>(ParquetCells cells, T value);

    /// <summary>The cell's value, if the column holds numbers.</summary>
    public abstract double? Number { get; }

    public abstract ReadOnlySpan<char> Text { get; }

    /// <param name="column">The stored values.</param>
    /// <param name="onBytes">Is told the length of each text, a batch ahead of its use.</param>
    public static ParquetCells Of(ParquetSharp.ColumnReader column, Action<int> onBytes)
    {
        using var meaning = column.ColumnDescriptor.LogicalType;
        int length = column.ColumnDescriptor.TypeLength;
        return column switch
        {
            ColumnReader<bool> flags => new Typed<bool>(flags, (_, flag) => flag ? "true" : "false"),
            ColumnReader<int> wholes => OfWholes(wholes, meaning, value => (uint)value),
            ColumnReader<long> wholes => OfWholes(wholes, meaning, value => (ulong)value),
            ColumnReader<double> reals => new Typed<double>(reals, SpellReal, value => value),
            // A short float means the shortest decimal that gives it, as a text file would hold it.
            ColumnReader<float> reals => new Typed<float>(reals, SpellReal) { SpellsNumbers = true },
            ColumnReader<Int96> times => new Typed<Int96>(times, (_, time) => Moment(
                (Int128)(time.C - (long)JulianDayOfEpoch) * NanosecondsInDay + ((long)time.B << 32 | (uint)time.A))),
            ColumnReader<ByteArray> arrays => OfBytes(arrays, meaning, array => (array.Pointer, array.Length), onBytes),
            _ => OfBytes((ColumnReader<FixedLenByteArray>)column, meaning, array => (array.Pointer, length), onBytes),
        };
    }

    public abstract void MoveNext();

    public abstract void Dispose();

    private static Typed<T> OfWholes<T>(ColumnReader<T> column, LogicalType meaning, Func<T, ulong> unsigned)
        where T : unmanaged, IBinaryInteger<T>
    {
        int scale = (meaning as DecimalLogicalType)?.Scale ?? 0;
        long unit = (meaning as TimestampLogicalType)?.TimeUnit switch
        {
            TimeUnit.Millis => 1_000_000,
            TimeUnit.Micros => 1000,
            TimeUnit.Nanos => 1,
            _ => NanosecondsInDay,
        };
        return meaning switch
        {
            DecimalLogicalType => new(column, (_, value) => Decimal(long.CreateChecked(value), scale))
            {
                SpellsNumbers = true,
            },
            DateLogicalType or TimestampLogicalType => new(column, (_, value) => Moment(Nanoseconds(value))),
            IntLogicalType { IsSigned: false } =>
                new(column, (cells, value) => cells.Spell(unsigned(value)), value => unsigned(value)),
            _ => new(column, (cells, value) => cells.Spell(value), double.CreateChecked),
        };

        Int128 Nanoseconds(T value) => Int128.CreateChecked(value) * unit;
    }

    private static Typed<T> OfBytes<T>(
        ColumnReader<T> column, LogicalType meaning, Func<T, (nint Start, int Length)> place, Action<int> onBytes)
        where T : unmanaged
    {
        int scale = (meaning as DecimalLogicalType)?.Scale ?? 0;
        Speller<T> speller = meaning.Type switch
        {
            LogicalTypeEnum.Decimal => (cells, value) =>
                Decimal(new BigInteger(cells.Copy(place(value)), isBigEndian: true), scale),
            LogicalTypeEnum.Float16 => (cells, value) =>
                SpellReal(cells, BitConverter.ToHalf(cells.Copy(place(value)))),
            LogicalTypeEnum.Uuid => (cells, value) => cells.Spell(new Guid(cells.Copy(place(value)), bigEndian: true)),
            _ => (cells, value) => cells.Decode(cells.Copy(place(value))),
        };
        return new(column, speller)
        {
            SpellsNumbers = meaning.Type is LogicalTypeEnum.Decimal or LogicalTypeEnum.Float16,
            OnValue = value => onBytes(place(value).Length),
        };
    }

    private static ReadOnlySpan<char> SpellReal<T>(ParquetCells cells, T value) where T : INumberBase<T> =>
        T.IsNaN(value) ? [] : cells.Spell(value);

    private static string Decimal(BigInteger digits, int scale)
    {
        if (scale > 1000 || digits.GetBitLength() > 4000)
            throw new RefusalException("a decimal column is past the limit of 1,000 digits. Save it with fewer.");
        string text = BigInteger.Abs(digits).ToString(CultureInfo.InvariantCulture).PadLeft(scale + 1, '0');
        return (digits.Sign < 0 ? "-" : "") + text.Insert(text.Length - scale, ".").TrimEnd('0').TrimEnd('.');
    }

    private static string Moment(Int128 nanoseconds)
    {
        var sinceYearOne = nanoseconds + (Int128)DateTime.UnixEpoch.Ticks * 100;
        if (sinceYearOne < 0 || sinceYearOne / 100 > DateTime.MaxValue.Ticks)
            return $"{nanoseconds} ns from 1970";
        var (days, time) = Int128.DivRem(sinceYearOne, NanosecondsInDay);
        string date = RowReader.TextOf(DateTime.MinValue.AddDays((int)days));
        return time == 0 ? date : $"{date} {TimeOfDay(time)}";
    }

    private static string TimeOfDay(Int128 nanoseconds)
    {
        var (seconds, fraction) = Int128.DivRem(nanoseconds, 1_000_000_000);
        return $"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}.{fraction:D9}".TrimEnd('0').TrimEnd('.');
    }

    private ReadOnlySpan<char> Spell<T>(T value) where T : ISpanFormattable
    {
        value.TryFormat(letters, out int length, default, CultureInfo.InvariantCulture);
        return letters.AsSpan(0, length);
    }

    private ReadOnlySpan<byte> Copy((nint Start, int Length) place)
    {
        if (place.Length > bytes.Length)
            bytes = new byte[place.Length];
        if (place.Length > 0)
            Marshal.Copy(place.Start, bytes, 0, place.Length);
        return bytes.AsSpan(0, place.Length);
    }

    // Bytes that are no text would all look alike once decoded.
    private ReadOnlySpan<char> Decode(ReadOnlySpan<byte> text)
    {
        if (!Utf8.IsValid(text))
            return $"0x{Convert.ToHexString(text)}";
        if (text.Length > letters.Length)
            letters = new char[text.Length];
        return Spelling.Trim(letters.AsSpan(0, System.Text.Encoding.UTF8.GetChars(text, letters)));
    }

    private sealed class Typed<T>(ColumnReader<T> column, Speller<T> spell, Func<T, double>? numberOf = null)
        : ParquetCells
        where T : unmanaged
    {
        private const int BatchRows = 1024;

        private readonly short levelOfValue = column.ColumnDescriptor.MaxDefinitionLevel;
        private readonly short[] levels = new short[BatchRows];
        private readonly T[] values = new T[BatchRows];
        private int row = -1, rows, taken;
        private long stored;
        private bool hasValue;

        public bool SpellsNumbers { get; init; }

        public Action<T>? OnValue { get; init; }

        public override double? Number =>
            !hasValue ? null
            : numberOf is not null ? Numbers.Usable(numberOf(values[taken - 1]))
            : SpellsNumbers ? Numbers.Parse(Text, DecimalMark.Point)
            : null;

        public override ReadOnlySpan<char> Text => hasValue ? spell(this, values[taken - 1]) : [];

        public override void MoveNext()
        {
            if (++row >= rows)
                Refill();
            hasValue = levelOfValue == 0 || levels[row] == levelOfValue;
            taken += hasValue ? 1 : 0;
            if (row >= rows || taken > stored)
                throw TableSource.Damaged(ParquetTable.Format, "a column ends early");
        }

        public override void Dispose() => column.Dispose();

        // Arrays of bytes point into the library's page, which lasts until the next batch.
        private void Refill()
        {
            rows = TableSource.Guarded(
                ParquetTable.Format, () => (int)column.ReadBatch(BatchRows, levels, [], values, out stored));
            row = taken = 0;
            for (int at = 0; OnValue is not null && at < stored; at++)
                OnValue(values[at]);
        }
    }
}
