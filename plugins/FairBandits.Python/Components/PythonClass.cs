using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using FairBandits.Python.Processes;

namespace FairBandits.Python.Components;

/// <summary>A class in a Python file, and the questions that are put to it outside runs.</summary>
internal sealed class PythonClass(
    ProcessPool pool, string file, JsonNode described, IReadOnlyList<ParameterDeclaration> parameters)
{
    private const int MostAnswers = 20_000;

    private readonly string key = (string)described["key"]!;
    private readonly Dictionary<string, string> methods = described["methods"].Texts();
    private readonly List<string> switches = described["switches"].TextList()!;

    // A reducer searches for ε afresh in every run, through some sixty bounds.
    private readonly ConcurrentDictionary<string, string> answers = [];

    public ProcessPool Pool => pool;

    /// <summary>Python's flags have the same values.</summary>
    public WorldFeatures Worlds { get; } = (WorldFeatures)(int)described["worlds"]!;

    public IReadOnlyList<string> Reports { get; } = described["reports"].TextList()!;

    public double Power { get; } = described["power"]?.Number() ?? 1;

    public static JsonNode? Encode(object? value) => value switch
    {
        null => null,
        bool flag => flag,
        long whole => whole,
        double number => new JsonObject { ["float"] = number.ToString(CultureInfo.InvariantCulture) },
        DataFile data => new JsonObject { ["path"] = data.FullPath },
        JsonElement json => new JsonObject { ["json"] = json.GetRawText() },
        Array items => new JsonArray([.. items.Cast<object?>().Select(Encode)]),
        _ => value.ToString(),
    };

    public bool Has(string method) => methods.ContainsKey(method);

    /// <summary>Whether the class sets an attribute such as <c>is_rule</c>.</summary>
    public bool Is(string attribute) => switches.Contains(attribute);

    /// <summary>An answer that breaks the contract, with the place of the method that gave it.</summary>
    public PythonException Mistake(string method, string what) => new($"{methods[method]}: {method}() {what}");

    public JsonObject Command(string verb, ComponentOptions options, Problem? problem)
    {
        var values = new JsonObject(
            parameters.Select(parameter => KeyValuePair.Create(parameter.Name, Encode(parameter.ValueIn(options)))));
        pool.Opened.Ignore(parameters.SelectMany(parameter => PathsIn(parameter.ValueIn(options))));
        if (options is FairAlgorithmOptions fair)
            values["delta"] = Encode(fair.Delta);
        if (options is LearnerOptions learner)
        {
            values["epsilon"] = Encode(learner.Epsilon);
            values["delta"] = Encode(learner.Delta);
        }

        return new JsonObject
        {
            ["verb"] = verb,
            ["file"] = file,
            ["key"] = key,
            ["values"] = values,
            ["problem"] = problem is null ? null : Problems.Encode(problem),
        };
    }

    public JsonNode Ask(string command) => PythonException.AsRefusal(() =>
    {
        using var lease = pool.Rent();
        return lease.Process.Command(command)!;
    });

    public JsonNode Ask(string verb, ComponentOptions options, Problem problem)
    {
        if (answers.Count > MostAnswers)
            answers.Clear();
        string command = Command(verb, options, problem).ToJsonString();
        return JsonNode.Parse(answers.GetOrAdd(command, _ => Ask(command).ToJsonString()))!;
    }

    public void Assess(ComponentOptions options, Problem problem, Assessment assessment)
    {
        foreach (var finding in Ask("assess", options, problem).AsArray())
        {
            if (finding is not JsonObject amendment)
                assessment.Warn((string)finding!);
            else if (amendment["reason"] is { } reason)
                assessment.WithdrawClaim((string)reason!);
            else
                assessment.Claim(amendment["delta"].Number(), (string)amendment["rule"]!, ParametersIn(amendment));
        }
    }

    private static (string, object)[] ParametersIn(JsonObject claim) =>
    [
        .. claim["parameters"]!.AsObject()
            .Select(pair => (pair.Key, (object)JsonElement.Parse(pair.Value!.ToJsonString()))),
    ];

    private static IEnumerable<string> PathsIn(object? value) => value switch
    {
        DataFile data => [data.FullPath],
        DataFile[] or Array[] => ((Array)value).Cast<object?>().SelectMany(PathsIn),
        _ => [],
    };
}
