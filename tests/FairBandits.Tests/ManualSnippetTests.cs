using System.Text.RegularExpressions;
using FairBandits.Cli.Commands;
using FairBandits.Engine.Json;
using FairBandits.Engine.Planning;
using static FairBandits.Tests.Support.Manual;

namespace FairBandits.Tests;

/// <summary>
/// Validates what the manual shows outside the walkthroughs, which other tests follow from top to bottom.
/// </summary>
public sealed class ManualSnippetTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_command_parses_and_every_file_of_the_checkout_that_it_names_exists()
    {
        var lines = Pages.SelectMany(page => Blocks(page, "(?:sh|console)").SelectMany(block => block.Split('\n'))
            .Concat(Regex.Matches(Read(page), "`((?:fairbandits|dotnet) [^`]+)`").Select(code => code.Groups[1].Value)))
            .Select(line => Regex.Replace(line, @"^\$ |\s+[#>] .*", ""))
            .Where(line => Regex.IsMatch(line, "^(fairbandits|dotnet) "))
            .ToList();
        Assert.Contains("fairbandits run docs/examples/notions.json", lines);
        Assert.All(lines, line =>
        {
            var paths = line.Split(' ').Where(word => Regex.IsMatch(word, "^(docs|host|tests|sdk|plugins)/"));
            Assert.All(paths, path => Assert.True(Path.Exists(Repository.At(path)), path));
            // A sentence may name a command without its arguments.
            if (line.StartsWith("fairbandits ", StringComparison.Ordinal))
            {
                Assert.DoesNotContain(
                    AllCommands.Root().Parse(line["fairbandits ".Length..]).Errors,
                    error => !IsAboutMissingPart(error.Message, line));
            }
        });

        static bool IsAboutMissingPart(string message, string line) =>
            line.Split(' ').Length == 2 && message.Contains("equired");
    }

    [Fact]
    public void Every_flag_named_exists()
    {
        string[] ofSlurmAndPip =
        [
            "--job-name", "--dependency", "--clusters", "--wait", "--quiet",
            "--array", "--test-only", "--wrap", "--export", "--no-build-isolation",
        ];
        var root = AllCommands.Root();
        var flags = root.Subcommands.SelectMany(command => command.Options)
            .Concat(root.Options)
            .Select(option => option.Name);
        var named = Pages.SelectMany(page => Regex.Matches(Read(page), "`(--[a-z-]+)"))
            .Select(flag => flag.Groups[1].Value);
        Assert.Empty(named.Except(flags).Except(ofSlurmAndPip));
    }

    [Fact]
    public void Every_entry_shown_by_itself_binds_and_a_manifest_loads()
    {
        string[] files = ["german.data", "synthetic-applicants.csv", "loans.parquet"];
        Array.ForEach(files, file => scratch.Write(file, "x"));
        var binder = new ComponentBinder(Sim.Simulator.Catalog, scratch.Path);
        Assert.All(Pages.SelectMany(page => Blocks(page, "jsonc")), block =>
        {
            if (block.Contains("\"plugins\""))
            {
                Compiler.Algorithm(scratch["owl/bin/Release/net10.0/QuietOwl.dll"], "owl", "");
                Compiler.Algorithm(scratch["more-plugins/More.dll"], "more", "");
                using var loaded = Simulator.Load(scratch.Write("manifest.json", block));
                Assert.Equal(["more", "owl"], loaded.Catalog.Components.Select(component => component.Name));
                return;
            }

            const string dataset = """ "type": "dataset", "file": "german.data", "group": 1, "outcome": 2 """;
            var source = SourceParser.Parse(block.StartsWith('{') ? block : $"{{ {dataset}, {block} }}", "the manual");
            binder.Bind(source, typeof(ComponentOptions));
        });
    }

    [Fact]
    public void Every_block_of_CSharp_compiles()
    {
        // This walkthrough's second project needs its first.
        var blocks = Pages.Except(["docs/walkthroughs/function-classes.md"]).SelectMany(page => Blocks(page, "csharp"));
        string[] references =
        [
            Compiler.Sdk,
            typeof(Simulator).Assembly.Location,
            typeof(FairBandits.Sdk.Testing.Conformance).Assembly.Location,
        ];
        Assert.All(blocks, (block, index) =>
            Compiler.Build(scratch[$"{index}.dll"], "using FairBandits.Sdk;\n" + block, references));
    }

    [Fact]
    public void A_transcript_shows_what_its_command_prints() =>
        Assert.All(Pages.SelectMany(page => Blocks(page, "console")), block =>
        {
            string[] lines = block.TrimEnd().Split('\n');
            string printed = Launch.Run(Launch.Cli, Repository.Root, lines[0].Split(' ')[2..]).Expect(0).Output;
            Assert.All(lines.Skip(1).Where(line => line.Trim() != "…"), line => Assert.Contains(line, printed));
        });
}
