namespace FairBandits.Environments;

/// <summary>A stock environment that adds one feature to another.</summary>
public abstract record WrapperOptions : EnvironmentWrapperOptions;
