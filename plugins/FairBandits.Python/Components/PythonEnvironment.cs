using FairBandits.Python.Processes;

namespace FairBandits.Python.Components;

/// <summary>
/// The state of a Python environment. Fixed means and the usual rewards need no exchange after the first round.
/// </summary>
internal sealed class PythonEnvironment(
    PythonClass source, EnvironmentOptions options, int arms, int dimension, RewardModel rewards, RandomStream instance)
    : RemoteState(source, source.Command("start", options, problem: null), arms, dimension, instance), IEnvironment
{
    private readonly bool isFixed = source.Has("means");
    private readonly bool drawsRewards = source.Has("reward");
    private bool isWritten;

    public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
    {
        if (isFixed && isWritten)
            return false;
        string method = isFixed ? "means" : "observe";
        var numbers = (isFixed ? Ask(Question.Means, Seed) : Ask(Question.Observe, SeedOf(random))).Numbers;
        if (numbers.Length != arms + contexts.Length)
            throw Source.Mistake(method, $"returned {numbers.Length} means for {arms} arms.");
        for (int arm = 0; arm < arms; arm++)
            means[arm] = Valid(numbers[arm], method, "mean", arm);
        for (int index = 0; index < contexts.Length; index++)
        {
            if (!double.IsFinite(contexts[index] = numbers[arms + index]))
            {
                throw Source.Mistake(
                    method, $"gave arm {index / (contexts.Length / arms) + 1} a context that is not finite.");
            }
        }

        return isWritten = true;
    }

    public double Reward(int arm, double mean, RandomStream random)
    {
        if (drawsRewards)
            return Valid(AskOf(arm, mean, Question.Reward, SeedOf(random)).Numbers[0], "reward", "reward", arm);
        if (rewards.IsNoiseless)
            return mean;
        return rewards.IsBounded ? random.NextBernoulli(mean) : mean + rewards.Scale * random.NextGaussian();
    }

    private double Valid(double value, string method, string what, int arm)
    {
        if (double.IsFinite(value) && value >= rewards.Lowest && value <= rewards.Highest)
            return value;
        string flaw = double.IsFinite(value) ? "outside the [0,1] that it declares" : "not a finite number";
        throw Source.Mistake(method, $"gave arm {arm + 1} the {what} {value}, which is {flaw}.");
    }
}
