namespace FairBandits.Sdk.Testing;

/// <summary>The test problems.</summary>
internal static class Probes
{
    private const string Bernoulli = "bernoulli", Constant = "constant";

    private static readonly double[][] Weights = [[0.8, 0.6], [0.6, 0.8], [0.1, 0.2]];
    private static readonly int[][] Targets = [[1, 2], [2, 3], [3, 4]];
    private static readonly double[] GaussianMeans = [2, -1, -1];
    private static readonly double[] TiedMeans = [0.3, 0.9, 0.3];
    private static readonly double[] Availability = [0.9, 0.5, 0.2];

    private static EnvironmentOptions Ties => StockComponents.Environment("stochastic", ("means", TiedMeans));

    public static IReadOnlyList<Probe> ForAlgorithms =>
    [
        Classic("two tied arms", Bernoulli, 0.5, 0.5),
        // A chain that is not transitive drops one of the tied arms before the other.
        Classic("ties below the best arm", Bernoulli, 0.3, 0.9, 0.3, 0.3),
        Classic("near ties", Bernoulli, 0.49, 0.51, 0.5, 0.8),
        new("the lower-bound prior", StockComponents.Environment("lower-bound", ("arms", 3)), 20_000),
        .. OfOtherKinds,
        new("late rewards", Wrap("delayed", Ties, ("delay", 50), ("distribution", "geometric")), 3000),
        new("cohorts", Wrap("cohort", Ties, ("pulls", 2)), 3000),
        new("absent arms", Wrap("sleeping", Ties, ("availability", Availability)), 3000),
    ];

    /// <summary>A learner sees the first arm alone.</summary>
    public static IReadOnlyList<Probe> ForLearners =>
    [
        Classic("a fair coin", Bernoulli, 0.5, 0.5),
        // Often taken for 0 by a hasty learner, and further from 0 than the default ε.
        Classic("an uncommon success", Bernoulli, 0.15, 0.5),
        Classic("a rare success", Bernoulli, 0.05, 0.5),
        .. OfOtherKinds,
    ];

    public static IReadOnlyList<Probe> For(ComponentOptions component) =>
        component is LearnerOptions ? ForLearners : ForAlgorithms;

    /// <summary>Whether its function class is a plugin's, for which the search can make up no problem.</summary>
    public static bool HasOwnClass(Probe probe) =>
        probe.World.Class.GetType().Assembly != typeof(FunctionClass).Assembly;

    private static IEnumerable<Probe> OfOtherKinds =>
    [
        Classic("noiseless ties", Constant, 0.7, 0.2, 0.2),
        new(
            "Gaussian ties",
            StockComponents.Environment(
                "stochastic", ("means", GaussianMeans), ("distribution", "gaussian"), ("sigma", 1))),
        Linear("linear functions", Bernoulli),
        Linear("noiseless linear functions", Constant),
        new("conjunctions", StockComponents.Environment("conjunction", ("dimension", 4), ("targets", Targets)), 1000),
    ];

    private static EnvironmentOptions Wrap(
        string type, EnvironmentOptions inner, params (string Name, object Value)[] parameters) =>
        StockComponents.Environment(type, [("environment", inner), .. parameters]);

    private static Probe Classic(string name, string distribution, params double[] means) =>
        new(name, StockComponents.Environment("stochastic", ("means", means), ("distribution", distribution)));

    private static Probe Linear(string name, string distribution) =>
        new(name, StockComponents.Environment("linear", ("weights", Weights), ("distribution", distribution)), 5000);
}
