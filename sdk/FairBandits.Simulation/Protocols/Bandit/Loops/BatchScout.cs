namespace FairBandits.Simulation;

/// <summary>
/// Shows an algorithm each batch ahead of time. A reward may depend on the round that its environment is in, so a
/// second state, from the same streams, runs ahead.
/// </summary>
internal sealed class BatchScout(IBatchAlgorithm algorithm, IEnvironment ahead, Problem problem, RandomStream stream)
    : AlgorithmWrapper(algorithm)
{
    private readonly Stage stage = new(problem);
    private readonly bool[] marks = new bool[problem.Arms];
    private readonly Stage[] copies =
        [.. Enumerable.Range(0, (int)Math.Min(problem.BatchSize, problem.Horizon)).Select(_ => new Stage(problem))];
    private readonly List<Contexts> rounds = [];
    private long played, scouted;
    private int decided;

    public override void Decide(Contexts contexts, Distribution distribution)
    {
        if (scouted <= played)
        {
            while (scouted <= played)
                ScoutBatch();
            algorithm.Preview(rounds);
        }

        if (decided == rounds.Count || !rounds[decided++].Values.SequenceEqual(contexts.Values))
            throw new NonsenseException("its batch was foreseen wrongly: the environment reacts, and must declare it.");
        algorithm.Decide(contexts, distribution);
    }

    public override void Learn(Feedback feedback)
    {
        played++;
        base.Learn(feedback);
    }

    private void ScoutBatch()
    {
        rounds.Clear();
        decided = 0;
        for (int index = 0; index < copies.Length && scouted < problem.Horizon; index++, scouted++)
        {
            ahead.Observe(stage.ContextValues, stage.Means, stream);
            stage.ContextValues.CopyTo(copies[index].ContextValues, 0);
            if (problem.HasAbsentArms)
            {
                Array.Fill(marks, true);
                ahead.MarkAbsent(marks, stream);
                copies[index].Attendance!.Take(marks);
            }

            if (copies[index].Contexts.Places > 0)
                rounds.Add(copies[index].Contexts);
        }
    }
}
