using FairBandits.Engine.Running;
using FairBandits.Engine.Store;
using FairBandits.Engine.Tables;

namespace FairBandits.Tests.Engine;

public sealed class ShardTests : IDisposable
{
    private const string World = """{ "type": "lower-bound", "arms": 3 }""";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(200, 1, 200)]
    [InlineData(50, 4, 200)]
    [InlineData(7, 13, 10)]
    [InlineData(3, 2, 11)]
    [InlineData(3, 33_333, 7)]
    public void Equal_runs_are_shared_evenly_and_each_falls_to_one_shard(int cells, int replicates, int count)
    {
        string deltas = string.Join(',', Enumerable.Range(1, cells).Select(cell => $"{cell}e-3"));
        string algorithms = $$"""{ "type": "fair-bandits", "delta": { "sweep": [{{deltas}}] } }""";
        var plan = Sim.Plan(Sim.Experiment(World, algorithms, 10, replicates));
        var sharding = new BalancedSharding(plan.Manifest, count);

        var shares = ShardsOf(count).Select(shard => (Shard: shard, Runs: RunsOf(plan, sharding, shard))).ToList();
        Assert.InRange(shares.Max(share => share.Runs.Count) - shares.Min(share => share.Runs.Count), 0, 1);
        Assert.Equal(cells * replicates, shares.SelectMany(share => share.Runs).Distinct().Count());
        Assert.All(shares, share => Assert.Equal(share.Runs.Count, sharding.RunsIn(share.Shard)));
        Assert.All(shares, share => Assert.DoesNotContain(share.Runs, run => sharding.Of(run) != share.Shard));
    }

    [Fact]
    public void Short_runs_go_where_there_is_no_long_one_whatever_the_order_of_entries()
    {
        const string longer = """{ "type": "lower-bound", "arms": 3, "rounds": 1000, "label": "long" }""";
        var plan = Sim.Plan(Sim.Experiment($"{World}, {longer}", """ "ucb1", "uniform" """, 10, 3));
        var reordered = Sim.Plan(Sim.Experiment($"{longer}, {World}", """ "uniform", "ucb1" """, 10, 3));
        var rounds = plan.Cells.ToDictionary(cell => cell.Key, cell => cell.Rounds);

        var shares = ShardsOf(8).Select(shard => RunsOf(plan, new BalancedSharding(plan.Manifest, 8), shard)).ToList();
        Assert.Equal(
            [30, 30, 1000, 1000, 1000, 1000, 1000, 1000],
            shares.Select(runs => runs.Sum(run => rounds[run.Key])).Order());
        Assert.Equal(
            shares.Select(runs => runs.ToHashSet()),
            ShardsOf(8).Select(shard =>
                RunsOf(reordered, new BalancedSharding(reordered.Manifest, 8), shard).ToHashSet()));
    }

    [Fact]
    public void A_shard_opens_no_journal_of_its_peers_and_leaves_the_plan_alone()
    {
        var plan = Sim.Plan(Sim.Experiment(World, "\"ucb1\"", 10, 6));
        RunShard(plan, new Shard(1, 3));
        File.SetLastWriteTimeUtc(scratch["store/plan.json"], DateTime.UnixEpoch);
        using (File.Open(Folders.Journals(scratch.Path).Single(), FileMode.Open, FileAccess.Write, FileShare.None))
            Assert.Equal(2, RunShard(plan, new Shard(2, 3)));
        Assert.Equal(DateTime.UnixEpoch, File.GetLastWriteTimeUtc(scratch["store/plan.json"]));

        // Another division, and a larger plan, find every stored run all the same.
        Assert.Equal(2, ShardsOf(2).Sum(shard => RunShard(plan, shard)));
        var larger = Sim.Plan(Sim.Experiment(World, "\"ucb1\"", 10, 11));
        Assert.Equal(5, ShardsOf(2).Sum(shard => RunShard(larger, shard)));
    }

    [Fact]
    public void Shards_of_the_first_format_are_named_when_missing_and_merged_when_not()
    {
        Folders.Copy(Repository.At("tests/Fixtures/ShardsOfFormat1"), scratch.Path);
        var folder = new ResultsFolder(scratch.Path);
        string second = Directory.GetFiles(folder.Store, "2-of-3.*.journal").Single();
        File.Move(second, scratch["aside"]);
        using (var stored = new StoredRuns(folder, folder.ReadPlan()))
        {
            var states = FolderStatus.Of(folder, folder.ReadPlan(), stored).Select(shard => shard.State);
            Assert.Equal(["done", "missing", "done"], states);
        }

        File.Move(scratch["aside"], second);
        ResultsWriter.Write(folder, folder.ReadPlan(), TestContext.Current.CancellationToken);
        Assert.All(
            File.ReadLines(scratch["expected-runs.csv"]).Zip(File.ReadLines(scratch["runs.csv"])),
            rows => Assert.StartsWith(rows.First, rows.Second));
        Assert.Equal(8, Simulator.ReadResults(scratch.Path).Runs.Count());
    }

    [Fact]
    public void A_run_that_outlasts_the_time_limit_starves_no_other()
    {
        // The plan cannot tell which of the two is slow.
        var plan = Sim.Plan(Sim.Experiment(World, """ "stalling", "ucb1" """, 10, 5));
        Assert.Equal(0, FinishedInTime(plan));
        Assert.Equal(5, FinishedInTime(plan));
    }

    [Fact]
    public void Under_a_time_limit_the_runs_that_a_pilot_found_short_go_first()
    {
        var plan = Sim.Plan(Sim.Experiment(World, """ "stalling", "ucb1" """, 10, 5));
        Directory.CreateDirectory(scratch["store"]);
        var times = new Dictionary<string, double> { [plan.Cells[0].Key] = 9, [plan.Cells[1].Key] = 1 };
        PilotTimes.Save(new ResultsFolder(scratch.Path), times);
        Assert.Equal(5, FinishedInTime(plan));
    }

    private static IEnumerable<Shard> ShardsOf(int count) =>
        Enumerable.Range(1, count).Select(index => new Shard(index, count));

    private static List<RunId> RunsOf(Plan plan, BalancedSharding sharding, Shard shard) =>
    [
        .. from cell in plan.Cells
           let share = sharding.ReplicatesOf(cell.Key, shard)
           from replicate in Enumerable.Range(share.First, share.Count)
           select new RunId(cell.Key, replicate),
    ];

    private long RunShard(Plan plan, Shard shard)
    {
        using var session = RunSession.Open(plan, new RunSettings(scratch.Path) { Resume = true, Shard = shard });
        return session.Execute(null, CancellationToken.None).Ended;
    }

    /// <summary>Ends the session once it is in a stalling run, and returns how many runs it finished.</summary>
    private long FinishedInTime(Plan plan)
    {
        using var limit = new CancellationTokenSource();
        var settings = new RunSettings(scratch.Path) { Resume = true, Threads = 1, MayRunOutOfTime = true };
        using var session = RunSession.Open(plan, settings);
        long finished = 0;
        Assert.Throws<OperationCanceledException>(() => session.Execute(Watch, limit.Token));
        return finished;

        void Watch(Progress progress)
        {
            finished = progress.Ended;
            if (progress.UnderWay.Any(run => run.Cell.Subject.Options is StallingOptions))
                limit.Cancel();
        }
    }
}

[Component("stalling", "Never gets past its first round.")]
public sealed record StallingOptions : AlgorithmOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State();

    private sealed class State : IAlgorithm
    {
        public void Decide(Contexts contexts, Distribution distribution) => Thread.Sleep(Timeout.Infinite);

        public void Learn(Contexts contexts, int arm, double reward)
        {
        }
    }
}
