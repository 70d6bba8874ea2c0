using FairBandits.Environments;

namespace FairBandits.Tests.Plugins.Environments;

public sealed class BatchedTests
{
    private static readonly StochasticOptions Arms = new() { Means = [0.9, 0.1] };

    [Theory]
    [InlineData(0, new long[] { 3, 3, 3, 6, 6, 6, 9 })]
    [InlineData(1, new long[] { 3, 3, 6, 6, 6, 9, 9 })]
    [InlineData(5, new long[] { 6, 9, 9, 9, 12, 12, 12 })]
    public void A_reward_arrives_at_the_end_of_the_batch_in_which_it_is_due(int delay, long[] arrivals)
    {
        var late = new DelayedOptions { Environment = Arms, Delay = delay };
        var world = new BatchedOptions { Environment = late, Size = 3 }.Prepare(new Assessment());
        var random = new RandomStream(1);
        var state = world.Create(random);
        Assert.Equal(arrivals, arrivals.Select((_, earlierRounds) =>
        {
            state.Observe([], new double[2], random);
            return earlierRounds + 1 + state.Delay(0, random);
        }));
        Assert.Equal((3, delay + 1.0), (world.BatchSize, world.MeanDelay));
    }

    [Fact]
    public void Claims_that_hold_under_delays_hold_in_batches()
    {
        const string batched =
            """{ "type": "batched", "size": 50, "environment": { "type": "stochastic", "means": [0.9, 0.1] } }""";
        var cell = Sim.Simulator.PlanJson(Sim.Experiment(batched, "\"fair-bandits\"", 100)).Cells[0];
        Assert.Equal((WorldFeatures.Delays, 0.05), (cell.Features, cell.ClaimedDelta));
    }
}
