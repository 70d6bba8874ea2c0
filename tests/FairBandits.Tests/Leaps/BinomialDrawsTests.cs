namespace FairBandits.Tests.Leaps;

public class BinomialDrawsTests
{
    private const int Draws = 200_000;

    [Theory]
    [InlineData(1, 0.3)]
    [InlineData(7, 0.9)]
    [InlineData(19, 0.5)]
    [InlineData(20, 0.5)]
    [InlineData(101, 0.1)]
    [InlineData(1000, 0.0099)]
    [InlineData(1000, 0.67)]
    [InlineData(1_000_000, 0.999)]
    [InlineData(1_000_000_000, 1.0 / 3)]
    [InlineData(1_000_000_000_000, 3e-12)]
    [InlineData(1_000_000_000_000, 2e-11)]
    [InlineData(1_000_000_000_000, 0.001)]
    [InlineData(1_000_000_000_000, 0.6)]
    public void Draws_fit_the_binomial_law(long trials, double probability) =>
        AssertFit(trials, probability, random => random.NextBinomial(trials, probability));

    [Theory]
    [InlineData(1)]
    [InlineData(63)]
    [InlineData(64)]
    [InlineData(768)]
    [InlineData(769)]
    [InlineData(999_999_999_999)]
    public void Fair_coins_fit_the_binomial_law(long coins) => AssertFit(coins, 0.5, random => random.NextHeads(coins));

    [Theory]
    [InlineData(0, 0.5, 0)]
    [InlineData(1_000_000_000_000, 0, 0)]
    [InlineData(1_000_000_000_000, 1, 1_000_000_000_000)]
    public void A_certain_count_is_given_exactly(long trials, double probability, long expected) =>
        Assert.Equal(expected, new RandomStream(1).NextBinomial(trials, probability));

    [Fact]
    public void The_last_digit_of_a_huge_count_is_even()
    {
        var random = new RandomStream(1);
        long[] sample = [.. Enumerable.Range(0, Draws).Select(_ => random.NextBinomial(1_000_000_000_000, 0.3))];
        for (int digit = 0; digit < 8; digit++)
            Statistically.HasMean(1.0 / 8, sample.Select(count => count % 8 == digit ? 1.0 : 0));
    }

    // Pearson's test on bins of half a standard deviation, against exact tails.
    private static void AssertFit(long trials, double probability, Func<RandomStream, long> draw)
    {
        double mean = trials * probability, deviation = Math.Sqrt(mean * (1 - probability));
        long[] edges =
        [
            .. Enumerable.Range(-7, 15).Select(step => (long)Math.Ceiling(mean + step * deviation / 2))
                .Where(edge => edge > 0 && edge <= trials).Distinct(),
        ];
        double[] tails = [1, .. edges.Select(edge => Binomial.UpperTail(edge, trials, probability)), 0];

        var random = new RandomStream(1);
        int[] counts = new int[edges.Length + 1];
        for (int drawn = 0; drawn < Draws; drawn++)
        {
            int place = Array.BinarySearch(edges, draw(random));
            counts[place < 0 ? ~place : place + 1]++;
        }

        double pearson = counts.Select((count, bin) => (Count: count, Expected: Draws * (tails[bin] - tails[bin + 1])))
            .Sum(bin => Math.Pow(bin.Count - bin.Expected, 2) / bin.Expected);
        // By Wilson and Hilferty, the cube root of χ² over its degrees of freedom is close to normal.
        double variance = 2.0 / (9 * edges.Length);
        Assert.InRange(Math.Cbrt(pearson / edges.Length), 0, 1 - variance + Statistically.Errors * Math.Sqrt(variance));
    }
}
