using System.Collections.Concurrent;

namespace FairBandits.Sdk.Testing;

/// <summary>Checks that a component keeps the SDK's contracts and its own claims. Every check has a fixed seed.</summary>
public static class Conformance
{
    /// <summary>Runs all checks that apply to a component, on each small test problem that it accepts.</summary>
    public static IReadOnlyList<CheckResult> Check(ComponentOptions component) =>
        Check(component, new SearchSettings { Budget = 0, Threads = 1, Patience = TimeSpan.FromDays(1) });

    /// <summary>
    /// Runs all checks, and searches for a problem on which the component breaks a claim, throws or hangs.
    /// </summary>
    public static IReadOnlyList<CheckResult> Check(ComponentOptions component, SearchSettings search)
    {
        using var culture = new InvariantCultureScope();
        using var lookout = new Lookout();
        ConcurrentQueue<CheckResult> results = [];
        var examiner = new Examiner(search, lookout, results.Enqueue);
        examiner.Guard(() => examiner.Check([.. Probes.For(component, Library.Around(component))]));
        return [.. results];
    }

    /// <summary>Runs <see cref="Check(ComponentOptions)"/> as a test.</summary>
    /// <exception cref="ConformanceException">A check failed.</exception>
    public static void Verify(ComponentOptions component) => RequirePass(Check(component));

    /// <summary>Runs <see cref="Check(ComponentOptions, SearchSettings)"/> as a test.</summary>
    /// <exception cref="ConformanceException">A check failed.</exception>
    public static void Verify(ComponentOptions component, SearchSettings search) =>
        RequirePass(Check(component, search));

    private static void RequirePass(IReadOnlyList<CheckResult> results)
    {
        List<CheckResult> failures = [.. results.Where(result => result.Outcome == CheckOutcome.Failed)];
        if (failures.Count > 0)
        {
            var reports = failures.Select(result => $"{result}\n{result.Experiment}");
            throw new ConformanceException(string.Join('\n', reports));
        }
    }
}

/// <summary>Thrown by <see cref="Conformance.Verify(ComponentOptions)"/>.</summary>
/// <param name="message">Each failure, with an experiment file that reproduces it.</param>
public sealed class ConformanceException(string message) : Exception(message);
