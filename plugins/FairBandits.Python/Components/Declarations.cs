using System.Text.Json;
using System.Text.Json.Nodes;
using FairBandits.Python.Processes;

namespace FairBandits.Python.Components;

/// <summary>Turns Python's description of a class into a component.</summary>
internal static class Declarations
{
    public static ComponentDeclaration Read(JsonNode described, string file, ProcessPool pool)
    {
        List<ParameterDeclaration> parameters =
            [.. described["parameters"]!.AsArray().Select(parameter => ReadParameter(parameter!))];
        var source = new PythonClass(pool, file, described, parameters);
        ComponentOptions prototype = (string?)described["kind"] switch
        {
            "Algorithm" => new PythonAlgorithmOptions(source),
            "FairAlgorithm" => new PythonFairAlgorithmOptions(source),
            "Sampler" or "Policy" => new PythonSamplerOptions(source),
            "Learner" => new PythonLearnerOptions(source),
            "Notion" => new PythonNotionOptions(source),
            "Metric" => new PythonMetricOptions(source),
            "ArmMetric" => new PythonArmMetricOptions(source),
            "RoundMetric" => new PythonRoundMetricOptions(source),
            _ => new PythonEnvironmentOptions(source),
        };
        var component = new ComponentAttribute((string)described["name"]!, (string)described["help"]!)
        {
            Example = (string?)described["example"],
        };
        return new ComponentDeclaration(component, prototype, parameters);
    }

    private static ParameterDeclaration ReadParameter(JsonNode described)
    {
        var type = (string?)described["type"] switch
        {
            "bool" => typeof(bool),
            "int" => typeof(long),
            "float" => typeof(double),
            "dict" => typeof(JsonElement),
            "Path" => typeof(DataFile),
            _ => typeof(string),
        };
        for (int depth = (int)described["depth"]!; depth > 0; depth--)
            type = type.MakeArrayType();

        var limits = described["limits"]!;
        var range = new ParameterAttribute((string)described["help"]!)
        {
            Min = (double?)limits["min"] ?? double.NegativeInfinity,
            Max = (double?)limits["max"] ?? double.PositiveInfinity,
            Above = (double?)limits["above"] ?? double.NegativeInfinity,
            Below = (double?)limits["below"] ?? double.PositiveInfinity,
        };
        return new ParameterDeclaration(
            (string)described["name"]!, type.IsValueType ? typeof(Nullable<>).MakeGenericType(type) : type, range)
        {
            Default = described["default"] is { } value ? ReadValue(value, type) : null,
            IsRequired = (bool)described["isRequired"]!,
            Choices = described["choices"].TextList(),
        };
    }

    private static object ReadValue(JsonNode value, Type type)
    {
        if (type.GetElementType() is not { } element)
        {
            return Type.GetTypeCode(type) switch
            {
                TypeCode.Boolean => (bool)value,
                TypeCode.Int64 => (object)(long)value,
                TypeCode.Double => value.Number(),
                TypeCode.Object => JsonElement.Parse((string)value!),
                _ => (string)value!,
            };
        }

        var items = Array.CreateInstance(element, value.AsArray().Count);
        for (int index = 0; index < items.Length; index++)
            items.SetValue(ReadValue(value[index]!, element), index);
        return items;
    }
}
