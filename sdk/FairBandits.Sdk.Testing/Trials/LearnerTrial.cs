namespace FairBandits.Sdk.Testing;

internal sealed class LearnerTrial(Cell cell, int replicate) : Trial(cell, replicate, cell.Subject)
{
    private readonly double epsilon = cell.Info.Epsilon!.Value;

    /// <summary>The first prediction that was off by more than ε, in words.</summary>
    public string? Inaccuracy { get; private set; }

    protected override void Watch() => ((LearnerRun)Run).Observer = Observe;

    private void Observe(double? prediction, double mean)
    {
        Record(prediction ?? double.NaN);
        if (IsQueried)
            ((ILearner)State).Predict(Elsewhere().Contexts[0]);
        if (Inaccuracy is null && prediction is { } value && LearnerRun.IsInaccurate(value, mean, epsilon))
        {
            var (predicted, truth) = Digits.Apart(value, mean);
            Inaccuracy = $"in round {Run.Round} it predicted {predicted} for a true {truth}, though ε is {epsilon}";
        }
    }
}
