namespace FairBandits.Datasets.Formats;

/// <summary>A column in use.</summary>
/// <param name="Index">Its position, from 0.</param>
/// <param name="Name">Its name in the header, if it has one.</param>
internal sealed record Column(int Index, string? Name)
{
    /// <summary>How the names of arms refer to it.</summary>
    public string Title => Name ?? $"column {Index + 1}";

    public override string ToString() => Name is null ? $"column {Index + 1}" : $"column {Index + 1} ({Wording.Quote(Name)})";
}

/// <summary>Where a table lies in its file, and how its rows are split.</summary>
/// <param name="Names">The header's fields, or null without one.</param>
/// <param name="Width">The number of fields in a row.</param>
internal sealed record Layout(string[]? Names, int Width)
{
    /// <summary>What separates fields, in delimited text.</summary>
    public char? Separator { get; init; }

    /// <summary>The line of the header, or else of the first row; 0 if the format itself names the columns.</summary>
    public int FirstLine { get; init; }

    /// <summary>The last line of the header, which may have several.</summary>
    public int LastHeaderLine { get; init; }

    /// <summary>The width without empty columns at the end, which a row may leave out.</summary>
    public int Filled { get; init; } = Width;

    /// <summary>The width with the empty fields that most rows have beyond the header.</summary>
    public int Padded { get; init; } = Width;

    /// <summary>The lines above the table that are not empty and were passed over without being told.</summary>
    public int[] LinesAbove { get; init; } = [];

    /// <summary>Whether any of those lines is shaped like a row.</summary>
    public bool MayHaveRowsAbove { get; init; }

    /// <summary>The column in which R or pandas put the names of the rows.</summary>
    public int? RowNames { get; init; }

    /// <summary>Whether the header might lack its last name instead of its first.</summary>
    public bool GuessesRowNames { get; init; }

    /// <summary>The columns that the file declares to hold more than two categories.</summary>
    public int[] Nominal { get; init; } = [];

    /// <summary>The index that a column's number stands for, or null if the text is a name.</summary>
    public static int? IndexOf(string reference, int width) =>
        int.TryParse(reference, out int number) && number >= 1 && number <= width ? number - 1 : null;

    public Column this[int index] => new(index, Names?[index] is { Length: > 0 } name ? name : null);

    public int[] Named(string name)
    {
        string key = Spelling.Key(name);
        return [.. Enumerable.Range(0, Names?.Length ?? 0).Where(at => Spelling.Key(Names![at]) == key)];
    }

    public RefusalException NotThere(string reference, string parameter)
    {
        string split = Separator is { } separator ? $"Split at {Wording.Separator(separator)}, the" : "The";
        string place = FirstLine > 0 ? $" on line {FirstLine}" : "";
        string found = Names is null
            ? "no header"
            : $"the names {Wording.List(Names.Select(name => Wording.Quote(name)), 40)}{place}";
        string settings = FirstLine == 0 ? "" : $", or set \"{(Separator is null ? "sheet" : "separator")}\", "
            + "\"header\" or \"skipLines\"";
        return new RefusalException($"\"{parameter}\" asks for column {Wording.Quote(reference)}, which is not there. "
            + $"{split} table has {Plural.Count(Width, "column")} and {found}. "
            + $"Give a name or a number from 1{settings}.");
    }

    public void Report(Assessment assessment)
    {
        const string rowNames =
            "The header has one name fewer than the rows have fields, so column 1 was taken as row names";
        if (GuessesRowNames)
            assessment.Warn($"t{rowNames[1..]}. If so, confirm it with \"header\": true; if not, "
                + "add the name that is missing.");
        else if (RowNames is not null && Separator is not null)
            assessment.Note($"{rowNames}.");

        if (LinesAbove.Length == 0)
            return;
        string lines = $"{Plural.Count(LinesAbove.Length, "line")} above the table (line "
            + $"{Wording.List(LinesAbove.Select(line => $"{line}"))})";
        // Without a header to mark the start, they might have been damaged rows.
        if (Names is null)
            assessment.Warn($"passed over {lines}. Set \"skipLines\" to confirm where the table starts.");
        else if (MayHaveRowsAbove)
            assessment.Warn($"passed over {lines}, which may hold rows. Move the header above them, or set \"skipLines\" to confirm where the table starts.");
        else
            assessment.Note($"Passed over {lines}.");
    }

    public override string ToString()
    {
        string split = Separator is { } separator ? $" separated by {Wording.Separator(separator)}" : "";
        string start = FirstLine == 0
            ? ""
            : $", {(Names is null ? "no header, first row" : "header")} on line {FirstLine}";
        return $"{Plural.Count(Filled, "column")}{split}{start}";
    }
}
