namespace FairBandits.Fair.Linear;

/// <summary>One arm's rewards, summed within each epoch: Gₑ = Σxxᵀ and bₑ = Σrx.</summary>
internal sealed class Evidence(int dimension, int epochs)
{
    private readonly double[] paddedContext = Square.NewRow(dimension);

    public Square[] Grams { get; } = [.. Enumerable.Range(0, epochs).Select(_ => new Square(dimension))];

    public double[][] Sums { get; } = [.. Enumerable.Range(0, epochs).Select(_ => new double[dimension])];

    public bool[] HasPulls { get; } = new bool[epochs];

    public void Add(int epoch, ReadOnlySpan<double> context, double reward)
    {
        double[] sum = Sums[epoch];
        for (int index = 0; index < sum.Length; index++)
        {
            paddedContext[index] = context[index];
            sum[index] += reward * context[index];
        }

        Grams[epoch].AddOuterProduct(paddedContext);
        HasPulls[epoch] = true;
    }
}
