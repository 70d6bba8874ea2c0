namespace FairBandits.Engine.Store;

/// <summary>One of <paramref name="Count"/> parts of an experiment, numbered from 1.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public const int MaxCount = 100_000;

    public static Shard Whole => new(1, 1);

    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second] && int.TryParse(first, out int index) && int.TryParse(second, out int count)
        && index >= 1 && index <= count && count <= MaxCount
            ? new Shard(index, count)
            : throw new BadInputException($"--shard is \"{text}\". Write it as I/N, such as 2/8, with I from 1 to N and N at most {MaxCount:N0}.");

    public override string ToString() => $"{Index}/{Count}";
}
