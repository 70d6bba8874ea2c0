namespace FairBandits.Sdk;

/// <summary>Implemented by an algorithm's state that has values of its own to report, such as payments.</summary>
public interface IReporter
{
    /// <summary>The value so far, read at each checkpoint; null where it is undefined. Changes no state.</summary>
    /// <param name="index">The position of its name in <see cref="BanditOptions.Reports"/>, from 0.</param>
    double? Report(int index);
}
