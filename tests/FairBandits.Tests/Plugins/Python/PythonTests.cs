namespace FairBandits.Tests.Plugins.Python;

/// <summary>A folder for Python files, and ways to run them.</summary>
public abstract class PythonTests : IDisposable
{
    protected const string TwoArms = """{ "type": "stochastic", "means": [0.75, 0.25] }""";

    protected PythonTests()
    {
        PythonInterpreter.Require();
        Scratch = new Scratch();
    }

    protected static string Stock => Path.Combine(AppContext.BaseDirectory, "plugins.json");

    protected Scratch Scratch { get; }

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>
    /// A file with the algorithm "mine", whose decide has this body in line 11, and may read self.round.
    /// </summary>
    protected static string Algorithm(string decide, string learn = "pass") => $$"""
        import os, random, sys
        import fairbandits as fb
        @fb.component("mine", "A fixture.")
        class Mine(fb.Algorithm):
            def start(self):
                self.round = 1
                self.is_doomed = self.rng.random() < 0.5
            def decide(self, contexts):
                if not (self.is_doomed and self.round == 3):
                    return 0
                {{decide}}
            def learn(self, contexts, arm, reward):
                self.round += 1
                {{learn}}
        """;

    protected static string Template(string kind, string type) =>
        File.ReadAllText(Repository.At($"host/FairBandits.Cli/Templates/{kind}.py")).Replace("my-component", type);

    protected Simulator Load(string source) => Simulator.Load(Stock, Scratch.Write("mine.py", source));

    protected Results Run(Simulator simulator, string experiment, string folder = "out", int threads = 1) =>
        Simulator.Run(
            simulator.PlanJson(experiment), new RunSettings(Scratch[folder]) { Threads = threads, Force = true });
}
