namespace FairBandits.Simulation;

/// <summary>The keys of an algorithm's results. Journals hold them, so they never change.</summary>
internal static class Keys
{
    public const string Regret = "regret", Reward = "reward";
    public const string UnfairRounds = "unfair_rounds", FirstUnfairRound = "first_unfair_round";
    public const string UnequalTieRounds = "unequal_tie_rounds", UniformRounds = "uniform_rounds";
    public const string PullShare = "pull_share", PassedOverShare = "passed_over_share";
    public const string UnfairShare = "unfair_share";

    public static string Metric(int index) => $"metric {index + 1}";

    public static string ArmValue(int index) => $"arm value {index + 1}";

    public static string Amount(int notion) => $"notion {notion + 1}";

    public static string Worst(int notion) => $"notion {notion + 1} worst";

    public static string ViolatedRounds(int notion) => $"notion {notion + 1} violated";

    public static string FirstViolatedRound(int notion) => $"notion {notion + 1} first violated";
}
