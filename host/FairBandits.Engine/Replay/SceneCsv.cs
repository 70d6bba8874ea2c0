using FairBandits.Engine.Tables;

namespace FairBandits.Engine.Replay;

/// <summary>Writes replayed rounds as tidy CSV.</summary>
internal static class SceneCsv
{
    public static void Write(Stream stream, Replayer replayer, long first, long last, CancellationToken cancellation)
    {
        var csv = new CsvWriter(stream);
        csv.Row(replayer.At(first, cancellation).Rows().First().Select(field => field.Heading));
        for (long round = first; round <= last; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var row in replayer.At(round, cancellation).Rows())
            {
                row.ForEach(field => csv.Value(field.Value));
                csv.EndRow();
            }
        }

        csv.Flush();
    }
}
