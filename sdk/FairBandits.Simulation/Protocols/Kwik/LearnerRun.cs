namespace FairBandits.Simulation;

/// <summary>A learner's run.</summary>
internal sealed class LearnerRun(Cell cell, int replicate) : Run(cell, replicate)
{
    public double MaxError => Started.MaxError;

    public Action<double?, double>? Observer { set => Started.Observer = value; }

    private KwikLoop Started => (KwikLoop)Loop!;

    /// <summary>Far from 0, rounding an accurate estimate to a number can add more than the fixed allowance.</summary>
    public static bool IsInaccurate(double prediction, double mean, double epsilon)
    {
        double error = Math.Abs(prediction - mean), allowed = epsilon + LearnerOptions.RoundingAllowance;
        return error > allowed && error > allowed + (Math.BitIncrement(Math.Abs(mean)) - Math.Abs(mean)) / 2;
    }

    protected override Loop CreateLoop()
    {
        var environment = CreateEnvironment();
        var options = (LearnerOptions)Cell.Subject.Options;
        var learner = Create(Cell.Subject, () => options.Create(Cell.Problem, Cell.Seeds.Subject(Replicate)));
        return new KwikLoop(Cell, Replicate, environment, learner);
    }
}
