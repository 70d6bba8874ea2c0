namespace FairBandits.Simulation;

/// <summary>The keys of an algorithm's results. Journals hold them, so they never change.</summary>
internal static class Keys
{
    public const string Regret = "regret", Reward = "reward";
    public const string UnfairRounds = "unfair_rounds", FirstUnfairRound = "first_unfair_round";
    public const string UnequalTieRounds = "unequal_tie_rounds", UniformRounds = "uniform_rounds";
    public const string PullShare = "pull_share", PassedOverShare = "passed_over_share";
    public const string UnfairShare = "unfair_share", MeritRegret = "merit_regret", VictimCurves = "victim curves";

    public static string Metric(int index) => $"metric {index + 1}";

    public static string ArmValue(int index) => $"arm value {index + 1}";

    public static string RunValue(string name) => $"value {name}";

    public static string OfPeople(string column) => $"people {column}";

    public static string RoundValues(int metric) => $"round metric {metric + 1}";

    public static string RoundBenchmarks(int metric) => $"round metric {metric + 1} benchmark";

    public static string BenchmarkRegret(int notion) => $"notion {notion + 1} regret";

    public static string EstimatedAmount(int notion) => $"notion {notion + 1} estimate";

    public static string Amount(int notion) => $"notion {notion + 1}";

    public static string Worst(int notion) => $"notion {notion + 1} worst";

    public static string ViolatedRounds(int notion) => $"notion {notion + 1} violated";

    public static string FirstViolatedRound(int notion) => $"notion {notion + 1} first violated";
}
