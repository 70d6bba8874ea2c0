using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace FairBandits.Sdk.Testing;

/// <summary>Some consecutive replicates of a contest.</summary>
internal sealed record Heat(Contest Contest, int First, int Count);

/// <summary>
/// Plays runs side by side. Their outcomes do not depend on the threads, or on the order in which they end.
/// </summary>
internal sealed class Arena(Lookout lookout, int threads)
{
    private const int MostPieces = 16;
    private const double LeastWorkOfPiece = 1e6;

    public Lookout Lookout => lookout;

    public Outcome[] Play(Heat heat) => Play([heat], lookout.Deadline.Token)[0];

    /// <returns>The outcomes of each heat.</returns>
    /// <exception cref="OperationCanceledException">The deadline passed, or the check was given up.</exception>
    public Outcome[][] Play(IReadOnlyList<Heat> heats, CancellationToken stopping)
    {
        Outcome[][] outcomes = [.. heats.Select(heat => new Outcome[heat.Count])];

        // The longest go first, so that no thread is left alone with one at the end.
        var pieces = heats.Zip(outcomes).OrderByDescending(entry => entry.First.Contest.WorkOfRun)
            .SelectMany(entry => Split(entry.First, entry.Second));
        try
        {
            Parallel.ForEach(
                Partitioner.Create(pieces.ToList(), EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = stopping },
                piece => Play(piece.Heat, piece.Into.Span, stopping));
        }
        catch (AggregateException errors)
        {
            stopping.ThrowIfCancellationRequested();
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        return outcomes;
    }

    private static IEnumerable<(Heat Heat, Memory<Outcome> Into)> Split(Heat heat, Outcome[] outcomes)
    {
        int size =
            (int)Math.Ceiling(Math.Max((double)heat.Count / MostPieces, LeastWorkOfPiece / heat.Contest.WorkOfRun));
        return Enumerable.Range(0, heat.Count).Chunk(size).Select(runs =>
            (heat with { First = heat.First + runs[0], Count = runs.Length }, outcomes.AsMemory(runs[0], runs.Length)));
    }

    private void Play(Heat heat, Span<Outcome> outcomes, CancellationToken cancellation)
    {
        using var post = lookout.Enter(heat.Contest.Probe with { Replicates = heat.First + heat.Count - 1 });
        for (int index = 0; index < heat.Count; index++)
            outcomes[index] = Referee.Play(heat.Contest, heat.First + index, post, cancellation);
    }
}
