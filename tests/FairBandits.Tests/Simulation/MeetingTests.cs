using System.Text.Json.Nodes;
using FairBandits.Engine.Running;
using FairBandits.Engine.Store;
using FairBandits.Engine.Tables;

namespace FairBandits.Tests.Meetings;

/// <summary>Holds experiments drawn across all features to what must agree.</summary>
public class MeetingTests
{
    private const int Cases = 300;

    private static readonly Lazy<JsonObject[]> Drawn = new(() =>
    {
        var experiments = new DrawnExperiments(new RandomStream(1));
        return [.. Enumerable.Range(0, Cases).Select(_ => experiments.Next())];
    });

    [Fact]
    public void The_draws_reach_leaps_samplers_and_every_feature_of_a_world()
    {
        List<Cell> cells = [.. Drawn.Value.Select(CellOf)];
        Assert.Contains(cells, cell => cell.Subject.Options is SamplerOptions);
        Assert.Contains(cells, cell => Run.For(cell, 1).Start() is LeapLoop);
        Assert.All(
            Enum.GetValues<WorldFeatures>().Where(feature => int.IsPow2((int)feature)),
            feature => Assert.Contains(cells, cell => cell.Problem.Features.HasFlag(feature)));
    }

    [Fact]
    public void The_notion_merit_agrees_with_the_audit() => ForAll((_, cell) =>
    {
        if (cell.Subject.Options is SamplerOptions)
            return;
        var result = Play(cell);
        Assert.Equal(result.Last(Keys.UnfairRounds), result.Last(Keys.ViolatedRounds(0)));
        Assert.Equal(result.Last(Keys.FirstUnfairRound), result.Last(Keys.FirstViolatedRound(0)));
    });

    [Fact]
    public void Checkpoints_change_no_total() => ForAll((_, cell) =>
        AssertSameTotals(Play(cell with { CheckpointsPerDecade = 1 }), Play(cell with { CheckpointsPerDecade = 37 })));

    [Fact]
    public void Asking_for_leaps_changes_nothing_in_a_world_that_is_not_the_papers() => ForAll((_, cell) =>
    {
        if (cell.Problem.Features != WorldFeatures.None)
            AssertSameTotals(Play(cell with { MayLeap = false }), Play(cell with { MayLeap = true }));
    });

    [Fact]
    public void Wrappers_that_change_nothing_give_the_same_run_and_see_each_reward_with_its_round() => ForAll((_, drawn) =>
    {
        var cell = drawn with { MayLeap = false };
        var wrapped = cell with { World = cell.World with { Create = random => new EnvironmentWrapper(cell.World, random) } };
        if (cell.Subject.Options is AlgorithmOptions algorithm)
        {
            var witness = new MeetingFixtures.WitnessOptions { Algorithm = algorithm };
            wrapped = wrapped with { Subject = cell.Subject with { Options = witness } };
        }

        Assert.Equivalent(Play(cell).Values, Play(wrapped).Values, strict: true);
    });

    [Fact]
    public void A_runs_totals_agree_with_a_plain_recount_from_its_replay() => ForAll((_, cell) =>
    {
        // Replay estimates a sampler's chances afresh in every round, from a thousand draws.
        if (cell.Subject.Options is SamplerOptions)
            return;
        using var replayer = new Replayer(cell, 1);
        var recount = new Recount(cell.Problem);
        for (long round = 1; round <= cell.Info.Rounds; round++)
            recount.Add(replayer.FrameAt(round));
        var result = Play(cell);
        Assert.All(recount.Totals, total => AssertClose(total.Value, result.Last(total.Key), total.Key));
    });

    [Fact]
    public void Threads_and_shards_change_no_byte() => Assert.All(Drawn.Value.Take(Cases / 10), experiment =>
    {
        using var scratch = new Scratch();
        var plan = Sim.Plan(experiment.ToJsonString());
        Simulator.Run(plan, new RunSettings(scratch["one"]) { Threads = 1 });
        foreach (int index in new[] { 2, 1 })
        {
            var settings = new RunSettings(scratch["many"]) { Threads = 3, Shard = new Shard(index, 2) };
            using var session = RunSession.Open(plan, settings);
            session.Execute(null, CancellationToken.None);
        }

        ResultsWriter.Write(new ResultsFolder(scratch["many"]), plan.Manifest);
        Folders.AssertSameTables(scratch["one"], scratch["many"]);
    });

    private static Cell CellOf(JsonObject experiment) => Sim.Plan(experiment.ToJsonString()).Runnable[0];

    private static void ForAll(Action<JsonObject, Cell> check) => Assert.All(Drawn.Value, experiment =>
    {
        if (Record.Exception(() => check(experiment, CellOf(experiment))) is { } failure)
            Assert.Fail($"{experiment.ToJsonString()}\n{failure.Message}");
    });

    private static RunResult Play(Cell cell)
    {
        var result = Run.For(cell, 1).Complete(CancellationToken.None);
        Assert.Null(result.Failure);
        return result;
    }

    private static void AssertSameTotals(RunResult expected, RunResult actual) =>
        Assert.All(expected.Values.Keys, key => AssertClose(expected.Last(key), actual.Last(key), key));

    // Sums of a few hundred terms may be added in another order.
    private static void AssertClose(double expected, double actual, string key) => Assert.True(
        expected.Equals(actual) || Math.Abs(expected - actual) <= 1e-9 * (1 + Math.Abs(expected)),
        $"{key}: {expected} against {actual}");
}
