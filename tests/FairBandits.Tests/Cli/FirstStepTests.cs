using System.Text.RegularExpressions;

namespace FairBandits.Tests.Cli;

/// <summary>What someone meets who is new to the tool and to C#.</summary>
public sealed class FirstStepTests : IDisposable
{
    private readonly Scratch scratch = new();

    private static string Shifts => Manual.Blocks("docs/reference/worlds.md", "csharp").Single();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Commands_to_copy_say_fairbandits_when_a_link_on_the_path_leads_to_it()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need special rights on Windows.");
        Directory.CreateDirectory(scratch["tools"]);
        string link = File.CreateSymbolicLink(scratch["tools/fairbandits"], Launch.Cli).FullName;

        Assert.Contains("\n  fairbandits run ", New("linked", path: scratch["tools"]));
        Assert.DoesNotContain("\n  fairbandits run ", New("unlinked", path: scratch.Path));

        string New(string folder, string path) =>
            Launch.Run(link, scratch.Path, ["new", "learner", "Owl", "--out", folder], ("PATH", path)).Expect(0).Output;
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(-1, 0)]
    public void A_source_file_that_is_newer_than_its_build_gets_a_warning(int minutesAfterBuild, int warnings)
    {
        string built = Compiler.Algorithm(scratch["owl/bin/Debug/net10.0/Owl.dll"], "owl", "");
        scratch.Write("owl/bin/Debug/net10.0/Owl.deps.json", """{ "runtimeTarget": "net", "libraries": {} }""");
        string source = scratch.Write("owl/Owl.cs", "");
        File.SetLastWriteTimeUtc(source, File.GetLastWriteTimeUtc(built).AddMinutes(minutesAfterBuild));

        using var simulator = Simulator.Load(scratch["owl"]);
        Assert.Equal(warnings, simulator.Warnings.Count(warning => warning.Contains("Owl.cs has changed")));
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("{ \"runtimeTarget\": ")]
    public void A_damaged_list_of_dependencies_is_named(string content)
    {
        string built = Compiler.Algorithm(scratch["Owl.dll"], "owl", "");
        scratch.Write("Owl.deps.json", content);
        Assert.Contains("Owl.deps.json is damaged", Assert.Throws<BadInputException>(() => Simulator.Load(built)).Message);
    }

    [Fact]
    public void The_manuals_environment_keeps_its_first_arm_away_from_half_of_the_rounds()
    {
        // Uniform play pulls it in a quarter of the other half. The share's deviation in 10⁴ rounds is 0.0033.
        Assert.Equal(0.125, Play(Shifts).Arms[0].PullShare, 4 * 0.0033);
    }

    [Theory]
    [InlineData("void MarkAbsent(", "void MarkAbsences(", "public void MarkAbsent(")]
    [InlineData("HasAbsentArms = true", "MeanDelay = 3", "public long Delay(")]
    [InlineData("HasAbsentArms = true", "ArmValues = [\"mood\"]", "public double? ArmValue(")]
    public void A_feature_that_is_declared_without_its_method_fails_the_run(string right, string wrong, string advice)
    {
        Assert.Equal(1, Play(Shifts.Replace(right, wrong)).Summary.Failed);
        Assert.Contains(advice, scratch.Read("out/failures.txt"));
    }

    [Theory]
    [InlineData("docs/reference/plugins.md")]
    [InlineData("docs/reference/worlds.md")]
    public void The_lines_that_a_page_has_you_add_to_your_options_compile(string page)
    {
        string prose = Regex.Replace(Manual.Read(page), "(?s)```.*?```", "");
        string members = string.Join('\n', Regex.Matches(prose, @"(?m)^    (public |\[).*"));
        Assert.NotEmpty(members);
        string source = $"using FairBandits.Sdk; public abstract record Mine : AlgorithmOptions {{ {members} }}";
        Compiler.Build(scratch["Mine.dll"], source, Compiler.Sdk);
    }

    private CellResult Play(string environment)
    {
        string plugin = Compiler.Build(scratch["Shifts.dll"], environment, Compiler.Sdk);
        using var simulator = Simulator.Load(Path.Combine(AppContext.BaseDirectory, "plugins.json"), plugin);
        var plan = simulator.PlanJson(Sim.Experiment("\"shifts\"", "\"uniform\"", 10_000));
        return Simulator.Run(plan, new RunSettings(scratch["out"])).Cells.Single();
    }
}
