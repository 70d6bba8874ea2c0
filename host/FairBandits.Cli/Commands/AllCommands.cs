using System.CommandLine;
using System.CommandLine.Invocation;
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
            : parsed.Errors[0].Message;
        Screen.Error($"{mistake} See `fairbandits {command}--help`.");
        return ExitCode.BadInput;
    }
}
