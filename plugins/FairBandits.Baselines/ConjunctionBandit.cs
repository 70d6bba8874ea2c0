namespace FairBandits.Baselines;

[Component("conjunction-bandit", "The paper's ConjunctionBandit: plays the arms that it knows will pay. Regret at most k²d; not fair.")]
public sealed record ConjunctionBanditOptions : AlgorithmOptions
{
    public override WorldFeatures Serves => WorldFeatures.FixedFunctions | WorldFeatures.FullInformation;

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (problem.Class is not ConjunctionClass)
            throw new RefusalException($"it needs conjunctions of Boolean variables, not {problem.Class.Description}. Use a \"conjunction\" environment.");
        if (!problem.Rewards.IsBounded)
            throw new RefusalException("it needs rewards that equal the conjunction, and these are noisy. Use a \"conjunction\" environment.");
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) => new ConjunctionBandit(problem.Arms, problem.Dimension);
}

/// <summary>ConjunctionBandit, from the paper's appendix.</summary>
internal sealed class ConjunctionBandit(int arms, int dimension) : IAlgorithm
{
    // The complement of the paper's candidate set C*ⱼ.
    private readonly bool[,] excluded = new bool[arms, dimension];
    private readonly double[] isActive = new double[arms];

    public void Decide(Contexts contexts, Distribution distribution)
    {
        // Active arms tie for the lead; if there are none, all arms do.
        for (int arm = 0; arm < isActive.Length; arm++)
            isActive[arm] = MeetsAllCandidates(arm, contexts[arm]) ? 1 : 0;
        distribution.SetBest(isActive);
    }

    // The listing learns only when no arm is active; an active arm has no candidate at 0, so nothing differs.
    public void Learn(Contexts contexts, int arm, double reward)
    {
        if (reward != 1)
            return;
        var context = contexts[arm];
        for (int variable = 0; variable < context.Length; variable++)
            excluded[arm, variable] |= context[variable] == 0;
    }

    private bool MeetsAllCandidates(int arm, ReadOnlySpan<double> context)
    {
        for (int variable = 0; variable < context.Length; variable++)
        {
            if (context[variable] == 0 && !excluded[arm, variable])
                return false;
        }

        return true;
    }
}
