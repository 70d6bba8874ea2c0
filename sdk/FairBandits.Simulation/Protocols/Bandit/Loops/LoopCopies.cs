using System.Reflection;

namespace FairBandits.Simulation;

/// <summary>
/// Gives each pairing of an environment class with an algorithm class its own compiled copy of the tick loop. The
/// runtime profiles every copy apart, sees one class behind each interface call, and inlines the plugin's code. A single
/// shared loop would be tuned for whichever pairing ran first.
/// </summary>
internal static class LoopCopies
{
    // A generic class is compiled once for each struct argument, so Next<Next<…<First>>> yields as many copies as wanted.
    private const int MostCopies = 256;

    private static readonly Dictionary<(Type, Type, Type, bool), ConstructorInvoker> Copies = [];
    private static Type latest = typeof(First);

    public static Loop Create(Type loop, BanditParts parts)
    {
        var subject = parts.Run.StateOf(parts.Run.Cell.Subject);
        var pairing = (loop, parts.Environment.GetType(), subject.GetType(), parts.Watchers.Any);
        lock (Copies)
        {
            if (!Copies.TryGetValue(pairing, out var copy))
            {
                if (Copies.Count < MostCopies)
                    latest = typeof(Next<>).MakeGenericType(latest);
                Copies[pairing] = copy = ConstructorInvoker.Create(loop.MakeGenericType(latest).GetConstructors()[0]);
            }

            return (Loop)copy.Invoke(parts);
        }
    }

    private struct First;

    private struct Next<TPrevious>
        where TPrevious : struct;
}
