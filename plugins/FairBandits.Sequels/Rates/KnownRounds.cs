namespace FairBandits.Sequels;

/// <summary>The distinct rounds that a world can show, numbered, with their chances.</summary>
internal sealed class KnownRounds
{
    private const int MostPairs = 10_000;

    private readonly Dictionary<Contexts, int> numbers = new(new SameValues());

    public KnownRounds(Problem problem)
    {
        var listed = problem.PossibleRounds ?? [new(new Contexts([], problem.Arms), 1)];
        var alike = listed.Where(round => round.Chance > 0).GroupBy(round => round.Contexts, numbers.Comparer).ToList();
        Contexts = [.. alike.Select(group => group.Key)];
        Chances = [.. alike.Select(group => group.Sum(round => round.Chance))];
        foreach (var (number, contexts) in Contexts.Index())
            numbers[contexts] = number;
    }

    public Contexts[] Contexts { get; }

    public double[] Chances { get; }

    public int Count => Chances.Length;

    /// <exception cref="RefusalException">The world does not list its rounds, or lists too many.</exception>
    public static void Require(Problem problem)
    {
        if (problem is { PossibleRounds: null, Dimension: > 0 })
        {
            throw new RefusalException(
                "it needs to know every context and its chance, and this world does not list them. "
                + "Use \"listed-contexts\" with \"order\": \"random\" and shared contexts, "
                + "or a world without contexts.");
        }

        if ((long)(problem.PossibleRounds?.Count ?? 1) * problem.Arms > MostPairs)
            throw new RefusalException($"its contexts times its arms are past the limit of {MostPairs:N0}.");
    }

    /// <summary>The number of the round with these contexts; null if the world never shows them.</summary>
    public int? Find(Contexts contexts) => numbers.TryGetValue(contexts, out int number) ? number : null;

    private sealed class SameValues : IEqualityComparer<Contexts>
    {
        public bool Equals(Contexts? first, Contexts? second)
        {
            for (int arm = 0; arm < first!.Arms; arm++)
            {
                if (!first[arm].SequenceEqual(second![arm]))
                    return false;
            }

            return true;
        }

        public int GetHashCode(Contexts contexts)
        {
            var hash = new HashCode();
            foreach (double value in contexts[0])
                hash.Add(value);
            return hash.ToHashCode();
        }
    }
}
