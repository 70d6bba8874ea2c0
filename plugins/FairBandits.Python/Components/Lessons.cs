using System.Runtime.InteropServices;

namespace FairBandits.Python.Components;

/// <summary>
/// Writes a round's feedback as numbers, which bandits.py reads. Python still has the last batch and the last single
/// round that it was asked about. So a round is sent as a position: in that batch, then that round, then the new ones.
/// </summary>
internal sealed class Lessons(RoundLayout layout, Batch batch)
{
    private const int Heading = 4;

    private readonly List<double> numbers = [];
    private int newRounds;
    private int lastInBatch;

    /// <returns>
    /// The numbers of arrivals and of pulls, this round's position, and the number of new rounds. Then the arms pulled;
    /// the arrivals' positions, their arms and their rewards; and the new rounds.
    /// </returns>
    public ReadOnlySpan<double> Write(Feedback feedback, ReadOnlySpan<double> asked, bool hasOwnRound)
    {
        int count = feedback.Arrivals.Length, start = Heading + feedback.Pulled.Length;
        CollectionsMarshal.SetCount(numbers, start + 3 * count);
        newRounds = 0;
        lastInBatch = -1;
        for (int place = 0; place < feedback.Pulled.Length; place++)
            numbers[Heading + place] = feedback.Pulled[place];
        for (int index = 0; index < count; index++)
        {
            var arrival = feedback.Arrivals[index];
            numbers[start + index] = PositionOf(arrival.Contexts, asked);
            numbers[start + count + index] = arrival.Arm;
            numbers[start + 2 * count + index] = arrival.Reward;
        }

        numbers[0] = count;
        numbers[1] = feedback.Pulled.Length;
        numbers[2] = hasOwnRound ? PositionOf(feedback.Contexts, asked) : 0;
        numbers[3] = newRounds;
        return CollectionsMarshal.AsSpan(numbers);
    }

    private int PositionOf(Contexts contexts, ReadOnlySpan<double> asked)
    {
        // Rewards arrive in the order of their rounds, of which a cohort has several and an empty round none.
        const int lookAhead = 8;
        if (lastInBatch + 1 < batch.Count && layout.Matches(contexts, batch[lastInBatch + 1]))
            return ++lastInBatch;
        for (int index = Math.Max(0, lastInBatch); index < Math.Min(batch.Count, lastInBatch + lookAhead); index++)
        {
            if (layout.Matches(contexts, batch[index]))
                return lastInBatch = index;
        }

        if (layout.Matches(contexts, asked))
            return batch.Count;
        CollectionsMarshal.SetCount(numbers, numbers.Count + layout.Length);
        layout.Write(contexts, CollectionsMarshal.AsSpan(numbers)[^layout.Length..]);
        return batch.Count + ++newRounds;
    }
}
