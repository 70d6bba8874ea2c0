using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using FairBandits.Python.Processes;

namespace FairBandits.Python.Components;

/// <summary>The state of a Python algorithm, sampler or policy.</summary>
internal class PythonBandit : RemoteState, IFeedbackAlgorithm, IFeedbackSampler, IReporter
{
    private const int DrawsAtOnce = 125;
    private const string Short = "learn", ByRound = "learn_round", ByBatch = "learn_batch";

    private readonly int arms;
    private readonly RoundLayout layout;
    private readonly Batch batch;
    private readonly Lessons lessons;
    private readonly Chances chances;
    private readonly double[] flat;
    private readonly int[] drawn;
    private readonly Queue<double> drawnAhead = [];
    private readonly string learning;
    private readonly string deciding;
    private readonly bool isPolicy;
    private readonly bool isUnaudited;
    private RandomStream? lastDrawnWith;

    private PythonBandit(PythonClass source, BanditOptions options, Problem problem, RandomStream random)
        : base(source, Start(source, options, problem), RoundLayout.LengthFor(problem), random.NextUInt64())
    {
        arms = problem.Arms;
        layout = new RoundLayout(problem);
        batch = new Batch(layout, arms);
        lessons = new Lessons(layout, batch);
        chances = new Chances(arms, acceptsAny: problem.AcceptanceCost is not null);
        flat = new double[layout.Length];
        drawn = new int[arms];
        learning = LearningOf(source, problem);
        deciding = source.Has("decide") ? "decide" : "decide_batch";
        isPolicy = source.Has("choose");
        isUnaudited = options is SamplerOptions { DrawChangesState: true };
    }

    // The engine does extra work for these two interfaces, so a state has them only if its class has the method.
    public static PythonBandit Create(
        PythonClass source, BanditOptions options, Problem problem, RandomStream random) =>
        (source.Has("interval"), source.Has("decide_batch")) switch
        {
            (true, true) => new WithBoth(source, options, problem, random),
            (true, false) => new WithIntervals(source, options, problem, random),
            (false, true) => new WithBatches(source, options, problem, random),
            _ => new PythonBandit(source, options, problem, random),
        };

    public void Preview(IReadOnlyList<Contexts> rounds)
    {
        batch.Start(rounds);
        batch.Answer(AskOf(batch.Count, 0, Question.DecideBatch, Seed, batch.Rounds).Numbers);
    }

    public void Decide(Contexts contexts, Distribution distribution)
    {
        if (batch.ChancesFor(contexts) is { IsEmpty: false } previewed)
            Set("decide_batch", new Reply(ReplyKind.Numbers, MemoryMarshal.AsBytes(previewed)), contexts, distribution);
        else
            Set(deciding, AskAbout(Flatten(contexts), Question.Decide, Seed), contexts, distribution);
    }

    public int Draw(Contexts contexts, RandomStream random) => DrawArms(contexts, random)[0];

    public void DrawCohort(Contexts contexts, RandomStream random, Distribution drawn) =>
        drawn.SetUniform(DrawArms(contexts, random));

    public void Learn(Contexts contexts, int arm, double reward) =>
        Learn(new Feedback(contexts, [arm], [new(contexts, arm, reward)]));

    public void Learn(Feedback feedback)
    {
        lastDrawnWith = null;
        bool learns = !feedback.Arrivals.IsEmpty || learning is ByRound;
        batch.EndRound(feedback.Contexts, learns);
        if (feedback.Arrivals is [var only] && learning is Short)
            Teach(Flatten(only.Contexts), only.Arm, only.Reward);
        else if (learns)
            Teach(lessons.Write(feedback, Asked, hasOwnRound: learning is ByRound));
    }

    public double? Report(int index) => AskOf(index, 0, Question.Report, Seed).NumberOrNull;

    private static JsonObject Start(PythonClass source, BanditOptions options, Problem problem)
    {
        var command = source.Command("start", options, problem);
        command["learning"] = LearningOf(source, problem);
        command["decidesRounds"] = source.Has("decide");
        command["reports"] = source.Reports.ToJson();
        command["hasShadow"] = source.Is("estimate_audit");
        return command;
    }

    private static string LearningOf(PythonClass source, Problem problem)
    {
        string[] preferred = problem is { BatchSize: > 1, SendsSignals: false }
            ? [ByBatch, ByRound, Short]
            : [ByRound, Short, ByBatch];
        return preferred.First(source.Has);
    }

    private void Set(string method, Reply reply, Contexts contexts, Distribution distribution)
    {
        try
        {
            if (reply.Kind == ReplyKind.Number)
                distribution.SetArm(ArmAt(reply.Numbers[0], method, contexts));
            else
                chances.Set(reply.Numbers, contexts.Places, distribution);
        }
        catch (ArgumentException error)
        {
            throw Source.Mistake(method, $"returned no distribution. {error.Message}");
        }
    }

    private ReadOnlySpan<int> DrawArms(Contexts contexts, RandomStream random)
    {
        // Play draws from the generator that learning uses, so that the global ones need not be swapped twice a round.
        ulong seed = isUnaudited ? Seed : SeedOf(random, firstIsOwn: true);
        bool isRepeat = Flatten(contexts).SequenceEqual(Asked) && random == lastDrawnWith;
        lastDrawnWith = random;
        if (!isRepeat || seed == Seed)
        {
            drawnAhead.Clear();
            Keep(AskAbout(flat, isPolicy && seed == Seed ? Question.Choose : Question.Draw, seed));
        }
        else if (drawnAhead.Count == 0)
        {
            // The same question again, on another stream than play's, is the audit's. Hundreds more will follow.
            Keep(AskOf(DrawsAtOnce, 0, Question.DrawAgain, seed));
        }

        int count = (int)drawnAhead.Dequeue();
        for (int place = 0; place < count; place++)
        {
            int arm = ArmAt(drawnAhead.Dequeue(), isPolicy ? "choose" : "draw", contexts);
            drawn[place] = arm;
        }

        return drawn.AsSpan(0, count);

        void Keep(Reply reply)
        {
            foreach (double number in reply.Numbers)
                drawnAhead.Enqueue(number);
        }
    }

    private int ArmAt(double index, string method, Contexts contexts)
    {
        if (!(index >= 0 && index < arms))
            throw Source.Mistake(method, $"returned the arm index {index}, which is outside 0 to {arms - 1}.");
        return contexts.IsPresent((int)index)
            ? (int)index
            : throw Source.Mistake(method, $"returned the arm index {index}, which is not in contexts.present.");
    }

    private double[] Flatten(Contexts contexts)
    {
        layout.Write(contexts, flat);
        return flat;
    }

    private sealed class WithBatches(PythonClass source, BanditOptions options, Problem problem, RandomStream random)
        : PythonBandit(source, options, problem, random), IBatchAlgorithm;

    private sealed class WithBoth(PythonClass source, BanditOptions options, Problem problem, RandomStream random)
        : WithIntervals(source, options, problem, random), IBatchAlgorithm;

    private class WithIntervals(PythonClass source, BanditOptions options, Problem problem, RandomStream random)
        : PythonBandit(source, options, problem, random), IIntervalSource
    {
        public (double Lower, double Upper) Interval(int arm, ReadOnlySpan<double> context) =>
            AskOf(arm, 0, Question.Interval, Seed, context).Numbers is [var lower, var upper] && lower <= upper
                ? (lower, upper)
                : throw Source.Mistake("interval", "must return two numbers in order.");
    }
}
