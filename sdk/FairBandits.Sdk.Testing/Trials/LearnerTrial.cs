namespace FairBandits.Sdk.Testing;

internal sealed class LearnerTrial(Cell cell, int replicate) : Trial(cell, replicate, cell.Subject)
{
    public override void Start()
    {
        base.Start();
        ((LearnerRun)Run).Observer = (prediction, _) =>
        {
            Record(prediction ?? double.NaN);
            if (IsQueried)
                ((ILearner)State).Predict(Elsewhere().Contexts[0]);
        };
    }
}
