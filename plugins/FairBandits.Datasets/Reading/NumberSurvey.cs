using System.Runtime.CompilerServices;
using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>Looks at a whole column, to tell whether it holds numbers and with which decimal mark.</summary>
internal sealed class NumberSurvey(Column column)
{
    private int numbers, others;
    private string? needsPoint, needsComma, ambiguous, plain;
    private bool isAmbiguousByComma;

    public bool IsMostlyNumbers => numbers >= others;

    public bool HasNumbers => numbers > 0;

    /// <summary>The decimal mark that this column proves, if it proves one.</summary>
    public DecimalMark? ProvenMark => (needsPoint, needsComma) switch
    {
        (not null, null) => DecimalMark.Point,
        (null, not null) => DecimalMark.Comma,
        _ => null,
    };

    /// <summary>The first value with a per cent sign, and its line.</summary>
    public string? Percentage { get; private set; }

    public LikelyCodes Codes { get; } = new();

    [MethodImpl(RowReader.ForEveryRow)]
    public void Add(RowReader row)
    {
        // A stored number has no decimal mark, and says nothing of how the text around it is written.
        if (row.StoredNumber(column.Index) is { } stored)
        {
            Count(stored, row, isUnlikePercentage: Math.Abs(stored) > 1);
            return;
        }

        var text = row.At(column.Index);
        double? withPoint = Numbers.Parse(text, DecimalMark.Point);
        bool addsNoEvidence = withPoint is not null && needsPoint is not null;
        double? withComma =
            !addsNoEvidence && text.ContainsAny('.', ',') ? Numbers.Parse(text, DecimalMark.Comma) : withPoint;
        if ((withPoint ?? withComma) is not { } value)
        {
            others++;
            return;
        }

        bool isPercentage = Numbers.IsPercentage(text);
        if (isPercentage)
            Percentage ??= Cite(row);
        Count(value, row, isUnlikePercentage: !isPercentage && value != 0);
        if (withComma is null)
            needsPoint ??= Cite(row);
        else if (withPoint is null)
            needsComma ??= Cite(row);
        else if (withPoint != withComma)
            (ambiguous, isAmbiguousByComma) = (ambiguous ?? Cite(row), isAmbiguousByComma || text.Contains(','));
    }

    /// <param name="chosen">The mark that the user gave, if any.</param>
    /// <param name="ofOtherColumns">The mark that the table's other columns agree on, if any.</param>
    /// <param name="separator">
    /// That of delimited text. Semicolons are the habit where 1.234 means over a thousand.
    /// </param>
    /// <param name="assessment">Is warned of a guess.</param>
    public DecimalMark Decide(DecimalMark? chosen, DecimalMark? ofOtherColumns, char? separator, Assessment assessment)
    {
        if (Percentage is not null && plain is not null)
            throw new RefusalException($"{column} mixes percentages with plain numbers: {Percentage}, but {plain}. "
                + "Write them all one way.");
        // The other formats can store numbers as such, so text there has a point unless it shows otherwise.
        if (separator is null && ambiguous is null && needsComma is null)
            return DecimalMark.Point;
        if (chosen is { } given)
            return given;
        if (needsPoint is not null && needsComma is not null)
            throw new RefusalException($"{column} mixes decimal marks: {needsPoint}, but {needsComma}. Write all its numbers one way.");
        if ((ProvenMark ?? ofOtherColumns) is { } proven)
            return proven;
        if (ambiguous is null)
            return DecimalMark.Point;

        const string advice = "Set \"decimalMark\" to \"point\" or \"comma\".";
        if (separator == ';' || isAmbiguousByComma)
            throw new RefusalException($"in {column}, {ambiguous} could have a decimal mark or a mark between thousands. {advice}");
        assessment.Warn($"in {column}, {ambiguous} was read with a decimal point, though the point could split thousands. {advice}");
        return DecimalMark.Point;
    }

    private void Count(double value, RowReader row, bool isUnlikePercentage)
    {
        numbers++;
        Codes.Add(value);
        if (isUnlikePercentage)
            plain ??= Cite(row);
    }

    private string Cite(RowReader row) => $"{Wording.Quote(row[column.Index])} on line {row.Line}";
}
