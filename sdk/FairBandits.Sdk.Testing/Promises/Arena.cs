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

    public Outcome[] Play(Heat heat) => Play([heat], CancellationToken.None)[0];

    /// <returns>The outcomes of each heat.</returns>
    /// <exception cref="OperationCanceledException">The deadline passed, or the check was given up.</exception>
    public Outcome[][] Play(IReadOnlyList<Heat> heats, CancellationToken deadline)
    {
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(deadline, lookout.Stopping);
        Outcome[][] outcomes = [.. heats.Select(heat => new Outcome[heat.Count])];

        // The longest go first, so that no thread is left alone with one at the end.
        var pieces = heats.Index().OrderByDescending(entry => entry.Item.Contest.WorkOfRun)
            .SelectMany(entry => Split(entry.Item)
                .Select(stint => (Heat: entry.Item, Stint: stint, Into: outcomes[entry.Index])));
        try
        {
            Parallel.ForEach(
                Partitioner.Create(pieces.ToList(), EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = stopping.Token },
                piece => Play(piece.Heat, piece.Stint, piece.Into, stopping.Token));
        }
        catch (AggregateException errors)
        {
            stopping.Token.ThrowIfCancellationRequested();
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        return outcomes;
    }

    private static IEnumerable<Stint> Split(Heat heat)
    {
        double leastRuns = LeastWorkOfPiece / heat.Contest.WorkOfRun;
        int size = (int)Math.Ceiling(Math.Max((double)heat.Count / MostPieces, leastRuns));
        for (int done = 0; done < heat.Count; done += size)
        {
            int last = heat.First + Math.Min(done + size, heat.Count) - 1;
            yield return new Stint(heat.First + done, last, heat.Contest.MostWork);
        }
    }

    private void Play(Heat heat, Stint stint, Outcome[] outcomes, CancellationToken cancellation)
    {
        using var post = lookout.Enter(heat.Contest.Probe, heat.Contest.Component, stint);
        for (int replicate = stint.First; replicate <= stint.Last; replicate++)
        {
            outcomes[replicate - heat.First] =
                Referee.Play(heat.Contest.Cell, replicate, stint.MostWork, post, cancellation);
        }
    }
}
