using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FairBandits.Python.Components;

/// <summary>Problems, function classes and reward models as Python has them.</summary>
internal static class Problems
{
    public static JsonObject Encode(Problem problem) => new()
    {
        ["arms"] = problem.Arms,
        ["horizon"] = problem.Horizon,
        ["functions"] = Encode(problem.Class as NamedClass ?? NamedClass.For(problem.Class)),
        ["rewards"] = new JsonObject
        {
            ["scale"] = problem.Rewards.Scale,
            ["bounded"] = problem.Rewards.IsBounded,
            ["binary"] = problem.Rewards.IsBinary,
        },
        ["places"] = problem.Places,
        ["has_absent_arms"] = problem.HasAbsentArms,
        ["mean_delay"] = problem.MeanDelay,
        ["batch_size"] = problem.BatchSize,
        ["drifts"] = problem.Drifts,
        ["reacts"] = problem.Reacts,
        ["feature_names"] = problem.FeatureNames.ToJson(),
        ["has_merit"] = problem.HasMerit,
        ["acceptance_cost"] = problem.AcceptanceCost,
        ["reveals_all_rewards"] = problem.RevealsAllRewards,
        ["sends_signals"] = problem.SendsSignals,
        ["shares_weights"] = problem.SharesWeights,
        ["possible_rounds"] = problem.PossibleRounds is { } rounds ? new JsonArray([.. rounds.Select(Encode)]) : null,
        ["attributes"] = Encode(problem.Attributes),
    };

    public static JsonObject Encode(IEnumerable<AttributeInfo> attributes) =>
        new(attributes.Select(attribute => KeyValuePair.Create(attribute.Name, (JsonNode?)attribute.Values.ToJson())));

    public static World ReadWorld(JsonNode described, Func<RandomStream, IEnvironment> create)
    {
        int arms = (int)described["arms"]!;
        return new World(arms, ReadClass(described["functions"]!), ReadRewards(described["rewards"]!), create)
        {
            ArmNames = described["armNames"].TextList(),
            Drifts = (bool)described["drifts"]!,
            Reacts = (bool)described["reacts"]!,
            Places = (int)described["places"]!,
            HasAbsentArms = (bool)described["hasAbsentArms"]!,
            MeanDelay = described["meanDelay"].Number(),
            FeatureNames = described["featureNames"].TextList(),
            ArmValues = described["armValues"].TextList()!,
            Caveat = (string?)described["caveat"],
            HasMerit = (bool)described["hasMerit"]!,
            AcceptanceCost = described["acceptanceCost"]?.Number(),
            RevealsAllRewards = (bool)described["revealsAllRewards"]!,
            SendsSignals = (bool)described["sendsSignals"]!,
            SharesWeights = (bool)described["sharesWeights"]!,
            PossibleRounds = described["possibleRounds"]?.AsArray().Select(round => ReadRound(round!, arms)).ToList(),
            Attributes = [.. described["attributes"]!.AsObject()
                .Select(one => new AttributeInfo(one.Key, one.Value.TextList()!))],
            Details = described["details"].TextList()!,
        };
    }

    private static PossibleRound ReadRound(JsonNode described, int arms)
    {
        double[] numbers = [.. described.AsArray().Select(number => number.Number())];
        return arms > 0 && (numbers.Length - 1) % arms == 0
            ? new PossibleRound(new Contexts(numbers[1..], arms), Chance: numbers[0])
            : throw new RefusalException("each of its possible_rounds needs a context for each arm.");
    }

    private static JsonArray Encode(PossibleRound round)
    {
        var encoded = new JsonArray(round.Chance);
        for (int arm = 0; arm < round.Contexts.Arms; arm++)
            encoded.Add((JsonNode)new JsonArray([.. round.Contexts[arm].ToArray().Select(number => (JsonNode)number)]));
        return encoded;
    }

    private static FunctionClass ReadClass(JsonNode described)
    {
        string name = (string)described["name"]!;
        int dimension = (int)described["dimension"]!;
        var parameters =
            described["parameters"]!.AsObject().ToDictionary(member => member.Key, member => member.Value.Number());
        return name switch
        {
            "constant" or "drifting" when dimension != 0 =>
                throw new RefusalException(
                    $"its function class \"{name}\" has no contexts, so its dimension must be 0."),
            "constant" => new ConstantClass(),
            "drifting" => new DriftingClass(),
            "linear" => new LinearClass(dimension, Positive("weight_norm")),
            "logistic" when parameters.ContainsKey("weight_norm") =>
                new LogisticClass(dimension, Positive("weight_norm")),
            "tabular" => new TabularClass(dimension, Positive("size")),
            "conjunction" => new ConjunctionClass(dimension),
            _ => new NamedClass(name, dimension, parameters),
        };

        double Positive(string parameter) =>
            parameters.GetValueOrDefault(parameter) is > 0 and < double.PositiveInfinity and var value
                ? value
                : throw new RefusalException(
                    $"its function class \"{name}\" needs a positive number as its parameter \"{parameter}\".");
    }

    private static RewardModel ReadRewards(JsonNode described)
    {
        double scale = (double)described["scale"]!;
        bool isBounded = (bool)described["bounded"]!;
        if (!isBounded)
        {
            return scale > 0
                ? RewardModel.SubGaussian(scale)
                : throw new RefusalException("its rewards are unbounded, so their scale must be positive.");
        }

        if (scale == 0)
            return RewardModel.Noiseless;
        return (bool)described["binary"]! ? RewardModel.Bernoulli : RewardModel.Bounded;
    }

    private static JsonObject Encode(NamedClass functions) => new()
    {
        ["name"] = functions.Name,
        ["dimension"] = functions.Dimension,
        ["parameters"] = new JsonObject(
            functions.Parameters.Select(pair => KeyValuePair.Create(pair.Key, PythonClass.Encode(pair.Value)))),
    };

    /// <summary>A function class that is only a name and some numbers.</summary>
    private sealed record NamedClass(string Name, int Dimension, Dictionary<string, double> Parameters)
        : FunctionClass(Dimension)
    {
        public override string Description => $"functions of the class \"{Name}\"";

        /// <summary>
        /// LinearClass is "linear", and its WeightNorm is "weight_norm". So it goes for any plugin's class.
        /// </summary>
        public static NamedClass For(FunctionClass functions)
        {
            string name = functions.GetType().Name;
            var numbers = functions.GetType().GetProperties()
                .Where(property => property.Name is not (nameof(Dimension) or nameof(ContextCount))
                    && property.GetIndexParameters().Length == 0)
                .Where(property =>
                    Type.GetTypeCode(property.PropertyType) is >= TypeCode.SByte and <= TypeCode.Decimal);
            return new NamedClass(
                JsonNamingPolicy.KebabCaseLower.ConvertName(
                    name.EndsWith("Class", StringComparison.Ordinal) ? name[..^"Class".Length] : name),
                functions.Dimension,
                numbers.ToDictionary(
                    property => JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name),
                    property => Convert.ToDouble(property.GetValue(functions), CultureInfo.InvariantCulture)));
        }
    }
}
