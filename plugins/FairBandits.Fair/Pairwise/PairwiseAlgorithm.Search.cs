using System.Numerics;

namespace FairBandits.Fair;

/// <summary>The least and the most of a number over some arms.</summary>
internal readonly record struct Extent(double Least, double Most);

// Whether a top set beats the rest, without trying all k² pairs: two blocks of the ranking are settled at once if their
// nearest scores are further apart than their widest threshold, and are otherwise halved.
internal abstract partial class PairwiseAlgorithm
{
    // A binary tree over the ranking: node n has the halves 2n and 2n + 1.
    private readonly Extent[] extents = new Extent[2 * BitOperations.RoundUpToPowerOf2((uint)arms)];
    private bool hasExtents;

    /// <summary>
    /// The ranks of an arm in the top set and of one outside that it does not beat, nearest the cut first.
    /// </summary>
    private (int Upper, int Lower)? FindUndecidedPair(int size)
    {
        var all = new Block(Node: 1, First: 0, Last: Active.Count - 1);
        if (!hasExtents)
            MeasureExtents(all);
        hasExtents = true;
        return FindUndecidedPair(size, all, all);
    }

    private (int Upper, int Lower)? FindUndecidedPair(int size, Block above, Block below)
    {
        if (above.First >= size || below.Last < size)
            return null;

        int upper = Math.Min(above.Last, size - 1), lower = Math.Max(below.First, size);
        double lead = sortKeys[lower] - sortKeys[upper];
        if (above.Length == 1 && below.Length == 1)
            return lead <= Threshold(ranking[upper], ranking[lower]) ? (upper, lower) : null;
        if (lead > WidestThreshold(extents[above.Node], extents[below.Node]) * (1 + Margin))
            return null;

        return above.Length >= below.Length
            ? FindUndecidedPair(size, above.Worse, below) ?? FindUndecidedPair(size, above.Better, below)
            : FindUndecidedPair(size, above, below.Better) ?? FindUndecidedPair(size, above, below.Worse);
    }

    private Extent MeasureExtents(Block block)
    {
        if (block.Length == 1)
        {
            double experience = Experience(ranking[block.First]);
            return extents[block.Node] = new Extent(experience, experience);
        }

        Extent better = MeasureExtents(block.Better), worse = MeasureExtents(block.Worse);
        return extents[block.Node] = new Extent(Math.Min(better.Least, worse.Least), Math.Max(better.Most, worse.Most));
    }

    /// <summary>Consecutive ranks.</summary>
    private readonly record struct Block(int Node, int First, int Last)
    {
        public int Length => Last - First + 1;

        public Block Better => new(2 * Node, First, (First + Last) / 2);

        public Block Worse => new(2 * Node + 1, (First + Last) / 2 + 1, Last);
    }
}
