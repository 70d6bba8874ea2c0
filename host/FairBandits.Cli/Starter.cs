using System.Text;
using System.Text.Json;
using FairBandits.Engine.Json;
using FairBandits.Sdk.Testing;
using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Cli;

/// <summary>
/// The files of a new plugin, made from those in Templates. It carries the SDK with it, so that it needs no feed.
/// </summary>
internal sealed class Starter
{
    public const string CSharp = "csharp", FSharp = "fsharp", Python = "python";
    public const string Experiment = "experiment.json";

    public static readonly string[] Languages = [CSharp, FSharp, Python];
    public static readonly string[] Kinds =
        ["algorithm", "sampler", "learner", "environment", "reducer", "notion", "metric", "report"];

    private const int LongestName = 80;
    private const string PythonModule = "fairbandits.py";

    private readonly string name;
    private readonly string identifier;
    private readonly string extension;

    public Starter(string kind, string name, string language)
    {
        bool isWord = name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_');
        if (name.Length is 0 or > LongestName || !char.IsAsciiLetter(name[0]) || !isWord)
        {
            throw new BadInputException(
                $"\"{Spelling.Shorten(name)}\" cannot name a project. Start with a letter and use letters and digits, "
                + "as in QuietOwl.");
        }

        Kind = kind;
        this.name = name;
        identifier = string.Concat(name.Split(['-', '_'], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
        extension = language switch { Python => "py", FSharp => "fs", _ => "cs" };
        if (IsNameTaken())
        {
            throw new BadInputException(
                $"The name \"{name}\" is taken by the SDK or the language. Choose another, such as My{identifier}.");
        }

        if (!HasTemplate($"{kind}.{extension}"))
        {
            string offered = string.Join(", ", Kinds.Where(other => HasTemplate($"{other}.{extension}")));
            throw new BadInputException(
                $"There is no {kind} template in {language}, only {offered}. Leave out --language to write it in C#.");
        }
    }

    public string Kind { get; }

    /// <summary>The component's name.</summary>
    public string Type => JsonNamingPolicy.KebabCaseLower.ConvertName(identifier);

    public bool IsScript => extension == "py";

    /// <summary>The file that holds the component.</summary>
    public string Source => $"{(IsScript ? name : identifier)}.{extension}";

    public Dictionary<string, byte[]> Files()
    {
        Dictionary<string, byte[]> files =
            new() { [Source] = Fill($"{Kind}.{extension}"), [Experiment] = FillOwnOrCommon(Kind, "json") };
        if (IsScript)
            return new(files) { [PythonModule] = [.. Fill(PythonModule), .. Fill("step-aside.py.txt")] };

        files[$"{name}.{extension}proj"] = FillOwnOrCommon("project", "xml");
        var libraries = new[] { typeof(IPlugin), typeof(Conformance), typeof(Run), typeof(IServiceCollection) }
            .Select(member => member.Assembly.Location)
            .SelectMany(path => new[] { path, Path.ChangeExtension(path, ".xml") });
        foreach (string library in libraries.Where(File.Exists))
            files[Path.Combine("lib", Path.GetFileName(library))] = File.ReadAllBytes(library);
        return files;
    }

    private static bool HasTemplate(string template) =>
        typeof(Starter).Assembly.GetManifestResourceInfo(template) is not null;

    private bool IsNameTaken() => IsScript
        ? Source.Equals(PythonModule, StringComparison.OrdinalIgnoreCase)
            || identifier is "None" or "True" or "False" or "Random"
        : typeof(IPlugin).Assembly.GetExportedTypes()
            .Any(known => known.Name == $"{identifier}Options" || known.Name == $"{identifier}Plugin");

    private byte[] FillOwnOrCommon(string stem, string format) =>
        Fill(HasTemplate($"{stem}.{extension}.{format}") ? $"{stem}.{extension}.{format}" : $"{stem}.{format}");

    private byte[] Fill(string template)
    {
        using var reader = new StreamReader(typeof(Starter).Assembly.GetManifestResourceStream(template)!);
        return Encoding.UTF8.GetBytes(reader.ReadToEnd()
            .Replace("MyComponent", identifier, StringComparison.Ordinal)
            .Replace("my-component", Type, StringComparison.Ordinal));
    }
}
