namespace FairBandits.Reports;

/// <summary>What a cell's algorithm or learner claims, beside what its runs did.</summary>
/// <param name="Delta">The largest share of runs that may break the rule.</param>
/// <param name="Rule">Null for the paper's rule, and for a learner's promises.</param>
/// <param name="Runs">The runs that broke it; null if none could be judged.</param>
internal sealed record Claim(double Delta, NotionInfo? Rule, Share? Runs)
{
    /// <summary>Whether the whole 95% interval lies above δ.</summary>
    public bool IsBroken => Runs?.Lower > Delta;

    /// <summary>Null if nothing is claimed, or the claim is withdrawn.</summary>
    public static Claim? Of(CellResult cell)
    {
        if (cell.Info.ClaimedNotion is { } rule)
            return new Claim(rule.ClaimedDelta!.Value, rule, cell.Under(rule)?.ViolatedRuns);
        Share?[] shares = [cell.Summary.UnfairRuns, cell.Summary.InaccurateRuns, cell.Summary.OverBoundRuns];
        return cell.Info.ClaimedDelta is { } delta ? new Claim(delta, null, shares.MaxBy(share => share?.Count)) : null;
    }
}
