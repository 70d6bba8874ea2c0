using System.CommandLine;
using FairBandits.Cli.Hosting;
using FairBandits.Cli.Terminal;
using FairBandits.Engine.Json;
using FairBandits.Engine.Plugins;

namespace FairBandits.Cli.Commands;

internal static class NewCommand
{
    private static readonly Argument<string> Kind =
        new("KIND") { Description = $"One of {string.Join(", ", Starter.Kinds)}." };
    private static readonly Argument<string> Name =
        new("NAME") { Description = "The project's name, such as QuietOwl; its component is then quiet-owl." };
    private static readonly Option<string> Out =
        SharedOptions.Out("The project's folder; by default NAME.", isRequired: false);
    private static readonly Option<string?> Language =
        new("--language") { Description = "csharp (the default), fsharp or python.", HelpName = "NAME" };

    public static Command Create()
    {
        Command command =
            new("new", "Start a plugin with one working component and an experiment.") { Kind, Name, Out, Language };
        command.SetAction(parsed => PluginHost.Run([PluginPaths.Stock], isWatched: false, (catalog, _) =>
        {
            string name = parsed.GetRequiredValue(Name);
            string kind = Choose(parsed.GetRequiredValue(Kind), Starter.Kinds, "kind");
            string language = Choose(
                parsed.GetValue(Language)?.Replace("#", "sharp") ?? Starter.CSharp, Starter.Languages, "language");
            string? folder = parsed.GetValue(Out);
            return Write(catalog, new Starter(kind, name, language), string.IsNullOrWhiteSpace(folder) ? name : folder);
        }));
        return command;
    }

    private static string Choose(string typed, string[] known, string noun) =>
        Array.Find(known, choice => choice.Equals(typed, StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException(
            $"There is no {noun} \"{Spelling.Shorten(typed)}\". {Spelling.Suggest(typed, known, $"{noun}s")}");

    private static int Write(Catalog catalog, Starter starter, string folder)
    {
        var files = starter.Files().ToDictionary(file => Path.Combine(folder, file.Key), file => file.Value);
        if (files.Keys.FirstOrDefault(Path.Exists) is { } taken)
            throw new BadInputException($"{taken} exists, and would be overwritten. Choose another folder with --out.");
        if (File.Exists(folder))
            throw new BadInputException($"{folder} is a file. Choose a folder with --out.");

        foreach (var (file, content) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(file)!);
            File.WriteAllBytes(file, content);
        }

        if (catalog.Named(starter.Type).Count > 0)
        {
            Screen.Warn(
                $"A stock component is named \"{starter.Type}\" too. If it is of the same kind, "
                + "yours takes its place.");
        }

        string source = Path.Combine(folder, starter.Source), plugin = starter.IsScript ? source : folder;
        Screen.Line($"Wrote the {starter.Kind} \"{starter.Type}\" to {source}. Next:");
        if (!starter.IsScript)
            Screen.Line($"  {ShellWords.Join(["dotnet", "build", folder])}");
        Screen.Line($"  {ShellWords.Command("run", Path.Combine(folder, Starter.Experiment), "--plugins", plugin)}");
        Screen.Line($"  {ShellWords.Command("check", starter.Type, "--plugins", plugin)}");
        return ExitCode.Done;
    }
}
