using FairBandits.Sdk.Testing;

namespace FairBandits.Tests.Engine;

public sealed class NoAuditTests
{
    [Fact]
    public void An_algorithm_that_changes_when_asked_is_asked_once_a_round_and_nothing_is_said_of_its_fairness()
    {
        using var scratch = new Scratch();
        string experiment =
            Sim.Experiment("""{ "type": "stochastic", "means": [0.75, 0.25] }""", "\"takes-turns\"", 11);
        var results = Sim.Run(experiment, new RunSettings(scratch.Path));
        var cell = results.Cells[0];
        Assert.Equal(5 * 0.5, cell.Regret().Mean);
        Assert.Null(cell.Summary.UnfairRuns);
        Assert.Equal(["regret"], cell.Curves.Keys);
        Assert.Equal(["regret", "reward"], cell.Summary.Means.Keys);
        Assert.Equal("none", Assert.Single(Folders.Rows(scratch["runs.csv"]))["audit"]);
        Assert.All(Folders.Rows(scratch["arms.csv"]), row => Assert.Equal("", row["passed_over_share"]));
    }

    [Fact]
    public void The_checks_put_no_extra_question_to_it() => Conformance.Verify(new TakesTurnsOptions());

    [Component("takes-turns", "Moves on to the next arm whenever it is asked.")]
    public sealed record TakesTurnsOptions : SamplerOptions
    {
        public override bool DrawChangesState => true;

        public override ISampler Create(Problem problem, RandomStream random) => new State();

        private sealed class State : ISampler
        {
            private int asked;

            public int Draw(Contexts contexts, RandomStream random) => asked++ % contexts.Arms;

            public void Learn(Contexts contexts, int arm, double reward)
            {
            }
        }
    }
}
