using FairBandits.Engine.Planning;

namespace FairBandits.Tests.Plugins.Python;

public sealed class PythonDeclarationTests : PythonTests
{
    private const string Echo = """
        from __future__ import annotations
        import dataclasses; from pathlib import Path
        from typing import Literal
        import fairbandits as fb
        @fb.component("echo", "Says its parameters.")
        @dataclasses.dataclass
        class Echo(fb.Algorithm):
            rate: float = fb.parameter(0.5, "A rate.", above=0, max=1)
            count = fb.parameter(3, "A count.")
            cap: float = fb.parameter(float("inf"), "A cap.")
            mode: Literal["quick", "very_slow"] = fb.parameter("quick", "A mode.")
            table: list[list[float]] | None = fb.parameter(None, "A table.")
            data: Path | None = fb.parameter(None, "A file.")
            name: str = fb.required("A name.")
            def assess(self):
                return [repr((self.rate, self.count, self.cap, self.mode, self.table, self.data and self.data.name, self.name))]
            def decide(self, contexts):
                return 0
            def learn(self, contexts, arm, reward):
                pass
        """;

    [Fact]
    public void Parameters_have_defaults_and_types_and_are_validated_swept_and_in_the_schema()
    {
        using var simulator = Load(Echo);
        string data = Sim.Json(Scratch.Write("d.csv", "1"));
        Assert.Contains("(0.5, 3, inf, 'quick', None, None, 'é')", Plan(""" "name": "é" """)[0].Warnings[0]);
        var swept = Plan($$"""
            "name": "x", "rate": 1, "mode": "very_slow", "table": [[1], [2]], "data": {{data}},
            "count": { "sweep": [4, 5] }
            """);
        Assert.Contains("(1.0, 5, inf, 'very_slow', [[1.0], [2.0]], 'd.csv', 'x')", swept[1].Warnings[0]);

        Refused(""" "name": "x", "rate": 0 """, "must be above 0 and at most 1");
        Refused(""" "name": "x", "count": 1.5 """, "whole number");
        Refused(""" "name": "x", "mode": "quik" """, "Did you mean \"quick\"");
        Refused(""" "rate": 1 """, "needs \"name\"");
        Assert.Contains("very_slow", ExperimentSchema.For(simulator.Catalog));

        IReadOnlyList<CellInfo> Plan(string keys) =>
            simulator.PlanJson(Sim.Experiment(TwoArms, $$"""{ "type": "echo", {{keys}} }""", 10)).Cells;
        void Refused(string keys, string cause) =>
            Assert.Contains(cause, Assert.Throws<BadInputException>(() => Plan(keys)).Message);
    }

    [Theory]
    [InlineData("    def decide(self, contexts):", "    def decide(self, contexts)", "mine.py, line 17: SyntaxError")]
    [InlineData(
        "from typing import Literal", "import no_such_module", "mine.py, line 3, in <module>: ModuleNotFoundError")]
    [InlineData(
        "from typing import Literal",
        "import os; os._exit(0)",
        "mine.py, line 3, in <module>: Python ended with exit code 0")]
    [InlineData("def learn(", "def learned(", "it lacks learn()")]
    [InlineData("name: str", "name: set", "the parameter \"name\" cannot be used")]
    [InlineData("name: str", "rng: str", "needs another name")]
    [InlineData("@fb.component", "fb.component", "declares no component")]
    public void A_faulty_file_is_refused_with_its_place(string sound, string faulty, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Load(Echo.Replace(sound, faulty))).Message);

    [Fact]
    public void Runs_are_keyed_by_the_local_modules_imported_even_inside_a_function()
    {
        Scratch.Write("tools/__init__.py", "");
        Scratch.Write("tools/pick.py", "from .inner import ARM");
        Scratch.Write("tools/inner.py", "ARM = 0");
        var first = RunOnce();
        Scratch.Write("unused.py", "");
        Assert.Equal(first.Cells[0].Info.Key, RunOnce().Cells[0].Info.Key);

        Scratch.Write("tools/inner.py", "ARM = 1");
        var second = RunOnce();
        Assert.NotEqual(first.Cells[0].Info.Key, second.Cells[0].Info.Key);
        Assert.Equal((0, 0.5), (first.Cells[0].Regret().Mean, second.Cells[0].Regret().Mean));
        Assert.Contains(second.Provenance.Plugins, file => file.Path == Path.GetFullPath(Scratch["tools/inner.py"]));
        Assert.Matches(@"Python 3\.\d+", second.Provenance.Versions["python"]);

        Results RunOnce()
        {
            using var simulator = Load(Algorithm("from tools import pick; return pick.ARM").Replace("< 0.5", "< 2"));
            return Run(simulator, Sim.Experiment(TwoArms, "\"mine\"", 3));
        }
    }

    [Fact]
    public void Watching_runs_again_when_an_imported_module_changes()
    {
        Scratch.Write("tools/pick.py", "ARM = 0");
        Scratch.Write("mine.py", Algorithm("from tools import pick; return pick.ARM").Replace("< 0.5", "< 2"));
        Scratch.Write("e.json", Sim.Experiment(TwoArms, "\"mine\"", 3));
        using var watch = new Launch(
            Launch.Cli,
            Scratch.Path,
            ["run", "e.json", "--watch", "--no-report", "--out", "out", "--plugins", "mine.py"]);
        watch.WaitUntil(() => watch.Printed.Contains("Results: out"));
        Scratch.Write("tools/pick.py", "ARM = 1");
        watch.WaitUntil(() => watch.Printed.Split("Results: out").Length > 2);
        Assert.Equal(0.5, Simulator.ReadResults(Scratch["out"]).Cells[0].Regret().Mean);
    }

    [Fact]
    public void Two_folders_keep_their_own_modules_of_one_name()
    {
        string[] files = [.. Enumerable.Range(0, 2).Select(arm =>
        {
            Scratch.Write($"{arm}/helper.py", $"ARM = {arm}");
            string source =
                Algorithm("import helper; return helper.ARM").Replace("< 0.5", "< 2").Replace("\"mine", $"\"mine{arm}");
            return Scratch.Write($"{arm}/mine.py", source);
        })];
        using var simulator = Simulator.Load([.. files, Stock]);
        var results = Run(simulator, Sim.Experiment(TwoArms, """ "mine0", "mine1" """, 3));
        Assert.Equal([0, 0.5], results.Cells.Select(cell => cell.Regret().Mean));
    }
}
