using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>A column that gives each row one of a few labels: for a group, an attribute or a category.</summary>
internal abstract class LabelColumn(ColumnReader reader)
{
    /// <summary>The label of a row without a value, which is no other's.</summary>
    public const string NoValue = "";

    public ColumnReader Reader => reader;

    public Levels Levels { get; } = new(reader.Column);

    /// <summary>Counts a row that is kept, and returns the code of its label.</summary>
    public int Add(RowReader row, bool lacks = false) => Levels.Add(lacks ? NoValue : LabelOf(row), row.Line);

    /// <summary>A row's label, without counting it; null if it has none.</summary>
    public virtual string? NameIn(RowReader row) => reader.Lacks(row) ? null : Spelling.Canonical(LabelOf(row));

    /// <summary>The labels met, in the order in which to show them.</summary>
    public Level[] InOrder() => [.. Sorted().OrderBy(level => level.Name == NoValue)];

    /// <param name="treatment">What the labels count as, such as "groups".</param>
    /// <param name="assessment">Is warned of likely slips.</param>
    public abstract void Check(string treatment, Assessment assessment);

    public abstract ReadOnlySpan<char> LabelOf(RowReader row);

    protected abstract IEnumerable<Level> Sorted();
}

/// <summary>A column whose values are the labels, but for those that are merged under a new one.</summary>
internal sealed class WholeColumn : LabelColumn
{
    private const int MostRemembered = 100_000;

    private readonly (string Value, string Name)[] listed;
    private readonly Dictionary<string, string> nameOfKey;
    private readonly string? nameOfRest;
    private readonly Dictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> nameOfText =
        new Dictionary<string, string>().GetAlternateLookup<ReadOnlySpan<char>>();

    public WholeColumn(ColumnReader reader, IReadOnlyDictionary<string, IReadOnlyList<string>>? merge = null)
        : base(reader)
    {
        (string Value, string Name)[] all =
            [.. merge?.SelectMany(merged => merged.Value.Select(value => (value, merged.Key))) ?? []];
        listed = [.. all.Where(entry => entry.Value != Grouping.TheRest)];
        nameOfRest = all.FirstOrDefault(entry => entry.Value == Grouping.TheRest).Name;
        nameOfKey = listed.ToDictionary(entry => Spelling.ValueKey(entry.Value), entry => entry.Name);
        reader.Spare(nameOfKey.Keys);
    }

    public bool Merges => listed.Length > 0 || nameOfRest is not null;

    public override ReadOnlySpan<char> LabelOf(RowReader row)
    {
        var text = row.At(Reader.Column.Index);
        if (!Merges)
            return text;
        if (nameOfText.TryGetValue(text, out string? name))
            return name;
        string value = text.ToString();
        name = nameOfKey.GetValueOrDefault(Spelling.ValueKey(value)) ?? nameOfRest ?? value;
        if (nameOfText.Dictionary.Count < MostRemembered)
            nameOfText[text] = name;
        return name;
    }

    public override void Check(string treatment, Assessment assessment)
    {
        Levels.WarnOfLookalikes(treatment, assessment);
        if (!Merges)
            return;
        var met = nameOfText.Dictionary;
        HashSet<string> keys = [.. met.Keys.Select(Spelling.ValueKey)];
        string[] absent =
            [.. listed.Select(entry => entry.Value).Where(value => !keys.Contains(Spelling.ValueKey(value)))];
        if (absent.Length > 0 && met.Count < MostRemembered)
            assessment.Warn($"\"merge\" lists {Wording.List(absent.Select(value => Wording.Quote(value)))}, "
                + $"which no row has in {Reader.Column}. Check the spelling.");
        var valuesByName = met.GroupBy(pair => pair.Value, pair => pair.Key);
        foreach (var merged in valuesByName.Where(same => !same.SequenceEqual([same.Key])))
            assessment.Note($"In {Reader.Column}, {Wording.Quote(merged.Key)} stands for "
                + $"{Wording.List(merged.Order(StringComparer.Ordinal).Select(value => Wording.Quote(value)))}.");
    }

    protected override IEnumerable<Level> Sorted() => Levels.InOrdinalOrder();
}

/// <summary>A column of numbers, cut into bands that each include their top.</summary>
internal sealed class CutColumn : LabelColumn
{
    private readonly double[] cuts;
    private readonly string[] names;

    public CutColumn(ColumnReader reader, double[] cuts)
        : base(reader)
    {
        this.cuts = cuts;
        names = [.. Enumerable.Range(0, cuts.Length + 1).Select(band => Spelling.Canonical(NameOf(band)))];
        reader.Landmarks = cuts;
    }

    public override ReadOnlySpan<char> LabelOf(RowReader row)
    {
        double value = Reader.Number(row, "remove \"cuts\"");
        int at = Array.BinarySearch(cuts, value);
        return names[at < 0 ? ~at : Reader.Compare(row, value, cuts[at]) > 0 ? at + 1 : at];
    }

    public override string? NameIn(RowReader row) => Reader.TryNumber(row) is null ? null : base.NameIn(row);

    public override void Check(string treatment, Assessment assessment)
    {
        string[] empty = [.. names.Except(Levels.All.Select(level => level.Name)).Select(name => Wording.Quote(name))];
        if (empty.Length > 0)
            assessment.Warn(
                $"no row falls in {Wording.List(empty)}, so it is not among the {treatment}. Check \"cuts\".");
    }

    protected override IEnumerable<Level> Sorted()
    {
        var bands = names.Index().ToDictionary(band => band.Item, band => band.Index);
        return Levels.All.OrderBy(level => bands.GetValueOrDefault(level.Name));
    }

    private string NameOf(int band) =>
        band == 0 ? $"{Reader.Column.Title} ≤ {cuts[0]}"
        : band == cuts.Length ? $"{Reader.Column.Title} > {cuts[^1]}"
        : $"{cuts[band - 1]} < {Reader.Column.Title} ≤ {cuts[band]}";
}
