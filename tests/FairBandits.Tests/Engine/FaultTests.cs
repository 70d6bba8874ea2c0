namespace FairBandits.Tests.Engine;

public sealed class FaultTests : IDisposable
{
    private const string TwoArms = """{ "type": "stochastic", "means": [0.9, 0.1] }""";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("throws", "algorithm", "it threw InvalidDataException: on purpose")]
    [InlineData("bad-sum", "algorithm", "sum to 1.5")]
    [InlineData("bad-arm", "algorithm", "outside 0 to 1")]
    [InlineData("bad-reward", "environment", "the reward 2")]
    [InlineData("bad-mean", "environment", "the mean NaN")]
    public void A_fault_fails_only_its_own_runs_and_says_where(string fault, string kind, string reason)
    {
        string faulty = $$"""{ "type": "faulty-{{kind}}", "fault": "{{fault}}" }""";
        var results = Sim.Run(
            kind == "algorithm" ? Sim.Experiment(TwoArms, $"{faulty}, \"uniform\"", 100, 20) : Sim.Experiment($"{faulty}, {TwoArms}", "\"uniform\"", 100, 20), new RunSettings(scratch.Path));

        int[] failed = [.. results.Runs.Where(run => !run.IsOk).Select(run => run.Replicate)];
        Assert.InRange(failed.Length, 1, 19);
        Assert.Equal([(20 - failed.Length, failed.Length), (20, 0)], results.Cells.Select(cell => (cell.Summary.Completed, cell.Summary.Failed)));
        string log = scratch.Read("failures.txt");
        Assert.Contains($"replicate {failed[0]}, round 7: the {kind} \"faulty-{kind}\" (FairBandits.Tests.dll) failed", log);
        Assert.Contains(reason, log);
        Assert.Equal(kind == "algorithm", log.Contains($"{nameof(FaultyAlgorithmOptions)}.State.Decide"));
    }

    [Fact]
    public void A_hung_run_is_ended_and_named_and_the_rest_finish()
    {
        Compiler.Algorithm(scratch["Hang.dll"], "hang", "while (round == 5) { } distribution.SetUniform();");
        scratch.Write("e.json", Sim.Experiment(TwoArms, """ "hang", "uniform" """, 10, 2));
        var exit = scratch.Cli("run", "e.json", "--out", "out", "--no-report", "--plugins", "Hang.dll", "--run-timeout", "1.5", "--threads", "2").Expect(1);
        Assert.Contains("2 of 2 runs failed", exit.Error);
        Assert.Contains("replicate 1, round 5: the algorithm \"hang\" (Hang.dll) failed: it was still running after the timeout", exit.Error);
        Assert.Equal(2, Simulator.ReadResults(scratch["out"]).Cell("uniform").Summary.Completed);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_run_that_never_returns_still_releases_its_state(bool hasTimeout)
    {
        string marker = scratch["state"];
        var plan = Sim.Plan(Sim.Experiment(TwoArms, $$"""{ "type": "holding", "marker": {{Sim.Json(marker)}} }""", 10));
        var settings = new RunSettings(scratch["out"]) { RunTimeout = hasTimeout ? TimeSpan.FromSeconds(1) : null };
        using var session = FairBandits.Engine.Running.RunSession.Open(plan, settings);
        using var interrupt = new CancellationTokenSource();
        var error = Record.Exception(() => session.Execute(_ => InterruptOnceHeld(), interrupt.Token));
        Assert.Equal(hasTimeout ? null : typeof(OperationCanceledException), error?.GetType());
        bool wasReleased = SpinWait.SpinUntil(() => new FileInfo(marker).Length > 0, TimeSpan.FromSeconds(20));
        Assert.True(wasReleased, "It was not released.");

        void InterruptOnceHeld()
        {
            if (!hasTimeout && File.Exists(marker))
                interrupt.Cancel();
        }
    }

    [Fact]
    public void A_log_on_a_full_disk_does_not_cost_the_results()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "It needs /dev/full.");
        scratch.Write("e.json", Sim.Experiment(TwoArms, "\"uniform\"", 10));
        Launch.Run("sh", scratch.Path, ["-c", "\"$0\" run e.json --out out --no-report >/dev/full 2>&1", Launch.Cli]).Expect(1);
        Assert.Equal(1, Simulator.ReadResults(scratch["out"]).Cells[0].Summary.Completed);
    }
}

public enum Fault
{
    Throws,
    BadSum,
    BadArm,
    BadReward,
    BadMean,
}

[Component("faulty-algorithm", "Goes wrong in round 7 of about half its runs.")]
public sealed record FaultyAlgorithmOptions : AlgorithmOptions
{
    [Parameter("How.")]
    public Fault Fault { get; init; }

    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(random.NextInt(2) == 0 ? Fault : null);

    private sealed class State(Fault? fault) : IAlgorithm
    {
        private int round = 1;

        [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
        public void Decide(Contexts contexts, Distribution distribution)
        {
            distribution.SetProbabilities([0.5, round == 7 && fault == Fault.BadSum ? 1 : 0.5]);
            distribution.SetArm(round == 7 && fault == Fault.BadArm ? 2 : 0);
            if (round == 7 && fault == Fault.Throws)
                throw new InvalidDataException("on purpose");
        }

        public void Learn(Contexts contexts, int arm, double reward) => round++;
    }
}

[Component("faulty-environment", "Goes wrong in round 7 of about half its runs.")]
public sealed record FaultyEnvironmentOptions : EnvironmentOptions
{
    [Parameter("How.")]
    public Fault Fault { get; init; }

    public override World Prepare(Assessment assessment) => new(2, new ConstantClass(), RewardModel.Bounded, random => new State(random.NextInt(2) == 0 ? Fault : null));

    private sealed class State(Fault? fault) : IEnvironment
    {
        private int round;

        public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
        {
            means.Fill(++round == 7 && fault == Fault.BadMean ? double.NaN : 0.5);
            return true;
        }

        public double Reward(int arm, double mean, RandomStream random) => round == 7 && fault == Fault.BadReward ? 2 : mean;
    }
}

[Component("holding", "Hangs in its first round, where not even an abort reaches it.")]
public sealed record HoldingOptions : AlgorithmOptions
{
    [Parameter("The file in which its state says what has become of it.")]
    public string Marker { get; init; } = "";

    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(Marker);

    private sealed class State(string marker) : IAlgorithm, IDisposable
    {
        private readonly System.IO.Pipes.AnonymousPipeServerStream pipe = new(System.IO.Pipes.PipeDirection.In);

        public void Decide(Contexts contexts, Distribution distribution)
        {
            File.Create(marker).Dispose();
            pipe.ReadByte();
        }

        public void Learn(Contexts contexts, int arm, double reward)
        {
        }

        public void Dispose()
        {
            File.WriteAllText(marker, "released");
            pipe.DisposeLocalCopyOfClientHandle();
            pipe.Dispose();
        }
    }
}
