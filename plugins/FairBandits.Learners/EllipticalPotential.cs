namespace FairBandits.Learners;

/// <summary>
/// What bounds the linear learners' abstentions: a label at a wide context multiplies det V by at least some factor, and
/// after m labels of norm at most 1, ln det V ≤ d ln(1 + m/d).
/// </summary>
internal static class EllipticalPotential
{
    private const double Countless = 1e300;

    /// <summary>The b of Abbasi-Yadkori, Pál and Szepesvári (2011): with probability 1 − δ, noise never moves the estimate further.</summary>
    public static double NoiseRadius(Problem problem, double delta, double logDeterminant) =>
        problem.Rewards.Scale * Math.Sqrt(logDeterminant - 2 * Math.Log(delta));

    public static double MostLogDeterminant(int dimension, double labels) => dimension * Math.Log(1 + labels / dimension);

    /// <summary>The largest m with m ln(1 + w²) ≤ d ln(1 + m/(dλ)).</summary>
    /// <param name="dimension">d.</param>
    /// <param name="squaredWidth">From ln det V, the least w² at which the learner abstains. It must not rise.</param>
    /// <param name="ridge">The λ of V = λI + XᵀX.</param>
    public static double MostAbstentions(int dimension, Func<double, double> squaredWidth, double ridge = 1)
    {
        // No m between a guess and what the guess allows can qualify, so the guesses fall to the largest that does.
        for (double guess = Countless * ridge; ;)
        {
            double logDeterminant = MostLogDeterminant(dimension, guess / ridge);
            double allowed = Math.Floor(logDeterminant / LogOnePlus(squaredWidth(logDeterminant)));
            if (!(allowed < guess))
                return guess == Countless * ridge ? double.PositiveInfinity : guess;
            guess = allowed;
        }
    }

    // double.LogP1 adds 1 first, which loses a small argument.
    private static double LogOnePlus(double value) => value < 1e-5 ? value * (1 - value / 2) : Math.Log(1 + value);
}
