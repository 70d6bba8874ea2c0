using System.Globalization;
using System.Text.Json;
using FairBandits.Engine.Json;

namespace FairBandits.Engine.Planning;

/// <summary>Reads scalars from an experiment file, within their declared ranges.</summary>
internal static class ValueReader
{
    public static double Number(SourceValue value, string name, ParameterAttribute range)
    {
        if (value.Kind != JsonValueKind.Number)
            throw value.Error($"\"{name}\" must be a number, written without quotes, not {value.Describe()}.");

        double number = double.Parse(value.Text, CultureInfo.InvariantCulture);
        if (number > range.Max)
            throw value.Error($"\"{name}\" is {value.Describe()}, past the limit of {Format(range.Max)}. It must be {DescribeRange(range)}.");
        if (!double.IsFinite(number))
            throw value.Error($"\"{name}\" is {value.Describe()}, which is too large a number.");
        if (number < range.Min || number <= range.Above || number >= range.Below)
            throw value.Error($"\"{name}\" is {value.Describe()}. It must be {DescribeRange(range)}.");
        // Adding zero turns −0 into 0, so that the two are one experiment.
        return number + 0.0;
    }

    public static long Whole(SourceValue value, string name, ParameterAttribute range, long largest = long.MaxValue)
    {
        Number(value, name, range);
        if (!decimal.TryParse(value.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal exact) || Math.Abs(exact) > largest)
            throw value.Error($"\"{name}\" is {value.Describe()}, past the limit of {largest:N0}.");
        return decimal.IsInteger(exact) ? (long)exact : throw value.Error($"\"{name}\" must be a whole number, not {value.Describe()}.");
    }

    /// <summary>A number or Boolean counts as its own text, so that a column can be given as 9 and an outcome as 1.</summary>
    public static string Text(SourceValue value, string name) => value.Kind is JsonValueKind.Object or JsonValueKind.Array or JsonValueKind.Null
        ? throw value.Error($"\"{name}\" must be text in double quotes, not {value.Describe()}.")
        : value.Text;

    public static bool Flag(SourceValue value, string name) => value.Kind is JsonValueKind.True or JsonValueKind.False
        ? value.Kind == JsonValueKind.True
        : throw value.Error($"\"{name}\" must be true or false, without quotes, not {value.Describe()}.");

    /// <summary>An object with any keys. Its numbers keep all their digits.</summary>
    public static JsonElement Free(SourceValue value, string name) => value.Kind == JsonValueKind.Object
        ? JsonElement.Parse(value.ToJson(keepsDigits: true))
        : throw value.Error($"\"{name}\" must be an object in braces, not {value.Describe()}.");

    public static object Choice(SourceValue value, string name, Type enumType)
    {
        var choices = Choices(enumType);
        string typed = Text(value, name).Trim();
        return choices.GetValueOrDefault(typed) ?? throw value.Error($"\"{name}\" cannot be {value.Describe()}. {Spelling.Suggest(typed, choices.Keys, "values")}");
    }

    public static Dictionary<string, object> Choices(Type enumType) =>
        Enum.GetValues(enumType).Cast<object>().Distinct().ToDictionary(ParameterShape.ChoiceName, StringComparer.OrdinalIgnoreCase);

    public static DataFile File(SourceValue value, string name, string baseDirectory)
    {
        Text(value, name);
        var file = new FileInfo(PortablePath.Resolve(value, baseDirectory));
        if (Directory.Exists(file.FullName))
            return Folder(value, file.FullName);
        var target = file.Exists ? file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file : file;
        if (!target.Exists)
            throw value.Error($"there is no file at {file.FullName}. Mend \"{name}\"; a relative path starts from the experiment file's folder.");
        if (target.Length > PlanLimits.DataFileBytes)
            throw value.Error($"{file.FullName} is past the limit of {PlanLimits.DataFileBytes >> 30} GB for a data file. Keep only the columns or rows that you need.");
        return new DataFile(file.FullName);
    }

    private static DataFile Folder(SourceValue value, string path)
    {
        var files = Plugins.ContentHash.FilesIn(path).Take(PlanLimits.FilesInFolder + 1).ToList();
        if (files.Count is 0 or > PlanLimits.FilesInFolder || files.Sum(file => file.Length) > PlanLimits.DataFileBytes)
        {
            throw value.Error(
                $"{path} is a folder. One of data must hold from 1 to {PlanLimits.FilesInFolder:N0} files, "
                + $"of at most {PlanLimits.DataFileBytes >> 30} GB together. Name a file, or the folder of its parts.");
        }

        return new DataFile(Path.TrimEndingDirectorySeparator(path));
    }

    public static string DescribeRange(ParameterAttribute range)
    {
        var bounds = new[] { ("above", range.Above), ("at least", range.Min), ("below", range.Below), ("at most", range.Max) };
        return string.Join(" and ", bounds.Where(bound => double.IsFinite(bound.Item2)).Select(bound => $"{bound.Item1} {Format(bound.Item2)}"));
    }

    private static string Format(double bound) => double.IsInteger(bound) && Math.Abs(bound) < 1e15 ? $"{bound:N0}" : $"{bound}";
}
