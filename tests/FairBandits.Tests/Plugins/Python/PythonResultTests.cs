using FairBandits.Sdk.Testing;

namespace FairBandits.Tests.Plugins.Python;

public sealed class PythonResultTests : PythonTests
{
    private const string Ten = ClassicReferenceTests.Ten, Three = ClassicReferenceTests.Three;

    [Fact]
    public void UCB1_has_the_reference_regret_and_an_exact_audit()
    {
        using var simulator = Load(Template("algorithm", "mine"));
        var cell = Run(simulator, Sim.Experiment(Ten, "\"mine\"", 1e4, 12), threads: 2).Cells[0];

        // The reference has a standard error of 1.2 over 500 runs.
        double tolerance = 4 * 1.2 * Math.Sqrt(1 + 500.0 / 12);
        Assert.InRange(cell.Regret().Mean, 349.4 - tolerance, 349.4 + tolerance);
        Assert.Equal((null, 12), (cell.Info.EstimatedAuditLevel, cell.Summary.UnfairRuns.Count));
    }

    // Under the stock name it has the stock seeds, so every number must agree.
    [Theory(Explicit = true)]
    [InlineData("kwik-to-fair")]
    [InlineData("kwik-ladder")]
    public void A_coin_learner_gives_the_tables_of_the_stock_one(string reducer)
    {
        string experiment = Sim.Experiment(Three, $$"""{ "type": "{{reducer}}", "learner": "coin" }""", 20_000, 3);
        using var simulator = Load(Template("learner", "coin"));
        var results = Run(simulator, experiment, "python");
        Run(Sim.Simulator, experiment, "stock");
        Assert.Contains(results.Provenance.Plugins, file => file.Path == Scratch["mine.py"]);
        Assert.InRange(results.Cells[0].Regret().Mean, 1, 0.4 * 20_000 / 2);
        Folders.AssertSameTables(Scratch["stock"], Scratch["python"]);
    }

    [Fact]
    public void A_fair_algorithm_with_contexts_and_intervals_becomes_an_accurate_learner()
    {
        using var simulator = Load("""
            import fairbandits as fb
            @fb.component("memory", "Chains the rewards that it has seen at each context.")
            class Memory(fb.FairAlgorithm):
                def start(self):
                    assert self.delta < 1e-3 and self.problem.arms == 2
                    self.seen = {}
                def interval(self, arm, context):
                    return self.seen.get((arm, context), (0, 1))
                def decide(self, contexts):
                    return fb.chain(*zip(*(self.interval(arm, x) for arm, x in enumerate(contexts))))
                def learn(self, contexts, arm, reward):
                    self.seen[arm, contexts[arm]] = (reward, reward)
            """);
        var summary = Run(simulator, """
            { "rounds": 300, "replicates": 2,
              "environments": [{ "type": "conjunction", "dimension": 3, "targets": [[1], [2]] }],
              "learners": [{ "type": "fair-to-kwik", "algorithm": "memory" }] }
            """).Cells[0].Summary;
        Assert.Equal((2, 0), (summary.Completed, summary.InaccurateRuns.Count));
        Assert.InRange(summary.Means["abstentions"].Mean, 8, 100);
    }

    [Theory]
    [InlineData("random")]
    [InlineData("numpy.random")]
    public void Global_generators_repeat_on_any_threads_and_leave_each_algorithm_the_same_world(string module)
    {
        if (module != "random")
            PythonInterpreter.RequireNumPy();
        using var simulator = Load($$"""
            import importlib, random as early
            import fairbandits as fb
            SHIFT = early.random() / 100
            def chance():
                return importlib.import_module("{{module}}").random()
            @fb.component("noise", "Draws everything from a global generator.")
            class Noise(fb.Environment):
                def world(self):
                    return fb.World(2, fb.FunctionClass("linear", 1, {"weight_norm": 1}), fb.BOUNDED)
                def observe(self, rng):
                    mean = chance() / 2
                    return [[mean], [0]], [mean, 0]
                def reward(self, arm, mean, rng):
                    return mean + SHIFT * chance()
            @fb.component("second", "Pulls the second arm, and wastes random numbers.")
            class Second(fb.Sampler):
                waste: int = fb.parameter(0, "How many.")
                def draw(self, contexts, rng):
                    return 1
                def learn(self, contexts, arm, reward):
                    for _ in range(self.waste):
                        chance()
            """);
        string experiment =
            Sim.Experiment("\"noise\"", """{ "type": "second", "waste": { "sweep": [0, 3] } }""", 20, 4);
        var results = Run(simulator, experiment, "one");
        Run(simulator, experiment, "three", threads: 3);
        Folders.AssertSameTables(Scratch["one"], Scratch["three"]);
        Assert.Equal(results.Cells[0].Regret(), results.Cells[1].Regret());
        Assert.True(results.Cells[0].Regret().StandardError > 0);
    }

    [Fact]
    public void NumPy_arrays_and_numbers_are_answers_and_its_version_is_recorded()
    {
        PythonInterpreter.RequireNumPy();
        string source =
            Algorithm("import numpy as np; return np.array([0, 1], 'f4') if self.round else np.argmax([0, 1])")
                .Replace("return 0", "import numpy as np; return np.argmax([1, 0])")
                .Replace("< 0.5", "< 2");
        using var simulator = Load(source);
        var results = Run(simulator, Sim.Experiment(TwoArms, "\"mine\"", 5));
        Assert.Equal(0.5, results.Cells[0].Regret().Mean);
        Assert.Matches(@"^\d+\.\d+", results.Provenance.Versions["python package numpy"]);
    }

    [Fact]
    public void A_thousand_runs_start_no_more_processes_than_threads()
    {
        using var simulator = Load("import os; open(__file__ + f'.{os.getpid()}', 'w')\n" + Algorithm("return 0"));
        var results = Run(simulator, Sim.Experiment(TwoArms, "\"mine\"", 2, 1000), threads: 2);
        Assert.Equal(1000, results.Cells[0].Summary.Completed);
        Assert.InRange(Directory.GetFiles(Scratch.Path, "mine.py.?*").Count(file => file != Scratch["mine.py"]), 1, 2);
    }

    [Fact]
    public void Contexts_larger_than_a_pipe_arrive_whole()
    {
        using var simulator = Load("""
            import fairbandits as fb
            @fb.component("wide", "The last coordinate is the mean.")
            class Wide(fb.Environment):
                def world(self):
                    return fb.World(40, fb.FunctionClass("last", 1000))
                def observe(self, rng):
                    means = [rng.random() for _ in range(40)]
                    return [[0] * 999 + [mean] for mean in means], means
            @fb.component("reader", "Reads it.")
            class Reader(fb.Algorithm):
                def decide(self, contexts):
                    assert self.problem.functions.name == "last"
                    return fb.best(context[-1] for context in contexts)
                def learn(self, contexts, arm, reward):
                    assert contexts[arm][-1] == max(context[-1] for context in contexts)
            """);
        var cell = Run(simulator, Sim.Experiment("\"wide\"", "\"reader\"", 5)).Cells[0];
        Assert.Equal((1, 0), (cell.Summary.Completed, cell.Regret().Mean));
    }

    [Fact]
    public void Extra_draws_change_nothing_while_rewards_are_late()
    {
        using var simulator = Load(Template("sampler", "mine"));
        string late = $$"""{ "type": "delayed", "delay": 50, "environment": {{TwoArms}} }""";
        var cell = simulator.PlanJson(Sim.Experiment(late, "\"mine\"", 30)).Runnable[0];
        var results = CheckState(cell);
        Assert.All(results, result => Assert.Equal(CheckOutcome.Passed, result.Outcome));
    }

    [Fact]
    public void The_checks_catch_a_learner_that_counts_its_questions()
    {
        string source = Template("learner", "mine")
            .Replace("        return self.total /", "        self.total += 1e-9\n        return self.total /");
        using var simulator = Load(source);
        string experiment = $$"""
            { "rounds": 20, "environments": [{{TwoArms}}], "learners": [{ "type": "mine", "epsilon": 0.9 }] }
            """;
        var cell = simulator.PlanJson(experiment).Runnable[0];
        var results = CheckState(cell);
        Assert.Equal(
            ["queries change no state"],
            results.Where(result => result.Outcome == CheckOutcome.Failed).Select(result => result.Name));
    }

    private static List<CheckResult> CheckState(Cell cell)
    {
        var probe = new Probe(Library.Around(cell.Subject.Options), cell.Subject.Options, cell.Info.Rounds)
        {
            Environment = (EnvironmentOptions)cell.Environment.Options,
        };
        return StateChecks.Run([probe], new Lookout());
    }
}
