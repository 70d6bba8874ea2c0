namespace FairBandits.Sdk.Testing;

/// <summary>
/// Turns a component's <c>delta</c> and <c>epsilon</c>, for any value of which its claim is meant to hold. Its other
/// parameters stay as its author set them.
/// </summary>
internal static class Dials
{
    /// <summary>A value for which it has no parameter, or which is out of that parameter's range, is ignored.</summary>
    public static Probe Dial(this Probe probe, string name, double? value)
    {
        if (value is null || Find(probe.Component, name) is not { Declaration: var range } parameter)
            return probe;
        bool isAllowed = value >= range.Min && value <= range.Max && value > range.Above && value < range.Below;
        return isAllowed ? probe with { Component = probe.Component.With(parameter, value) } : probe;
    }

    public static double? ValueOf(ComponentOptions component, string name) =>
        Find(component, name)?.ValueIn(component) as double?;

    /// <summary>Its other small positive numbers, such as a tolerance.</summary>
    public static List<double> Thresholds(ComponentOptions component) =>
    [
        .. ParameterShape.Of(component.GetType()).Where(parameter => parameter.Name is not ("delta" or "epsilon"))
            .Select(parameter => parameter.ValueIn(component)).OfType<double>().Where(value => value is > 0 and < 1),
    ];

    /// <summary>The lengths of its lists, which may have an entry for each arm.</summary>
    public static IEnumerable<int> ListLengths(ComponentOptions component) => ParameterShape.Of(component.GetType())
        .Select(parameter => parameter.ValueIn(component))
        .OfType<System.Collections.ICollection>()
        .Select(list => list.Count)
        .Where(length => length > 0);

    private static ParameterShape? Find(ComponentOptions component, string name) =>
        component is BanditOptions or LearnerOptions
            ? ParameterShape.Of(component.GetType())
                .FirstOrDefault(parameter => parameter.Name == name && parameter.ValueType == typeof(double))
            : null;
}
