namespace FairBandits.Simulation;

/// <summary>Watches one round of an algorithm's run for replay.</summary>
internal sealed class Camera(BanditLoop loop) : IMetric
{
    private Frame? frame;
    private Tick? filmed;

    public double? Value => null;

    public static Frame Film(BanditLoop loop)
    {
        var camera = new Camera(loop);
        loop.Parts.Watchers.Attach(camera);
        loop.Play(loop.Round + 1);
        loop.Parts.Watchers.Detach(camera);
        return camera.WithFeedback(camera.frame!, camera.filmed!);
    }

    public void Observe(Tick tick)
    {
        filmed = tick;
        var info = loop.Cell.Info;
        var audit = loop.Parts.Audit;
        var estimated = audit.Estimated;
        double[]? shares = estimated?.EstimateDistribution(tick.Round, new RandomStream((ulong)tick.Round));
        HashSet<int> passedOver = [.. audit.Ledger.PassedOver];
        var arms = new ArmFrame[tick.Means.Length];
        for (int arm = 0; arm < arms.Length; arm++)
        {
            var interval = tick.Intervals?.Interval(arm, tick.Contexts[arm]);
            double probability = shares?[arm] ?? tick.Distribution?[arm] ?? RunResult.Empty;
            arms[arm] = new ArmFrame(
                arm, [.. tick.Contexts[arm]], tick.Means[arm], interval, probability, passedOver.Contains(arm))
            {
                IsPresent = tick.Contexts.IsPresent(arm),
                Merit = tick.Merits[arm],
                Facts = [.. FactsOf(tick, arm)],
            };
        }

        for (int place = 0; place < tick.Pulled.Length; place++)
            arms[tick.Pulled[place]] = arms[tick.Pulled[place]] with { Reward = tick.Rewards[place] };
        bool isAudited = estimated?.Audits(tick.Round) ?? !info.IsUnaudited;
        frame = new Frame(info, tick.Round, arms, loop.CostThrough(tick.Round), audit.Ledger.FirstUnfairRound, isAudited)
        {
            Notions = [.. Judgements(tick)],
        };
    }

    // These come after the watchers have seen the round.
    private Frame WithFeedback(Frame seen, Tick tick) => seen with
    {
        Arms = [.. seen.Arms.Select(arm => arm.IsPresent && !arm.IsPulled
            ? arm with { Revealed = tick.Revealed?[arm.Index] }
            : arm)],
        Signal = tick.Signal?.ToString(),
        RunValues = [.. seen.Info.RunValues.Select(name => (name, loop.Parts.Watchers.ReadNow(Keys.RunValue(name))))],
    };

    private IEnumerable<(string, string?)> FactsOf(Tick tick, int arm)
    {
        var world = loop.Cell.World;
        bool isPresent = tick.Contexts.IsPresent(arm);
        var attributes = world.Attributes.Select((attribute, index) => (
            attribute.Name,
            isPresent ? attribute.Values[People.ValueOf(tick, index, arm, attribute.Values.Count)] : null));
        var details = world.Details.Select(
            (name, index) => (name, isPresent ? loop.Parts.Environment.Detail(index, arm) : null));
        return [.. attributes, .. details];
    }

    private IEnumerable<NotionFrame> Judgements(Tick tick)
    {
        foreach (var (info, ledger) in loop.Cell.Info.Notions.Zip(loop.Parts.Watchers.Ledgers))
        {
            if (ledger is null)
                continue;
            bool findsFault = ledger.Latest.IsViolated || ledger.Latest.Amount > 0;
            yield return new NotionFrame(
                info, ledger.Latest, ledger.Value!.Value, findsFault ? ledger.Notion.Explain(tick) : null);
        }
    }
}
