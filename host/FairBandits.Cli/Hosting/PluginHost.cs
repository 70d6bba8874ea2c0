using System.CommandLine;
using FairBandits.Cli.Checking;
using FairBandits.Cli.Commands;
using FairBandits.Cli.Processes;
using FairBandits.Cli.Terminal;
using FairBandits.Engine.Plugins;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FairBandits.Cli.Hosting;

/// <summary>The generic host: plugins register in its services, and a command runs as its one hosted service.</summary>
internal static class PluginHost
{
    // After Ctrl-C or SIGTERM, work that cannot be cancelled, such as a plugin reading a large file, gets this long.
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(1.5);

    public static int Run(ParseResult parsed, Func<Catalog, CancellationToken, int> command) => Run(PluginPaths.All(parsed), false, command);

    public static int Run(IEnumerable<string> plugins, bool isWatched, Func<Catalog, CancellationToken, int> command)
    {
        var builder = CreateBuilder();
        builder.Services.AddPlugins(plugins, [], isWatched);
        var outcome = new TaskCompletionSource<int>();
        builder.Services.AddHostedService(services =>
            new CommandService(
                stopping => command(Open(services), stopping),
                outcome,
                services.GetRequiredService<IHostApplicationLifetime>()));

        var host = builder.Build();
        // A parent process says what happened itself.
        if (ParentProcess.Current is null)
            AppDomain.CurrentDomain.ProcessExit += BlamePlugin;
        try
        {
            host.Run();
        }
        finally
        {
            AppDomain.CurrentDomain.ProcessExit -= BlamePlugin;
        }

        return outcome.Task.IsCompleted ? outcome.Task.GetAwaiter().GetResult() : ExitCode.Interrupted;
    }

    public static HostApplicationBuilder CreateBuilder()
    {
        var builder = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory });
        builder.Logging.AddProvider(new PluginLog());
        builder.Services.Configure<HostOptions>(options => options.ShutdownTimeout = Grace);
        return builder;
    }

    private static Catalog Open(IServiceProvider services)
    {
        var catalog = services.GetRequiredService<Catalog>();
        // An earlier process has shown them.
        bool followsAnother = WorkerCommand.IsThisProcess || Supervisor.IsSuccessor || CheckWorker.FollowsAnother;
        foreach (string warning in followsAnother ? [] : catalog.Warnings)
            Screen.Warn(warning);
        return catalog;
    }

    private static void BlamePlugin(object? sender, EventArgs arguments)
    {
        Screen.Error("A plugin ended the process. Finished runs are kept.");
        Environment.ExitCode = ExitCode.Failed;
    }

    private sealed class CommandService(Func<CancellationToken, int> command, TaskCompletionSource<int> outcome, IHostApplicationLifetime lifetime) : BackgroundService
    {
        protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.Factory.StartNew(
            () =>
            {
                try
                {
                    outcome.SetResult(command(stoppingToken));
                }
                catch (Exception error)
                {
                    outcome.SetException(error);
                }

                lifetime.StopApplication();
            },
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }
}
