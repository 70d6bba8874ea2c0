namespace FairBandits.Logistic.Fitting;

/// <summary>Logistic regression with the penalty λ = d/S², refitted when an epoch ends.</summary>
internal sealed class Regression
{
    private readonly Loss loss;
    private readonly Newton newton;
    private readonly double[] estimate;

    public Regression(int dimension, double weightNorm, Newton newton)
    {
        this.newton = newton;
        Table = new ContextTable(dimension);
        Penalty = dimension / (weightNorm * weightNorm);
        loss = new Loss(Table, dimension);
        estimate = new double[dimension];
    }

    public ContextTable Table { get; }

    public double Penalty { get; }

    public ReadOnlySpan<double> Estimate => estimate;

    /// <summary>Takes the epoch's rewards out of the table.</summary>
    public void Refit()
    {
        var rows = Table.Rows;
        for (int index = 0; index < rows.Length; index++)
        {
            ref var row = ref rows[index];
            if (row.Pulls == 0)
                continue;
            loss.Add(index, row.Pulls, row.Rewards, constant: 0);
            row.Pulls = 0;
            row.Rewards = 0;
        }

        newton.Improve(estimate, loss, Table, Penalty);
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
}
