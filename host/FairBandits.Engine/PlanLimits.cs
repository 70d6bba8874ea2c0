namespace FairBandits.Engine;

/// <summary>The limits on an experiment, beside those on a problem in <see cref="Limits"/>.</summary>
internal static class PlanLimits
{
    public const int Replicates = 10_000_000;
    public const int Cells = 100_000;
    public const int Nesting = 16;
    public const int SweepsInEntry = 100;
    public const int Metrics = 1000;
    public const int CheckpointsPerDecade = 1000;
    public const int ArmCurvePoints = 10_000_000;
    public const int RecordedRounds = 200_000_000;
    public const int ValuesAfterSweeps = 5_000_000;
    public const int TextFileBytes = 16 << 20;
    public const int FilesInFolder = 100_000;
    public const long DataFileBytes = 2L << 30;
}
