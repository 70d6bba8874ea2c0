using System.Collections.Concurrent;

namespace FairBandits.Sdk.Testing;

/// <summary>
/// Knows which problem each thread is on, so that a hang or the death of the process can be laid to one.
/// </summary>
internal sealed class Lookout(CancellationToken interruption = default) : IDisposable
{
    public const string Check = "no crash or hang";
    public const string Hung = "it hung:";

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(100);
    // A plugin's Dispose may hang as well.
    private static readonly TimeSpan ReleasePatience = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<int, Post> posts = [];
    private readonly CancellationTokenSource stopping = CancellationTokenSource.CreateLinkedTokenSource(interruption);
    private int lastId;

    public Action<Post>? OnEnter { get; init; }

    public Action<Post>? OnLeave { get; init; }

    /// <summary>
    /// Ends work in another process that a hung thread waits for, and says where that work had got to.
    /// </summary>
    public Func<Thread, string?>? Abandon { get; init; }

    public CancellationToken Stopping => field == default ? field = stopping.Token : field;

    /// <summary>Hears ten times a second what is being done, and what share of the work or the time is spent.</summary>
    public Action<double, string>? OnProgress { get; init; }

    public string Doing { get; set; } = "";

    public double ShareDone { get; set; }

    public Deadline Deadline { get => field ??= new Deadline(null, Stopping); private set; }

    public void Begin(string doing, TimeLimit? limit)
    {
        Doing = doing;
        ShareDone = 0;
        Deadline = new Deadline(limit, Stopping);
    }

    public Post Enter(Probe probe) => Enter(what => probe.Fail(Check, what));

    public Post Enter(Func<string, CheckResult> blame, int slack = 1)
    {
        Stopping.ThrowIfCancellationRequested();
        var post = new Post(this, blame) { Id = Interlocked.Increment(ref lastId), Slack = slack };
        posts[post.Id] = post;
        OnEnter?.Invoke(post);
        return post;
    }

    public void Leave(Post post)
    {
        posts.TryRemove(post.Id, out _);
        OnLeave?.Invoke(post);
    }

    /// <summary>Does the work on another thread, and gives it up if a component stands still in it.</summary>
    /// <returns>The failure, if one did.</returns>
    public CheckResult? Guard(Action work, TimeSpan patience)
    {
        var task = Task.Factory.StartNew(
            work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        // Glances are counted, not seconds, so that a debugger or a sleeping laptop is not taken for a hang.
        Dictionary<Post, ((long, long) Pulse, int Glances)> seen = [];
        while (Task.WaitAny([task], Glance) < 0)
        {
            if (interruption.IsCancellationRequested)
            {
                GiveUp(task);
                interruption.ThrowIfCancellationRequested();
            }

            Deadline.Update();
            OnProgress?.Invoke(Math.Min(1, Math.Max(ShareDone, Deadline.ShareUsed)), Doing);
            seen = posts.Values.ToDictionary(post => post, post =>
                seen.TryGetValue(post, out var last) && last.Pulse == post.Pulse
                    ? (last.Pulse, last.Glances + 1)
                    : (post.Pulse, 0));
            var overdue = seen.Keys.Where(post => seen[post].Glances * Glance >= patience * post.Slack);
            if (overdue.MinBy(post => post.Id) is { } hung)
            {
                stopping.Cancel();
                string what = $"{Describe(hung, patience * hung.Slack)} {Abandon?.Invoke(hung.Thread)}".TrimEnd();
                var failure = hung.Blame(what);
                GiveUp(task);
                return failure;
            }
        }

        task.GetAwaiter().GetResult();
        return null;
    }

    public void Dispose() => stopping.Dispose();

    private static string Describe(Post hung, TimeSpan patience)
    {
        string when = hung.Run switch
        {
            null => "before any run",
            { Round: 0 } run => $"before round 1 of replicate {run.Replicate}",
            var run => $"in round {run.Round} of replicate {run.Replicate}",
        };
        return $"{Hung} nothing happened for {patience.TotalSeconds} s, {when}.";
    }

    private void GiveUp(Task work)
    {
        Task.WaitAny([work], ReleasePatience / 2);
        Task[] releases = [.. posts.Values.Select(post => post.Run).OfType<Run>().Select(run =>
            Task.Factory.StartNew(
                run.Dispose, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        Task.WaitAll(releases, ReleasePatience);
    }
}
