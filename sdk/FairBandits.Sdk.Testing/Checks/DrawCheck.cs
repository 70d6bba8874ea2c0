namespace FairBandits.Sdk.Testing;

/// <summary>
/// The audit of a sampler repeats its draw with other random numbers. If the draw takes its own from elsewhere, such as
/// a generator that is copied with the state, all repeats agree and any play looks like one arm for certain.
/// </summary>
internal static class DrawCheck
{
    private const string Name = "draws use the generator given";
    private const string Ignored = "no draw depended on the generator passed to it";
    private const int Rounds = 100, Repeats = 4;

    /// <summary>Nothing, unless the component is a sampler that is audited.</summary>
    public static IEnumerable<CheckResult> Run(IEnumerable<Probe> probes, Lookout lookout)
    {
        List<Probe> tried = [.. probes.Where(probe => probe.Component is SamplerOptions { DrawChangesState: false }
            && probe.World.ToProblem(probe.Rounds).IsPlain)];
        CheckResult? failure = null;
        foreach (var probe in tried)
        {
            using var post = lookout.Enter(probe with { Replicates = 1 });
            var cell = probe.ToCell();
            if (RigidPlay(cell, post, lookout) is not { } play)
                return [CheckResult.Pass(Name, $"on {probe.Name}")];

            // The same contexts and rewards, with other random numbers for the sampler alone.
            var reseeded = cell with { Seeds = new RunSeeds(probe.Seed, cell.Environment.Seeding, "another") };
            if (failure is null && RigidPlay(reseeded, post, lookout) is { } other && !other.SequenceEqual(play))
            {
                failure = probe.Fail(Name, $"{Ignored}, yet its play changes with its seed, so its audit is wrong. "
                    + "Draw from that generator, or set DrawChangesState (in Python, derive from Policy).");
            }
        }

        string doubt = $"{Ignored}. Its audit is right only if it plays without chance, not if it owns a generator";
        return tried.Count == 0 ? [] : [failure ?? CheckResult.Skip(Name, doubt)];
    }

    /// <returns>The arms pulled, or null if a repeated draw differed.</returns>
    private static List<int>? RigidPlay(Cell cell, Post post, Lookout lookout)
    {
        List<int> pulled = [];
        bool differed = false;
        var spare = cell.Seeds.Audit(-1);
        using var run = post.Follow(new AlgorithmRun(cell, replicate: 1));
        run.Start();
        var sampler = (ISampler)run.StateOf(cell.Subject);
        run.Watchers.Attach(new Onlooker(tick =>
        {
            pulled.Add(tick.Arm);
            for (int repeat = 0; repeat < Repeats; repeat++)
                differed |= sampler.Draw(tick.Contexts, spare) != tick.Arm;
        }));
        while (!differed && run.Round < Math.Min(Rounds, cell.Problem.Horizon))
            run.AdvanceTo(run.Round + 1, lookout.Deadline.Token);
        return differed ? null : pulled;
    }
}
