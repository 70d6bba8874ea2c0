namespace FairBandits.Reducers;

/// <summary>The copies of a learner that a reducer makes, each with its own ε, δ and problem.</summary>
internal static class Copies
{
    /// <summary>They would all say much the same, so only the last of those with the gravest doubts is heard.</summary>
    public static void Include(this Assessment assessment, IEnumerable<(LearnerOptions Learner, Problem Told)> copies)
    {
        var heard = copies.Reverse().MaxBy(copy =>
        {
            var doubts = new Assessment();
            doubts.Include("learner", copy.Learner, copy.Told);
            return (doubts.AmendsClaim, doubts.Warnings.Count);
        });
        assessment.Include("learner", heard.Learner, heard.Told);
    }
}
