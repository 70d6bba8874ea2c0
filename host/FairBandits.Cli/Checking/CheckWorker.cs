using System.Text.Json;
using FairBandits.Cli.Processes;
using FairBandits.Engine.Plugins;
using FairBandits.Sdk.Testing;

namespace FairBandits.Cli.Checking;

/// <summary>
/// The process in which components are checked. Before it runs any of their code, it tells its supervisor.
/// </summary>
internal sealed class CheckWorker(ParentProcess parent, SearchSettings settings, string target)
{
    /// <summary>Its roles: the first worker, and one that follows another.</summary>
    public const string First = "checker", Successor = "next-checker";

    // Processor time does not depend on what else the machine is doing. It leaves out a script's own process, though.
    private static readonly TimeLimit InProcess =
        new(Processor: TimeSpan.FromSeconds(105), Clock: TimeSpan.FromMinutes(15));
    private static readonly TimeLimit WithScripts = InProcess with { Clock = TimeSpan.FromSeconds(45) };

    public static bool FollowsAnother => ParentProcess.Current?.Role is Successor;

    /// <summary>
    /// A budget that is asked for is spent, however long that takes, so that no clock can touch its verdict.
    /// </summary>
    public required bool HasTimeLimit { get; init; }

    public int Serve(Catalog catalog, CancellationToken stopping)
    {
        var order = JsonSerializer.Deserialize<CheckOrder>(parent.Receive().ReadString())!;
        using var culture = new InvariantCultureScope();
        using var lookout = new Lookout(parent.OrWhenTold(stopping))
        {
            OnEnter = post => Send(new CheckNotice.Entered(post.Id, post.Blame(""))),
            OnLeave = post => Send(new CheckNotice.Left(post.Id)),
            OnProgress = (share, doing) => Send(new CheckNotice.Progressed(share, doing)),
            Abandon = thread => catalog.Components.Select(type => type.Plugin.Loader).Distinct()
                .Select(loader => loader?.Abandon(thread)).OfType<string>().FirstOrDefault(),
        };
        var limit = catalog.Components.Any(type => type.Plugin.Loader is not null) ? WithScripts : InProcess;
        var ordered = settings with
        {
            TimeLimit = HasTimeLimit ? limit : null,
            Threads = order.IsAlone ? 1 : settings.Threads,
        };
        HashSet<int> failed = [.. order.FailedGroups];
        var groups = CheckList.For(catalog, target);
        foreach (var (index, group) in groups.Index().Skip(order.FirstGroup).Take(order.IsAlone ? 1 : groups.Count))
        {
            if (group.Needs.Any(failed.Contains))
                continue;
            Send(new CheckNotice.Began(index, group.Title, IsLast: index == groups.Count - 1));
            var examiner = new Examiner(ordered, lookout, result =>
            {
                if (result.Outcome == CheckOutcome.Failed)
                    failed.Add(index);
                Send(new CheckNotice.Found(result));
            });

            // A thread that hangs spoils the process.
            if (!examiner.Guard(() => group.Run(examiner)))
                break;
        }

        return ExitCode.Done;
    }

    public int Finish(int code)
    {
        Send(new CheckNotice.Finished(code));
        return code;
    }

    private void Send(CheckNotice notice) => parent.Send(notice.Write);
}
