namespace FairBandits.Reducers;

/// <summary>The doubling trick of the paper's appendix: a fresh KWIKToFair for each epoch, numbered from 1.</summary>
internal sealed class DoublingKwikToFair : IAlgorithm, IIntervalSource, IRoundAware, IDisposable
{
    private readonly Func<int, Epoch> epochAt;
    private readonly RandomStream random;
    private KwikToFair current;
    private int number;
    private long roundsLeft;
    private bool isPlain;

    public DoublingKwikToFair(Func<int, Epoch> epochAt, RandomStream random)
    {
        (this.epochAt, this.random) = (epochAt, random);
        current = BeginEpoch();
    }

    public void Decide(Contexts contexts, Distribution distribution) => current.Decide(contexts, distribution);

    public void Learn(Contexts contexts, int arm, double reward)
    {
        current.Learn(contexts, arm, reward);
        if (isPlain)
            EndRound([]);
    }

    public void EndRound(ReadOnlySpan<int> pulled)
    {
        if (--roundsLeft > 0)
            return;
        current.Dispose();
        current = BeginEpoch();
    }

    public (double Lower, double Upper) Interval(int arm, ReadOnlySpan<double> context) => current.Interval(arm, context);

    public void Dispose() => current.Dispose();

    private KwikToFair BeginEpoch()
    {
        var epoch = epochAt(++number);
        roundsLeft = epoch.Problem.Horizon;
        isPlain = epoch.Problem.IsPlain;
        return new KwikToFair(epoch, random);
    }
}
