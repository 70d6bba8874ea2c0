using System.Text.Json.Nodes;
using FairBandits.Python.Processes;

namespace FairBandits.Python.Components;

/// <summary>The state of a Python notion or metric. Given no stream, it has one seed in all runs.</summary>
internal abstract class PythonObserver(PythonClass source, ComponentOptions options, Problem problem)
    : RemoteState(source, source.Command("start", options, problem), roundLength: 0, seed: 0)
{
    private readonly Ticks ticks = new(problem, source.Is("needs_intervals"));

    protected Reply Show(Tick tick, Question question, string text = "") => AskAbout(tick, ticks, question, Seed, text);
}

internal sealed class PythonNotion(PythonClass source, NotionOptions options, Problem problem)
    : PythonObserver(source, options, problem), INotion
{
    public Judgement Judge(Tick tick)
    {
        var answer = Show(tick, Question.Judge).Numbers;
        return answer[0] is >= 0 and < double.PositiveInfinity
            ? new Judgement(answer[0], IsViolated: answer[1] > 0) { Regret = answer[2] }
            : throw Source.Mistake("judge", $"returned the amount {answer[0]}. It must be finite and not negative.");
    }

    public string? Explain(Tick tick)
    {
        if (!Source.Has("explain"))
            return null;
        var names = Enumerable.Range(0, tick.Means.Length).Select(tick.NameOf).ToJson()!;
        return (string?)JsonNode.Parse(Show(tick, Question.Explain, names.ToJsonString()).Body);
    }
}

internal sealed class PythonMetric(PythonClass source, MetricOptions options, Problem problem)
    : PythonObserver(source, options, problem), IMetric
{
    public double? Value => Ask(Question.Value, Seed).NumberOrNull;

    public void Observe(Tick tick) => Show(tick, Question.Watch);
}

internal sealed class PythonArmMetric(PythonClass source, MetricOptions options, Problem problem)
    : PythonObserver(source, options, problem), IArmMetric
{
    public double? ValueOf(int arm) => AskOf(arm, 0, Question.Value, Seed).NumberOrNull;

    public void Observe(Tick tick) => Show(tick, Question.Watch);
}

internal sealed class PythonRoundMetric(PythonClass source, MetricOptions options, Problem problem)
    : PythonObserver(source, options, problem), IRoundMetric
{
    public (double Value, double? Benchmark) Measure(Tick tick)
    {
        var answer = Show(tick, Question.Measure).Numbers;
        return (answer[0], answer.Length > 1 ? answer[1] : null);
    }
}
