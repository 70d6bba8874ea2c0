using System.Text.Json;
using FairBandits.Engine.Json;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Plugins;
using FairBandits.Engine.Store;

namespace FairBandits.Engine.Replay;

/// <summary>Plans one cell of a results folder again, and refuses if anything that decided its numbers has changed.</summary>
internal sealed class ReplayPlanner(ResultsFolder folder, RunManifest manifest)
{
    public string? Version => manifest.Versions.GetValueOrDefault("engine");

    /// <summary>The stock plugins then always differ, and only playing a run shows if it repeats.</summary>
    public bool IsOfOtherVersion => Version != Planner.EngineVersion;

    /// <summary>The index of the cell with these labels or positions from 1; the first where none is given.</summary>
    public int Choose(string? environment, string? algorithm)
    {
        var cells = manifest.Cells.Index().Where(cell => Protocol.Of(cell.Item).FirstUnfairColumn is not null).ToList();
        if (cells.Count == 0)
            throw new BadInputException($"{folder.Path} holds only learners' runs, and replay is for algorithms.");
        string world = Pick("--environment", environment, [.. cells.Select(cell => cell.Item.Environment).DistinctBy(entry => entry.Label)]);
        cells.RemoveAll(cell => cell.Item.Environment.Label != world);
        string subject = Pick("--algorithm", algorithm, [.. cells.Select(cell => cell.Item.Subject).DistinctBy(entry => entry.Label)]);
        return cells.Find(cell => cell.Item.Subject.Label == subject).Index;
    }

    /// <summary>Code comes from the catalog alone: a results folder, like an experiment file, never loads any.</summary>
    public Cell Plan(Catalog catalog, CellInfo cell)
    {
        string notions = manifest.Experiment.TryGetProperty("notions", out var listed) ? listed.GetRawText() : "[]";
        string leap = manifest.Experiment.TryGetProperty(Experiment.LeapKey, out var flag)
            ? flag.GetRawText()
            : "false";
        // A subject that the protocol adds has no entry, and comes with any other.
        var own = manifest.Cells.First(other => other.Environment.Label == cell.Environment.Label);
        var listedSubject = cell.Subject.Entry < CountOf("algorithms") + CountOf("learners") ? cell.Subject : own.Subject;
        string json = $"{{\"seed\":{manifest.Seed},\"notions\":{notions},\"{Experiment.LeapKey}\":{leap},"
            + $"\"environments\":[{Entry("environments", cell.Environment)}],"
            + $"\"algorithms\":[{Entry("algorithms", listedSubject)}]}}";
        foreach (var file in manifest.DataFiles.Where(file => json.Contains(ComponentJson.Quote(file.Path), StringComparison.Ordinal)))
            json = json.Replace(ComponentJson.Quote(file.Path), ComponentJson.Quote(Locate(file)), StringComparison.Ordinal);

        Plan plan;
        try
        {
            plan = new Planner(catalog).FromText(json, $"the experiment in {folder[ResultsFolder.Manifest]}");
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"{error.Message} The run used these plugins: {string.Join(", ", manifest.Plugins.Select(plugin => plugin.Path))}.");
        }

        var stock = catalog.Components.Select(type => type.Plugin).Where(plugin => plugin.IsStock);
        var accepted = manifest.Plugins.Concat(IsOfOtherVersion ? stock.SelectMany(plugin => plugin.Hashes) : []);
        if (plan.Manifest.Plugins.ExceptBy(accepted.Select(file => file.Sha256), file => file.Sha256).FirstOrDefault()
            is { } changed)
            throw Changed($"The plugin {changed.Path}");

        // A claimed rule's label depends on the other algorithms' claims, which this plan leaves out.
        var planned = plan.Runnable.First(one => one.Info.Subject.Label == cell.Subject.Label);
        return planned.Notions.Count == cell.Notions.Count
            ? planned with { Info = planned.Info with { Notions = cell.Notions } }
            : planned;
    }

    /// <summary>
    /// The rule with this label or position from 1; where none is given, the one claimed, or null for the paper's.
    /// </summary>
    public static NotionInfo? ChooseRule(CellInfo cell, string? notion)
    {
        if (notion is null)
            return cell.ClaimedNotion;
        List<NotionInfo> rules = [.. cell.Notions.Where(one => one is { IsRule: true, WhyEmpty: null })];
        if (rules.Count == 0)
            throw new BadInputException(
                $"No rule but the paper's was audited for \"{cell.Subject.Label}\". Leave out --notion.");
        string label = Pick("--notion", notion, rules.ConvertAll(rule => rule.Entry));
        return rules.Find(rule => rule.Entry.Label == label);
    }

    private static string Pick(string flag, string? wanted, List<EntryInfo> entries)
    {
        if (wanted is null)
            return entries[0].Label;
        if (entries.Exists(entry => entry.Label == wanted))
            return wanted;
        if (int.TryParse(wanted, out int position) && position >= 1 && position <= entries.Count)
            return entries[position - 1].Label;
        if (entries.FindAll(entry => wanted.Equals(entry.Label, StringComparison.OrdinalIgnoreCase) || wanted.Equals(entry.Type, StringComparison.OrdinalIgnoreCase)) is [var only])
            return only.Label;
        throw new BadInputException($"{flag} \"{Spelling.Shorten(wanted)}\" names no one entry. Give a label or its position from 1. {Spelling.Suggest(wanted, [.. entries.Select(entry => entry.Label)], "labels")}");
    }

    private int CountOf(string list) =>
        manifest.Experiment.TryGetProperty(list, out var entries) && entries.ValueKind == JsonValueKind.Array
            ? entries.GetArrayLength()
            : 0;

    private string Entry(string list, EntryInfo wanted)
    {
        if (manifest.Experiment.TryGetProperty(list, out var entries) && entries.ValueKind == JsonValueKind.Array)
        {
            foreach (var entry in entries.EnumerateArray())
            {
                if (entry.ValueKind == JsonValueKind.Object && entry.TryGetProperty("label", out var label) && label.ToString() == wanted.Label)
                    return entry.GetRawText();
            }
        }

        throw ResultsJson.Damaged(folder[ResultsFolder.Manifest], $"its experiment has no entry \"{wanted.Label}\"");
    }

    // Results travel between machines, so an identical file near the folder will do.
    private string Locate(FileHash file)
    {
        string name = file.Path.Split('/', '\\')[^1];
        string[] places = [.. new[] { file.Path, folder[name], folder[Path.Combine("..", name)], name }.Where(Path.Exists).Select(Path.GetFullPath)];
        return places.FirstOrDefault(place => ContentHash.OfFile(place).Sha256 == file.Sha256)
            ?? throw (places.Length > 0 ? Changed($"The data file {places[0]}") : new BadInputException($"The run's data file {file.Path} is gone. Put a copy there, or in {folder.Path}."));
    }

    private BadInputException Changed(string what) =>
        new($"{what} has changed since the runs in {folder.Path}, so a replay might show other play. Restore it, or run the experiment again with --resume.");
}
