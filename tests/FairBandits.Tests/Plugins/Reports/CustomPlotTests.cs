using System.Globalization;

namespace FairBandits.Tests.Plugins.Reports;

public class CustomPlotTests
{
    private const string FindsLibraries = "from importlib.util import find_spec; assert find_spec('pandas') and "
        + "find_spec('matplotlib')";

    [Fact]
    public void The_manuals_page_leads_from_a_folder_to_a_plot()
    {
        using var scratch = new Scratch();
        string python = Programs.All("python3")
            .FirstOrDefault(one => Launch.Run(one, scratch.Path, ["-c", FindsLibraries]).Code == 0);
        Assert.SkipWhen(python is null, "No python3 on the PATH has pandas and matplotlib.");

        string printed = "";
        Walkthrough.Follow("docs/walkthroughs/custom-plots.md", scratch, words =>
        {
            string program = words[0] == "python3" ? python : Launch.Cli;
            printed = Launch.Run(program, scratch.Path, words[1..], ("MPLBACKEND", "agg")).Expect(0).Output;
        });

        Assert.StartsWith("%PDF", scratch.Read("regret.pdf"));
        string[] last = printed.TrimEnd().Split('\n')[^1].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var regret = Simulator.ReadResults(scratch["results"]).Cells[^1].Regret();
        Assert.Equal(regret.Mean, double.Parse(last[1], CultureInfo.InvariantCulture), 1e-5);
        Assert.Equal(regret.StandardError.Value, double.Parse(last[2], CultureInfo.InvariantCulture), 1e-5);
    }
}
