namespace FairBandits.Sdk.Testing;

/// <summary>Checks that a component keeps the SDK's contracts and its own claims. Every check has a fixed seed.</summary>
public static class Conformance
{
    /// <summary>Runs all checks that apply to a component, on each small test problem that it accepts.</summary>
    public static IReadOnlyList<CheckResult> Check(ComponentOptions component) => component switch
    {
        EnvironmentOptions environment => EnvironmentChecks.Run(environment),
        _ => Check(component, Probes.For(component)),
    };

    /// <summary>Runs <see cref="Check(ComponentOptions)"/> as a test.</summary>
    /// <exception cref="ConformanceException">A check failed.</exception>
    public static void Verify(ComponentOptions component)
    {
        var results = Check(component);
        if (results.Any(result => result.Outcome == CheckOutcome.Failed))
            throw new ConformanceException(string.Join('\n', results.Where(result => result.Outcome == CheckOutcome.Failed).Select(result => $"{result}\n{result.Experiment}")));
    }

    internal static List<CheckResult> Check(ComponentOptions component, IEnumerable<Probe> probes)
    {
        using var culture = new InvariantCultureScope();
        if (component is not (BanditOptions or LearnerOptions or MetricOptions or NotionOptions))
            return [CheckResult.Skip("contracts", "this kind of component has no state in a run to check")];

        List<Probe> accepted = [], guaranteed = [];
        string refusal = "";
        foreach (var probe in probes)
        {
            try
            {
                bool warns = probe.CellOf(component).Info.Warnings.Count > probe.Venue.Assessment.Warnings.Count;
                accepted.Add(probe);
                if (!warns)
                    guaranteed.Add(probe);
            }
            catch (RefusalException refused)
            {
                refusal = refused.Message;
            }
            catch (Exception error)
            {
                return [probe.Fail("accepts a problem", component, $"Assess threw {error.GetType().Name}: {error.Message} To refuse a problem, throw RefusalException.")];
            }
        }

        if (accepted.Count == 0)
            return [new CheckResult("accepts a problem", CheckOutcome.Failed, $"it refuses every test problem, so nothing was checked. Give `check` an experiment file in which it runs. The last refusal: {refusal}")];

        var results = StateChecks.Run(component, accepted);
        if (results[0].Outcome == CheckOutcome.Passed)
            results.AddRange([.. LeapChecks.Run(component, accepted), .. ClaimChecks.Run(component, guaranteed)]);
        return results;
    }
}

/// <summary>Thrown by <see cref="Conformance.Verify"/>.</summary>
/// <param name="message">Each failure, with an experiment file that reproduces it.</param>
public sealed class ConformanceException(string message) : Exception(message);
