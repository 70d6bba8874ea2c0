using System.Runtime.InteropServices;
using FairBandits.Python.Processes;

namespace FairBandits.Python.Components;

/// <summary>
/// Writes the rounds that judges see as numbers, and answers their questions. ticks.py is the other half.
/// </summary>
internal sealed class Ticks(Problem problem, bool needsIntervals)
{
    private const int Singles = 5, Lists = 9;

    private readonly List<double> numbers = [];
    private readonly double[] answer = new double[problem.Arms];
    private int listed;
    private int listStart;

    /// <returns>Five single numbers, the lengths of nine lists, and those lists.</returns>
    public ReadOnlySpan<double> Write(Tick tick)
    {
        int arms = problem.Arms;
        numbers.Clear();
        double cost = problem.AcceptanceCost ?? double.NaN;
        numbers.AddRange([tick.Round, tick.Regret, tick.IsUnfair ? 1 : 0, tick.Contexts.Places, cost]);
        listStart = Singles + Lists;
        CollectionsMarshal.SetCount(numbers, listStart);
        listed = 0;

        for (int arm = 0; arm < arms; arm++)
            numbers.AddRange(tick.Contexts[arm]);
        EndList();
        Add(tick.Contexts.Present);
        Add(tick.Means);
        Add(tick.Merits);
        Add(tick.Distribution is { } distribution ? ChancesIn(distribution) : []);
        Add(tick.Pulled);
        Add(tick.Rewards);
        for (int arm = 0; needsIntervals && tick.Intervals is not null && arm < arms; arm++)
        {
            var (lower, upper) = tick.Intervals.Interval(arm, tick.Contexts[arm]);
            numbers.AddRange([lower, upper]);
        }

        EndList();
        for (int index = 0; index < problem.Attributes.Count; index++)
        {
            for (int arm = 0; arm < arms; arm++)
                numbers.Add(tick.Contexts.IsPresent(arm) ? tick.Attribute(index, arm) : -1);
        }

        EndList();
        return CollectionsMarshal.AsSpan(numbers);
    }

    public ReadOnlySpan<double> Answer(Tick tick, Reply question)
    {
        // Answering may take another exchange with the same process, which overwrites the question.
        double[] asked = [.. question.Numbers];
        if (question.Kind == ReplyKind.AskPolicy)
            return ChancesIn(tick.Ask(new Contexts(asked, problem.Arms)));
        double? mean = tick.MeanAt((int)asked[0], asked.AsSpan(1));
        answer[0] = mean.GetValueOrDefault();
        return answer.AsSpan(0, mean is null ? 0 : 1);
    }

    private double[] ChancesIn(Distribution distribution)
    {
        for (int arm = 0; arm < answer.Length; arm++)
            answer[arm] = distribution[arm];
        return answer;
    }

    private void Add(ReadOnlySpan<int> arms)
    {
        foreach (int arm in arms)
            numbers.Add(arm);
        EndList();
    }

    private void Add(ReadOnlySpan<double> values)
    {
        numbers.AddRange(values);
        EndList();
    }

    private void EndList()
    {
        numbers[Singles + listed++] = numbers.Count - listStart;
        listStart = numbers.Count;
    }
}
