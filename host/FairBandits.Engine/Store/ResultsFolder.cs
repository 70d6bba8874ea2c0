using System.Text;
using System.Text.Json;
using FairBandits.Engine.Planning;

namespace FairBandits.Engine.Store;

/// <summary>The layout of a results folder.</summary>
internal sealed class ResultsFolder
{
    public const string Curves = "curves.csv";
    public const string RunCurves = "run-curves.csv";
    public const string Failures = "failures.txt";
    public const string Summary = "summary.json";
    public const string Manifest = "run.json";
    public const string Incomplete = "results-incomplete.txt";
    public const string Report = "report.html";
    public const string Figures = "figures";
    public const string LatexTables = "tables";

    /// <summary>The names that every version has kept for itself. Others are ours only where a manifest says so.</summary>
    private static readonly string[] AlwaysOurs =
        ["runs.csv", "learner-runs.csv", Curves, RunCurves, "arms.csv", "notions.csv", Failures, Summary, Manifest];

    public ResultsFolder(string path) => Path = string.IsNullOrWhiteSpace(path)
        ? throw new BadInputException("The results folder's name is empty. Give a path.")
        : System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(path));

    public string Path { get; }

    public string Store => this["store"];

    /// <summary>The plan being worked on. It becomes <c>run.json</c> only together with the results that it describes.</summary>
    public string PlanFile => System.IO.Path.Combine(Store, "plan.json");

    private string SheetList => System.IO.Path.Combine(Store, "tables.txt");

    private static IEnumerable<string> AllSheets =>
        Protocol.All.SelectMany(protocol => protocol.Sheets([], [])).Select(sheet => sheet.File);

    public bool HasPlan => File.Exists(PlanFile) || File.Exists(this[Manifest]);

    public bool IsIncomplete => File.Exists(this[Incomplete]);

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public string LockOf(Shard shard) => System.IO.Path.Combine(Store, $"{shard.Index}-of-{shard.Count}.lock");

    /// <summary>The journals' paths, in the order of their names.</summary>
    public string[] Journals() => Directory.Exists(Store)
        ? [.. Directory.GetFiles(Store, "*" + JournalName.Extension).Order(StringComparer.Ordinal)]
        : [];

    public bool HoldsResults(bool ignoreStore = false) => AlwaysOurs.Append(Report).Any(name => File.Exists(this[name]))
        || (!ignoreStore && Journals().Length > 0);

    /// <summary>The final files that earlier results may have left here.</summary>
    public List<string> FinalFiles() =>
    [
        .. AlwaysOurs
            .Union(ManifestIfWhole()?.Sheets().Select(own => own.Sheet.File) ?? [])
            .Union(File.Exists(SheetList) ? File.ReadAllLines(SheetList).Intersect(AllSheets) : []),
    ];

    /// <summary>Notes the tables that a plan will write, so that a later one may replace or delete them.</summary>
    /// <exception cref="BadInputException">One of them would replace a file of the user's.</exception>
    private void Reserve(RunManifest plan)
    {
        var ours = FinalFiles();
        List<string> more = [.. plan.Sheets().Select(own => own.Sheet.File).Except(ours)];
        if (more.Find(name => File.Exists(this[name])) is { } taken)
            throw new BadInputException($"These results would replace {this[taken]}. Move it, or choose another folder.");
        if (more.Count > 0)
            Keep(ours.Concat(more));
    }

    /// <summary>Gives up the names of tables that the results just written do not have.</summary>
    public void Release(RunManifest written)
    {
        List<string> kept = [.. written.Sheets().Select(own => own.Sheet.File)];
        if (File.Exists(SheetList) && File.ReadAllLines(SheetList).Except(kept).Any())
            Keep(kept);
    }

    private void Keep(IEnumerable<string> names) =>
        DraftFile.Save(SheetList, Encoding.UTF8.GetBytes(string.Join('\n', names.Except(AlwaysOurs))));

    public BadInputException AlreadyUsed(bool canForce) => new(
        $"{Path} already holds results. Add --resume to reuse them and run only what is missing, {(canForce ? "add --force to discard them, " : "")}or choose another folder with --out.");

    /// <summary>Whether the final files are those of this plan: the same runs, under the same labels and in the same order.</summary>
    public bool HoldsResultsOf(RunManifest plan) => ManifestIfWhole() is { } written
        && written.Fingerprint() == plan.Fingerprint() && JsonElement.DeepEquals(written.Experiment, plan.Experiment);

    /// <summary>The manifest of the final files, or null if they are absent, incomplete or unreadable.</summary>
    public RunManifest? ManifestIfWhole()
    {
        try
        {
            return File.Exists(this[Manifest]) ? ReadManifest() : null;
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    public RunManifest ReadPlan() =>
        File.Exists(PlanFile) ? ResultsJson.ReadManifest(PlanFile)
        : File.Exists(this[Manifest]) ? ResultsJson.ReadManifest(this[Manifest])
        : throw new BadInputException($"{Path} is not a results folder: no run has started there. Give the folder that `run --out` named.");

    public RunManifest ReadManifest()
    {
        if (IsIncomplete)
        {
            throw new BadInputException(
                $"The results in {Path} are incomplete: writing them was cut short. "
                + "`fairbandits merge`, or `run` with --resume, writes them again from the stored runs.");
        }

        if (File.Exists(this[Manifest]))
            return ResultsJson.ReadManifest(this[Manifest]);
        throw new BadInputException(File.Exists(PlanFile)
            ? $"{Path} holds no finished results yet. Finish its runs with --resume, or combine its shards with `fairbandits merge`."
            : $"{Path} is not a results folder: it has no {Manifest}. Give the folder that `run --out` named.");
    }

    /// <summary>Shards share a folder with each other, and a whole run shares it with nothing.</summary>
    public void RequireNoRival(Shard shard)
    {
        string whole = LockOf(Shard.Whole);
        var rivals = shard == Shard.Whole ? Directory.GetFiles(Store, "*.lock").Except([whole]) : [whole];
        if (rivals.Any(FileLock.IsHeld))
            throw new BadInputException($"Another process is writing {Path}. Wait for it, or choose another folder.");
    }

    public void SavePlan(RunManifest manifest)
    {
        Reserve(manifest);
        using var content = new MemoryStream();
        ResultsJson.Write(content, manifest);
        DraftFile.Save(PlanFile, content.ToArray());
    }

    /// <summary>
    /// Makes a plan the folder's own, and deletes all stored runs. Final files stay until new ones replace them.
    /// </summary>
    public void StartAfresh(RunManifest manifest)
    {
        SavePlan(manifest);
        Array.ForEach(Journals(), File.Delete);
    }
}
