namespace FairBandits.Simulation;

/// <summary>The KWIK protocol on an environment's first arm: a label follows an abstention, and nothing else.</summary>
internal sealed class KwikLoop(Cell cell, int replicate, IEnvironment environment, ILearner learner) : Loop(cell)
{
    private readonly RandomStream contextStream = cell.Seeds.Contexts(replicate);
    private readonly RandomStream rewardStream = cell.Seeds.Rewards(replicate);
    private readonly double epsilon = cell.Info.Epsilon!.Value;
    private readonly Stage stage = new(cell.Problem);
    private bool learnerIsActing;
    private long abstentions, inaccurateRounds;

    public override Actor Acting => learnerIsActing ? Cell.Subject : Cell.Environment;

    public override bool HasErred => inaccurateRounds > 0;

    public double MaxError { get; private set; }

    /// <summary>Sees each answer and the true mean, before the learner gets a label.</summary>
    public Action<double?, double>? Observer { get; set; }

    public override double CostThrough(long round) => abstentions;

    public override void Play(long untilRound)
    {
        while (Round < untilRound)
        {
            Round++;
            learnerIsActing = false;
            if (environment.Observe(stage.ContextValues, stage.Means, contextStream) | Round == 1)
                Inspect(stage);

            learnerIsActing = true;
            double? answer = learner.Predict(stage.Contexts[0]);
            Observer?.Invoke(answer, stage.Means[0]);
            if (answer is { } prediction)
            {
                if (!double.IsFinite(prediction))
                    throw new NonsenseException($"it predicted {prediction}. A prediction is a finite number, or null for \"I don't know\".");
                double error = Math.Abs(prediction - stage.Means[0]);
                MaxError = Math.Max(MaxError, error);
                inaccurateRounds += LearnerRun.IsInaccurate(prediction, stage.Means[0], epsilon) ? 1 : 0;
                continue;
            }

            abstentions++;
            learnerIsActing = false;
            double label = environment.Reward(0, stage.Means[0], rewardStream);
            stage.RequireValidReward(0, label);
            learnerIsActing = true;
            learner.Learn(stage.Contexts[0], label);
        }
    }

    public override void Finish(RunResult result)
    {
        // A learner that never predicted has no error, not an error of 0.
        result.Set(KwikProtocol.MaxError, abstentions < Round ? MaxError : null);
        result.Set(KwikProtocol.InaccurateRounds, inaccurateRounds);
    }
}
