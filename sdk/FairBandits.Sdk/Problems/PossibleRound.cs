namespace FairBandits.Sdk;

/// <summary>One of the rounds that a world draws from, independently each time.</summary>
/// <param name="Contexts">The arms' contexts.</param>
/// <param name="Chance">The chance that a round shows them.</param>
public sealed record PossibleRound(Contexts Contexts, double Chance);
