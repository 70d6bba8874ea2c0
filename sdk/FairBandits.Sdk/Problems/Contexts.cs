namespace FairBandits.Sdk;

/// <summary>A read-only view of one round's contexts. The numbers change between rounds, so copy what you keep.</summary>
public sealed class Contexts
{
    private readonly double[] values;

    /// <summary>Views an array that holds the arms' contexts one after another.</summary>
    public Contexts(double[] values, int arms)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(arms);
        if (values.Length % arms != 0)
            throw new ArgumentException($"{values.Length} numbers do not divide among {arms} arms.", nameof(values));
        (this.values, Arms, Dimension) = (values, arms, values.Length / arms);
    }

    /// <summary>The number of arms.</summary>
    public int Arms { get; }

    /// <summary>The length of one context.</summary>
    public int Dimension { get; }

    /// <summary>The context of an arm, numbered from 0.</summary>
    public ReadOnlySpan<double> this[int arm] => new(values, arm * Dimension, Dimension);

    /// <summary>
    /// The arms that are present in this round, in rising order: all of them, unless the world has absent arms.
    /// </summary>
    public ReadOnlySpan<int> Present => Attendance.Present;

    /// <summary>The places to fill in this round: those of the world, or fewer if fewer arms are present.</summary>
    /// <remarks>Where any subset may be accepted, it is the number present, and places may stay empty.</remarks>
    public int Places => Attendance.Places;

    internal ReadOnlySpan<double> Values => values;

    internal Attendance Attendance { get => field ??= new Attendance(Arms, 1); init; }

    /// <summary>Whether it is a round of a plain world, where one of all the arms is pulled.</summary>
    internal bool IsPlain { get; init; } = true;

    /// <summary>Whether an arm is present in this round.</summary>
    public bool IsPresent(int arm) => Attendance[arm];
}
