using System.Runtime.InteropServices;
using System.Text.Json;

namespace FairBandits.Python.Components;

/// <summary>
/// Writes a round's feedback as numbers, which bandits.py reads. Python still has the last batch and the last single
/// round that it was asked about. So a round is sent as a position: in that batch, then that round, then the new ones.
/// </summary>
internal sealed class Lessons(RoundLayout layout, Batch batch)
{
    private const int Heading = 5;
    private const int LookAhead = 8;

    private static readonly JsonSerializerOptions SignalFormat =
        new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower, IncludeFields = true };

    private readonly List<double> numbers = [];
    private int newRounds;
    private int lastInBatch;

    /// <returns>
    /// The numbers of arrivals and of pulls, this round's position, the number of new rounds, and the signal's length.
    /// Then the arms pulled; the arrivals' positions, their arms and their rewards; the new rounds; and the signal.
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
        numbers[4] = hasOwnRound && feedback.Signal is { } signal ? Append(signal) : 0;
        return CollectionsMarshal.AsSpan(numbers);
    }

    // As JSON, padded with spaces to a whole number of doubles.
    private int Append(object signal)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(signal, SignalFormat);
        int length = json.Length / sizeof(double) + 1;
        CollectionsMarshal.SetCount(numbers, numbers.Count + length);
        var room = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(numbers)[^length..]);
        room.Fill((byte)' ');
        json.CopyTo(room);
        return length;
    }

    private int PositionOf(Contexts contexts, ReadOnlySpan<double> asked)
    {
        // Rewards arrive in the order of their rounds, and one round may have several, or none.
        if (lastInBatch + 1 < batch.Count && layout.Matches(contexts, batch[lastInBatch + 1]))
            return ++lastInBatch;
        for (int index = Math.Max(0, lastInBatch); index < Math.Min(batch.Count, lastInBatch + LookAhead); index++)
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
