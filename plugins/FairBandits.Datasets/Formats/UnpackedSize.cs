namespace FairBandits.Datasets.Formats;

/// <summary>Holds what a file unpacks to within the limit on the file itself.</summary>
internal static class UnpackedSize
{
    private const long Most = 2L << 30;

    public static void Require(double bytes)
    {
        if (bytes > Most)
            throw new RefusalException($"it unpacks past the limit of {Most >> 30} GB for a data file. "
                + "Keep only the columns or rows that you need.");
    }
}
