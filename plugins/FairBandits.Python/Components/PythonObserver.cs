using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using FairBandits.Python.Processes;

namespace FairBandits.Python.Components;

/// <summary>The state of a Python notion or metric. These are given no stream, so every run's has the same seed.</summary>
internal sealed class PythonObserver(PythonClass source, ComponentOptions options, Problem problem)
    : RemoteState(source, source.Command("start", options, problem), roundLength: 0, seed: 0), INotion, IArmMetric
{
    private readonly RoundLayout layout = new(problem);
    private readonly List<double> numbers = [];
    private readonly bool needsIntervals = source.Is("needs_intervals");

    public double? Value => options is ArmMetricOptions ? null : ValueOf(0);

    public double? ValueOf(int arm) => AskOf(arm, 0, Question.Value, Seed).Numbers is [var value] ? value : null;

    public void Observe(Tick tick) => AskAbout(tick, Question.Watch);

    public Judgement Judge(Tick tick)
    {
        var answer = AskAbout(tick, Question.Judge).Numbers;
        return answer[0] is >= 0 and < double.PositiveInfinity
            ? new Judgement(answer[0], IsViolated: answer[1] > 0)
            : throw Source.Mistake("judge", $"returned the amount {answer[0]}. It must be finite and not negative.");
    }

    public string? Explain(Tick tick)
    {
        if (!Source.Has("explain"))
            return null;
        var names = new JsonArray([.. Enumerable.Range(0, problem.Arms).Select(arm => (JsonNode)tick.NameOf(arm))]);
        return (string?)JsonNode.Parse(AskAbout(tick, Question.Explain, names.ToJsonString()).Body);
    }

    // The round; its number, regret and verdict; the lengths of five lists; and those lists. observers.py reads them.
    private Reply AskAbout(Tick tick, Question question, string text = "")
    {
        int arms = tick.Means.Length, pulls = tick.Pulled.Length;
        int chances = tick.Distribution is null ? 0 : arms;
        int intervals = needsIntervals && tick.Intervals is not null ? arms : 0;
        CollectionsMarshal.SetCount(numbers, layout.Length);
        layout.Write(tick.Contexts, CollectionsMarshal.AsSpan(numbers));
        numbers.AddRange([tick.Round, tick.Regret, tick.IsUnfair ? 1 : 0, arms, chances, pulls, pulls, 2 * intervals]);
        numbers.AddRange(tick.Means);
        for (int arm = 0; arm < chances; arm++)
            numbers.Add(tick.Distribution![arm]);
        foreach (int arm in tick.Pulled)
            numbers.Add(arm);
        numbers.AddRange(tick.Rewards);
        for (int arm = 0; arm < intervals; arm++)
        {
            var (lower, upper) = tick.Intervals!.Interval(arm, tick.Contexts[arm]);
            numbers.AddRange([lower, upper]);
        }

        return AskOf(numbers.Count, 0, question, Seed, CollectionsMarshal.AsSpan(numbers), text);
    }
}
