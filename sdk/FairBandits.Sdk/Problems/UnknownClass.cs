namespace FairBandits.Sdk;

/// <summary>Nothing is known of how rewards follow from contexts, so no claim that assumes a class stands.</summary>
/// <param name="Dimension">The length of one context.</param>
/// <param name="Description">A few words on what the means are, such as "recorded outcomes".</param>
public sealed record UnknownClass(int Dimension, string Description) : FunctionClass(Dimension)
{
    /// <inheritdoc/>
    public override string Description { get; } = Description;
}
