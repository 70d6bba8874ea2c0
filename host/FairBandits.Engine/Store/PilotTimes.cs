using System.Globalization;
using System.Text;

namespace FairBandits.Engine.Store;

/// <summary>
/// The seconds that a pilot expects of one run of each cell, by key. They decide only the order of runs.
/// </summary>
internal static class PilotTimes
{
    public static void Save(ResultsFolder folder, IReadOnlyDictionary<string, double> seconds)
    {
        var lines = seconds
            .Select(cell => string.Create(CultureInfo.InvariantCulture, $"{cell.Key} {cell.Value:G3}\n"));
        DraftFile.Save(PathIn(folder), Encoding.UTF8.GetBytes(string.Concat(lines)));
    }

    public static Dictionary<string, double> Read(ResultsFolder folder)
    {
        var seconds = new Dictionary<string, double>();
        foreach (string line in File.Exists(PathIn(folder)) ? File.ReadLines(PathIn(folder)) : [])
        {
            if (line.Split(' ') is [var key, var text]
                && double.TryParse(text, CultureInfo.InvariantCulture, out double time))
                seconds[key] = time;
        }

        return seconds;
    }

    private static string PathIn(ResultsFolder folder) => Path.Combine(folder.Store, "pilot.txt");
}
