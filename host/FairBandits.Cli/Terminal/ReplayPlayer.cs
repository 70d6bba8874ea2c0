using Spectre.Console;

namespace FairBandits.Cli.Terminal;

/// <summary>Steps, plays and pauses a replay from the keyboard.</summary>
internal sealed class ReplayPlayer(Replayer replayer, long? firstUnfairRound)
{
    private const int FrameMilliseconds = 100;

    private static readonly int[] ContextLengths = [8, 4, 2, 1];

    private long round, stride = 1;
    private bool isPlaying;
    private string typed = "";

    public int Play(long firstRound, CancellationToken stopping)
    {
        round = firstRound;
        using var screen = new FullScreen(Screen.Results);
        for (; ; stopping.WaitHandle.WaitOne(FrameMilliseconds))
        {
            stopping.ThrowIfCancellationRequested();
            while (Console.KeyAvailable)
            {
                if (!Obey(Console.ReadKey(intercept: true)))
                    return ExitCode.Done;
            }

            round = Math.Clamp(round + (isPlaying ? stride : 0), 1, replayer.Info.Rounds);
            isPlaying &= round < replayer.Info.Rounds;
            var view = new SceneView(replayer, replayer.At(round, stopping));
            int arms = Math.Min(replayer.Info.Arms, screen.Height);
            int coordinates = ContextLengths.MinBy(length => screen.LinesOf(view.Render(arms, length)));
            while (arms > 1 && screen.LinesOf(Page(view, arms, coordinates)) >= screen.Height)
                arms--;
            screen.Draw(Page(view, arms, coordinates));
        }
    }

    private Rows Page(SceneView view, int arms, int coordinates) => new(
        view.Render(arms, coordinates),
        Text.Empty,
        Screen.Cell(typed.Length > 0 ? $"Go to round {typed}, then Enter" : $"{(isPlaying ? "Playing" : "Paused")}, {Plural.Count(stride, "round")} a step", new Style(decoration: Decoration.Bold)),
        Screen.Cell("space play  ←→ step  ↑↓ speed  u first unfair  0-9 go to  Home  End  q quit", new Style(decoration: Decoration.Dim)));

    /// <summary>Returns false to quit.</summary>
    private bool Obey(ConsoleKeyInfo key)
    {
        switch (key)
        {
            case { KeyChar: 'q' } or { Key: ConsoleKey.Escape }:
                return false;
            case { KeyChar: ' ' }:
                isPlaying = !isPlaying;
                break;
            case { Key: ConsoleKey.UpArrow } or { KeyChar: '+' }:
                stride *= stride * 10 <= replayer.Info.Rounds ? 10 : 1;
                break;
            case { Key: ConsoleKey.DownArrow } or { KeyChar: '-' }:
                stride = Math.Max(1, stride / 10);
                break;
            case { KeyChar: >= '0' and <= '9' } when typed.Length < 13:
                typed += key.KeyChar;
                break;
            case { Key: ConsoleKey.Backspace } when typed.Length > 0:
                typed = typed[..^1];
                break;
            default:
                if (Destination(key) is { } target)
                    (round, isPlaying, typed) = (Math.Clamp(target, 1, replayer.Info.Rounds), false, "");
                break;
        }

        return true;
    }

    private long? Destination(ConsoleKeyInfo key) => key.Key switch
    {
        ConsoleKey.RightArrow => round + stride,
        ConsoleKey.LeftArrow => round - stride,
        ConsoleKey.Home => 1,
        ConsoleKey.End => replayer.Info.Rounds,
        ConsoleKey.U => firstUnfairRound,
        ConsoleKey.Enter when typed.Length > 0 => long.Parse(typed),
        _ => null,
    };
}
