namespace FairBandits.Sdk;

/// <summary>Something about applicants that judges see and algorithms do not, such as their sex.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Values">The values that it can have. Code refers to one by its position, from 0.</param>
public sealed record AttributeInfo(string Name, IReadOnlyList<string> Values);
