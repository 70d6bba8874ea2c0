namespace FairBandits.Learners;

/// <summary>
/// The members of a union that have not been shown wrong, and their answers at the last context asked.
/// </summary>
internal sealed class Panel(Member[] members, RandomStream random) : IDisposable
{
    private readonly StateArray<ILearner> learners = new(members.Length, index => members[index].Create(random));
    private readonly double[] labelsLeft = Array.ConvertAll(members, member => member.Bound);
    private readonly bool[] isRemoved = new bool[members.Length];
    private readonly double?[] answers = new double?[members.Length];

    public int Count => members.Length;

    /// <summary>The members with the lowest and the highest prediction, if all predicted.</summary>
    public (int Low, int High)? Extremes { get; private set; }

    /// <summary>A member's prediction; null if it abstained or is removed.</summary>
    public double? this[int member] => answers[member];

    public double? Span => Extremes is var (low, high) ? answers[high] - answers[low] : null;

    public double? Midpoint => Extremes is var (low, high) ? (answers[low] + answers[high]) / 2 : null;

    public void Ask(ReadOnlySpan<double> context)
    {
        int low = -1, high = -1;
        bool allPredict = true;
        for (int member = 0; member < answers.Length; member++)
        {
            double? answer = answers[member] = isRemoved[member] ? null : learners[member].Predict(context);
            if (!double.IsFinite(answer ?? double.NaN))
            {
                allPredict &= isRemoved[member];
                continue;
            }

            low = low < 0 || answer < answers[low] ? member : low;
            high = high < 0 || answer > answers[high] ? member : high;
        }

        Extremes = allPredict && low >= 0 ? (low, high) : null;
    }

    /// <summary>Labels those that abstained. One that is past its bound, or predicted no number, is removed.</summary>
    public void Teach(ReadOnlySpan<double> context, double label)
    {
        for (int member = 0; member < answers.Length; member++)
        {
            if (isRemoved[member] || double.IsFinite(answers[member] ?? double.NaN))
                continue;
            if (answers[member] is null && --labelsLeft[member] >= 0)
                learners[member].Learn(context, label);
            else
                Remove(member);
        }
    }

    public void Remove(int member) => isRemoved[member] = true;

    public void Dispose() => learners.Dispose();
}
