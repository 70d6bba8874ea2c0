namespace FairBandits.Environments;

public enum ContextOrder
{
    Cycle,
    Random,
}

[Component("listed-contexts",
    "Shows contexts from a list, in turn or at random. Means are linear in them, or come from a table.",
    Example = """{ "contexts": [[1, 0], [0, 1]], "weights": [[0.8, 0.2], [0.5, 0.5]], "stay": [100, 1] }""")]
public sealed record ListedContextsOptions : EnvironmentOptions
{
    private const double DefaultSigma = 0.5;
    private const double RoundingMargin = 1e-12;
    private const double MachineEpsilon = 2.220446049250313e-16;

    [Parameter("The contexts, a row for each.", Min = -1e9, Max = 1e9)]
    public required IReadOnlyList<IReadOnlyList<double>> Contexts { get; init; }

    [Parameter("For linear means: each arm's weights.", Min = -1e9, Max = 1e9)]
    public IReadOnlyList<IReadOnlyList<double>>? Weights { get; init; }

    [Parameter("Instead of \"weights\": for each arm, its mean at each context.", Min = -1e9, Max = 1e9)]
    public IReadOnlyList<IReadOnlyList<double>>? Means { get; init; }

    [Parameter("With \"means\": other rows like its own. Algorithms are told that each arm has one of all these.",
        Min = -1e9, Max = 1e9)]
    public IReadOnlyList<IReadOnlyList<double>>? Candidates { get; init; }

    [Parameter("Whether contexts come in turn and start again, or are drawn in every round.")]
    public ContextOrder Order { get; init; } = ContextOrder.Cycle;

    [Parameter("The rounds that a context stays, or its relative chance of being drawn: one number, or one for each.",
        Min = 1, Max = Limits.Rounds)]
    public IReadOnlyList<long> Stay { get; init; } = [1];

    [Parameter(
        "Whether all arms show the same context. If not, each is a place further down the list, or draws its own.")]
    public bool Shared { get; init; } = true;

    [Parameter("How rewards scatter about the mean.")]
    public LinearRewards Distribution { get; init; } = LinearRewards.Bernoulli;

    [Parameter("The standard deviation of Gaussian rewards; 0.5 if not given.", Min = 1e-9, Max = 1e9)]
    public double? Sigma { get; init; }

    public override World Prepare(Assessment assessment)
    {
        if (Sigma is not null && Distribution != LinearRewards.Gaussian)
            throw new RefusalException("\"sigma\" is for Gaussian rewards. Add \"distribution\": \"gaussian\", or remove it.");
        if (Contexts is not [{ Count: > 0 }, ..])
            throw new RefusalException("\"contexts\" needs a row of at least one number, as in [[1, 0], [0, 1]].");
        if (Weights is null == Means is null)
            throw new RefusalException("it needs either \"weights\" or \"means\", and not both.");
        if (Stay.Count != 1 && Stay.Count != Contexts.Count)
            throw new RefusalException(
                $"\"stay\" needs one number, or one for each context: {Contexts.Count:N0}, not {Stay.Count:N0}.");

        var rewards = Distribution switch
        {
            LinearRewards.Constant => RewardModel.Noiseless,
            LinearRewards.Gaussian => RewardModel.SubGaussian(Sigma ?? DefaultSigma),
            _ => RewardModel.Bernoulli,
        };
        double[][] contexts = Rows(Contexts, Contexts[0].Count, "contexts");
        var (functions, means) = Weights is null ? Tabulate(Means!, contexts) : Weigh(Weights, contexts);
        RequireInRange(means, rewards, Slack);
        if (Candidates is not null)
        {
            functions = Weights is null
                ? TabularClass.Of(contexts, [.. means, .. Rows(Candidates, contexts.Length, "candidates")])
                : throw new RefusalException("\"candidates\" goes with \"means\", and not with \"weights\".");
        }

        double[][] given = Weights is null ? means : Rows(Weights, functions.Dimension, "weights");
        var listed = new Listed(functions, rewards, given)
        {
            Contexts = contexts,
            Stay = [.. Stay],
            Shuffled = Order == ContextOrder.Random,
            Shared = Shared,
            Distribution = Enum.Parse<TestRewards>(Distribution.ToString()),
            Spread = Sigma ?? DefaultSigma,
        };
        return listed.Prepare(assessment);

        // A linear mean that is moved by more than its own rounding error is linear no longer.
        double Slack(int arm, int context) => Weights is null
            ? RoundingMargin
            : MachineEpsilon * Math.Sqrt(functions.Dimension + 1)
                * Weights[arm].Zip(contexts[context], (weight, value) => Math.Abs(weight * value)).Sum();
    }

    private static (FunctionClass, double[][]) Tabulate(IReadOnlyList<IReadOnlyList<double>> means, double[][] contexts)
    {
        // Adding zero turns −0 into 0.
        int distinct = contexts.DistinctBy(context => string.Join(' ', context.Select(value => value + 0.0))).Count();
        if (distinct < contexts.Length)
            throw new RefusalException(
                "a row of \"contexts\" is repeated, and with \"means\" each must have one mean. Remove it.");
        return (new TabularClass(contexts[0].Length, contexts.Length), Rows(means, contexts.Length, "means"));
    }

    private static (FunctionClass, double[][]) Weigh(IReadOnlyList<IReadOnlyList<double>> given, double[][] contexts)
    {
        if (Array.FindIndex(contexts, context => Norm(context) > 1 + RoundingMargin) is var index and >= 0)
        {
            throw new RefusalException(
                $"context {index + 1} has length {Norm(contexts[index]):G6}, and linear functions allow at most 1. "
                + "Scale \"contexts\" down and \"weights\" up.");
        }

        double[][] weights = Rows(given, contexts[0].Length, "weights");
        Limits.RequireRoom((double)sizeof(double) * weights.Length * contexts.Length);
        var linear = new LinearClass(contexts[0].Length, weights.Select(Norm).Append(1).Max())
        {
            DistinctContexts = contexts.Length,
        };
        return (
            linear,
            Array.ConvertAll(weights, row => Array.ConvertAll(contexts, context => VectorMath.Dot(row, context))));

        static double Norm(double[] vector) => Math.Sqrt(VectorMath.Dot(vector, vector));
    }

    private static double[][] Rows(IReadOnlyList<IReadOnlyList<double>> rows, int length, string name)
    {
        foreach (var (index, row) in rows.Index())
        {
            if (row.Count != length)
                throw new RefusalException(
                    $"row {index + 1} of \"{name}\" has length {row.Count:N0}, and needs length {length:N0}.");
        }

        return [.. rows.Select(row => row.ToArray())];
    }

    /// <summary>Also takes back what rounding has put just outside the range.</summary>
    private static void RequireInRange(double[][] means, RewardModel rewards, Func<int, int, double> slack)
    {
        foreach (var (arm, row) in means.Index())
        {
            for (int context = 0; context < row.Length; context++)
            {
                double excess = Math.Abs(row[context] - rewards.Clip(row[context]));
                if (excess > 0 && excess > slack(arm, context))
                {
                    throw new RefusalException(
                        $"arm {arm + 1} has the mean {row[context]:G15} at context {context + 1}. "
                        + "Means must lie between 0 and 1, unless \"distribution\" is \"gaussian\".");
                }

                row[context] = rewards.Clip(row[context]);
            }
        }
    }

    private sealed record Listed(FunctionClass Class, RewardModel Rewards, double[][] Given) : TestProblem(Given)
    {
        protected override FunctionClass Classify() => Class;

        protected override double? Mean(ReadOnlySpan<double> function, ReadOnlySpan<double> context) =>
            Class is LinearClass ? Rewards.Clip(VectorMath.Dot(function, context)) : null;
    }
}
