using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>Looks at a whole column, to tell whether it holds numbers and with which decimal mark.</summary>
internal sealed class NumberSurvey(Column column)
{
    private int numbers, others;
    private string? needsPoint, needsComma, ambiguous;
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

    public void Add(RowReader row)
    {
        var text = row.At(column.Index);
        double? withPoint = Numbers.Parse(text, DecimalMark.Point), withComma = text.ContainsAny('.', ',') ? Numbers.Parse(text, DecimalMark.Comma) : withPoint;
        if (withPoint is null && withComma is null)
        {
            others++;
            return;
        }

        numbers++;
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
        // The other formats store numbers as such, so only a comma shows that a column holds them as text.
        if (separator is null && needsComma is null && !isAmbiguousByComma)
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

    private string Cite(RowReader row) => $"{Wording.Quote(row[column.Index])} on line {row.Line}";
}
