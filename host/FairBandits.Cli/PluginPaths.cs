using System.CommandLine;
using FairBandits.Engine.Plugins;

namespace FairBandits.Cli;

/// <summary>The three places that code comes from. An experiment file is never one of them.</summary>
internal static class PluginPaths
{
    public const string Variable = "FAIRBANDITS_PLUGINS";

    public static Option<string[]> Option { get; } = new("--plugins")
    {
        Description = "Also load a plugin DLL, a Python file, a folder or a manifest. "
            + $"Repeatable; {Variable} lists more.",
        HelpName = "PATH",
        Arity = ArgumentArity.OneOrMore,
        Recursive = true,
    };

    public static string Stock => Path.Combine(AppContext.BaseDirectory, PluginLocator.ManifestName);

    /// <summary>
    /// Whether any plugin but the stock ones may be loaded. It is asked before anything else has started.
    /// </summary>
    public static bool MayBeAdded(string[] arguments) =>
        Array.Exists(arguments, word => word.StartsWith("--plugins", StringComparison.Ordinal))
        || Environment.GetEnvironmentVariable(Variable) is { Length: > 0 }
        || (File.Exists(Stock) && !ListsOnlyStock(File.ReadAllText(Stock)));

    public static List<string> Added(ParseResult parsed) =>
    [
        .. (Environment.GetEnvironmentVariable(Variable) ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries),
        .. parsed.GetValue(Option) ?? [],
    ];

    public static List<string> All(ParseResult parsed) => File.Exists(Stock)
        ? [Stock, .. Added(parsed)]
        : throw new BadInputException($"The manifest of stock plugins, {Stock}, is missing. Install or publish fairbandits again.");

    private static bool ListsOnlyStock(string manifest) => manifest.Split('"')
        .Where((_, place) => place % 2 == 1)
        .All(text => text == "plugins" || text.StartsWith("plugins/FairBandits.", StringComparison.Ordinal));
}
