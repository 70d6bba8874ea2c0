namespace FairBandits.Notions;

/// <summary>Quadrature on [0,1]. With n nodes it is exact for polynomials of degree below 2n.</summary>
/// <remarks>MathNet's nodes differ from these in the last digits, which would change the numbers of a seed.</remarks>
internal static class GaussLegendre
{
    private const int NewtonSteps = 8;

    public static (double Point, double Weight)[] Nodes(int count) =>
        [.. Enumerable.Range(0, count).Select(index => Node(index, count))];

    private static (double Point, double Weight) Node(int index, int count)
    {
        double root = Math.Cos(Math.PI * (index + 0.75) / (count + 0.5)), slope = 1;
        for (int step = 0; step < NewtonSteps; step++)
        {
            double value = 1, previous = 0;
            for (int degree = 1; degree <= count; degree++)
                (value, previous) = (((2 * degree - 1) * root * value - (degree - 1) * previous) / degree, value);
            slope = count * (previous - root * value) / (1 - root * root);
            root -= value / slope;
        }

        return ((1 + root) / 2, 1 / ((1 - root * root) * slope * slope));
    }
}
