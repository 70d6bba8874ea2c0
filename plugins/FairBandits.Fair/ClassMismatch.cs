namespace FairBandits.Fair;

/// <summary>What a fair algorithm says on functions that its proof does not cover.</summary>
internal static class ClassMismatch
{
    public static void WarnOfClass(this Assessment assessment, Problem problem, string limit)
    {
        // In the paper's setting the claim stays in the tables beside the warning, as released result files have it.
        if (problem.Features == WorldFeatures.None)
            assessment.Warn($"{limit}, so its δ does not hold on {problem.Class.Description}.");
        else
            assessment.WithdrawClaim($"{limit}, and these are {problem.Class.Description}.");
    }
}
