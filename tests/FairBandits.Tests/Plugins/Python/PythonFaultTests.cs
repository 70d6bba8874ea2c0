using System.Diagnostics;

namespace FairBandits.Tests.Plugins.Python;

public sealed class PythonFaultTests : PythonTests
{
    // It starts a process of its own, and then hangs in native code that holds the interpreter's lock.
    private const string Hang =
        "import re, subprocess; child = subprocess.Popen(['sleep', '300']); "
        + "open(__file__ + '.tmp', 'w').write(f'{os.getpid()} {child.pid}'); "
        + "os.rename(__file__ + '.tmp', __file__ + '.ids'); "
        + "re.match('(a+)+$', 'a' * 99 + '!')";

    private static readonly string Experiment = Sim.Experiment(TwoArms, "\"mine\"", 5, 6);

    [Theory]
    [InlineData(
        "raise ValueError('no luck')", "line 11, in decide: ValueError: no luck", "raise ValueError('no luck')")]
    [InlineData("sys.exit(4)", "line 11, in decide: SystemExit: 4", "Traceback")]
    [InlineData("os._exit(3)", "line 11, in decide: Python ended with exit code 3", "most recent call first")]
    [InlineData("return [float('nan'), 1]", "line 8: decide() returned no distribution", "probability NaN")]
    [InlineData("return [1]", "line 8: decide() returned no distribution", "1 numbers were given for 2 arms")]
    [InlineData("return -1", "line 8: decide() returned the arm index -1", "outside 0 to 1")]
    [InlineData("return {0: 0.5, 1: 0.5}", "line 8: decide() returned {0: 0.5, 1: 0.5}", "a list of numbers")]
    [InlineData("pass", "line 8: decide() returned None", "an arm's index")]
    public void A_fault_fails_only_its_own_runs_and_says_where(string fault, string place, string detail)
    {
        using var simulator = Load(Algorithm(fault));
        var summary = Run(simulator, Experiment).Cells[0].Summary;
        Assert.InRange(summary.Failed, 1, 5);
        Assert.Equal(6, summary.Failed + summary.Completed);
        Assert.All(
            ["round 3", $"mine.py, {place}", detail],
            part => Assert.Contains(part, Scratch.Read("out/failures.txt")));
        Assert.DoesNotContain("fairbandits_bridge", Scratch.Read("out/failures.txt"));
    }

    [Fact]
    public void A_fault_in_learning_from_the_last_round_is_not_lost()
    {
        using var simulator = Load(Algorithm("return 0", learn: "assert self.round <= 5"));
        Assert.Equal(6, Run(simulator, Experiment).Cells[0].Summary.Failed);
        Assert.Contains("mine.py, line 14, in learn: AssertionError", Scratch.Read("out/failures.txt"));
    }

    [Fact]
    public void A_stray_print_is_shown_with_its_place_and_fails_nothing()
    {
        Scratch.Write("mine.py", Algorithm("print('hello'); os.write(1, b'raw\\n'); return len(sys.stdin.read())"));
        Scratch.Write("e.json", Experiment);
        var exit = Scratch.Cli("run", "e.json", "--plugins", "mine.py", "--no-report", "--out", "out").Expect(0);
        Assert.Contains("mine.py, line 11 printed: hello", exit.Error);
        Assert.DoesNotContain("hello", exit.Output);
    }

    [Fact]
    public void A_hang_times_out_with_its_place_leaves_no_process_and_the_slow_start_of_the_next_fails_nothing()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It reads /proc.");
        const string hasHung = "os.path.exists(__file__ + '.ids')";
        using var simulator = Load(
            Algorithm($"{hasHung} or exec({Sim.Json(Hang)}); return 0")
            + $"\nimport time; time.sleep(2.5 * {hasHung})");
        var settings = new RunSettings(Scratch["out"]) { Threads = 1, RunTimeout = TimeSpan.FromSeconds(2) };
        var summary = Simulator.Run(simulator.PlanJson(Experiment), settings).Cells[0].Summary;
        Assert.Equal((1, 5), (summary.Failed, summary.Completed));
        Assert.Matches("timeout.*mine.py, line 11, in decide", Scratch.Read("out/failures.txt"));
        AssertNoneLeft();
    }

    [Fact]
    public void Killing_the_host_ends_a_hung_interpreter_and_its_children()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It reads /proc.");
        Scratch.Write("mine.py", Algorithm(Hang));
        Scratch.Write("e.json", Experiment);
        using var host = new Launch(
            Launch.Cli, Scratch.Path, ["run", "e.json", "--plugins", "mine.py", "--threads", "1", "--out", "out"]);
        host.WaitUntil(() => File.Exists(Scratch["mine.py.ids"]));
        using (var process = Process.GetProcessById(host.Id))
            process.Kill(entireProcessTree: false);
        AssertNoneLeft();
    }

    [Theory]
    [InlineData("nowhere/python", "cannot be started")]
    [InlineData("false", "ended at once")]
    public void Without_an_interpreter_only_Python_files_are_refused(string value, string cause)
    {
        const string variable = "FAIRBANDITS_PYTHON";
        Scratch.Write("mine.py", Algorithm("return 0"));
        Launch.Run(Launch.Cli, Scratch.Path, ["list", "--plugins", "mine.py"], (variable, value))
            .ExpectRefusal("mine.py", cause, variable);
        Launch.Run(Launch.Cli, Scratch.Path, ["list"], (variable, value)).Expect(0);
    }

    private void AssertNoneLeft() => Assert.All(Scratch.Read("mine.py.ids").Split(' '), id =>
        Assert.True(SpinWait.SpinUntil(() => HasEnded(id), TimeSpan.FromSeconds(30)), $"Process {id} lives on."));

    private static bool HasEnded(string id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/stat").Contains(") Z ");
        }
        catch (IOException)
        {
            return true;
        }
    }
}
