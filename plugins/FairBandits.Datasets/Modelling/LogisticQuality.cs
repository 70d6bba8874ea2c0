using FairBandits.Datasets.People;

namespace FairBandits.Datasets.Modelling;

/// <summary>
/// A logistic fit for each group, by Newton's method. It minimises the log loss plus ridge·‖w‖²/2. The intercept is not
/// penalised, so a group's mean quality is its mean outcome.
/// </summary>
internal sealed class LogisticQuality(Applicants applicants, FeatureCoding coding, double ridge)
{
    private const int Folds = HeldOutErrors.Folds;
    private const double MostWork = 4e9;
    private const int MostSteps = 200;
    // The error that a step leaves is about the square of its change to the scores.
    private const double FinalChange = 1e-6, FinalChangeInFold = 1e-2;
    // Where all outcomes are 0 or all are 1, the best intercept is infinite.
    private const double LeastChance = 5e-10;

    private readonly NormalEquations equations = new(coding);
    private readonly double[] outcomes = applicants.Outcomes;
    private readonly double[] qualities = new double[applicants.Outcomes.Length];
    private readonly HeldOutErrors errors = new();

    public static Truth Fit(Applicants applicants, FeatureCoding coding, double ridge, Assessment assessment)
    {
        Truth.RequireFeasibleFit(applicants, coding, MostWork);
        var fit = new LogisticQuality(applicants, coding, ridge);
        double[][] weights = [.. applicants.Groups.Select(fit.FitGroup)];
        double bound = weights.Max(ofGroup => Math.Sqrt(VectorMath.Dot(ofGroup, ofGroup))) / coding.ContextScale;

        string[] certain =
            [.. applicants.Groups.Where(group => group.MeanOutcome is 0 or 1)
                .Select(group => Wording.Name(group.Name))];
        if (certain.Length > 0)
            assessment.Warn($"everyone in {Wording.List(certain)} has the same outcome, which only a very large "
                + $"intercept can fit. That makes S {bound:0.#}, and fair algorithms slow to learn.");
        var functions = new LogisticClass(coding.Dimension, bound)
        {
            DistinctContexts = applicants.Groups.Max(group => group.Rows.Length),
        };
        return new Truth(fit.qualities, functions, Truth.OfFit("logistic", applicants, fit.errors))
        {
            MeanAt = (group, context) => Chance(VectorMath.Dot(weights[group], context) / coding.ContextScale),
        };
    }

    private static double Chance(double score) => 1 / (1 + Math.Exp(-score));

    private double[] FitGroup(Group group)
    {
        double[] weights = Minimise(group.Rows, group.MeanOutcome, start: null, FinalChange);
        foreach (int row in group.Rows)
            qualities[row] = Chance(coding.Dot(row, weights));

        for (int fold = 0; group.Rows.Length > 1 && fold < Math.Min(Folds, group.Rows.Length); fold++)
        {
            int[] training = [.. group.Rows.Where((_, at) => at % Folds != fold)];
            double mean = applicants.Weights.Mean(training, outcomes);
            double[] trained = Minimise(training, mean, weights, FinalChangeInFold);
            for (int at = fold; at < group.Rows.Length; at += Folds)
            {
                int row = group.Rows[at];
                errors.Add(applicants.Weights[row], outcomes[row] - Chance(coding.Dot(row, trained)),
                    outcomes[row] - mean);
            }
        }

        return weights;
    }

    private double[] Minimise(int[] rows, double mean, double[]? start, double finalChange)
    {
        double[] weights = new double[coding.Dimension];
        double bounded = Math.Clamp(mean, LeastChance, 1 - LeastChance);
        weights[0] = Math.Log(bounded / (1 - bounded));
        if (bounded != mean || Array.TrueForAll(rows, row => outcomes[row] == outcomes[rows[0]]))
            return weights;

        weights = start ?? weights;
        for (int steps = 0; steps < MostSteps; steps++)
        {
            double[] step = NewtonStep(rows, weights);
            double change = 0;
            foreach (int row in rows)
                change = Math.Max(change, Math.Abs(coding.Dot(row, step)));
            if (!double.IsFinite(change))
                break;
            weights = Advance(rows, weights, step, change);
            if (change < finalChange)
                return weights;
        }

        throw new RefusalException("the logistic fit does not settle, as the features all but decide the outcome. "
            + "Raise \"ridge\", or use fewer features.");
    }

    private double[] NewtonStep(int[] rows, double[] weights)
    {
        equations.Clear();
        foreach (int row in rows)
        {
            double chance = Chance(coding.Dot(row, weights)), weight = applicants.Weights[row];
            equations.Add(row, weight * chance * (1 - chance), weight * (outcomes[row] - chance));
        }

        return equations.Solve(ridge, from: weights);
    }

    /// <summary>Halves the step until it descends, as one that changes no score by more than 1 always does.</summary>
    private double[] Advance(int[] rows, double[] weights, double[] step, double change)
    {
        double? before = null;
        for (double share = 1; ; share /= 2)
        {
            double[] moved = [.. weights.Zip(step, (weight, move) => weight + share * move)];
            if (share * change <= 1 || Objective(rows, moved) < (before ??= Objective(rows, weights)))
                return moved;
        }
    }

    private double Objective(int[] rows, double[] weights)
    {
        double sum = ridge * VectorMath.Dot(weights.AsSpan(1), weights.AsSpan(1)) / 2;
        foreach (int row in rows)
        {
            double score = coding.Dot(row, weights);
            double loss = Math.Max(score, 0) + Math.Log(1 + Math.Exp(-Math.Abs(score))) - outcomes[row] * score;
            sum += applicants.Weights[row] * loss;
        }

        return sum;
    }
}
