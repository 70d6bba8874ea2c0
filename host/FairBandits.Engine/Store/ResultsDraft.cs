using FairBandits.Engine.Planning;

namespace FairBandits.Engine.Store;

/// <summary>
/// A new set of a folder's final files. Whatever fails, and whenever the process dies, the folder holds the old set or
/// the new one, or else a file that says that it is incomplete.
/// </summary>
internal sealed class ResultsDraft : IDisposable
{
    private readonly ResultsFolder folder;
    private readonly IDisposable merging;
    private readonly Dictionary<string, DraftFile> drafts = [];

    public ResultsDraft(ResultsFolder folder)
    {
        this.folder = folder;
        merging = FileLock.TryTake(Path.Combine(folder.Store, "merge.lock"))
            ?? throw new BadInputException($"Another process is writing the results of {folder.Path}. Wait for it.");
    }

    private static ReadOnlySpan<byte> Notice =>
        "These results are incomplete: writing them was cut short, so the files here may not belong together.\n"u8
        + "The runs are safe. `fairbandits merge`, or `run` with --resume, writes the files again.\n"u8;

    /// <summary>
    /// Starts one of <see cref="ResultsFolder.FinalFiles"/>. Those that are not started will be deleted.
    /// </summary>
    public Stream Create(string name)
    {
        // A process that was killed has left its draft behind.
        Array.ForEach(Directory.GetFiles(folder.Store, $"{name}.*{DraftFile.Extension}"), File.Delete);
        drafts.Add(name, new DraftFile(folder[name], folder.Store));
        return drafts[name].Content;
    }

    /// <summary>Adds the manifest, and replaces the folder's files where they differ.</summary>
    public void Commit(RunManifest manifest)
    {
        var earlier = folder.ManifestIfWhole();
        bool hasSameRuns = earlier?.Timings?.CellSeconds.SequenceEqual(manifest.Timings!.CellSeconds) == true;
        List<DraftFile> tables = [.. drafts.Values.Where(draft => draft.DiffersFromTarget())];
        List<string> outdated = [.. folder.FinalFiles().Where(IsOutdated)];
        bool areNewResults = tables.Count > 0 || outdated.Count > 0 || !folder.HoldsResultsOf(manifest);

        ResultsJson.Write(
            Create(ResultsFolder.Manifest),
            hasSameRuns ? manifest with { Timings = earlier!.Timings } : manifest);
        var manifestFile = drafts[ResultsFolder.Manifest];
        if (areNewResults)
        {
            Replace([.. tables, manifestFile], outdated);
        }
        else if (manifestFile.DiffersFromTarget())
        {
            manifestFile.Sync();
            manifestFile.MoveIntoPlace();
        }

        Disk.SyncDirectory(folder.Path);
        folder.Release(manifest);
    }

    public void Dispose()
    {
        using (merging)
        {
            foreach (var draft in drafts.Values)
                draft.Dispose();
        }
    }

    private bool IsOutdated(string name) =>
        name != ResultsFolder.Manifest && !drafts.ContainsKey(name) && File.Exists(folder[name]);

    private void Replace(List<DraftFile> files, List<string> outdated)
    {
        // Nothing is touched before the disk has accepted every byte.
        files.ForEach(file => file.Sync());
        Create(ResultsFolder.Incomplete).Write(Notice);
        drafts[ResultsFolder.Incomplete].Sync();
        drafts[ResultsFolder.Incomplete].MoveIntoPlace();
        Disk.SyncDirectory(folder.Path);

        // A report must not outlive the numbers that it shows. One without a manifest beside it is somebody else's.
        if (File.Exists(folder[ResultsFolder.Manifest]))
            File.Delete(folder[ResultsFolder.Report]);
        foreach (string name in outdated.Prepend(ResultsFolder.Manifest))
            File.Delete(folder[name]);
        files.ForEach(file => file.MoveIntoPlace());
        Disk.SyncDirectory(folder.Path);
        File.Delete(folder[ResultsFolder.Incomplete]);
    }
}
