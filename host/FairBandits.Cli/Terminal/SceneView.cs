using Spectre.Console;

namespace FairBandits.Cli.Terminal;

/// <summary>Shows one replayed round.</summary>
internal sealed class SceneView(Replayer replayer, Scene scene)
{
    public Rows Render(int mostArms = int.MaxValue, int mostCoordinates = int.MaxValue)
    {
        var text = scene.Describe(mostArms, mostCoordinates);
        var table = Screen.Table(text.Headings);
        foreach (var (cells, emphasis) in text.Rows)
            table.AddRow(cells.Select(cell => Screen.Cell(cell, StyleOf(emphasis))));
        var info = replayer.Info;
        string title = $"{info.Subject.Label} on {info.Environment.Label}, replicate {replayer.Replicate}, "
            + $"round {scene.Round:N0} of {info.Rounds:N0}";
        var bold = new Style(decoration: Decoration.Bold);
        return new Rows([Screen.Cell(title, bold), table, .. text.Lines.Select(line => Screen.Cell(line))]);
    }

    private static Style StyleOf(Emphasis emphasis) => emphasis switch
    {
        Emphasis.Alarm => new Style(Color.Red),
        Emphasis.Faint => new Style(decoration: Decoration.Dim),
        _ => Style.Plain,
    };
}
