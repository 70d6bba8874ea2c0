using FairBandits.Figures;
using FairBandits.Reports;
using FairBandits.Tests.Plugins.Figures;
using static FairBandits.Tests.Plugins.Reports.Reported;

namespace FairBandits.Tests.Plugins.Reports;

public class LookTests
{
    private const string Extras = """ "notions": ["merit", "exposure"], "metrics": ["best-arm-share", "arm-reward"] """;

    private static readonly Results Pair = Sim.Run(Sim.Experiment(TwoArms, "\"uniform\", \"ucb1\"", 1000, 2, Extras));

    [Theory]
    [InlineData(1, 1, 5, 3.3)]
    [InlineData(20, 3, 5, 3.3)]
    [InlineData(20, 1, 120, 7)]
    [InlineData(3, 2, 120, 3.3)]
    public void No_text_overlaps_or_is_clipped_and_each_algorithm_keeps_an_ink_of_its_own(
        int algorithms, int replicates, int labelLength, double width)
    {
        var entries = Enumerable.Range(1, algorithms).Select(number => $$"""
            { "type": "epsilon-greedy", "epsilon": {{number / 20.0}},
              "label": "{{new string('W', labelLength)}} {{number}}" }
            """);
        string environment = $$"""{ "type": "lower-bound", "arms": 4, "label": "{{new string('M', labelLength)}}" }""";
        var options = new HtmlReportOptions { Width = width };
        var figures = Sim.Run(Sim.Experiment(environment, string.Join(',', entries), 300, replicates, Extras))
            .Figures(options);

        Assert.All(figures, figure => Layout.AssertLegible(figure, options.FigureStyle()));
        var inks = figures.SelectMany(figure => figure.Legend).Where(series => series.Label[0] == 'W')
            .Select(series => (series.Label, series.Ink)).Distinct().ToList();
        Assert.Equal(algorithms, inks.Count);
        Assert.Equal(algorithms, inks.DistinctBy(pair => (pair.Ink.Colour, pair.Ink.Marker)).Count());
        Assert.Equal(algorithms, inks.DistinctBy(pair => (pair.Ink.Colour, pair.Ink.Dashes)).Count());
    }

    [Theory]
    [InlineData("algorithm", typeof(BanditOptions))]
    [InlineData("learner", typeof(LearnerOptions))]
    public void Every_stock_algorithm_and_learner_has_an_ink_of_its_own(string subject, Type kind)
    {
        var inks = Palette.Stock(subject);
        var stock = Sim.Simulator.Catalog.Components.Where(
            type => type.Plugin.IsStock && type.Shape.OptionsType.IsAssignableTo(kind)
                && type.Shape.OptionsType.Assembly != kind.Assembly); // The SDK's own are the stand-ins of `check`.
        Assert.NotEmpty(stock);
        Assert.Empty(stock.Select(type => type.Name).Except(inks.Keys));
        Assert.Distinct(inks.Values);
    }

    [Fact]
    public void A_stock_algorithm_looks_the_same_in_any_company()
    {
        const string others = """ "thompson", { "type": "ucb1", "label": "renamed" }, "kl-ucb", "uniform" """;
        var (here, there) = (
            Pair.Figure("regret").Panels[0], Sim.Run(Sim.Experiment(TwoArms, others, 10)).Figure("regret").Panels[0]);
        Assert.Equal(
            [here.Line("ucb1").Ink, here.Line("uniform").Ink], [there.Line("renamed").Ink, there.Line("uniform").Ink]);
    }

    [Fact]
    public void A_style_is_obeyed_and_a_stock_algorithm_gives_way_to_it()
    {
        var own = Pair.Figure("regret").Panels[0].Line("ucb1").Ink;
        SubjectStyle style = new()
        {
            Label = "uniform",
            Colour = own.Colour,
            Marker = (MarkerKind)own.Marker,
            Dashes = DashKind.DashDot,
        };
        var panel = Pair.Figure("regret", new() { Styles = [style] }).Panels[0];
        Assert.Equal(own with { Dashes = 2 }, panel.Line("uniform").Ink);
        Assert.NotEqual(own.Marker, panel.Line("ucb1").Ink.Marker);
    }

    [Fact]
    public void A_style_for_a_swept_entry_goes_to_all_of_it_and_keeps_them_apart()
    {
        const string swept = """{ "type": "epsilon-greedy", "epsilon": { "sweep": [0.1, 0.2, 0.3] } }""";
        var results = Sim.Run(Sim.Experiment(TwoArms, swept, 10));
        var lines = results.Figure("regret", new() { Styles = [new() { Label = "epsilon-greedy", Colour = "Black" }] })
            .Legend.ToList();
        Assert.Equal(["#000000", "#000000", "#000000"], lines.Select(line => line.Ink.Colour));
        Assert.Distinct(lines.Select(line => line.Ink.Marker));
    }

    [Fact]
    public void Only_a_share_is_drawn_on_a_linear_axis_against_a_logarithmic_one()
    {
        const string swept = """{ "type": "stochastic", "means": [1, 0], "rounds": { "sweep": [10, 100, 1000] } }""";
        var panels = Sim.Run(Sim.Experiment(swept, "\"uniform\", \"ucb1\"", 10, 2, Extras)).Figures()
            .SelectMany(figure => figure.Panels).Where(panel => panel.X is { IsLog: true, Label: "round" or "rounds" })
            .ToList();
        Assert.NotEmpty(panels);
        Assert.All(panels, panel => Assert.True(panel.Y.IsLog || panel.Y.IsPercent, panel.Y.Label));
    }

    [Theory]
    [InlineData(RegretPanels.Linear, AxisScale.Auto, AxisScale.Auto, false, false)]
    [InlineData(RegretPanels.Log, AxisScale.Auto, AxisScale.Auto, true, true)]
    [InlineData(RegretPanels.Both, AxisScale.Log, AxisScale.Auto, true, false)]
    [InlineData(RegretPanels.Log, AxisScale.Linear, AxisScale.Log, false, true)]
    public void Regret_can_be_one_panel_on_any_scales(
        RegretPanels regret, AxisScale x, AxisScale y, bool isLogX, bool isLogY)
    {
        var panel = Assert.Single(Pair.Figure("regret", new() { Regret = regret, XScale = x, YScale = y }).Panels);
        Assert.Equal((isLogX, isLogY), (panel.X.IsLog, panel.Y.IsLog));
    }

    [Fact]
    public void A_chosen_scale_loses_no_point() => Assert.All(
        Pair.Figures(new() { XScale = AxisScale.Log, YScale = AxisScale.Log }).SelectMany(figure => figure.Panels),
        panel => Assert.All(
            panel.Series.SelectMany(series => series.Points),
            point => Assert.True(panel.X.CanShow(point.X) && panel.Y.CanShow(point.Y))));
}
