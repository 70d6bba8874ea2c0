namespace FairBandits.Sdk.Testing;

/// <summary>A problem that its component accepts.</summary>
internal sealed record Contest(Probe Probe, Cell Cell)
{
    public Promise[] Promises { get; } = Promise.In(Cell);

    public double Delta => Cell.Info.ClaimedNotion?.ClaimedDelta ?? Cell.Info.ClaimedDelta ?? 0;

    /// <summary>What a run costs if it is played to its end.</summary>
    public double WorkOfRun =>
        Work.OfStart(Cell.Problem) + Math.Min(Probe.MostWork, Probe.Rounds * Work.OfRound(Cell.Problem));

    /// <summary>What the component warns of here, beside a claim that stands; empty if nothing.</summary>
    public string Warning => field ??= Promises.Length == 0 ? "" : string.Join(' ', Cell.Info.Warnings
        .Skip(Probe.Venue.Assessment.Warnings.Count)
        .Select(warning => warning[Cell.Info.WarningOfSubject("").Length..]));

    /// <exception cref="RefusalException">The environment is not valid, or the component cannot serve it.</exception>
    /// <exception cref="FindingException">The component threw something else.</exception>
    public static Contest Of(Probe probe, Lookout lookout)
    {
        _ = probe.Venue;
        using var post = lookout.Enter(probe with { Replicates = 1 });
        try
        {
            return new Contest(probe, probe.ToCell());
        }
        catch (Exception error) when (error is not RefusalException)
        {
            string detail = $"Assess threw {error.GetType().Name}: {error.Message} "
                + "To refuse a problem, throw RefusalException.";
            throw new FindingException(probe.Fail("accepts a problem", detail));
        }
    }
}

/// <summary>Ends a check with a failure that was found deep inside it.</summary>
internal sealed class FindingException(CheckResult result) : Exception(result.Detail)
{
    public CheckResult Result => result;
}
