namespace FairBandits.Fair.Linear;

/// <summary>One arm's rewards, summed within each epoch: Gₑ = Σxxᵀ and bₑ = Σrx.</summary>
internal sealed class Evidence(int dimension, int epochs)
{
    private readonly double[] paddedContext = Square.NewRow(dimension);
    private readonly Square blockGram = new(dimension);
    private readonly double[] blockSum = new double[dimension];

    public Square[] Grams { get; } = [.. Enumerable.Range(0, epochs).Select(_ => new Square(dimension))];

    public double[][] Sums { get; } = [.. Enumerable.Range(0, epochs).Select(_ => new double[dimension])];

    public bool[] HasPulls { get; } = new bool[epochs];

    /// <summary>The rewards added since the last block ended. They are not yet in any epoch's sums.</summary>
    public long InBlock { get; private set; }

    public void Add(ReadOnlySpan<double> context, double reward)
    {
        double[] sum = blockSum;
        for (int index = 0; index < sum.Length; index++)
        {
            paddedContext[index] = context[index];
            sum[index] += reward * context[index];
        }

        blockGram.AddOuterProduct(paddedContext);
        InBlock++;
    }

    public void EndBlock(int epoch)
    {
        if (InBlock == 0)
            return;
        Grams[epoch].SetSum(Grams[epoch], 1, blockGram);
        for (int index = 0; index < blockSum.Length; index++)
            Sums[epoch][index] += blockSum[index];
        HasPulls[epoch] = true;

        blockGram.SetDiagonal(0);
        Array.Clear(blockSum);
        InBlock = 0;
    }
}
