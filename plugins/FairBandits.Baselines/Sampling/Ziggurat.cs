using System.Runtime.CompilerServices;

namespace FairBandits.Baselines;

/// <summary>
/// Standard normal draws by Marsaglia and Tsang's ziggurat. Layers of equal area cover the density, and a point of a
/// layer lies under it for certain if the layer above reaches as far.
/// </summary>
internal static class Ziggurat
{
    private const int Layers = 128;
    // Where the tail begins, and a layer's area, such that the last layer ends at the peak.
    private const double TailStart = 3.442619855896652, Area = 0.00991256303533647;

    // The lowest layer is widened by the tail's area.
    private static readonly double[] Widths = FindWidths();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Next(RandomStream random)
    {
        ulong bits = random.NextUInt64();
        int layer = (int)bits & (Layers - 1);
        double point = ((long)bits >> 11) * (1.0 / (1L << 52)) * Widths[layer];
        return Math.Abs(point) < Widths[layer + 1] ? point : AtEdge(random, layer, point);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double AtEdge(RandomStream random, int layer, double point)
    {
        if (layer > 0)
        {
            double bottom = Density(Widths[layer]);
            double height = bottom + (Density(Widths[layer + 1]) - bottom) * random.NextDouble();
            return height < Density(point) ? point : Next(random);
        }

        while (true)
        {
            double beyond = -Math.Log(1 - random.NextDouble()) / TailStart;
            if (beyond * beyond < -2 * Math.Log(1 - random.NextDouble()))
                return Math.CopySign(TailStart + beyond, point);
        }
    }

    private static double Density(double point) => Math.Exp(-point * point / 2);

    private static double[] FindWidths()
    {
        double[] widths = new double[Layers + 1];
        widths[0] = Area / Density(TailStart);
        widths[1] = TailStart;
        for (int layer = 1; layer < Layers - 1; layer++)
            widths[layer + 1] = Math.Sqrt(-2 * Math.Log(Density(widths[layer]) + Area / widths[layer]));
        return widths;
    }
}
