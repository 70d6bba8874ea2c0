namespace FairBandits.Tests.Engine;

public class AllocationTests
{
    [Theory]
    [InlineData("fair-bandits")]
    [InlineData("pairwise-fair")]
    [InlineData("ucb1")]
    public void A_tick_allocates_nothing(string algorithm)
    {
        var cell = Sim.Plan(Sim.Experiment("""{ "type": "lower-bound", "arms": 4 }""", $"\"{algorithm}\"", 100_000)).Runnable[0];
        // The runtime allocates when it first uses a method, so a whole run goes first.
        Run.For(cell, 1).Complete(CancellationToken.None);
        var run = Run.For(cell, 1);
        run.Start();
        run.AdvanceTo(1000);

        long before = GC.GetAllocatedBytesForCurrentThread();
        run.AdvanceTo(cell.Info.Rounds);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }
}
