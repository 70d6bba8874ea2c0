using System.CommandLine;
using System.Text.Json;
using FairBandits.Cli.Hosting;
using FairBandits.Cli.Terminal;
using FairBandits.Engine.Json;
using FairBandits.Engine.Plugins;
using FairBandits.Sdk.Testing;
using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Cli.Commands;

/// <summary>Writes a plugin project from the files in Templates. It carries the SDK with it, so that it needs no feed.</summary>
internal static class NewCommand
{
    private const int LongestName = 80;

    private static readonly string[] Kinds = ["algorithm", "learner", "environment", "reducer", "notion", "metric", "report"];
    private static readonly Argument<string> Kind = new("KIND") { Description = $"One of {string.Join(", ", Kinds)}." };
    private static readonly Argument<string> Name = new("NAME") { Description = "The project's name, such as QuietOwl; its component is then quiet-owl." };
    private static readonly Option<string> Out = SharedOptions.Out("The project's folder; by default NAME.", isRequired: false);

    public static Command Create()
    {
        Command command = new("new", "Start a plugin project with one working component and an experiment.") { Kind, Name, Out };
        command.SetAction(parsed => PluginHost.Run([PluginPaths.Stock], isWatched: false, (catalog, _) =>
            Write(catalog, parsed.GetRequiredValue(Kind).ToLowerInvariant(), parsed.GetRequiredValue(Name), parsed.GetValue(Out))));
        return command;
    }

    private static int Write(Catalog catalog, string kind, string name, string? folder)
    {
        if (!Kinds.Contains(kind))
            throw new BadInputException($"There is no kind \"{Spelling.Shorten(kind)}\". {Spelling.Suggest(kind, Kinds, "kinds")}");
        var (identifier, type) = NamesFrom(name);
        folder = string.IsNullOrWhiteSpace(folder) ? name : folder;

        Dictionary<string, string> files = new()
        {
            [$"{name}.csproj"] = Fill("project.xml"),
            [$"{identifier}.cs"] = Fill($"{kind}.cs"),
            ["experiment.json"] = Fill($"{kind}.json"),
        };
        string[] libraries = [.. new[] { typeof(IPlugin), typeof(Conformance), typeof(Run), typeof(IServiceCollection) }.Select(member => member.Assembly.Location)
            .SelectMany(path => new[] { path, Path.ChangeExtension(path, ".xml") }).Where(File.Exists)];
        if (files.Keys.Concat(libraries.Select(InLib)).Select(file => Path.Combine(folder, file)).FirstOrDefault(Path.Exists) is { } taken)
            throw new BadInputException($"{taken} exists, and would be overwritten. Choose another folder with --out.");
        if (File.Exists(folder))
            throw new BadInputException($"{folder} is a file. Choose a folder with --out.");

        Directory.CreateDirectory(Path.Combine(folder, "lib"));
        foreach (var (file, text) in files)
            File.WriteAllText(Path.Combine(folder, file), text);
        foreach (string library in libraries)
            File.Copy(library, Path.Combine(folder, InLib(library)));

        if (catalog.Named(type).Count > 0)
            Screen.Warn($"A stock component is named \"{type}\" too. If it is of the same kind, yours takes its place.");
        Screen.Line($"Wrote the {kind} \"{type}\" to {Path.Combine(folder, identifier)}.cs. Next:");
        Screen.Line($"  {ShellWords.Join(["dotnet", "build", folder])}");
        Screen.Line($"  {ShellWords.Command("run", Path.Combine(folder, "experiment.json"), "--plugins", folder)}");
        Screen.Line($"  {ShellWords.Command("check", type, "--plugins", folder)}");
        return ExitCode.Done;

        string Fill(string template)
        {
            using var reader = new StreamReader(typeof(NewCommand).Assembly.GetManifestResourceStream(template)!);
            return reader.ReadToEnd().Replace("MyComponent", identifier, StringComparison.Ordinal).Replace("my-component", type, StringComparison.Ordinal);
        }

        static string InLib(string library) => Path.Combine("lib", Path.GetFileName(library));
    }

    private static (string Identifier, string Type) NamesFrom(string name)
    {
        if (name.Length is 0 or > LongestName || !char.IsAsciiLetter(name[0]) || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_'))
            throw new BadInputException($"\"{Spelling.Shorten(name)}\" cannot name a project. Start with a letter and use letters and digits, as in QuietOwl.");

        string identifier = string.Concat(name.Split(['-', '_'], StringSplitOptions.RemoveEmptyEntries).Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
        string type = JsonNamingPolicy.KebabCaseLower.ConvertName(identifier);
        if (typeof(IPlugin).Assembly.GetExportedTypes().Any(known => known.Name == $"{identifier}Options" || known.Name == $"{identifier}Plugin"))
            throw new BadInputException($"The name \"{name}\" is taken by a type of the SDK. Choose another, such as My{identifier}.");
        return (identifier, type);
    }
}
