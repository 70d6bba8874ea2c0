namespace FairBandits.Python.Components;

// The prototypes of Python components. The engine derives a type from one of them for each class that a file declares.

public record PythonAlgorithmOptions : AlgorithmOptions
{
    private readonly PythonClass source;

    internal PythonAlgorithmOptions(PythonClass source) => this.source = source;

    public override string Reword(string message) => PythonWords.For(message);

    public override WorldFeatures Serves => source.Worlds;

    public override IReadOnlyList<string> Reports => source.Reports;

    public override void Assess(Problem problem, Assessment assessment) => source.Assess(this, problem, assessment);

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        PythonBandit.Create(source, this, problem, random);
}

public record PythonFairAlgorithmOptions : FairAlgorithmOptions
{
    private readonly PythonClass source;

    internal PythonFairAlgorithmOptions(PythonClass source) => this.source = source;

    public override string Reword(string message) => PythonWords.For(message);

    public override WorldFeatures Serves => source.Worlds;

    public override IReadOnlyList<string> Reports => source.Reports;

    public override void Assess(Problem problem, Assessment assessment) => source.Assess(this, problem, assessment);

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        PythonBandit.Create(source, this, problem, random);
}

public record PythonSamplerOptions : SamplerOptions
{
    private readonly PythonClass source;

    internal PythonSamplerOptions(PythonClass source) => this.source = source;

    public override string Reword(string message) => PythonWords.For(message);

    public override WorldFeatures Serves => source.Worlds;

    public override IReadOnlyList<string> Reports => source.Reports;

    public override bool DrawChangesState => source.Has("choose") && !source.Is("estimate_audit");

    public override void Assess(Problem problem, Assessment assessment) => source.Assess(this, problem, assessment);

    public override ISampler Create(Problem problem, RandomStream random) =>
        PythonBandit.Create(source, this, problem, random);
}

public record PythonLearnerOptions : LearnerOptions
{
    // Python keeps three generators for each learner, two of them as saved states.
    private const double GeneratorBytes = 32_000;

    private readonly PythonClass source;

    internal PythonLearnerOptions(PythonClass source) => this.source = source;

    public override string Reword(string message) => PythonWords.For(message);

    public override bool IsExact(Problem problem) => (bool)source.Ask("is_exact", this, problem);

    public override double Bound(Problem problem) => source.Ask("bound", this, problem).Number();

    public override double StateBytes(Problem problem) => GeneratorBytes;

    public override void Assess(Problem problem, Assessment assessment) => source.Assess(this, problem, assessment);

    public override ILearner Create(Problem problem, RandomStream random) =>
        new PythonLearner(source, this, problem, random);
}

public record PythonEnvironmentOptions : EnvironmentOptions
{
    private readonly PythonClass source;

    internal PythonEnvironmentOptions(PythonClass source) => this.source = source;

    public override string Reword(string message) => PythonWords.For(message);

    public override World Prepare(Assessment assessment)
    {
        var described = source.Ask(source.Command("world", this, problem: null).ToJsonString());
        World world = null!;
        world = Problems.ReadWorld(described, random => new PythonEnvironment(source, this, world, random));
        if (world.Class.Dimension > 0 && !source.Has("observe"))
            throw new RefusalException("it has contexts, so it needs observe() in place of means().");
        Require("present_arms", world.HasAbsentArms, "has_absent_arms");
        Require("reward_delay", world.MeanDelay > 0, "mean_delay");
        Require("arm_value", world.ArmValues.Count > 0, "arm_values");
        Require("merits", world.HasMerit, "has_merit");
        Require("signal", world.SendsSignals, "sends_signals");
        Require("applicant_attributes", world.Attributes.Count > 0, "attributes");
        Require("applicant_detail", world.Details.Count > 0, "details");
        return world;
    }

    private void Require(string method, bool isNeeded, string declared)
    {
        if (isNeeded && !source.Has(method))
            throw new RefusalException($"its world() sets {declared}, so it needs the method {method}().");
    }
}

public record PythonNotionOptions : NotionOptions
{
    private readonly PythonClass source;

    internal PythonNotionOptions(PythonClass source) => this.source = source;

    public override string Reword(string message) => PythonWords.For(message);

    public override WorldFeatures Serves => source.Worlds;

    public override bool IsRule => source.Is("is_rule");

    public override bool NeedsDistribution => source.Is("needs_chances");

    public override bool IsMemoryless => source.Is("is_memoryless");

    public override bool HasBenchmark => source.Is("has_benchmark");

    public override void Assess(Problem problem, Assessment assessment) => source.Assess(this, problem, assessment);

    public override INotion Create(Problem problem) => new PythonNotion(source, this, problem);
}

public record PythonMetricOptions : MetricOptions
{
    private readonly PythonClass source;

    internal PythonMetricOptions(PythonClass source) => this.source = source;

    public override string Reword(string message) => PythonWords.For(message);

    public override WorldFeatures Serves => source.Worlds;

    public override void Assess(Problem problem, Assessment assessment) => source.Assess(this, problem, assessment);

    public override IMetric Create(Problem problem) => new PythonMetric(source, this, problem);
}

public record PythonArmMetricOptions : ArmMetricOptions
{
    private readonly PythonClass source;

    internal PythonArmMetricOptions(PythonClass source) => this.source = source;

    public override string Reword(string message) => PythonWords.For(message);

    public override WorldFeatures Serves => source.Worlds;

    public override void Assess(Problem problem, Assessment assessment) => source.Assess(this, problem, assessment);

    public override IArmMetric Create(Problem problem) => new PythonArmMetric(source, this, problem);
}

public record PythonRoundMetricOptions : RoundMetricOptions
{
    private readonly PythonClass source;

    internal PythonRoundMetricOptions(PythonClass source) => this.source = source;

    public override string Reword(string message) => PythonWords.For(message);

    public override WorldFeatures Serves => source.Worlds;

    public override double Power => source.Power;

    public override void Assess(Problem problem, Assessment assessment) => source.Assess(this, problem, assessment);

    public override IRoundMetric Create(Problem problem) => new PythonRoundMetric(source, this, problem);
}
