using FairBandits.Datasets.Formats;
using FairBandits.Datasets.Reading;

namespace FairBandits.Datasets.Logs;

/// <summary>Reads a column of chances, and knows how far their digits may have been rounded.</summary>
internal sealed class ChanceColumn
{
    // What storing each chance in single precision can add up to.
    private const double FloatRounding = 1e-6;

    private readonly ColumnReader reader;

    public ChanceColumn(KeptRows rows, Column column, bool mayLack = false)
    {
        reader = rows.Reader(column, ColumnKind.Numbers, mayLack);
        reader.CodeMatters = _ => false;
    }

    public Column Column => reader.Column;

    /// <exception cref="RefusalException">It is 0, or so small that its inverse is of no use.</exception>
    public static double OfActionTaken(double chance, int line) => chance >= 1e-100 ? chance : throw new RefusalException(
        $"on line {line}, the action taken has the chance {chance}, and so could not have been taken. "
        + "Log its chance with more digits, or leave such rows out with \"where\".");

    /// <param name="sum">The sum of a row's chances.</param>
    /// <param name="rounding">The most that rounding can have moved it.</param>
    /// <param name="line">The row's line.</param>
    public static void RequireSumOfOne(double sum, double rounding, int line)
    {
        if (IsOne(sum) || Math.Abs(sum - 1) < rounding - FloatRounding)
            return;
        throw new RefusalException($"the chances on line {line} sum to {sum:G9}, which rounding their digits cannot "
            + "explain. They must be those of all actions, of which one is taken.");
    }

    public static bool IsOne(double sum) => Math.Abs(sum - 1) <= FloatRounding;

    public bool Lacks(RowReader row) => reader.Lacks(row);

    public double Read(RowReader row)
    {
        double chance = reader.Number(row, "choose another column");
        if (chance is >= 0 and <= 1)
            return chance;
        string advice = chance is > 1 and <= 100 ? "It looks like a percentage: divide by 100, or write it with %." : "Mend it.";
        throw new RefusalException($"the chance {Wording.Quote(row[Column.Index])} on line {row.Line}, in {Column}, "
            + $"is not between 0 and 1. {advice}");
    }

    /// <summary>The decimal places to which the row's chance is written.</summary>
    public int Places(RowReader row)
    {
        var text = row[Column.Index].Trim();
        int exponent = text.IndexOfAny('e', 'E') is var at and >= 0 && int.TryParse(text[(at + 1)..], out int power) ? power : 0;
        var decimals = text.IndexOfAny('.', ',') is var mark and >= 0 ? text[(mark + 1)..] : [];
        int digits = decimals.IndexOfAnyExceptInRange('0', '9') is var end and >= 0 ? end : decimals.Length;
        return digits - exponent + (Numbers.IsPercentage(text) ? 2 : 0);
    }
}
