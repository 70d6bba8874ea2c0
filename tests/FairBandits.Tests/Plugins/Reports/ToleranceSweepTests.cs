using static FairBandits.Tests.Plugins.Reports.Reported;

namespace FairBandits.Tests.Plugins.Reports;

public class ToleranceSweepTests
{
    private const string Ties = """{ "type": "stochastic", "means": [0.5, 0.5, 0.45] }""";

    [Theory]
    [InlineData(0.0, 0.3, 0.6)]
    [InlineData(0.0, 0.001, 0.01, 0.6)]
    public void Regret_is_drawn_from_tolerance_zero_and_each_point_is_judged_by_its_own_claim(
        params double[] tolerances)
    {
        var results = Sweep(tolerances);
        var panels = results.Figure("sweep tolerance").Panels;
        Assert.Equal(
            tolerances.Zip(results.Cells, (tolerance, cell) => (tolerance, cell.Regret().Mean)),
            panels[0].Line("pairwise-fair").Points.Select(point => (point.X, point.Y)));
        Assert.True(panels[0].X.CanShow(0));
        Assert.All(panels[0].Line("uniform").Points, point => Assert.Equal(2000 * 0.05 / 3, point.Y, 1e-9));

        // The widest tolerance breaks the paper's rule, but no gap here is as wide as it.
        Assert.NotEqual(0, results.Cells[^2].Summary.UnfairRuns.Count);
        Assert.Equal(tolerances.Length, panels[1].Line("pairwise-fair").Points.Count);
        Assert.Equal(0, panels[1].Line("pairwise-fair").Points[^1].Y);
        Assert.DoesNotContain("broke", results.Text());
    }

    [Fact]
    public void The_axis_starts_at_zero_even_if_the_sweep_does_not() =>
        Assert.Equal([0], Sweep(0.1, 0.2).Figure("sweep tolerance").Panels[0].X.Covers);

    private static Results Sweep(params double[] tolerances) => Sim.Run(Sim.Experiment(
        Ties,
        $$"""{ "type": "pairwise-fair", "tolerance": { "sweep": [{{string.Join(',', tolerances)}}] } }, "uniform" """,
        2000,
        10));
}
