using FairBandits.Cli.Terminal;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Plugins;
using FairBandits.Engine.Store;
using Spectre.Console;

namespace FairBandits.Cli.Hosting;

/// <summary>
/// A short run spends most of its time loading and compiling libraries. While the plugins load, a second core does that
/// for the later steps, in the order in which they come, by using each library once and discarding the answer.
/// </summary>
internal static class HeadStart
{
    public static void Begin()
    {
        // Nothing waits for it. Whatever fails here fails again, and is reported, where it is really needed.
        if (Environment.ProcessorCount > 1)
            _ = Task.Factory.StartNew(UseLibraries, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private static void UseLibraries()
    {
        UseHost();
        UseHashes();
        UseJson();
        UseTables();
    }

    private static void UseHost() => PluginHost.CreateBuilder().Build().Dispose();

    private static void UseHashes() => TextHash.Of(ComponentJson.Quote(nameof(HeadStart)));

    private static void UseJson()
    {
        _ = ResultsJson.Default.RunManifest;
        ResultsJson.Write(
            Stream.Null, new SummaryFile(SummaryFile.CurrentVersion, []), ResultsJson.Default.SummaryFile);
    }

    private static void UseTables()
    {
        var table = Screen.Table("heading");
        table.Add("cell");
        Screen.Open(TextWriter.Null, isRedirected: true).Write(table);
    }
}
