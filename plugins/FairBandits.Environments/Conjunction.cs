namespace FairBandits.Environments;

public enum ConjunctionContexts
{
    Random,
    Adversarial,
}

[Component("conjunction", "Boolean contexts; an arm pays 1 if all the variables of its target are 1, else 0.", Example = """{ "dimension": 4 }""")]
public sealed record ConjunctionOptions : EnvironmentOptions
{
    private const int DefaultArms = 2;
    private const int DefaultTargetSize = 3;
    private const double DefaultProbability = 0.5;

    [Parameter("The number of Boolean variables, d.", Min = 1, Max = Limits.Dimensions)]
    public required int Dimension { get; init; }

    [Parameter("The number of arms, k; 2, or one for each of \"targets\", if not given.", Min = 1, Max = Limits.Arms)]
    public int? Arms { get; init; }

    [Parameter("Independent random bits, or the paper's sequence on which every fair algorithm pays 2ᵈ.")]
    public ConjunctionContexts Contexts { get; init; } = ConjunctionContexts.Random;

    [Parameter("Each arm's variables, numbered from 1, as in [[1, 2], []]. Without it each replicate draws them.", Min = 1, Max = Limits.Dimensions)]
    public IReadOnlyList<IReadOnlyList<int>>? Targets { get; init; }

    [Parameter("The number of variables in a drawn target; 3, or d if that is less, if not given.", Min = 0, Max = Limits.Dimensions)]
    public int? TargetSize { get; init; }

    [Parameter("The chance that a random bit is 1; 0.5 if not given.", Min = 0, Max = 1)]
    public double? Probability { get; init; }

    public override World Prepare(Assessment assessment)
    {
        int arms = Arms ?? Targets?.Count ?? DefaultArms;
        if (Contexts == ConjunctionContexts.Adversarial)
        {
            if (arms != 2 || Targets is not null || TargetSize is not null || Probability is not null)
                throw new RefusalException("the adversarial sequence fixes two arms, their targets and every bit. Remove \"arms\", \"targets\", \"targetSize\" and \"probability\".");
            return Boolean(_ => new AdversarialConjunction(Dimension));
        }

        double probability = Probability ?? DefaultProbability;
        if (Targets is not null)
        {
            int[][] targets = ReadTargets(Targets, arms);
            return Boolean(_ => new RandomConjunctions(targets, Dimension, probability));
        }

        int size = TargetSize ?? Math.Min(DefaultTargetSize, Dimension);
        if (size > Dimension)
            throw new RefusalException(
                $"\"targetSize\" is {size}, but \"dimension\" is only {Dimension}. "
                + "Lower the first, or raise the second.");
        Limits.RequireRoom(arms * ((double)sizeof(double) * Dimension + sizeof(int) * size));
        return Boolean(random => new RandomConjunctions(DrawTargets(arms, size, random), Dimension, probability));

        World Boolean(Func<RandomStream, IEnvironment> create) => new(arms, new ConjunctionClass(Dimension), RewardModel.Noiseless, create);
    }

    private int[][] ReadTargets(IReadOnlyList<IReadOnlyList<int>> given, int arms)
    {
        if (TargetSize is not null)
            throw new RefusalException("\"targetSize\" is for drawn targets. Remove it, or remove \"targets\".");
        if (given.Count != arms)
            throw new RefusalException(
                $"\"targets\" has length {given.Count}, but \"arms\" is {arms}. Remove \"arms\".");
        int highest = given.SelectMany(target => target).DefaultIfEmpty().Max();
        if (highest > Dimension)
            throw new RefusalException($"\"targets\" names variable {highest}, but they are numbered from 1 to {Dimension}. Mend it, or raise \"dimension\".");
        return [.. given.Select(target => target.Select(variable => variable - 1).ToArray())];
    }

    private int[][] DrawTargets(int arms, int size, RandomStream random)
    {
        int[] variables = [.. Enumerable.Range(0, Dimension)];
        int[][] targets = new int[arms][];
        for (int arm = 0; arm < arms; arm++)
        {
            for (int place = 0; place < size; place++)
            {
                int other = place + random.NextInt(Dimension - place);
                (variables[place], variables[other]) = (variables[other], variables[place]);
            }

            targets[arm] = variables[..size];
        }

        return targets;
    }
}

internal sealed class RandomConjunctions(int[][] targets, int dimension, double probability) : IEnvironment
{
    public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
    {
        foreach (ref double bit in contexts)
            bit = random.NextBernoulli(probability);
        for (int arm = 0; arm < means.Length; arm++)
        {
            double all = 1;
            foreach (int variable in targets[arm])
                all *= contexts[arm * dimension + variable];
            means[arm] = all;
        }

        return true;
    }

    public double Reward(int arm, double mean, RandomStream random) => mean;
}
