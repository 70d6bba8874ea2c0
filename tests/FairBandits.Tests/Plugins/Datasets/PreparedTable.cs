using System.Text;
using FairBandits.Datasets;
using FairBandits.Engine.Json;
using FairBandits.Engine.Planning;

namespace FairBandits.Tests.Plugins.Datasets;

/// <summary>A table saved to a file and prepared as a <c>dataset</c>.</summary>
internal sealed record PreparedTable(World World, Assessment Assessment)
{
    /// <summary>Options for a table with the columns "group" and "hired".</summary>
    public static DatasetOptions Hiring { get; } = new() { File = null, Group = "group", Outcome = "hired", Success = ["yes"] };

    public static DatasetOptions Scores { get; } = Hiring with { Outcome = "score", Success = null };

    private static Simulator Own { get; } = Simulator.Load([], [new DatasetsPlugin()]);

    public string Notes => string.Join('\n', Assessment.Notes);

    /// <summary>All but that of small groups, which nearly every table here has.</summary>
    public string Warnings => string.Join('\n', Assessment.Warnings.Where(warning => !warning.Contains("too small")));

    public double[] Means => Observe(1).Single().Means;

    public static PreparedTable From(string text, DatasetOptions options) => From(Encoding.UTF8.GetBytes(text), options);

    public static PreparedTable From(byte[] bytes, DatasetOptions options)
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch["table.csv"], bytes);
        return From(options with { File = new DataFile(scratch["table.csv"]) });
    }

    public static PreparedTable From(DatasetOptions options)
    {
        var assessment = new Assessment();
        return new PreparedTable(options.Prepare(assessment), assessment);
    }

    /// <summary>The options that an experiment file gives with these parameters, as this assembly's types.</summary>
    public static DatasetOptions Bind(string parameters) =>
        (DatasetOptions)new ComponentBinder(Own.Catalog, Repository.Root)
        .Bind(SourceParser.Parse($$"""{ "type": "dataset", {{parameters}} }""", "test"), typeof(EnvironmentOptions));

    public static Dictionary<string, IReadOnlyList<string>> Map(params (string Name, string[] Values)[] entries) =>
        entries.ToDictionary(entry => entry.Name, entry => (IReadOnlyList<string>)entry.Values);

    public static string Refusal(string text, DatasetOptions options) => Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] bytes, DatasetOptions options) => Assert.Throws<RefusalException>(() => From(bytes, options)).Message;

    public IEnumerable<double> Rewards(int arm, int rounds)
    {
        var random = new RandomStream(1);
        var environment = World.Create(random);
        double[] contexts = new double[World.Arms * World.Class.Dimension], means = new double[World.Arms];
        for (int round = 0; round < rounds; round++)
        {
            environment.Observe(contexts, means, random);
            yield return environment.Reward(arm, means[arm], random);
        }
    }

    public IEnumerable<(double[] Contexts, double[] Means)> Observe(int rounds)
    {
        var random = new RandomStream(1);
        var environment = World.Create(random);
        double[] contexts = new double[World.Arms * World.Class.Dimension], means = new double[World.Arms];
        for (int round = 0; round < rounds; round++)
        {
            environment.Observe(contexts, means, random);
            yield return ([.. contexts], [.. means]);
        }
    }
}
