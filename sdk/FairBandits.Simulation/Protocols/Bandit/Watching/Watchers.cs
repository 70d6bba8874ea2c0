using System.Runtime.CompilerServices;

namespace FairBandits.Simulation;

/// <summary>The metrics and notions of one run, and all curves that are read from components.</summary>
internal sealed class Watchers
{
    private readonly List<Gauge> gauges = [];
    private readonly List<Actor> actors = [];
    private readonly List<NotionLedger?> ledgers = [];
    private readonly List<Action<RunResult>> closings = [];
    private readonly int checkpoints;
    private IMetric[] states = [];
    private int acting;
    private Gauge? reading;

    public Watchers(Run run, IEnvironment environment, Audit audit)
    {
        var cell = run.Cell;
        var problem = cell.Problem;
        checkpoints = run.Marks.Length;
        foreach (int index in Enumerable.Range(0, cell.World.ArmValues.Count))
            Read(Keys.ArmValue(index), cell.Environment, problem.Arms, arm => environment.ArmValue(index, arm));

        foreach (var (index, actor) in cell.Metrics.Index())
        {
            var metric = Add(actor, run.Create(actor, () => ((MetricOptions)actor.Options).Create(problem)));
            Read(Keys.Metric(index), actor, 1, _ => metric.Value);
        }

        foreach (var (index, actor) in cell.ArmMetrics.Index())
        {
            var metric = Add(actor, run.Create(actor, () => ((ArmMetricOptions)actor.Options).Create(problem)));
            Read(Keys.ArmValue(cell.World.ArmValues.Count + index), actor, problem.Arms, metric.ValueOf);
        }

        foreach (var (index, actor) in cell.RoundMetrics.Index())
        {
            var metric = run.Create(actor, () => ((RoundMetricOptions)actor.Options).Create(problem));
            var recorder = Add(actor, new RoundRecorder(metric, problem.Horizon));
            closings.Add(result => recorder.AddTo(result, index));
        }

        foreach (int index in Enumerable.Range(0, cell.Notions.Count))
            AddNotion(run, index, audit);
        AddRunValues(run, audit);
        if (problem.Attributes.Count > 0)
        {
            var people = Add(cell.Environment, new People(problem));
            Read(Keys.VictimCurves, cell.Environment, people.Values, people.Victim);
            closings.Add(people.AddTo);
        }
    }

    public bool Any => states.Length > 0;

    public bool HaveCurves => gauges.Count > 0;

    public bool CanLeap =>
        Array.TrueForAll(states, state => state is ILeapingMetric and not NotionLedger { Stands: false });

    public Actor? FirstThatCannotLeap => actors
        .Where((_, index) => states[index] is not ILeapingMetric or NotionLedger { IsMemoryless: false })
        .FirstOrDefault();

    /// <summary>The one whose code is running; null for one that was attached.</summary>
    public Actor? Acting => reading?.Owner ?? actors.ElementAtOrDefault(acting);

    /// <summary>One for each notion of the cell; null for one that is left empty.</summary>
    public IEnumerable<NotionLedger?> Ledgers => ledgers;

    /// <summary>A value as a result holds it.</summary>
    public static double Reading(double? value) => value is { } number && !double.IsFinite(number)
        ? throw new NonsenseException($"its value is {number}. A value is a finite number, or null.")
        : value ?? RunResult.Empty;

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
        foreach (var gauge in gauges)
        {
            reading = gauge;
            for (int curve = 0; curve < gauge.Curves.Length / checkpoints; curve++)
                gauge.Curves[curve * checkpoints + checkpoint] = Reading(gauge.Read(curve));
        }

        reading = null;
    }

    /// <summary>The current value of a curve that is read from a component.</summary>
    public double ReadNow(string key)
    {
        reading = gauges.Find(gauge => gauge.Key == key)!;
        double value = Reading(reading.Read(0));
        reading = null;
        return value;
    }

    public void AddTo(RunResult result)
    {
        foreach (var gauge in gauges)
            result.Values[gauge.Key] = gauge.Curves;
        closings.ForEach(close => close(result));
    }

    private void AddNotion(Run run, int index, Audit audit)
    {
        var actor = run.Cell.Notions[index];
        var info = run.Cell.Info.Notions[index];
        var options = (NotionOptions)actor.Options;
        var ledger = info.WhyEmpty is null ? Add(actor, NewLedger()) : null;
        ledgers.Add(ledger);
        Read(Keys.Amount(index), actor, 1, _ => ledger?.Value);
        closings.Add(result => ledger?.AddTo(result, index));
        if (info.IsEstimated)
        {
            var estimate = Add(actor, new NotionEstimate(NewLedger(), audit.Estimated!, info.IsRule));
            closings.Add(result => result.Set(Keys.EstimatedAmount(index), estimate.Value));
        }

        NotionLedger NewLedger() => new(run.Create(actor, () => options.Create(run.Cell.Problem)), options);
    }

    private void AddRunValues(Run run, Audit audit)
    {
        var subject = run.Cell.Subject;
        if (run.Cell.Info.RunValues.Contains(Keys.MeritRegret))
            Read(Keys.RunValue(Keys.MeritRegret), subject, 1, _ => audit.Ledger.RegretThrough(run.Round));
        var reporter = AlgorithmWrapper.Find<IReporter>(run.StateOf(subject));
        foreach (var (index, name) in ((BanditOptions)subject.Options).Reports.Index())
        {
            Read(Keys.RunValue(name), subject, 1, _ => reporter is null
                ? throw new NonsenseException("its options list Reports, so its state must implement IReporter.")
                : reporter.Report(index));
        }
    }

    private T Add<T>(Actor actor, T state)
        where T : IMetric
    {
        actors.Add(actor);
        Attach(state);
        return state;
    }

    private void Read(string key, Actor owner, int curves, Func<int, double?> read) =>
        gauges.Add(new Gauge(key, owner, read, new double[curves * checkpoints]));

    private sealed record Gauge(string Key, Actor Owner, Func<int, double?> Read, double[] Curves);
}
