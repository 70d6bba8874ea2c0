using static FairBandits.Tests.Plugins.Contextual;

namespace FairBandits.Tests.Plugins.Learners;

public class HardSequenceTests
{
    private static readonly string[] Sequences =
    [
        "\"repeated\"", "\"collinear\"", "\"zero\"", "\"axis-aligned\"",
        "\"nearly-collinear\", \"gap\": 1e-3", "\"nearly-collinear\", \"gap\": 1e-8", "\"nearly-collinear\", \"gap\": 1e-14",
        "\"thin-then-wide\", \"gap\": 1e-4", "\"thin-then-wide\", \"gap\": 1e-12",
    ];

    [Theory]
    [InlineData("""{ "type": "ellipsoid", "epsilon": 0.15 }""", "")]
    [InlineData("""{ "type": "strehl-littman", "epsilon": 0.4 }""", "")]
    [InlineData("""{ "type": "fair-to-kwik", "algorithm": "interval-chaining", "epsilon": 0.4 }""", "")]
    [InlineData("\"span\"", """, "noiseless": true""")]
    [InlineData("""{ "type": "tabular", "epsilon": 0.15 }""", """, "table": true""")]
    public void A_learner_keeps_both_promises_and_ends_up_predicting(string learner, string world)
    {
        const int rounds = 30_000;
        var results = Sim.Run(Learning(string.Join(',', Sequences.Select(sequence => $$"""{ "type": "hard-contexts", "sequence": {{sequence}} {{world}} }""")), learner, rounds, 2));
        Assert.Equal(Sequences.Length, results.Cells.Count);
        Assert.All(results.Cells, cell =>
        {
            cell.KeptBothPromises();
            Assert.InRange(cell.Abstentions(), 0, rounds * 0.9);
        });
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-7)]
    [InlineData(1e-8)]
    [InlineData(1e-9)]
    public void Where_the_span_is_too_thin_to_trust_the_span_learner_keeps_both_promises(double gap)
    {
        // Labels rounded at 10⁻¹⁶ and this far apart fix the slope between them to no better than the audit's 10⁻⁹.
        var cell = Learn($$"""{ "type": "hard-contexts", "sequence": "thin-then-wide", "gap": {{gap}}, "noiseless": true }""", "\"span\"", 2000, 50);
        cell.KeptBothPromises();
        Assert.InRange(cell.Abstentions(), 3, 2 * 3);
    }
}

public enum HardSequence
{
    Repeated,
    Collinear,
    NearlyCollinear,
    ThinThenWide,
    Zero,
    AxisAligned,
}

[Component("hard-contexts", "One linear arm in three dimensions, which cycles through a few awkward contexts.")]
public sealed record HardContextsOptions : EnvironmentOptions
{
    private const int Dimension = 3, Cycle = 12, ThinRounds = 1000;

    [Parameter("The contexts.")]
    public HardSequence Sequence { get; init; }

    [Parameter("How far nearly collinear contexts stray from their line.")]
    public double Gap { get; init; }

    [Parameter("Whether rewards equal their means.")]
    public bool Noiseless { get; init; }

    [Parameter("Whether the class is declared as a table.")]
    public bool Table { get; init; }

    public override World Prepare(Assessment assessment) => new(
        1, Table ? new TabularClass(Dimension, 2 * Cycle) : new LinearClass(Dimension, 1), Noiseless ? RewardModel.Noiseless : RewardModel.Bernoulli, random =>
        {
            double[] line = random.Uniforms(Dimension, 0.55);
            double[][] early = Draw(Sequence, line, random);
            return new Cycling(early, Sequence == HardSequence.ThinThenWide ? Draw(HardSequence.AxisAligned, line, random) : early, Noiseless);
        });

    private double[][] Draw(HardSequence sequence, double[] line, RandomStream random) => [.. Enumerable.Range(0, Cycle).Select(place => line.Select((value, axis) => sequence switch
    {
        HardSequence.Repeated => value,
        HardSequence.Collinear => value * Math.Pow(0.1, Cycle - 1 - place),
        HardSequence.Zero => place % 2 == 0 ? 0 : -0.0,
        HardSequence.AxisAligned => axis == place % Dimension ? 1 : 0,
        _ => value + Gap * random.NextDouble(),
    }).ToArray())];

    private sealed class Cycling(double[][] early, double[][] late, bool noiseless) : IEnvironment
    {
        private int round;

        public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
        {
            (round < ThinRounds ? early : late)[round++ % Cycle].CopyTo(contexts);
            means[0] = (2 * contexts[0] + 3 * contexts[1] + 6 * contexts[2]) / 7;
            return true;
        }

        public double Reward(int arm, double mean, RandomStream random) => noiseless ? mean : random.NextBernoulli(mean);
    }
}
