namespace FairBandits.Sdk;

/// <summary>Where a component can stand in an experiment. A reducer stands wherever its result does.</summary>
internal enum ComponentKind
{
    Environment,
    Algorithm,
    Learner,
    Notion,
    Metric,
    Report,
    Study,
}
