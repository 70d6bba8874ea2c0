using System.CommandLine;
using FairBandits.Engine.Plugins;

namespace FairBandits.Cli;

/// <summary>The three places that code comes from. An experiment file is never one of them.</summary>
internal static class PluginPaths
{
    public const string Variable = "FAIRBANDITS_PLUGINS";

    private static readonly string StockPrefix = Path.Combine(AppContext.BaseDirectory, "plugins", "FairBandits.");

    public static Option<string[]> Option { get; } = new("--plugins")
    {
        Description = "Also load a plugin DLL, a Python file, a folder or a manifest. "
            + $"Repeatable; {Variable} lists more.",
        HelpName = "PATH",
        Arity = ArgumentArity.OneOrMore,
        Recursive = true,
    };

    public static string Stock => Path.Combine(AppContext.BaseDirectory, PluginLocator.ManifestName);

    /// <summary>Whether any plugin but the stock ones will be loaded.</summary>
    public static bool AreAdded(ParseResult parsed) =>
        All(parsed) is not [var stock]
        || !PluginLocator.Expand(stock, []).TrueForAll(path => path.StartsWith(StockPrefix, StringComparison.Ordinal));

    public static List<string> Added(ParseResult parsed) =>
    [
        .. (Environment.GetEnvironmentVariable(Variable) ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries),
        .. parsed.GetValue(Option) ?? [],
    ];

    public static List<string> All(ParseResult parsed) => File.Exists(Stock)
        ? [Stock, .. Added(parsed)]
        : throw new BadInputException($"The manifest of stock plugins, {Stock}, is missing. Install or publish fairbandits again.");
}
