namespace FairBandits.Sdk.Testing;

/// <summary>A problem that the search has taken up, and what its runs have shown so far.</summary>
internal sealed class Lead(Contest contest)
{
    /// <summary>Bad runs this unlikely under the claim are put to the test.</summary>
    private const double Suspicious = 0.005;

    public Contest Contest => contest;

    public int Runs { get; private set; }

    public int BadRuns { get; private set; }

    public double Spent { get; private set; }

    /// <summary>The first replicate that has not been played at the search's own seed.</summary>
    public int NextReplicate { get; set; } = 1;

    /// <summary>The count of runs at its last test, which needs new evidence before it is repeated.</summary>
    public int RunsWhenTested { get; set; }

    public double Share => (double)BadRuns / Runs;

    public double WorkOfRun => Runs == 0 ? contest.WorkOfRun : Spent / Runs;

    /// <summary>The bad runs that the claim allows among those played.</summary>
    public double Allowed => Runs * contest.Delta;

    /// <summary>
    /// The chance of so many bad runs if the claim holds. It is no p-value, since the search chose the problem.
    /// </summary>
    public double Surprise => Binomial.UpperTail(BadRuns, Runs, contest.Delta);

    public bool IsSuspect => Surprise < Suspicious && Runs > RunsWhenTested;

    /// <summary>Whether more runs could still change what it says.</summary>
    public bool IsOpen =>
        (BadRuns > Allowed / 2 && Allowed < 4)
        || (BadRuns > Allowed + Math.Sqrt(Allowed) && Allowed < 200);

    /// <summary>Ranks it for variation: by bad runs against δ, and before there are any, by near misses.</summary>
    public double Appeal => BadRuns / (Allowed + 1) + Closeness / 5;

    private double Closeness { get; set; }

    public override string ToString() =>
        $"{BadRuns:N0} of {Runs:N0} ({Share:G2}) beside δ = {contest.Delta}, on {contest.Probe.Name}";

    public void Add(IReadOnlyList<Outcome> outcomes)
    {
        Closeness = (Closeness * Runs + outcomes.Sum(run => run.IsBad ? 1 : run.Closeness)) / (Runs + outcomes.Count);
        Runs += outcomes.Count;
        BadRuns += outcomes.Count(run => run.IsBad);
        Spent += outcomes.Sum(run => run.Work);
    }
}
