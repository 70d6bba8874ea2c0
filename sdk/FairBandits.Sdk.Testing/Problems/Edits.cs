namespace FairBandits.Sdk.Testing;

/// <summary>Changes that need no knowledge of a problem's class, which refuses those that leave it.</summary>
internal static class Edits
{
    public static T[] Take<T>(this T[] items, int[] kept) =>
        items.Length == 1 ? items : Array.ConvertAll(kept, items.Around);

    /// <summary>The same with these of its arms, in this order.</summary>
    public static TestProblem WithArms(this TestProblem problem, int[] kept) => problem with
    {
        Functions = problem.Functions.Take(kept),
        Availability = problem.Availability.Take(kept),
        Delay = problem.Delay.Take(kept),
        Bonus = problem.Bonus.Take(kept),
        Loudness = problem.Loudness.Take(kept),
        Skew = problem.Skew.Take(kept),
        Places = Math.Clamp(kept.Length - 1, 1, problem.Places),
    };

    public static TestProblem WithContexts(this TestProblem problem, int[] kept) => problem with
    {
        Contexts = problem.Contexts.Take(kept),
        Stay = problem.Stay.Take(kept),
        Loudness = Array.ConvertAll(problem.Loudness, row => row.Take(kept)),
        Skew = Array.ConvertAll(problem.Skew, row => row.Take(kept)),
        Functions = problem.IsTable ? Array.ConvertAll(problem.Functions, row => row.Take(kept)) : problem.Functions,
    };

    /// <summary>Moves all numbers of the functions away from one value, or towards it.</summary>
    public static TestProblem Stretched(this TestProblem problem, double from, double factor) => problem with
    {
        Functions = problem.Functions.Map(value =>
            Math.Clamp(from + ((value - from) * factor).Rounded(4), -1e9, 1e9).Rounded(14)),
    };

    /// <summary>The functions and all parameters that are not at their defaults, each with its default.</summary>
    public static IEnumerable<(ParameterShape Parameter, object? Default)> Choices(this TestProblem problem)
    {
        object defaults = Activator.CreateInstance(problem.GetType())!;
        return ParameterShape.Of(problem.GetType())
            .Select(parameter => (Parameter: parameter, Default: parameter.ValueIn(defaults)))
            .Where(choice => choice.Parameter.Property.Name == nameof(problem.Functions)
                || ComponentJson.Resolved(choice.Default) != ComponentJson.Resolved(choice.Parameter.ValueIn(problem)));
    }

    public static string ToJson(this TestProblem problem)
    {
        var members = problem.Choices().Select(choice =>
            $",\"{choice.Parameter.Name}\":{ComponentJson.Resolved(choice.Parameter.ValueIn(problem))}");
        return $"{{\"type\":{ComponentJson.Quote(ComponentShape.Of(problem.GetType()).Name)}{string.Concat(members)}}}";
    }

    public static T With<T>(this T options, ParameterShape parameter, object? value)
        where T : ComponentOptions
    {
        var copy = options with { };
        parameter.Property.SetValue(copy, value);
        return copy;
    }
}
