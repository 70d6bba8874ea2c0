namespace FairBandits.Sdk;

/// <summary>
/// A ridge model for each arm, and the intervals x·θ̂ ± β‖x‖ in the norm of V⁻¹ that they give. It plays as if it had
/// worked out every arm's interval, but skips those that cheap bounds show not to matter.
/// </summary>
public sealed class RidgeIntervals
{
    private readonly RidgeRegression[] models;
    private readonly Func<RidgeRegression, double> radiusOf;
    private readonly double[] radii, lower, upper;
    private readonly int[] members;
    private readonly RidgeScreen? screen;

    /// <param name="problem">The problem.</param>
    /// <param name="lambda">The ridge penalty λ.</param>
    /// <param name="radiusOf">β for a model, which is not negative. It is asked after each update.</param>
    /// <param name="isShared">Whether one model serves all arms.</param>
    public RidgeIntervals(Problem problem, double lambda, Func<RidgeRegression, double> radiusOf, bool isShared = false)
    {
        this.radiusOf = radiusOf;
        models = new RidgeRegression[isShared ? 1 : problem.Arms];
        foreach (ref var model in models.AsSpan())
            model = new RidgeRegression(problem.Dimension, lambda);
        radii = [.. models.Select(radiusOf)];
        lower = new double[problem.Arms];
        upper = new double[problem.Arms];
        members = new int[problem.Arms];
        screen = !isShared && RidgeScreen.Suits(problem) ? new RidgeScreen(models, radii) : null;
    }

    /// <summary>An arm's interval at a context.</summary>
    public (double Lower, double Upper) Interval(int arm, ReadOnlySpan<double> context)
    {
        int model = ModelOf(arm);
        var (estimate, width) = models[model].Predict(context);
        return (estimate - radii[model] * width, estimate + radii[model] * width);
    }

    /// <summary>Adds an observation to an arm's model.</summary>
    public void Update(int arm, ReadOnlySpan<double> context, double reward)
    {
        int model = ModelOf(arm);
        models[model].Update(context, reward);
        radii[model] = radiusOf(models[model]);
        screen?.Follow(model);
    }

    /// <summary>Does as <see cref="Distribution.SetBest"/> would with the upper ends.</summary>
    public void PlayHighest(Contexts contexts, Distribution distribution)
    {
        var arms = screen is { IsAwake: true } ? screen.MayLead(contexts) : [];
        if (arms.IsEmpty)
        {
            MeasureAll(contexts);
            distribution.SetBest(upper);
            return;
        }

        // The update needs the winner's exact width in any case.
        screen!.Book(arms.Length);
        if (arms.Length > 1)
            arms = ChainAmong(arms, contexts, ends: upper);
        Play(arms, distribution);
    }

    /// <summary>Does as <see cref="Distribution.SetChain"/> would with the intervals.</summary>
    public void PlayChain(Contexts contexts, Distribution distribution)
    {
        bool areChained = false;
        var arms = screen is { IsAwake: true } ? screen.MayChain(contexts, out areChained) : [];
        if (arms.IsEmpty)
        {
            MeasureAll(contexts);
            distribution.SetChain(lower, upper);
            return;
        }

        screen!.Book(areChained ? 1 : arms.Length);
        Play(areChained ? arms : ChainAmong(arms, contexts, ends: lower), distribution);
    }

    private static void Play(ReadOnlySpan<int> arms, Distribution distribution)
    {
        if (arms.Length == 1)
            distribution.SetArm(arms[0]);
        else
            distribution.SetUniform(arms);
    }

    private int ModelOf(int arm) => models.Length == 1 ? 0 : arm;

    private void MeasureAll(Contexts contexts)
    {
        if (models.Length < lower.Length)
        {
            foreach (int arm in contexts.Present)
                (lower[arm], upper[arm]) = Interval(arm, contexts[arm]);
            return;
        }

        if (screen is { IsAwake: true })
            screen.Book(models.Length);
        RidgeRegression.PredictAll(models, contexts, estimates: lower, widths: upper);
        for (int arm = 0; arm < lower.Length; arm++)
        {
            double estimate = lower[arm], reach = radii[arm] * upper[arm];
            lower[arm] = estimate - reach;
            upper[arm] = estimate + reach;
        }
    }

    /// <summary>With the upper ends for lower ones, the chain is the arms that tie for the lead.</summary>
    private ReadOnlySpan<int> ChainAmong(ReadOnlySpan<int> arms, Contexts contexts, double[] ends)
    {
        for (int index = 0; index < arms.Length; index++)
            (lower[index], upper[index]) = Interval(arms[index], contexts[arms[index]]);
        var chain = members.AsSpan(0, Chain.Find(ends.AsSpan(0, arms.Length), upper.AsSpan(0, arms.Length), members));
        foreach (ref int member in chain)
            member = arms[member];
        return chain;
    }
}
