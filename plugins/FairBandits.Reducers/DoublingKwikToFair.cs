namespace FairBandits.Reducers;

/// <summary>The doubling trick of the paper's appendix: a fresh KWIKToFair for each epoch, numbered from 1.</summary>
internal class DoublingKwikToFair : IFeedbackAlgorithm, IIntervalSource, IDisposable
{
    private readonly Func<int, Epoch> epochAt;
    private readonly RandomStream random;
    private KwikToFair current;
    private int number;
    private long roundsLeft;

    public DoublingKwikToFair(Func<int, Epoch> epochAt, RandomStream random)
    {
        (this.epochAt, this.random) = (epochAt, random);
        current = BeginEpoch();
    }

    public void Decide(Contexts contexts, Distribution distribution) => current.Decide(contexts, distribution);

    public void Learn(Feedback feedback)
    {
        feedback.Teach(current);
        if (--roundsLeft > 0)
            return;
        current.Dispose();
        current = BeginEpoch();
    }

    public bool CanLeap(Leap leap) => leap.Rounds < roundsLeft && current.CanLeap(leap);

    public void Learn(Leap leap)
    {
        current.Learn(leap);
        roundsLeft -= leap.Rounds;
    }

    public (double Lower, double Upper) Interval(int arm, ReadOnlySpan<double> context) => current.Interval(arm, context);

    public void Dispose() => current.Dispose();

    private KwikToFair BeginEpoch()
    {
        var epoch = epochAt(++number);
        roundsLeft = epoch.Problem.Horizon;
        return new KwikToFair(epoch, random);
    }
}
