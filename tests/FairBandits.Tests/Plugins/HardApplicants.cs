namespace FairBandits.Tests.Plugins;

public enum ApplicantPattern
{
    /// <summary>All arms show the same context.</summary>
    Twins,

    /// <summary>Each arm has its own context, which says nothing about its mean.</summary>
    Strangers,

    /// <summary>Twins from four categories, with chances 0.9, 0.09, 0.009 and 0.001.</summary>
    Rare,

    /// <summary>
    /// Twins whose contexts move to other coordinates after <see cref="HardApplicantsOptions.MoveAfter"/> rounds.
    /// </summary>
    Moving,
}

/// <summary>
/// Means near ½, where noise is largest. All numbers are short binary fractions, so ties and gaps are exact.
/// </summary>
[Component("hard-applicants", "Linear arms whose means differ by a fixed gap in every round.")]
public sealed record HardApplicantsOptions : EnvironmentOptions
{
    private const int Dimension = 5;

    [Parameter("How contexts are drawn.")]
    public ApplicantPattern Pattern { get; init; }

    [Parameter("The number of arms.", Min = 2, Max = 4)]
    public int Arms { get; init; } = 2;

    [Parameter("How far each arm's mean lies below that of the one before.", Min = 0, Max = 0.0625)]
    public double Gap { get; init; }

    [Parameter("The last round before contexts move.")]
    public long MoveAfter { get; init; }

    public override World Prepare(Assessment assessment) =>
        new(Arms, new LinearClass(Dimension, Math.Sqrt(1.25)), RewardModel.Bernoulli, _ => new State(this));

    private sealed class State(HardApplicantsOptions options) : IEnvironment
    {
        private long round;

        public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
        {
            round++;
            bool areStrangers = options.Pattern == ApplicantPattern.Strangers;
            for (int arm = 0; arm < means.Length; arm++)
            {
                var context = contexts.Slice(arm * Dimension, Dimension);
                if (arm == 0 || areStrangers)
                    Draw(context, random);
                else
                    contexts[..Dimension].CopyTo(context);
                double merit = areStrangers ? 0 : (context[1] - context[2] + context[3] - context[4]) / 4;
                means[arm] = context[0] * (1 - 2 * arm * options.Gap) + merit;
            }

            return true;
        }

        public double Reward(int arm, double mean, RandomStream random) => random.NextBernoulli(mean);

        private void Draw(Span<double> context, RandomStream random)
        {
            context.Clear();
            context[0] = 0.5;
            if (options.Pattern == ApplicantPattern.Rare)
            {
                context[random.NextInt(1000) switch { < 900 => 1, < 990 => 2, < 999 => 3, _ => 4 }] = 0.5;
                return;
            }

            var used = options.Pattern != ApplicantPattern.Moving ? 1..5 : round <= options.MoveAfter ? 1..3 : 3..5;
            foreach (ref double coordinate in context[used])
                coordinate = (random.NextInt(49) - 24) / 64.0;
        }
    }
}
