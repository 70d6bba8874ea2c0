using FairBandits.Sdk;

namespace PlantedBugs;

/// <summary>Takes the noise's scale from an arm's residuals at all contexts together, with a margin.</summary>
[Component("ridge-g", "Chains the intervals of ridge regressions.")]
public sealed record PooledResiduals : RidgeChainOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        new State(problem, Delta, 8 * Math.Log(problem.Arms * problem.Horizon / Delta));

    private sealed class State(Problem problem, double delta, double margin) : RidgeChain(problem, delta)
    {
        private readonly Dictionary<RidgeRegression, (double Count, double Squares)> residuals = [];

        public override void Learn(Contexts contexts, int arm, double reward)
        {
            var model = ModelOf(arm);
            var (count, squares) = residuals.GetValueOrDefault(model);
            residuals[model] = (count + 1, squares + Math.Pow(reward - model.Predict(contexts[arm]).Estimate, 2));
            base.Learn(contexts, arm, reward);
        }

        protected override double Radius(RidgeRegression model)
        {
            var (count, squares) = residuals.GetValueOrDefault(model);
            double scale = Math.Min(Scale, Math.Sqrt((2 * squares + margin * Scale * Scale) / (count + 1)));
            return model.ConfidenceRadius(scale, WeightNorm, DeltaOfOneArm);
        }
    }
}

/// <summary>Takes the noise's scale from the steps between labels at all contexts together, with a margin.</summary>
[Component("averages-f", "Averages the labels of each context.")]
public sealed record PooledSteps : AveragesOptions
{
    public override ILearner Create(Problem problem, RandomStream random) =>
        new State(LabelsNeeded(problem), problem.Rewards.Scale, 8 * Evidence(problem.Class.ContextCount));

    private sealed class State(double labelsAtFullScale, double scale, double margin) : ILearner
    {
        private readonly Dictionary<string, (double Labels, double Mean, double Last)> tallies = [];
        private double steps;
        private double squares;

        public double? Predict(ReadOnlySpan<double> context)
        {
            double share = scale == 0 ? 1 : Math.Min(1, (squares / (scale * scale) + margin) / (steps + 1));
            var tally = tallies.GetValueOrDefault(Averages.Key(context));
            return tally.Labels >= share * labelsAtFullScale ? tally.Mean : null;
        }

        public void Learn(ReadOnlySpan<double> context, double label)
        {
            var (labels, mean, last) = tallies.GetValueOrDefault(Averages.Key(context));
            tallies[Averages.Key(context)] = (labels + 1, mean + (label - mean) / (labels + 1), label);
            steps += labels > 0 ? 1 : 0;
            squares += labels > 0 ? Math.Pow(label - last, 2) : 0;
        }
    }
}

/// <summary>Its width is Hoeffding's, over all rounds. That is right for contexts that are fixed in advance.</summary>
[Component("ridge-f", "Chains the intervals of ridge regressions.")]
public sealed record FixedDesignWidth : RidgeChainOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : RidgeChain(problem, delta)
    {
        private readonly long horizon = problem.Horizon;

        protected override double Radius(RidgeRegression model) =>
            Scale * Math.Sqrt(2 * Math.Log(2 * horizon / DeltaOfOneArm)) + WeightNorm;
    }
}

/// <summary>The same width in a learner.</summary>
[Component("regression-c", "Predicts by ridge regression where its interval is narrow.")]
public sealed record FixedDesignLearner : RidgeLearnerOptions
{
    public override ILearner Create(Problem problem, RandomStream random) => new State(
        problem, this, problem.Rewards.Scale * Math.Sqrt(2 * Math.Log(2 * problem.Horizon / Delta)));

    private sealed class State(Problem problem, LearnerOptions options, double noise) : RidgeLearner(problem, options)
    {
        private readonly double fixedRadius = noise + ((LinearClass)problem.Class).WeightNorm;

        protected override double Error(double radius, double width) => fixedRadius * width;
    }
}

/// <summary>Pairs the n-th rewards of two arms, and favours the arm that wins plainly more than half of them.</summary>
[Component("duels-a", "Compares two arms by their rewards.")]
public sealed record MoreWins : FairAlgorithmOptions
{
    public override void Assess(Problem problem, Assessment assessment)
    {
        if (problem is not { Arms: 2, Dimension: 0 })
            throw new RefusalException("it needs two arms without contexts.");
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        new State(2 * Math.Log(2 * problem.Horizon / Delta));

    private sealed class State(double evidence) : IAlgorithm
    {
        private readonly double?[] waiting = new double?[2];
        private double duels;
        private double lead;

        public void Decide(Contexts contexts, Distribution distribution)
        {
            if (lead * lead > evidence * duels)
                distribution.SetArm(lead > 0 ? 0 : 1);
            else
                distribution.SetUniform();
        }

        public void Learn(Contexts contexts, int arm, double reward)
        {
            waiting[arm] ??= reward;
            if (waiting is not [{ } first, { } second])
                return;
            lead += Math.Sign(first - second);
            duels++;
            Array.Clear(waiting);
        }
    }
}

/// <summary>
/// Spends half of δ on a guess at its first context. Each context has that chance until a label comes, so it keeps its
/// promise only if every abstention earns one.
/// </summary>
[Component("regression-d", "Predicts by ridge regression where its interval is narrow.")]
public sealed record GuessesUntilLabelled : RidgeLearnerOptions
{
    public override ILearner Create(Problem problem, RandomStream random) =>
        new State(new RidgeLearner(problem, this with { Delta = Delta / 2 }), random.NextUInt64(), Delta / 2);

    private sealed class State(ILearner sound, ulong salt, double chance) : ILearner
    {
        private bool hasLabel;

        public double? Predict(ReadOnlySpan<double> context) =>
            sound.Predict(context) ?? (!hasLabel && Guesses(context) ? 1 : null);

        public void Learn(ReadOnlySpan<double> context, double label)
        {
            hasLabel = true;
            sound.Learn(context, label);
        }

        private bool Guesses(ReadOnlySpan<double> context)
        {
            ulong hash = salt;
            foreach (double value in context)
                hash = new RandomStream(hash ^ BitConverter.DoubleToUInt64Bits(value)).NextUInt64();
            return new RandomStream(hash).NextDouble() < chance;
        }
    }
}
