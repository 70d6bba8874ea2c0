namespace FairBandits.Sdk;

/// <summary>
/// Declares a property as a parameter. Its name in camel case is the key, its initial value is the default, and
/// <c>required</c> makes it mandatory. Types: <see cref="int"/>, <see cref="long"/>, <see cref="double"/>,
/// <see cref="bool"/>, <see cref="string"/>, an enum, <see cref="DataFile"/>, a <c>JsonElement</c> for any JSON object,
/// another component's options, a record with parameters of its own, and nullable forms and
/// <see cref="IReadOnlyList{T}"/> of these. An <see cref="IReadOnlyDictionary{TKey,TValue}"/> from text is an object
/// with the user's own keys. A range applies to every number in a list. A record with one required parameter may be
/// written as that parameter's value alone.
/// </summary>
/// <param name="help">One line for <c>describe</c> and editors.</param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class ParameterAttribute(string help) : Attribute
{
    /// <summary>One line that says what the parameter does.</summary>
    public string Help { get; } = help;

    /// <summary>The smallest value allowed.</summary>
    public double Min { get; init; } = double.NegativeInfinity;

    /// <summary>The largest value allowed.</summary>
    public double Max { get; init; } = double.PositiveInfinity;

    /// <summary>Values must be greater than this.</summary>
    public double Above { get; init; } = double.NegativeInfinity;

    /// <summary>Values must be less than this.</summary>
    public double Below { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// Whether the value goes into the seeds of the component's random streams. Turn it off for a parameter that only
    /// says how to read an input, so that the same data gives the same numbers in any form.
    /// </summary>
    public bool AffectsSeed { get; init; } = true;

    /// <summary>
    /// The name of another property, for which this nullable one stands in. They share that property's key, and a value
    /// goes to the first of them whose type has its shape: a single value, a list or an object.
    /// </summary>
    public string? FormOf { get; init; }
}
