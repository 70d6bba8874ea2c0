using System.Reflection;

namespace FairBandits.Simulation;

/// <summary>
/// Gives each pairing of an environment class with an algorithm class its own compiled copy of the tick loop. The
/// runtime profiles every copy apart, sees one class behind each interface call, and inlines the plugin's code. A single
/// shared loop would be tuned for whichever pairing ran first.
/// </summary>
internal static class LoopCopies
{
    // A generic method is compiled once for each struct argument, so Next<Next<…<First>>> yields as many copies as wanted.
    private const int MostCopies = 256;

    private static readonly Dictionary<(Type, Type, bool, string), Action<AlgorithmRun, long>> Copies = [];
    private static Type latest = typeof(First);

    public static Action<AlgorithmRun, long> For(
        string loop, IEnvironment environment, IAlgorithm algorithm, bool isObserved)
    {
        var pairing = (environment.GetType(), algorithm.GetType(), isObserved, loop);
        lock (Copies)
        {
            if (Copies.TryGetValue(pairing, out var known))
                return known;
            if (Copies.Count < MostCopies)
                latest = typeof(Next<>).MakeGenericType(latest);
            var method = typeof(AlgorithmRun).GetMethod(loop, BindingFlags.Instance | BindingFlags.NonPublic)!;
            return Copies[pairing] = method.MakeGenericMethod(latest).CreateDelegate<Action<AlgorithmRun, long>>();
        }
    }

    private struct First;

    private struct Next<TPrevious>
        where TPrevious : struct;
}
