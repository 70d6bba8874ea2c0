using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json.Nodes;
using FairBandits.Python.Processes;

namespace FairBandits.Python.Components;

/// <summary>A class in a Python file, and the questions that are put to it outside runs.</summary>
internal sealed class PythonClass(
    ProcessPool pool,
    string file,
    string key,
    IReadOnlyList<ParameterDeclaration> parameters,
    Dictionary<string, string> methods)
{
    private const int MostAnswers = 20_000;

    // A reducer searches for ε afresh in every run, through some sixty bounds.
    private readonly ConcurrentDictionary<string, List<string>> answers = [];

    public ProcessPool Pool => pool;

    public static JsonNode? Encode(object? value) => value switch
    {
        null => null,
        bool flag => flag,
        long whole => whole,
        double number => new JsonObject { ["float"] = number.ToString(CultureInfo.InvariantCulture) },
        DataFile data => new JsonObject { ["path"] = data.FullPath },
        Array items => new JsonArray([.. items.Cast<object?>().Select(Encode)]),
        _ => value.ToString(),
    };

    public bool Has(string method) => methods.ContainsKey(method);

    /// <summary>An answer that breaks the contract, with the place of the method that gave it.</summary>
    public PythonException Mistake(string method, string what) => new($"{methods[method]}: {method}() {what}");

    public JsonObject Command(string verb, ComponentOptions options, Problem? problem)
    {
        var values = new JsonObject(
            parameters.Select(parameter => KeyValuePair.Create(parameter.Name, Encode(parameter.ValueIn(options)))));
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

    public List<string> Ask(string verb, ComponentOptions options, Problem problem)
    {
        if (answers.Count > MostAnswers)
            answers.Clear();
        return answers.GetOrAdd(Command(verb, options, problem).ToJsonString(), command => Ask(command).TextList()!);
    }

    public void Assess(ComponentOptions options, Problem problem, Assessment assessment) =>
        Ask("assess", options, problem).ForEach(assessment.Warn);
}
