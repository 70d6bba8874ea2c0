namespace FairBandits.Fair.Linear;

/// <summary>
/// How far an epoch's sums can be from the exact ones. Equal terms all round the same way, so without noise to hide
/// that, it would part tied arms. The argument is in docs/proofs/pairwise-linear.md.
/// </summary>
internal static class Rounding
{
    /// <summary>Keeps matrices positive definite despite the rounding in sums of very many terms.</summary>
    public const double RidgePerReward = 1e-8;

    private const double Unit = 1.0 / (1L << 53);
    private const int ShortestBlock = 256;

    /// <summary>The terms to sum apart in an epoch that ends at this count, so that errors grow as its root.</summary>
    public static long BlockLength(long end) => Math.Max(ShortestBlock, (long)Math.Sqrt(end));

    /// <summary>Bounds the length of bₑ − Gₑθ's error, for each reward, in the epochs up to this count.</summary>
    public static double ErrorPerReward(Problem problem, long count) =>
        2.0 * (BlockLength(count) + problem.Dimension) * Unit * (2 * problem.WeightNorm() + problem.Rewards.Scale);
}
