using System.Collections.Concurrent;
using FairBandits.Engine.Replay;
using FairBandits.Sdk.Testing;

namespace FairBandits.Tests.Engine;

public sealed class DisposalTests : IDisposable
{
    private const string Arms = """{ "type": "stochastic", "means": [0.9, 0.5, 0.1] }""";

    private static readonly ConcurrentDictionary<string, ConcurrentQueue<Holder>> Holders = [];

    private readonly string tag = Guid.NewGuid().ToString("N");
    private readonly Scratch scratch = new();

    private ConcurrentQueue<Holder> Created => Holders.GetOrAdd(tag, _ => []);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("""{ "type": "kwik-to-fair", "learner": $ }""", "", 0)]
    [InlineData("""{ "type": "kwik-to-fair", "learner": $, "doubling": true }""", "", 0)]
    [InlineData(
        """{ "type": "with-quota", "shares": [0, 0, 0], "algorithm": { "type": "kwik-to-fair", "learner": $ } }""",
        "",
        0)]
    [InlineData(
        """
        { "type": "kwik-to-fair", "epsilon": 0.9,
          "learner": { "type": "fair-to-kwik", "algorithm": { "type": "kwik-to-fair", "learner": $ } } }
        """,
        "",
        0)]
    [InlineData("""{ "type": "kwik-to-fair", "learner": $ }""", "learn", 1)]
    [InlineData("""{ "type": "kwik-to-fair", "learner": $ }""", "third", 1)]
    [InlineData("""{ "type": "kwik-to-fair", "learner": $ }""", "dispose", 1)]
    public void Every_state_inside_a_reducer_is_disposed_once(string algorithm, string fault, int failed)
    {
        string experiment = Sim.Experiment(Arms, algorithm.Replace("$", Learner(fault)), 100);
        Assert.Equal(failed, Sim.Run(experiment).Cells[0].Summary.Failed);
        AssertAllDisposedOnce();
    }

    [Fact]
    public void A_run_that_is_interrupted_disposes_its_states()
    {
        var run = Run.For(CellOf(Learner("")), 1);
        Assert.Throws<OperationCanceledException>(() => run.Complete(new CancellationToken(canceled: true)));
        AssertAllDisposedOnce();
    }

    [Fact]
    public void Replay_disposes_each_run_that_it_starts()
    {
        using (var replayer = new Replayer(CellOf(Learner("")), 1))
        {
            replayer.At(50, TestContext.Current.CancellationToken);
            replayer.At(10, TestContext.Current.CancellationToken);
        }

        Assert.Equal(6, Created.Count);
        AssertAllDisposedOnce();
    }

    [Fact]
    public void The_checks_dispose_all_that_they_create()
    {
        Conformance.Check(new HoldingOptions { Tag = tag });
        AssertAllDisposedOnce();
    }

    private static Cell CellOf(string learner) =>
        Sim.Plan(Sim.Experiment(Arms, $$"""{ "type": "kwik-to-fair", "learner": {{learner}} }""", 100)).Runnable[0];

    private string Learner(string fault) => $$"""{ "type": "holding", "tag": "{{tag}}", "fault": "{{fault}}" }""";

    private void AssertAllDisposedOnce()
    {
        Assert.NotEmpty(Created);
        Assert.All(Created, holder => Assert.Equal(1, holder.Disposals));
    }

    [Component("holding", "Abstains for ever, and counts how often it is disposed.")]
    public sealed record HoldingOptions : LearnerOptions
    {
        [Parameter("Whose it is.", AffectsSeed = false)]
        public string Tag { get; init; } = "";

        [Parameter("Where it throws.")]
        public string Fault { get; init; } = "";

        public override double Bound(Problem problem) => problem.Horizon;

        public override ILearner Create(Problem problem, RandomStream random)
        {
            var created = Holders.GetOrAdd(Tag, _ => []);
            var holder = Fault == "third" && created.Count == 2
                ? throw new InvalidOperationException()
                : new Holder(Fault);
            created.Enqueue(holder);
            return holder;
        }
    }

    private sealed class Holder(string fault) : ILearner, IDisposable
    {
        public int Disposals { get; private set; }

        public double? Predict(ReadOnlySpan<double> context) => null;

        public void Learn(ReadOnlySpan<double> context, double label) => ThrowIn("learn");

        public void Dispose()
        {
            Disposals++;
            ThrowIn("dispose");
        }

        private void ThrowIn(string step)
        {
            if (fault == step)
                throw new InvalidOperationException();
        }
    }
}
