namespace FairBandits.Tests.Plugins.Reports;

public sealed class ReportCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void A_report_is_drawn_again_from_a_moved_folder_without_its_experiment_data_or_store()
    {
        scratch.Write("people.csv", "group,outcome\na,1\na,0\nb,1\nb,1\n");
        scratch.Write("e.json", Sim.Experiment("""{ "type": "dataset", "file": "people.csv", "group": "group", "outcome": "outcome" }""", "\"uniform\"", 100, 2));
        scratch.Cli("run", "e.json", "--out", "first").Expect(0);
        string page = scratch.Read("first/report.html");

        Directory.Move(scratch["first"], scratch["moved"]);
        Array.ForEach(["e.json", "people.csv", "moved/report.html"], file => File.Delete(scratch[file]));
        Array.ForEach(["moved/figures", "moved/store"], folder => Directory.Delete(scratch[folder], recursive: true));
        scratch.Cli("report", "moved").Expect(0);

        Assert.Equal(page, scratch.Read("moved/report.html"));
        Assert.Equal(4, Directory.GetFiles(scratch["moved/figures"], "*.pdf").Length);
    }

    [Fact]
    public void Skia_is_loaded_only_for_a_report_and_a_changed_experiment_leaves_no_stale_figure()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only the GNU loader lists what it loads.");
        Assert.Contains("libSkiaSharp", Run("before"));
        Assert.DoesNotContain("libSkiaSharp", Run("after", "--resume", "--no-report"));
        scratch.Cli("report", "out").Expect(0);
        Assert.Equal(["arms-after.svg", "regret-after.svg", "tradeoff-after.svg", "unfairness-after.svg"], Directory.GetFiles(scratch["out/figures"], "*.svg").Select(Path.GetFileName).Order());

        string Run(string label, params string[] flags)
        {
            scratch.Write("e.json", Sim.Experiment($$"""{ "type": "stochastic", "means": [1, 0], "label": "{{label}}" }""", "\"uniform\"", 10));
            return Launch.Run(Launch.Cli, scratch.Path, ["run", "e.json", "--out", "out", .. flags], ("LD_DEBUG", "files")).Expect(0).Error;
        }
    }

    [Fact]
    public void Flags_override_the_listed_reports_parameters_and_keep_the_rest()
    {
        const string listed = """ "reports": [{ "type": "html", "width": 5, "regret": "log" }] """;
        Sim.Run(Sim.Experiment(Reported.TwoArms, "\"uniform\"", 10, 1, listed), new RunSettings(scratch["out"]));
        const string styles = """styles={"label":"uniform","colour":"#123456"}""";
        scratch.Cli("report", "out", "--width", "3.3", "--no-titles", "--set", styles).Expect(0);

        string svg = scratch.Read("out/figures/regret-two.svg");
        Assert.Contains("width=\"3.3in\"", svg);
        Assert.Contains("#123456", svg);
        Assert.DoesNotContain("aria-label=\"two\"", svg);
        Assert.Equal(1, svg.Split("aria-label=\"regret\"").Length - 1);
    }

    [Theory]
    [InlineData("--width", "99", "--width: \"width\" is 99, past the limit of 16")]
    [InlineData("--set", "widht=3", "Did you mean \"width\"?")]
    [InlineData("--set", "width", "NAME=VALUE")]
    [InlineData("--font-size", "30", "\"fontSize\" of at most 28")]
    [InlineData("--set", """styles={"label":"ucb"}""", "The labels are \"uniform\"")]
    [InlineData("--set", """styles={"label":"uniform","colour":"\"/>"}""", "#rrggbb")]
    public void A_bad_setting_is_refused_and_nothing_is_drawn(string flag, string value, string message)
    {
        Sim.Run(Sim.Experiment(Reported.TwoArms, "\"uniform\"", 10), new RunSettings(scratch["out"]));
        scratch.Cli("report", "out", flag, value).ExpectRefusal(message);
        Assert.False(Directory.Exists(scratch["out/figures"]));
    }

    public void Dispose() => scratch.Dispose();
}
