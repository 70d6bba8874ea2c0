using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace FairBandits.Tests.Cli;

public sealed class LaterRuntimeTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_program_starts_where_only_a_later_runtime_is_installed()
    {
        // The host picks a runtime by the name of its folder.
        string root = DotnetRoot.CopyTo(scratch["dotnet"], version: "99.0.0");
        scratch.Write("e.json", Sim.Experiment("""{ "type": "lower-bound", "arms": 2 }""", "\"ucb1\"", 10));
        var exit = Launch.Run(
            Launch.Cli,
            scratch.Path,
            ["run", "e.json", "--no-report"],
            [.. DotnetRoot.Variables(root), ("COREHOST_TRACE", "1")]);
        Assert.Contains(Path.Combine("Microsoft.NETCore.App", "99.0.0"), exit.Expect(0).Error);
    }

    // .NET 11 rounds this conversion differently, so a result that rested on it would move with the runtime.
    [Fact]
    public void Nothing_converts_a_binary_fraction_to_a_decimal()
    {
        string guilty = Compiler.Build(
            scratch["Guilty.dll"], "public class Guilty { public decimal Of(double x) => (decimal)x; }");
        Assert.True(ConvertsToDecimal(guilty));

        var ours = Directory.GetFiles(AppContext.BaseDirectory, "*.dll", SearchOption.AllDirectories)
            .Where(file => Path.GetFileName(file).StartsWith("FairBandits", StringComparison.OrdinalIgnoreCase))
            .Where(file => Path.GetFileName(file) != "FairBandits.Tests.dll")
            .ToList();
        Assert.Contains(ours, file => file.EndsWith("FairBandits.Datasets.dll"));
        Assert.DoesNotContain(ours, ConvertsToDecimal);
    }

    private static bool ConvertsToDecimal(string assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly));
        var metadata = image.GetMetadataReader();
        return metadata.MemberReferences.Select(metadata.GetMemberReference).Any(member =>
        {
            string type = member.Parent.Kind == HandleKind.TypeReference
                ? metadata.GetString(metadata.GetTypeReference((TypeReferenceHandle)member.Parent).Name)
                : "";
            bool converts = (type, metadata.GetString(member.Name))
                is ("Decimal", "op_Explicit" or ".ctor") or ("Convert", "ToDecimal");
            // A signature ends with the type of its last parameter.
            var parameter = (SignatureTypeCode)metadata.GetBlobBytes(member.Signature)[^1];
            return converts && parameter is SignatureTypeCode.Double or SignatureTypeCode.Single;
        });
    }
}
