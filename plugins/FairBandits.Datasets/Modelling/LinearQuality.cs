using FairBandits.Datasets.People;

namespace FairBandits.Datasets.Modelling;

/// <summary>A ridge fit for each group, brought into [0,1] by one affine map that all groups share.</summary>
internal sealed class LinearQuality(Applicants applicants, FeatureCoding coding, double ridge)
{
    private const int Folds = HeldOutErrors.Folds;
    private const double MostWork = 2e10;

    private readonly NormalEquations[] folds = [.. Enumerable.Range(0, Folds).Select(_ => new NormalEquations(coding))];
    private readonly NormalEquations training = new(coding);
    private readonly double[] fitted = new double[applicants.Outcomes.Length];
    private readonly HeldOutErrors errors = new();

    public static Truth Fit(Applicants applicants, FeatureCoding coding, double ridge)
    {
        Truth.RequireFeasibleFit(applicants, coding, MostWork);
        return new LinearQuality(applicants, coding, ridge).FitAll();
    }

    private Truth FitAll()
    {
        double[][] weights = [.. applicants.Groups.Select(FitGroup)];
        double lowest = Math.Min(0, fitted.Min()), highest = Math.Max(1, fitted.Max()), width = highest - lowest;
        foreach (ref double value in fitted.AsSpan())
            value = (value - lowest) / width;
        foreach (double[] ofGroup in weights)
            ofGroup[0] -= lowest;
        double norm = weights.Max(ofGroup => Math.Sqrt(VectorMath.Dot(ofGroup, ofGroup))) / width / coding.ContextScale;

        string map = (lowest, highest) is (0, 1)
            ? ""
            : $" Fitted values are mapped from [{lowest:0.###}, {highest:0.###}] to [0,1].";
        return new Truth(
            fitted, new LinearClass(coding.Dimension, norm), Truth.OfFit("ridge", applicants, errors) + map)
        {
            Stretch = width,
            MeanAt = (group, context) => VectorMath.Dot(weights[group], context) / width / coding.ContextScale,
            Remedy = "The linear fit had to be rescaled into [0,1]. Set \"quality\" to \"logistic\", which keeps the "
                + "file's rates.",
        };
    }

    private double[] FitGroup(Group group)
    {
        Array.ForEach(folds, fold => fold.Clear());
        foreach (var (at, row) in group.Rows.Index())
            folds[at % Folds].Add(row, applicants.Weights[row], applicants.Weights[row] * Label(group, row));
        if (group.Rows.Length > 1)
            CrossValidate(group);

        training.SetToSum(folds);
        double[] solution = training.Solve(ridge);
        solution[0] += group.MeanOutcome;
        foreach (int row in group.Rows)
            fitted[row] = coding.Dot(row, solution);
        return solution;
    }

    private void CrossValidate(Group group)
    {
        for (int fold = 0; fold < Math.Min(Folds, group.Rows.Length); fold++)
        {
            training.SetToSum(folds.Where(other => other != folds[fold]));
            double[] solution = training.Solve(ridge);
            for (int at = fold; at < group.Rows.Length; at += Folds)
            {
                int row = group.Rows[at];
                double label = Label(group, row);
                errors.Add(applicants.Weights[row], label - coding.Dot(row, solution), label - training.MeanLabel);
            }
        }
    }

    // Centred, so that groups in which everyone has the same outcome tie exactly.
    private double Label(Group group, int row) => applicants.Outcomes[row] - group.MeanOutcome;
}
