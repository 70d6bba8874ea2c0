namespace FairBandits.Sdk;

/// <summary>
/// A run that uses the noise so far to make the odd arms look better than they are, and the even ones worse. It aims
/// new contexts where the noise has pushed the fit, and holds back the rewards that would set an arm right.
/// </summary>
internal sealed class AdaptivePlay(TestProblem problem, double[][] table, int dimension) : TestPlay(problem, table)
{
    private readonly TestProblem problem = problem;
    private readonly double[][] contexts = table.Length.Times(_ => new double[dimension]);
    // The sum of noise times context. In its direction a least-squares fit is furthest off, in units of its width.
    private readonly double[][] leans = table.Length.Times(_ => new double[dimension]);
    private bool misleads;

    public override double Reward(int arm, double mean, RandomStream random)
    {
        double reward = base.Reward(arm, mean, random);
        double push = arm % 2 == 0 ? reward - mean : mean - reward;
        misleads = push > 0;
        int owner = problem.Shared ? 0 : arm;
        for (int index = 0; index < dimension; index++)
            leans[owner][index] += push * contexts[owner][index];
        return reward;
    }

    public override long Delay(int arm, RandomStream random) => misleads ? 0 : base.Delay(arm, random);

    protected override void Invent(int arm, Span<double> context, RandomStream random)
    {
        base.Invent(arm, context, random);
        if (Round % problem.Adapt == 0)
            problem.Aim(context, leans[arm]);
        context.CopyTo(contexts[arm]);
    }
}
