using System.Runtime.CompilerServices;

namespace FairBandits.Simulation;

/// <summary>The metrics and notions of one run, and the curves that are read from them.</summary>
internal sealed class Watchers(Cell cell, int checkpoints)
{
    private readonly List<(int Watcher, Func<double?> Read, double[] Curve)> readings = [];
    private readonly List<Actor> actors = [];
    private readonly List<double[]> metricCurves = [];
    private readonly List<double[][]> armCurves = [];
    private readonly List<(NotionLedger? Ledger, double[] Curve)> notions = [];
    private IMetric[] states = [];
    private int acting;

    public bool Any => states.Length > 0;

    public bool CanLeap =>
        Array.TrueForAll(states, state => state is ILeapingMetric and not NotionLedger { Stands: false });

    public Actor? FirstThatCannotLeap => actors
        .Where((_, index) => states[index] is not ILeapingMetric or NotionLedger { IsMemoryless: false })
        .FirstOrDefault();

    /// <summary>The one whose code is running; null for one that was attached.</summary>
    public Actor? Acting => acting < actors.Count ? actors[acting] : null;

    /// <summary>One for each notion of the cell; null for one that is left empty.</summary>
    public IEnumerable<NotionLedger?> Ledgers => notions.Select(notion => notion.Ledger);

    /// <summary>A value as a result holds it.</summary>
    public static double Reading(double? value) => value is { } number && !double.IsFinite(number)
        ? throw new NonsenseException($"its value is {number}. A value is a finite number, or null.")
        : value ?? RunResult.Empty;

    public void Start(Run run)
    {
        foreach (var actor in cell.Metrics)
        {
            var metric = run.Keep(Next<MetricOptions>(actor).Create(cell.Problem));
            Attach(metric);
            metricCurves.Add(CurveOf(() => metric.Value));
        }

        foreach (var actor in cell.ArmMetrics)
        {
            var metric = run.Keep(Next<ArmMetricOptions>(actor).Create(cell.Problem));
            Attach(metric);
            armCurves.Add(
                [.. Enumerable.Range(0, cell.Problem.Arms).Select(arm => CurveOf(() => metric.ValueOf(arm)))]);
        }

        foreach (var (actor, info) in cell.Notions.Zip(cell.Info.Notions))
        {
            NotionLedger? ledger = null;
            if (info.WhyEmpty is null)
            {
                var options = Next<NotionOptions>(actor);
                Attach(ledger = new NotionLedger(run.Keep(options.Create(cell.Problem)), options));
            }

            notions.Add((ledger, CurveOf(() => ledger?.Value)));
        }
    }

    /// <summary>Shows the following rounds to one more observer.</summary>
    public void Attach(IMetric observer) => states = [.. states, observer];

    public void Detach(IMetric observer) => states = [.. states.Where(other => other != observer)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(Tick tick)
    {
        for (acting = 0; acting < states.Length; acting++)
            states[acting].Observe(tick);
    }

    public void Observe(Leap leap, ReadOnlySpan<double> means)
    {
        for (acting = 0; acting < states.Length; acting++)
            ((ILeapingMetric)states[acting]).Observe(leap, means);
    }

    public void ReadCurves(int checkpoint)
    {
        foreach (var (watcher, read, curve) in readings)
        {
            acting = watcher;
            curve[checkpoint] = Reading(read());
        }
    }

    public RunResult AddTo(RunResult result) => result with
    {
        MetricCurves = metricCurves,
        ArmCurves = [.. result.ArmCurves, .. armCurves],
        Notions = [.. notions.Zip(cell.Info.Notions, (notion, info) => new NotionOutcome(
            notion.Curve,
            notion.Ledger?.Worst ?? RunResult.Empty,
            info.IsRule ? notion.Ledger?.ViolatedRounds : null,
            notion.Ledger?.FirstViolatedRound))],
    };

    private TOptions Next<TOptions>(Actor actor)
        where TOptions : ComponentOptions
    {
        acting = actors.Count;
        actors.Add(actor);
        return (TOptions)actor.Options;
    }

    private double[] CurveOf(Func<double?> read)
    {
        readings.Add((acting, read, new double[checkpoints]));
        return readings[^1].Curve;
    }
}
