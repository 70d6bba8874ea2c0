using System.Diagnostics;
using FairBandits.Cli.Terminal;
using FairBandits.Sdk.Testing;

namespace FairBandits.Cli.Checking;

/// <summary>Prints results as they come, and at the end the experiments that reproduce the failures.</summary>
/// <param name="plugins">The paths that a command needs to run those experiments.</param>
internal sealed class CheckPrinter(IReadOnlyList<string> plugins)
{
    private const string Indent = "\n          ";
    private const string EraseLine = "\r\e[K";
    private const int BarLength = 20;
    private const int SecondsBetweenLines = 15;

    private readonly List<CheckResult> results = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private string? title;
    private int linesLogged;
    private bool showsProgress;

    public void Begin(string group) => title = group;

    public void Show(CheckResult result)
    {
        HideProgress();
        if (title is not null)
            Screen.Line(results.Count == 0 ? title : $"\n{title}");
        title = null;
        Screen.Line($"  {result}".ReplaceLineEndings(Indent));
        results.Add(result);
    }

    /// <summary>One line on standard error. Redirected, it is a plain line now and then.</summary>
    public void ShowProgress(double share, string doing)
    {
        string text = $"{Math.Floor(100 * share)}%  {doing}";
        if (Screen.CanAnimate)
        {
            string line = $"{Figures.Bar(share, BarLength)} {text}";
            Console.Error.Write(EraseLine + line[..Math.Clamp(Screen.Status.Profile.Width - 1, 0, line.Length)]);
            showsProgress = true;
        }
        else if ((int)clock.Elapsed.TotalSeconds / SecondsBetweenLines > linesLogged)
        {
            linesLogged = (int)clock.Elapsed.TotalSeconds / SecondsBetweenLines;
            Screen.Note(text);
        }
    }

    public void HideProgress()
    {
        if (showsProgress)
            Console.Error.Write(EraseLine);
        showsProgress = false;
    }

    /// <returns>The exit code.</returns>
    public int Close()
    {
        HideProgress();
        Screen.Line();
        var repeatable = results.Where(result => result.Experiment is not null);
        foreach (var failure in repeatable.DistinctBy(result => result.Experiment))
            Screen.Line(
                $"Save this as failure.json:\n{failure.Experiment}\n"
                + $"To see the failure again:\n{string.Concat(Commands(failure))}");
        Screen.Line($"{Count(CheckOutcome.Passed)} passed, {Count(CheckOutcome.Failed)} failed, {Count(CheckOutcome.Skipped)} skipped");
        return Count(CheckOutcome.Failed) > 0 ? ExitCode.Failed : ExitCode.Done;

        int Count(CheckOutcome outcome) => results.Count(result => result.Outcome == outcome);
    }

    private IEnumerable<string> Commands(CheckResult failure)
    {
        string[] run = ["run", "failure.json", "--out", "failure"];
        if (failure.Name == Promise.Fairness.Name || failure.Name == Promise.OwnRule.Name)
            return [Line(run), Line("replay", "failure", "--first-unfair")];
        if (failure.Name == Lookout.Check)
        {
            bool hung = failure.Detail.Contains(Lookout.Hung, StringComparison.Ordinal);
            return [hung ? Line([.. run, "--run-timeout", "60"]) : Line(run)];
        }
        bool showsInRun = failure.Name == Promise.Accuracy.Name || failure.Name == Promise.Bound.Name;
        return [showsInRun ? Line(run) : Line("check", "failure.json")];

        string Line(params string[] words) =>
            $"  {ShellWords.Command([.. words, .. plugins.SelectMany(path => new[] { "--plugins", path })])}\n";
    }
}
