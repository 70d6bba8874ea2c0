using System.ComponentModel;
using System.Diagnostics;
using FairBandits.Cli.Terminal;

namespace FairBandits.Cli.Slurm;

/// <summary>Calls one of Slurm's own commands, never through a shell.</summary>
internal static class SlurmProgram
{
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(10);

    /// <summary>Returns what the command printed.</summary>
    public static string Call(string program, IEnumerable<string> arguments, string input = "")
    {
        using var process = Start(program, arguments);
        var output = process.StandardOutput.ReadToEndAsync();
        var complaints = Task.Run(() => ReadComplaints(process));
        Feed(process, input);
        if (!process.WaitForExit(Silence))
            Screen.Note($"Waiting for {program}…");
        process.WaitForExit();

        if (complaints.Result.Exists(IsQueueFull))
        {
            throw new BadInputException(
                "Slurm takes no more jobs for now, most likely because it holds its MaxJobCount, in which each shard "
                + "counts. Use fewer --shards, or submit again later; only what is unfinished will be sent.");
        }

        string said = complaints.Result.Count > 0
            ? string.Join("; ", complaints.Result)
            : $"exit code {process.ExitCode}";
        return process.ExitCode == 0 ? output.Result : throw new BadInputException(
            $"{program} refused: {said}. Mend that and submit again; only what is unfinished will be sent.");
    }

    private static Process Start(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        // These would hide our jobs from us, make the merge an array, or keep the merge from being submitted.
        foreach (string name in start.Environment.Keys.ToList())
        {
            if (name.StartsWith("SQUEUE_", StringComparison.Ordinal) || name is "SBATCH_ARRAY_INX" or "SBATCH_WAIT")
                start.Environment.Remove(name);
        }

        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw new BadInputException(
                $"Slurm's {program} was not found. "
                + "Run this on a cluster's login node, or add --dry-run to see the jobs.");
        }
    }

    private static List<string> ReadComplaints(Process process)
    {
        var lines = new List<string>();
        while (process.StandardError.ReadLine() is { } line)
        {
            lines.Add(line.Trim());
            if (!IsQueueFull(line))
                continue;
            // It would sleep and try again for minutes.
            process.Kill(entireProcessTree: true);
            break;
        }

        return lines;
    }

    private static bool IsQueueFull(string line) => line.Contains("sleeping and retrying", StringComparison.Ordinal);

    private static void Feed(Process process, string input)
    {
        try
        {
            using var writer = process.StandardInput;
            writer.Write(input);
        }
        catch (IOException)
        {
            // It has exited without reading, and its own message says why.
        }
    }
}
