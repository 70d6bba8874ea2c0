using System.Reflection;

namespace FairBandits.Sdk;

/// <summary>
/// A component that is known only once a file has been read. The engine derives a type from the prototype's, with this
/// name and these parameters, and from then on treats it like any other.
/// </summary>
/// <param name="Component">Its name, help and example.</param>
/// <param name="Prototype">Options of a public record that is not sealed. Each instance of the component starts as a
/// copy.</param>
/// <param name="Parameters">Its parameters, beside any that the prototype has.</param>
public sealed record ComponentDeclaration(
    ComponentAttribute Component, ComponentOptions Prototype, IReadOnlyList<ParameterDeclaration> Parameters);

/// <summary>A parameter of a <see cref="ComponentDeclaration"/>.</summary>
/// <param name="Name">The name of its property.</param>
/// <param name="Type">One of the types that <see cref="ParameterAttribute"/> lists.</param>
/// <param name="Parameter">Its help and range.</param>
public sealed record ParameterDeclaration(string Name, Type Type, ParameterAttribute Parameter)
{
    /// <summary>Its default, if it has one.</summary>
    public object? Default { get; init; }

    /// <summary>Whether an experiment must give it.</summary>
    public bool IsRequired { get; init; }

    /// <summary>For a <see cref="string"/>, the only values that it may have.</summary>
    public IReadOnlyList<string>? Choices { get; init; }

    /// <summary>Its value in an instance of the component.</summary>
    public object? ValueIn(ComponentOptions options)
    {
        var property = options.GetType()
            .GetProperty(Name, BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)!;
        object? value = property.GetValue(options);
        return Choices is null ? value : value?.ToString();
    }
}
