using System.Text;
using System.Text.RegularExpressions;
using FairBandits.Engine.Plugins;
using FairBandits.Engine.Replay;
using FairBandits.Engine.Store;

namespace FairBandits.Tests.Engine;

/// <summary>Every reader answers a mutated file with a result or a <see cref="BadInputException"/>, and with nothing else.</summary>
public sealed partial class MutationTests : IDisposable
{
    private const string Experiment = """
        { "seed": 3, "rounds": 20, "replicates": 2, "checkpoints": 2,
          "environments": [ { "type": "stochastic", "means": [0.9, 0.5], "label": "two" }, { "type": "lower-bound", "arms": { "sweep": [2, 3] }, "rounds": 30 } ],
          "algorithms": [ { "type": "fair-bandits", "delta": 0.05 }, { "type": "kwik-to-fair", "epsilon": 0.3, "doubling": true, "learner": { "type": "coin" } }, "thompson" ],
          "learners": [ { "type": "coin", "epsilon": 0.1 } ], "metrics": [ "active-arms" ] }
        """;

    private static readonly string[] Awkward =
    [
        "null", "true", "0", "-1", "-0", "1e400", "1e-320", "0.5", "99999999999999999999", "100000", "\"\"", "\" \"", "\"\\u0000\"", "\"\\ud800\"", "\"NaN\"", "\"..\"", "\"m.json\"",
        "\"type\"", "\"sweep\"", "\"label\"", "\"coin\"", "[]", "{}", "[[]]", "[null]", "{\"sweep\":[1,2]}", "{\"sweep\":[{\"sweep\":[null]}]}", "{\"sweep\":[[],{}]}",
    ];

    private readonly Scratch scratch = new();
    private int accepted, refused;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_mutated_experiment_is_planned_or_refused() => Mutate(4000, _ => scratch.Write("e.json", Experiment), file => Sim.Simulator.Plan(file));

    [Fact]
    public void A_mutated_manifest_is_read_or_refused()
    {
        File.Copy(Path.Combine(AppContext.BaseDirectory, "plugins", "FairBandits.Metrics.dll"), scratch["A.dll"]);
        Mutate(1000, _ => scratch.Write("m.json", """{ "plugins": [ "A.dll", "./A.dll", "m.json", "A.dll" ] }"""), file => PluginLocator.Find([file]));
    }

    [Fact]
    public void A_mutated_results_folder_is_read_or_refused()
    {
        Sim.Run(Experiment, new RunSettings(scratch.Path));
        var originals = Directory.GetFiles(scratch.Path, "*", SearchOption.AllDirectories).Where(file => !file.EndsWith(".lock", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal).Select(file => (Path: file, Bytes: File.ReadAllBytes(file))).ToList();
        var folder = new ResultsFolder(scratch.Path);

        Mutate(1200, Restore, _ =>
        {
            var plan = folder.ReadPlan();
            using (var stored = new StoredRuns(folder, plan))
                FolderStatus.Of(folder, plan, stored);
            Assert.All(Simulator.ReadResults(scratch.Path).Runs, row => Assert.True(row.Cell >= 0));
            var manifest = folder.ReadManifest();
            var replay = new ReplayPlanner(folder, manifest);
            replay.Plan(Sim.Simulator.Catalog, manifest.Cells[replay.Choose(null, null)]);
        });

        string Restore(RandomStream random)
        {
            originals.ForEach(file => File.WriteAllBytes(file.Path, file.Bytes));
            return originals[random.NextInt(originals.Count)].Path;
        }
    }

    [Fact]
    public void A_mutated_record_with_a_right_checksum_is_decoded_or_dropped()
    {
        using var buffer = new MemoryStream();
        var failed = new RunResult { Values = { ["a"] = [1, 2] }, Failure = new RunFailure("c", 1, "reason", "trace") };
        new JournalRecord.Finished(new RunId(new string('a', 32), 1), failed).Encode(buffer);
        var decoded = new HashSet<bool>();
        Seeded.Cases(5000, random =>
        {
            byte[] payload = MutateBytes(buffer.ToArray()[JournalRecord.FrameBytes..], random);
            decoded.Add(JournalRecord.Decode(payload, payload.Length) is not null);
        });
        Assert.Equal(2, decoded.Count);
    }

    private void Mutate(int cases, Func<RandomStream, string> writeOriginal, Action<string> read)
    {
        Seeded.Cases(cases, random =>
        {
            string file = writeOriginal(random);
            byte[] bytes = File.ReadAllBytes(file);
            for (int edits = 1 + random.NextInt(2); edits > 0; edits--)
                bytes = random.NextInt(4) == 0 || file.EndsWith(".journal", StringComparison.Ordinal) ? MutateBytes(bytes, random) : MutateTokens(bytes, random);
            File.WriteAllBytes(file, bytes);

            var reading = Task.Factory.StartNew(() => Record.Exception(() => read(file)), TaskCreationOptions.LongRunning);
            Assert.True(reading.Wait(TimeSpan.FromMinutes(1)), "The reader hung.");
            Assert.True(reading.Result is null or BadInputException, $"{reading.Result}\n{Path.GetFileName(file)}");
            _ = reading.Result is null ? accepted++ : refused++;
        });
        Assert.True(accepted > 0 && refused > 0, $"{accepted} accepted, {refused} refused");
    }

    private static byte[] MutateTokens(byte[] bytes, RandomStream random)
    {
        string text = Encoding.UTF8.GetString(bytes);
        if (Token().Matches(text) is not { Count: > 0 } tokens)
            return bytes;
        var token = tokens[random.NextInt(tokens.Count)];
        string other = random.NextInt(4) == 0 ? tokens[random.NextInt(tokens.Count)].Value : Awkward[random.NextInt(Awkward.Length)];
        return Encoding.UTF8.GetBytes(text[..token.Index] + other + text[(token.Index + token.Length)..]);
    }

    private static byte[] MutateBytes(byte[] bytes, RandomStream random)
    {
        int start = random.NextInt(bytes.Length + 1), end = Math.Min(bytes.Length, start + 1 + random.NextInt(8));
        return random.NextInt(4) switch
        {
            0 => bytes[..start],
            1 => [.. bytes[..start], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[start..]],
            _ => [.. bytes[..start], .. bytes[start..end].Select(_ => (byte)random.NextInt(256)), .. bytes[end..]],
        };
    }

    [GeneratedRegex("""\[[^\[\]{}]*\](?=,)|"[^"]*"|[\w.+-]+""")]
    private static partial Regex Token();
}
