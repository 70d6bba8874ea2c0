namespace FairBandits.Simulation;

/// <summary>A CSV file of a protocol. The swept parameters stand between its first fields and its later ones.</summary>
internal sealed record Sheet(string File, IReadOnlyList<Field> Fields)
{
    public IReadOnlyList<Field> LaterFields { get; init; } = [];

    /// <summary>The rows that a run of a cell has.</summary>
    public Func<CellInfo, int> RowsOf { get; init; } = _ => 1;

    /// <summary>Whether a cell has its rows once, from the means over its runs.</summary>
    public bool IsOfMeans { get; init; }

    /// <summary>Whether a folder has it even without rows.</summary>
    public bool IsAlwaysWritten { get; init; }

    /// <summary>The fields that a run measures. Their means are in the summary.</summary>
    public IEnumerable<Field> Measures => Fields.Concat(LaterFields).Where(one => one.Key is not null);
}

/// <summary>A column.</summary>
/// <param name="Heading">Its name.</param>
/// <param name="Of">A number, text, a <see cref="Setting"/>, or null.</param>
internal sealed record Field(string Heading, Func<Row, object?> Of)
{
    public static Field Replicate { get; } = new("replicate", row => row.Replicate);

    public static Field Status { get; } = new("status", row => row.Result.Failure is null ? "ok" : "failed");

    public static Field Rounds { get; } = new("rounds", row => row.Cell.Rounds);

    /// <summary>The key of the value that it measures, if it does.</summary>
    public string? Key { get; private init; }

    /// <summary>Goes before its heading where a swept parameter has that. Without one, the parameter gives way.</summary>
    public string? Prefix { get; init; }

    /// <summary>The two that start every sheet.</summary>
    public static Field[] Labels(string subject) =>
        [new("environment", row => row.Cell.Environment.Label), new(subject, row => row.Cell.Subject.Label)];

    /// <summary>Takes a name, with as many prefixes as it needs to be new.</summary>
    public static string Untaken(string name, string prefix, HashSet<string> taken)
    {
        while (!taken.Add(name))
            name = $"{prefix}.{name}";
        return name;
    }

    public static Field Measure(string heading, string? key = null) =>
        new(heading, row => row.Result.Last(key ?? heading)) { Key = key ?? heading };
}

/// <param name="Cell">The cell.</param>
/// <param name="Replicate">The run; 0 for means.</param>
/// <param name="Result">Its values, of which a failed run has none.</param>
/// <param name="Index">The row's place among the run's own, from 0.</param>
internal readonly record struct Row(CellInfo Cell, int Replicate, RunResult Result, int Index);

/// <summary>A parameter's value, which is written as a number if it is one.</summary>
internal sealed record Setting(string Text);

/// <summary>A curve that every run of a cell has.</summary>
internal sealed record Curve(string Name, string Key)
{
    /// <summary>Its place among the curves that share the key.</summary>
    public int Index { get; init; }

    /// <summary>The arm that it belongs to, from 0.</summary>
    public int? Arm { get; init; }

    /// <summary>Whether it is 0 or 1 in a run, and shown only as a share of runs.</summary>
    public bool IsShare { get; init; }
}

/// <summary>All that decides which values a cell's runs have.</summary>
/// <param name="Cell">The cell.</param>
/// <param name="Metrics">The labels of the experiment's metrics.</param>
/// <param name="Marks">The rounds at which curves are read.</param>
internal sealed record CellShape(CellInfo Cell, IReadOnlyList<string> Metrics, long[] Marks)
{
    public Protocol Protocol { get; } = Protocol.Of(Cell);
}
