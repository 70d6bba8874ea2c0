using FairBandits.Cli.Processes;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Plugins;
using FairBandits.Sdk.Testing;

namespace FairBandits.Cli.Checking;

/// <summary>
/// The process in which components are checked. Before it runs any of their code, it tells its supervisor.
/// </summary>
internal sealed class CheckWorker(ParentProcess parent, SearchSettings settings, string target)
{
    /// <summary>
    /// Its roles: the first worker, one that takes over from another, and one that only plays some runs again.
    /// </summary>
    public const string First = "checker", Successor = "next-checker", Retrier = "retrier";

    // Processor time does not depend on what else the machine is doing. It leaves out a script's own process, though.
    private static readonly TimeLimit InProcess =
        new(Processor: TimeSpan.FromSeconds(105), Clock: TimeSpan.FromMinutes(15));
    private static readonly TimeLimit WithScripts = InProcess with { Clock = TimeSpan.FromSeconds(45) };

    public static bool FollowsAnother => ParentProcess.Current?.Role is Successor or Retrier;

    /// <summary>
    /// A budget that is asked for is spent, however long that takes, so that no clock can touch its verdict.
    /// </summary>
    public required bool HasTimeLimit { get; init; }

    public int Serve(Catalog catalog, CancellationToken stopping)
    {
        var order = parent.Receive();
        using var culture = new InvariantCultureScope();
        using var lookout = new Lookout(parent.OrWhenTold(stopping))
        {
            OnEnter = post => Send(CheckNotice.Enter, message =>
            {
                message.Write(post.Id);
                message.Write(post.Blame(""));
                message.Write(post.Stint);
            }),
            OnLeave = post => Send(CheckNotice.Leave, message => message.Write(post.Id)),
            Abandon = thread => catalog.Components.Select(type => type.Plugin.Loader).Distinct()
                .Select(loader => loader?.Abandon(thread)).OfType<string>().FirstOrDefault(),
        };
        if (parent.Role == Retrier)
        {
            var plan = new Planner(catalog).FromText(order.ReadString(), "a test experiment");
            Retry(plan.Runnable[0], order.ReadStint()!, lookout);
        }
        else
        {
            int firstGroup = order.ReadInt32();
            int failures = order.ReadInt32();
            Check(catalog, firstGroup, [.. Enumerable.Range(0, failures).Select(_ => order.ReadInt32())], lookout);
        }
        return ExitCode.Done;
    }

    public int Finish(int code)
    {
        Send(CheckNotice.Finished, message => message.Write(code));
        return code;
    }

    private void Check(Catalog catalog, int firstGroup, HashSet<int> failedGroups, Lookout lookout)
    {
        var limit = catalog.Components.Any(type => type.Plugin.Loader is not null) ? WithScripts : InProcess;
        var examiner = new Examiner(settings with { TimeLimit = HasTimeLimit ? limit : null }, lookout)
        {
            HostDefaults = catalog.DefaultsOf,
            OnProgress = progress => Send(CheckNotice.Progress, message =>
            {
                message.Write(progress.Share);
                message.Write(progress.Doing);
            }),
        };
        var groups = CheckList.For(catalog, target);
        var remaining = groups.Index().Skip(firstGroup).Where(entry => !entry.Item.Needs.Any(failedGroups.Contains));
        foreach (var (index, group) in remaining)
        {
            Send(CheckNotice.Group, message =>
            {
                message.Write(index);
                message.Write(group.Title);
                message.Write(index == groups.Count - 1);
            });
            if (lookout.Guard(ReportAll, settings.Patience) is not { } hang)
                continue;
            Report(hang);
            Send(CheckNotice.Spoilt, _ => { });
            return;

            void ReportAll()
            {
                foreach (var result in group.Run(examiner))
                    Report(result);
            }

            void Report(CheckResult result)
            {
                if (result.Outcome == CheckOutcome.Failed)
                    failedGroups.Add(index);
                Send(CheckNotice.Result, message => message.Write(result));
            }
        }
    }

    private void Retry(Cell cell, Stint stint, Lookout lookout) => lookout.Guard(
        () =>
        {
            using var post = lookout.Enter(what => new CheckResult(Lookout.Check, CheckOutcome.Failed, what));
            for (int replicate = stint.First; replicate <= stint.Last; replicate++)
                Referee.Play(cell, replicate, stint.MostWork, post, lookout.Stopping);
        },
        settings.Patience);

    private void Send(CheckNotice notice, Action<BinaryWriter> write) => parent.Send(message =>
    {
        message.Write((byte)notice);
        write(message);
    });
}
