using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FairBandits.Reports;

/// <summary>Says where the numbers came from.</summary>
internal static class ProvenanceSection
{
    private const int MostFiles = 100, LongestExperiment = 100_000;

    private static readonly JsonSerializerOptions Readable = new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void AddTo(Page page, Results results)
    {
        var provenance = results.Provenance;
        page.Heading("Provenance");
        page.Add(new Table("provenance", ["what", "value"],
        [
            ["experiment", Path.GetFileName(provenance.ExperimentFile)],
            ["seed", $"{provenance.Seed}"],
            ["runs", $"{Plural.Count(provenance.Replicates, "replicate")} of {Plural.Count(results.Cells.Count, "cell")}, "
                + $"in {Say.Number(provenance.RunSeconds)} s summed over threads"],
            ["finished", $"{provenance.Finished.UtcDateTime:yyyy-MM-dd HH:mm} UTC"],
            .. provenance.Versions.Select(IReadOnlyList<TableCell> (version) => [version.Key, version.Value]),
        ]));

        List<FileHash> files = [.. provenance.Plugins, .. provenance.DataFiles];
        var hashes = files.Take(MostFiles)
            .Select(IReadOnlyList<TableCell> (file) => [Path.GetFileName(file.Path), file.Sha256]);
        page.Add(new Table("hashes", ["plugin or data file", "SHA-256"], [.. hashes]));
        if (files.Count > MostFiles)
            page.Paragraph($"{Plural.Count(files.Count - MostFiles, "more file")} in run.json.", Tone.Aside);
        if (provenance.ResolvedExperiment.Length <= LongestExperiment)
            page.Listing("The experiment, with every default and sweep written out", JsonNode.Parse(provenance.ResolvedExperiment)!.ToJsonString(Readable));
        else
            page.Paragraph("The experiment, with every default and sweep written out, is in run.json.", Tone.Aside);
    }
}
