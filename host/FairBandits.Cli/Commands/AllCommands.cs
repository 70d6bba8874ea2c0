using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using FairBandits.Cli.Terminal;

namespace FairBandits.Cli.Commands;

internal static class AllCommands
{
    public static RootCommand Root() => new("Simulates fair bandit learning, and audits every round.")
    {
        RunCommand.Create(),
        ValidateCommand.Create(),
        ListCommand.Create(),
        DescribeCommand.Create(),
        SchemaCommand.Create(),
        NewCommand.Create(),
        CheckCommand.Create(),
        ReportCommand.Create(),
        ReplayCommand.Create(),
        PaperCommand.Create(),
        MergeCommand.Create(),
        SubmitCommand.Create(),
        StatusCommand.Create(),
        WorkerCommand.Create(),
        PluginPaths.Option,
    };

    public static int Invoke(string[] arguments)
    {
        var root = Root();

        // A path may start with @, so it never names a file of further arguments.
        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, parsing);
        if (parsed.Action is not ParseErrorAction)
            return ExitCode.Of(() => parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false }));

        string command = parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ";
        string mistake = parsed.UnmatchedTokens is [var stray, ..]
            ? $"\"{stray}\" is not a command, flag or argument here."
            : InPlainWords(parsed.Errors[0]);
        Screen.Error($"{mistake} See `fairbandits {command}--help`.");
        return ExitCode.BadInput;
    }

    // The library's own message names a type of .NET.
    private static string InPlainWords(ParseError error)
    {
        if (error.SymbolResult is not OptionResult { Tokens: [var given], Option: var option })
            return error.Message;
        var type = Nullable.GetUnderlyingType(option.ValueType) ?? option.ValueType;
        string? wanted = type == typeof(int) ? $"a whole number up to {int.MaxValue:N0}"
            : type == typeof(long) ? "a whole number"
            : type == typeof(double) ? "a number"
            : null;
        return wanted is null ? error.Message : $"{option.Name} must be {wanted}, not \"{given.Value}\".";
    }
}
