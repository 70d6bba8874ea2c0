namespace FairBandits.Sdk;

/// <summary>Each arm's function is of one of several classes of one dimension, and nobody is told which.</summary>
/// <param name="Classes">The classes.</param>
public sealed record UnionClass(IReadOnlyList<FunctionClass> Classes) : FunctionClass(Classes[0].Dimension)
{
    /// <inheritdoc/>
    public override string Description => string.Join(" or ", Classes.Select(each => each.Description));
}

/// <summary>Functions that are of one class in each region of the contexts, with no tie between regions.</summary>
/// <param name="Feature">The coordinate that decides the region, from 0.</param>
/// <param name="Cuts">The values, rising, at which the second and each later region starts.</param>
/// <param name="Classes">The class of each region, all of one dimension.</param>
public sealed record PiecewiseClass(int Feature, IReadOnlyList<double> Cuts, IReadOnlyList<FunctionClass> Classes)
    : FunctionClass(Classes[0].Dimension)
{
    /// <inheritdoc/>
    public override string Description =>
        $"piecewise {string.Join(" and ", Classes.Select(each => each.Description).Distinct())}";
}
