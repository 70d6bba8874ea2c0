namespace FairBandits.Simulation;

/// <summary>The KWIK protocol on an environment's first arm: a label follows an abstention, and nothing else.</summary>
internal sealed class LearnerRun(Cell cell, int replicate) : Run(cell, replicate)
{
    private readonly RandomStream contextStream = cell.Seeds.Contexts(replicate);
    private readonly RandomStream rewardStream = cell.Seeds.Rewards(replicate);
    private readonly double epsilon = cell.Info.Epsilon!.Value;
    private Stage stage;
    private IEnvironment environment = null!;
    private ILearner learner = null!;
    private bool learnerIsActing;
    private long abstentions, inaccurateRounds;
    private double maxError;

    public override Actor Acting => learnerIsActing ? Cell.Subject : Cell.Environment;

    public override double Cost => abstentions;

    public override bool HasErred => inaccurateRounds > 0;

    public double MaxError => maxError;

    /// <summary>Sees each answer and the true mean, before the learner gets a label.</summary>
    public Action<double?, double>? Observer { get; set; }

    /// <summary>Far from 0, rounding an accurate estimate to a number can add more than the fixed allowance.</summary>
    public static bool IsInaccurate(double prediction, double mean, double epsilon)
    {
        double error = Math.Abs(prediction - mean), allowed = epsilon + LearnerOptions.RoundingAllowance;
        return error > allowed && error > allowed + (Math.BitIncrement(Math.Abs(mean)) - Math.Abs(mean)) / 2;
    }

    public override void Start()
    {
        stage = new Stage(Cell.Problem);
        environment = Keep(Cell.World.Create(Cell.Seeds.Instance(Replicate)));
        learnerIsActing = true;
        learner = Keep(((LearnerOptions)Cell.Subject.Options).Create(Cell.Problem, Cell.Seeds.Subject(Replicate)));
    }

    protected override void Play(long untilRound)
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
                maxError = Math.Max(maxError, error);
                inaccurateRounds += IsInaccurate(prediction, stage.Means[0], epsilon) ? 1 : 0;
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

    // A learner that never predicted has no error, not an error of 0.
    protected override RunResult Finish() => new()
    {
        Learning = new LearnerTotals(abstentions, abstentions < Round ? maxError : RunResult.Empty, inaccurateRounds),
    };
}
