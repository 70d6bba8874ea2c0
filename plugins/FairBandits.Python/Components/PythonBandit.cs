using FairBandits.Python.Processes;

namespace FairBandits.Python.Components;

/// <summary>The state of a Python algorithm, sampler or policy.</summary>
internal class PythonBandit(PythonClass source, BanditOptions options, Problem problem, RandomStream random)
    : RemoteState(source, source.Command("start", options, problem), problem.Arms, problem.Dimension, random),
        IAlgorithm, ISampler
{
    private const double SumTolerance = 1e-9;
    private const int DrawsAtOnce = 125;

    private readonly double[] flat = new double[problem.Arms * problem.Dimension];
    private readonly int[] support = new int[problem.Arms];
    private readonly bool isPolicy = source.Has("choose");
    private readonly Queue<double> drawnAhead = [];
    private RandomStream? lastDrawnWith;

    public static PythonBandit Create(PythonClass source, BanditOptions options, Problem problem,
        RandomStream random) =>
        source.Has("interval")
            ? new WithIntervals(source, options, problem, random)
            : new PythonBandit(source, options, problem, random);

    public void Decide(Contexts contexts, Distribution distribution)
    {
        var reply = AskAbout(Flatten(contexts), Question.Decide, Seed);
        if (reply.Kind == ReplyKind.Number)
        {
            distribution.SetArm(ArmAt(reply.Numbers[0], "decide"));
            return;
        }

        try
        {
            SetProbabilities(reply.Numbers, distribution);
        }
        catch (ArgumentException error)
        {
            throw Source.Mistake("decide", $"returned no distribution. {error.Message}");
        }
    }

    public int Draw(Contexts contexts, RandomStream random)
    {
        if (isPolicy)
            return ArmAt(AskAbout(Flatten(contexts), Question.Choose, Seed).Numbers[0], "choose");

        // Play draws from the generator that learning uses, so that the global ones need not be swapped twice a round.
        ulong seed = SeedOf(random, firstIsOwn: true);
        bool isRepeat = Flatten(contexts).SequenceEqual(Asked) && random == lastDrawnWith;
        if (!isRepeat || seed == Seed)
        {
            lastDrawnWith = random;
            drawnAhead.Clear();
            return ArmAt(AskAbout(flat, Question.Draw, seed).Numbers[0], "draw");
        }

        // The same question again, on another stream than play's, is the audit's. Hundreds more will follow.
        if (drawnAhead.Count == 0)
        {
            foreach (double arm in AskOf(DrawsAtOnce, 0, Question.DrawAgain, seed).Numbers)
                drawnAhead.Enqueue(arm);
        }

        return ArmAt(drawnAhead.Dequeue(), "draw");
    }

    public void Learn(Contexts contexts, int arm, double reward)
    {
        lastDrawnWith = null;
        Teach(Flatten(contexts), arm, reward);
    }

    // An even distribution is set as one, which the engine audits and samples as it does a C# algorithm's.
    private void SetProbabilities(ReadOnlySpan<double> probabilities, Distribution distribution)
    {
        int count = 0;
        bool isEven = probabilities.Length == support.Length;
        for (int arm = 0; isEven && arm < support.Length; arm++)
        {
            if (probabilities[arm] == 0)
                continue;
            support[count++] = arm;
            isEven = probabilities[arm] == probabilities[support[0]];
        }

        if (isEven && count > 0 && Math.Abs(count * probabilities[support[0]] - 1) <= SumTolerance)
            distribution.SetUniform(support.AsSpan(0, count));
        else
            distribution.SetProbabilities(probabilities);
    }

    private int ArmAt(double index, string method) => index >= 0 && index < support.Length
        ? (int)index
        : throw Source.Mistake(method, $"returned the arm index {index}, which is outside 0 to {support.Length - 1}.");

    private double[] Flatten(Contexts contexts)
    {
        for (int arm = 0; flat.Length > 0 && arm < contexts.Arms; arm++)
            contexts[arm].CopyTo(flat.AsSpan(arm * contexts.Dimension));
        return flat;
    }

    private sealed class WithIntervals(PythonClass source, BanditOptions options, Problem problem, RandomStream random)
        : PythonBandit(source, options, problem, random), IIntervalSource
    {
        public (double Lower, double Upper) Interval(int arm, ReadOnlySpan<double> context) =>
            AskOf(arm, 0, Question.Interval, Seed, context).Numbers is [var lower, var upper] && lower <= upper
                ? (lower, upper)
                : throw Source.Mistake("interval", "must return two numbers in order.");
    }
}
