namespace FairBandits.Datasets.Formats;

/// <summary>A table in some format, which can be read any number of times.</summary>
/// <param name="Format">How the file was read, for a person.</param>
/// <param name="Layout">Its columns, and where its rows are.</param>
/// <param name="Open">Starts above the first row. Fields other than those asked for may be left empty.</param>
internal sealed record TableSource(string Format, Layout Layout, Func<int[], RowReader> Open)
{
    /// <summary>The archives that it came out of, as words that can follow the file's name.</summary>
    public string Packing { get; init; } = "";

    /// <summary>Adds to a refusal whatever its line does not tell of the place.</summary>
    public Func<string, string> Locate { get; init; } = refusal => refusal;

    /// <summary>Turns whatever a library throws at a damaged file into a refusal.</summary>
    public static T Guarded<T>(string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException missing)
        {
            throw new RefusalException($"the library that reads a {format} cannot be loaded on this system "
                + $"({missing.Message.Split('.')[0]}). Save the table as CSV.");
        }
        catch (Exception error)
            when (error is not (RefusalException or OutOfMemoryException or UnauthorizedAccessException))
        {
            // The Parquet library wraps its message in the name of a C++ type.
            string[] parts = error.Message.Split("(message: '");
            throw Damaged(format, parts is [_, var inner] ? inner.TrimEnd(')', '\'') : error.Message);
        }
    }

    public static RefusalException Damaged(string format, string symptom) =>
        new($"this {format} is damaged, cut short or of a kind that cannot be read "
            + $"({symptom.ReplaceLineEndings(" ").TrimEnd('.')}). "
            + "Download or export it again, or save the table as CSV.");
}
