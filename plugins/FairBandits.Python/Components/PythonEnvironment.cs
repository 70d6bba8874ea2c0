using System.Text.Json;
using System.Text.Json.Nodes;
using FairBandits.Python.Processes;

namespace FairBandits.Python.Components;

/// <summary>
/// The state of a Python environment. Fixed means and the usual rewards need no exchange after the first round.
/// </summary>
internal sealed class PythonEnvironment(
    PythonClass source, EnvironmentOptions options, World world, RandomStream instance)
    : RemoteState(source, Start(source, options, world), roundLength: 0, instance.NextUInt64()), IEnvironment
{
    private readonly int arms = world.Arms;
    private readonly RewardModel rewards = world.Rewards;
    private readonly bool[] isListed = new bool[world.HasAbsentArms ? world.Arms : 0];
    private readonly bool isFixed = source.Has("means");
    private readonly bool drawsRewards = source.Has("reward");
    private readonly Ticks ticks = new(world.ToProblem(horizon: 1), needsIntervals: false);
    private readonly List<double> attributes = [];
    private bool isWritten;

    public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
    {
        // Fixed means may still belong to new applicants, of other merits and attributes.
        attributes.Clear();
        if (isFixed && isWritten)
            return world.HasMerit || world.Attributes.Count > 0;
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

    public void MarkAbsent(Span<bool> present, RandomStream random)
    {
        Array.Clear(isListed);
        foreach (double arm in Ask(Question.PresentArms, SeedOf(random)).Numbers)
        {
            if (arm < 0 || arm >= arms)
                throw Source.Mistake("present_arms", $"returned the arm index {arm}, outside 0 to {arms - 1}.");
            isListed[(int)arm] = true;
        }

        for (int arm = 0; arm < arms; arm++)
            present[arm] &= isListed[arm];
    }

    public long Delay(int arm, RandomStream random) =>
        (long)Math.Min(Limits.Rounds, AskOf(arm, 0, Question.RewardDelay, SeedOf(random)).Numbers[0]);

    public double? ArmValue(int index, int arm) => AskOf(arm, index, Question.ArmValue, Seed).NumberOrNull;

    public void Merit(Span<double> merits)
    {
        var numbers = Ask(Question.Merits, Seed).Numbers;
        if (numbers.Length != arms)
            throw Source.Mistake("merits", $"returned {numbers.Length} merits for {arms} arms.");
        numbers.CopyTo(merits);
    }

    public int Attribute(int index, int arm)
    {
        if (attributes.Count == 0)
            attributes.AddRange(Ask(Question.Attributes, Seed).Numbers);
        return (int)attributes[index * arms + arm];
    }

    public string? Detail(int index, int arm) => (string?)JsonNode.Parse(AskOf(arm, index, Question.Detail, Seed).Body);

    public double? MeanAt(int arm, ReadOnlySpan<double> context) =>
        Source.Has("mean_at") ? AskOf(arm, 0, Question.MeanAt, Seed, context).NumberOrNull : null;

    public object? Signal(Tick tick)
    {
        var signal = JsonElement.Parse(AskAbout(tick, ticks, Question.Signal, Seed).Body);
        return signal.ValueKind == JsonValueKind.Null ? null : signal;
    }

    private static JsonObject Start(PythonClass source, EnvironmentOptions options, World world)
    {
        var command = source.Command("start", options, problem: null);
        command["arms"] = world.Arms;
        command["dimension"] = world.Class.Dimension;
        command["armValues"] = world.ArmValues.ToJson();
        command["details"] = world.Details.ToJson();
        command["attributes"] = Problems.Encode(world.Attributes);
        return command;
    }

    private double Valid(double value, string method, string what, int arm)
    {
        if (double.IsFinite(value) && value >= rewards.Lowest && value <= rewards.Highest)
            return value;
        string flaw = double.IsFinite(value) ? "outside the [0,1] that it declares" : "not a finite number";
        throw Source.Mistake(method, $"gave arm {arm + 1} the {what} {value}, which is {flaw}.");
    }
}
