using Spectre.Console;
using Progress = FairBandits.Engine.Running.Progress;

namespace FairBandits.Cli.Terminal;

/// <summary>The cells' regret and unfairness while they run.</summary>
internal sealed class LiveView : IProgressView
{
    private const int LinesBesideRows = 8;
    private const int NumbersWidth = 50;

    private readonly FullScreen screen = new(Screen.Status);

    public void Show(Progress progress)
    {
        var underWay = progress.UnderWay.ToLookup(run => run.Cell.Info.Key);
        int room = Math.Max(1, screen.Height - LinesBesideRows), labelWidth = Math.Max(12, Screen.Status.Profile.Width - NumbersWidth);
        // When not all fit, the page that holds a running cell is shown.
        int running = progress.Cells.Index().FirstOrDefault(cell => underWay.Contains(cell.Item.Cell.Info.Key)).Index, start = running / room * room;
        bool hasManyWorlds = progress.Cells[0].Cell.Info.Environment.Label != progress.Cells[^1].Cell.Info.Environment.Label;

        var table = Screen.Table("cell", ">runs", ">regret", ">unfair", ">δ");
        foreach (var cell in progress.Cells.Skip(start).Take(room))
        {
            var info = cell.Cell.Info;
            string label = hasManyWorlds ? $"{Fit(info.Subject.Label, labelWidth / 2 - 2)} on {Fit(info.Environment.Label, labelWidth / 2 - 2)}" : Fit(info.Subject.Label, labelWidth);
            var current = underWay[info.Key].FirstOrDefault();
            var (cost, erred) = cell.Finished > 0 ? (Figures.Number(cell.TotalCost / cell.Finished), Figures.Percent((double)cell.Erred / cell.Finished))
                : current is not null ? (Figures.Number(current.Cost) + "…", current.HasErred ? "yes" : "not yet")
                : ("", "");
            table.Add(
                label,
                $"{cell.Finished + cell.Failed:N0}/{cell.Runs:N0}",
                cost,
                info.IsUnaudited ? "no audit" : erred,
                info.ClaimedDelta is { } delta ? Figures.Percent(delta) : "none");
        }

        string page = progress.Cells.Count > room ? $"Cells {start + 1:N0} to {Math.Min(start + room, progress.Cells.Count):N0} of {progress.Cells.Count:N0}. " : "";
        string remarks = string.Join(' ', progress.Cells.Select(cell => cell.Cell.Protocol.LiveRemark).Distinct());
        screen.Draw(new Rows(
            Screen.Cell($"{Figures.Bar(progress.RoundsPlayed / progress.Rounds, 20)} {ProgressBar.Describe(progress)}"),
            table,
            Screen.Cell($"{page}Means of finished runs; … marks a first run still under way. {remarks.Trim()}", new Style(decoration: Decoration.Dim))));
    }

    public void Dispose() => screen.Dispose();

    // The end of a label usually holds the swept value, so the middle goes.
    private static string Fit(string label, int width) => label.Length <= width ? label : $"{label[..(width / 2)]}…{label[^((width - 1) / 2)..]}";
}
