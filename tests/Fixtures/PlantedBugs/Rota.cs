using FairBandits.Sdk;

namespace PlantedBugs;

[Component("rota-sound", "Greedy play that keeps a quota for each arm.")]
public record RotaOptions : AlgorithmOptions
{
    public override void Assess(Problem problem, Assessment assessment) =>
        assessment.Claim(0, "quota", ("shares", Enumerable.Repeat(Share(problem), problem.Arms).ToArray()));

    public override IAlgorithm Create(Problem problem, RandomStream random) => new Rota(problem.Arms, Share(problem));

    protected static double Share(Problem problem) => 0.5 / problem.Arms;
}

/// <summary>The rule of with-quota, around greedy play.</summary>
internal class Rota(int arms, double share) : IAlgorithm
{
    private readonly double[] pulls = new double[arms];
    private readonly double[] means = new double[arms];
    private long roundsPlayed;

    public void Decide(Contexts contexts, Distribution distribution)
    {
        double fewest = pulls.Min();
        if (fewest < Owed(roundsPlayed, share))
            distribution.SetArm(pulls.AsSpan().IndexOf(fewest));
        else
            distribution.SetBest(means);
    }

    public void Learn(Contexts contexts, int arm, double reward)
    {
        means[arm] += (reward - means[arm]) / ++pulls[arm];
        roundsPlayed++;
    }

    protected virtual double Owed(long rounds, double share) => share * rounds;
}

/// <summary>Waits for the round in which a pull falls due, though several arms can fall due at once.</summary>
[Component("rota-a", "Greedy play that keeps a quota for each arm.")]
public sealed record LastMinuteQuota : RotaOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem.Arms, Share(problem));

    private sealed class State(int arms, double share) : Rota(arms, share)
    {
        protected override double Owed(long rounds, double share) => Math.Floor(share * (rounds + 1));
    }
}

/// <summary>Rounds the share to four decimals, and so slowly falls behind wherever that rounds it down.</summary>
[Component("rota-b", "Greedy play that keeps a quota for each arm.")]
public sealed record RoundedShare : RotaOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        new Rota(problem.Arms, Math.Round(Share(problem), 4));
}
