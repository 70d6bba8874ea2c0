namespace FairBandits.Sdk.Testing;

internal sealed class AlgorithmTrial(Cell cell, int replicate) : TickTrial(cell, replicate, cell.Subject)
{
    private const int RoundsPerReport = 10;

    public override void Observe(Tick tick)
    {
        foreach (int pulled in tick.Pulled)
            Record(pulled);
        for (int arm = 0; arm < tick.Means.Length; arm++)
            Record(tick.Distribution?[arm] ?? 0);
        if (IsQueried || tick.Round % RoundsPerReport == 0)
            ReadReports(isRecorded: tick.Round % RoundsPerReport == 0);

        // Between deciding and learning, so that an algorithm that remembers its last contexts is caught too.
        if (IsQueried)
            Query(Elsewhere());
    }

    private void ReadReports(bool isRecorded)
    {
        for (int index = 0; index < ((BanditOptions)Run.Cell.Subject.Options).Reports.Count; index++)
        {
            double value = Watchers.Reading(AlgorithmWrapper.Find<IReporter>(State)?.Report(index));
            if (isRecorded)
                Record(value);
        }
    }

    private void Query(Stage stage)
    {
        var contexts = stage.Contexts;
        var distribution = stage.NewDistribution();
        if (contexts.Places == 0)
            return;
        if (Run.Cell.Subject.Options is not SamplerOptions)
            ((IAlgorithm)State).Decide(contexts, distribution);
        else if (stage.Attendance is null)
            distribution.SetArm(((ISampler)State).Draw(contexts, Spare));
        else
            ((ISampler)State).DrawCohort(contexts, Spare, distribution);

        // Where any subset may be accepted, so may the empty one.
        if (distribution.Support.IsEmpty && Run.Cell.Problem.AcceptanceCost is null)
        {
            throw new NonsenseException(
                "Decide set no distribution. Set one on every call; setting the same one again costs next to nothing.");
        }

        (State as IIntervalSource)?.Interval(0, contexts[0]);
    }
}
