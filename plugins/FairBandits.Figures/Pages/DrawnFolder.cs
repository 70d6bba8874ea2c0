using System.Security.Cryptography;
using System.Text;

namespace FairBandits.Figures.Pages;

/// <summary>
/// A folder of figures or tables. It lists what was drawn into it, so that drawing again removes that and nothing else.
/// </summary>
internal static class DrawnFolder
{
    public const string Figures = "figures", Tables = "tables";

    private const string Inventory = ".drawn";
    private const int LongestStem = 60;

    /// <summary>A name that is safe in any file system, shell and LaTeX, and not yet among those taken.</summary>
    public static string Stem(string name, HashSet<string> taken)
    {
        string plain = string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' '));
        string joined = string.Join('-', plain.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        string stem = joined[..Math.Min(joined.Length, LongestStem)].TrimEnd('-'), unique = stem;
        for (int number = 2; !taken.Add(unique); number++)
            unique = $"{stem}-{number}";
        return unique;
    }

    public static void Replace(string directory, IReadOnlyList<(string Name, byte[] Content)> files)
    {
        var folder = Directory.CreateDirectory(directory);
        string inventory = Path.Combine(folder.FullName, Inventory);
        string[] before = File.Exists(inventory) ? File.ReadAllLines(inventory) : [];
        string[] after = [.. files.Select(file => $"{Hash(file.Content)}  {file.Name}")];

        // Old files go last, so that a full disk costs none. Until then the inventory lists both.
        WriteInventory(before.Union(after));
        foreach (var (name, content) in files)
            WholeFile.Write(Path.Combine(folder.FullName, name), content);
        var outdated = before.Except(after)
            .Select(line => line.Split("  ", 2))
            .ToLookup(entry => entry[^1], entry => entry[0]);
        // A file that someone has edited is theirs.
        foreach (var file in folder.GetFiles().Where(file => outdated.Contains(file.Name)))
        {
            if (outdated[file.Name].Contains(Hash(File.ReadAllBytes(file.FullName))))
                file.Delete();
        }

        WriteInventory(after);

        void WriteInventory(IEnumerable<string> lines) =>
            WholeFile.Write(inventory, Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => $"{line}\n"))));
    }

    private static string Hash(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));
}
