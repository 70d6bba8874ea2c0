namespace FairBandits.Logistic.Fitting;

/// <summary>Logistic regression with the penalty λ = d/S².</summary>
internal sealed class Regression
{
    private readonly Loss loss;
    private readonly Quadratic approximation;
    private readonly Newton newton;
    private readonly double[] estimate;

    public Regression(int dimension, double weightNorm, Newton newton)
    {
        this.newton = newton;
        Table = new ContextTable(dimension);
        Penalty = dimension / (weightNorm * weightNorm);
        loss = new Loss(Table, dimension);
        approximation = new Quadratic(dimension);
        estimate = new double[dimension];
    }

    public ContextTable Table { get; }

    public double Penalty { get; }

    public ReadOnlySpan<double> Estimate => estimate;

    /// <summary>Takes a row's rewards out of the table, and expands their loss at a score near the estimate.</summary>
    public void Take(int index, double score, Sigmoid sigmoid)
    {
        var row = Table.Rows[index];
        double slope = row.Pulls * sigmoid.Value - row.Rewards;
        approximation.AddParabola(Table.Padded(index, 1), score, slope, row.Pulls * sigmoid.Slope);
        Take(index);
    }

    /// <summary>Moves the estimate by those expansions alone, without reading the table.</summary>
    public void Adjust() => newton.Solve(estimate, approximation, Penalty);

    /// <summary>Takes any rewards that are left out of the table, and fits all anew.</summary>
    public void Refit()
    {
        for (int index = 0; index < Table.Count; index++)
        {
            if (Table.Rows[index].Pulls > 0)
                Take(index);
        }

        newton.Improve(estimate, loss, Table, Penalty);
        approximation.CopyFrom(newton.Scratch);
    }

    /// <summary>The log loss near the estimate. It holds until the run's next fit.</summary>
    public Quadratic Approximate()
    {
        loss.Approximate(estimate, newton.Scratch);
        return newton.Scratch;
    }

    /// <summary>Keeps only that approximation, and clears the table.</summary>
    public void Summarise()
    {
        loss.Become(Approximate());
        Table.Clear();
    }

    private void Take(int index)
    {
        ref var row = ref Table.Rows[index];
        loss.Add(index, row.Pulls, row.Rewards, constant: 0);
        row.Pulls = 0;
        row.Rewards = 0;
    }
}
