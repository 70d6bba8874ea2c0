using FairBandits.Sdk;

namespace PlantedBugs.Blind;

/// <summary>A tally for each context.</summary>
internal sealed class ContextTable
{
    private readonly Dictionary<double[], Tally> tallies = new(new ByCoordinates());
    private readonly Tally empty = new();

    public Tally this[double[] context] => tallies.GetValueOrDefault(context, empty);

    public Tally Open(double[] context)
    {
        if (!tallies.TryGetValue(context, out var tally))
            tallies[context] = tally = new Tally();
        return tally;
    }

    private sealed class ByCoordinates : IEqualityComparer<double[]>
    {
        public bool Equals(double[]? left, double[]? right) => left.AsSpan().SequenceEqual(right);

        public int GetHashCode(double[] context)
        {
            int hash = 0;
            foreach (double coordinate in context)
                hash = HashCode.Combine(hash, coordinate);
            return hash;
        }
    }
}
