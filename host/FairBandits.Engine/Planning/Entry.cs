using FairBandits.Engine.Json;

namespace FairBandits.Engine.Planning;

/// <summary>One component of an experiment after sweeps are expanded.</summary>
internal sealed class Entry
{
    private readonly Dictionary<DataFile, string> fileNames;

    public Entry(Variant variant, int position, ComponentOptions options, long? rounds, Dictionary<DataFile, string> fileNames)
    {
        (Source, Position, Options, Rounds, this.fileNames) = (variant.Value, position, options, rounds, fileNames);
        Json = ComponentJson.Resolved(options);
        Flatten(options, "");
        if (rounds is not null)
            Parameters["rounds"] = $"{rounds}";

        foreach (var (path, value) in variant.Choices)
        {
            // Columns carry the declared spelling of a parameter, whatever letter case the file used.
            string name = Parameters.Keys.FirstOrDefault(known => known.Equals(path, StringComparison.OrdinalIgnoreCase)) ?? path.ToLowerInvariant();
            if (name == "label")
                continue;
            Swept[name] = value.Children.Count <= 1
                && Parameters.TryGetValue(name, out string? text)
                && (text is not null || value.Children.Count == 0) ? text ?? ""
                : value.Text.Length > 0 && value.Kind == System.Text.Json.JsonValueKind.String ? value.Text
                : value.ToJson();
        }
    }

    public SourceValue Source { get; }

    public int Position { get; }

    public ComponentOptions Options { get; }

    public string Type => ComponentShape.Of(Options.GetType()).Name;

    /// <summary>An environment's horizon.</summary>
    public long? Rounds { get; }

    public string Json { get; }

    public string Label { get; set; } = "";

    /// <summary>Every parameter as short text, nested ones by their path; null where it has no value.</summary>
    public Dictionary<string, string?> Parameters { get; } = [];

    public Dictionary<string, string> Swept { get; set; } = [];

    /// <summary>The component and all that it holds, to any depth: other components and data files.</summary>
    public List<object> Parts { get; } = [];

    public EntryInfo ToInfo() => new(Label, Type, Position, Swept);

    public string ToResolvedJson() => $"{Json[..^1]},\"label\":{ComponentJson.Quote(Label)}{(Rounds is null ? "" : $",\"rounds\":{Rounds}")}}}";

    private void Flatten(object owner, string prefix)
    {
        if (owner is ComponentOptions)
            Parts.Add(owner);
        foreach (var parameter in ParameterShape.Of(owner.GetType()))
        {
            object? value = parameter.ValueIn(owner);
            Parameters[prefix + parameter.Name] = value switch
            {
                null => null,
                string text => text,
                Enum => ParameterShape.ChoiceName(value),
                DataFile file => fileNames.GetValueOrDefault(file) ?? Path.GetFileName(file.FullPath),
                ComponentOptions inner => ComponentShape.Of(inner.GetType()).Name,
                // A record's own parameters tell it from others.
                _ when ParameterShape.IsRecord(value.GetType()) => null,
                IEnumerable<object> items
                    when items.Any(item => item is not null && ParameterShape.IsRecord(item.GetType())) => null,
                _ => ComponentJson.Resolved(value),
            };
            AddParts(value, prefix + parameter.Name);
        }
    }

    private void AddParts(object? value, string path)
    {
        if (value is DataFile)
            Parts.Add(value);
        else if (value is ComponentOptions || (value is not null && ParameterShape.IsRecord(value.GetType())))
            Flatten(value, path + ".");
        else if (value is IEnumerable<object> items)
        {
            foreach (var (index, item) in items.Index())
                AddParts(item, $"{path}[{index + 1}]");
        }
    }
}
