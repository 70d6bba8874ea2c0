namespace FairBandits.Simulation;

/// <summary>Adds up how the applicants with each value of each attribute fare, and how unfair a run is.</summary>
internal sealed class People : IMetric
{
    public const string VictimColumn = "victim";

    public static readonly string[] Columns =
    [
        "applicants", "quality", "chance", "qualified_chance", "passed_over", "favoured", VictimColumn, "beneficiary",
    ];

    public static readonly string[] UnfairnessColumns =
        ["early_unfair_share", "late_unfair_share", "mean_gap", "largest_gap"];

    private readonly Problem problem;
    private readonly Standings standings;
    private readonly Sums[][] byAttribute;
    private readonly (Sums[] Of, int Value)[] inOrder;
    // Early and late rounds are the first and the last tenth.
    private readonly long tenth;
    private long earlyUnfair, lateUnfair, unfair;
    private double gaps, largestGap;
    private bool isSampled;

    public People(Problem problem)
    {
        this.problem = problem;
        standings = new Standings(problem);
        byAttribute = [.. problem.Attributes.Select(attribute => new Sums[attribute.Values.Count])];
        inOrder = [.. byAttribute.SelectMany(sums => sums.Select((_, value) => (sums, value)))];
        tenth = (problem.Horizon + 9) / 10;
    }

    public int Values => inOrder.Length;

    public double? Value => null;

    /// <summary>The position of an applicant's value, once it is seen to be one.</summary>
    public static int ValueOf(Tick tick, int attribute, int arm, int values)
    {
        int value = tick.Attribute(attribute, arm);
        if ((uint)value >= (uint)values)
            Reject(value, attribute, arm);
        return value;

        static void Reject(int value, int attribute, int arm) => throw new NonsenseException(
            $"it gave arm {arm + 1} the value index {value} of attribute {attribute + 1}, which has no such value.");
    }

    public double? Victim(int index) => SumsOf(index) is { Applicants: > 0 } sums ? sums.Victim / sums.Applicants : null;

    public void Observe(Tick tick)
    {
        isSampled = tick.Distribution is null;
        foreach (ref readonly var one in standings.Of(tick))
        {
            double mean = tick.Means[one.Arm];
            double lost = double.MaxNative(0, one.Deserved - one.Chance);
            double won = double.MaxNative(0, one.Chance - one.Deserved);
            for (int attribute = 0; attribute < byAttribute.Length; attribute++)
            {
                var ofValues = byAttribute[attribute];
                ref var sums = ref ofValues[ValueOf(tick, attribute, one.Arm, ofValues.Length)];
                sums.Applicants++;
                sums.Quality += mean;
                sums.Chance += one.Chance;
                sums.QualifiedChance += one.Chance * mean;
                sums.PassedOver += one.IsPassedOver ? 1 : 0;
                sums.Favoured += one.IsFavoured ? 1 : 0;
                sums.Victim += lost;
                sums.Beneficiary += won;
            }
        }

        if (standings.Gap is not { } gap)
            return;
        unfair++;
        earlyUnfair += tick.Round <= tenth ? 1 : 0;
        lateUnfair += tick.Round > problem.Horizon - tenth ? 1 : 0;
        gaps += gap;
        largestGap = double.MaxNative(largestGap, gap);
    }

    public void AddTo(RunResult result)
    {
        double[][] rows = [.. Enumerable.Range(0, Values).Select(index => RowOf(SumsOf(index)))];
        foreach (var (index, column) in Columns.Index())
            result.Values[Keys.OfPeople(column)] = Array.ConvertAll(rows, row => row[index]);
        if (isSampled)
            return;
        double?[] unfairness =
            [(double)earlyUnfair / tenth, (double)lateUnfair / tenth, gaps / unfair, unfair > 0 ? largestGap : null];
        foreach (var (column, value) in UnfairnessColumns.Zip(unfairness))
            result.Set(column, value);
    }

    private Sums SumsOf(int index) => inOrder[index].Of[inOrder[index].Value];

    // A value that nobody had gives 0/0, which is empty.
    private double[] RowOf(Sums sums)
    {
        double count = sums.Applicants;
        return
        [
            count,
            sums.Quality / count,
            sums.Chance / count,
            problem.Rewards.IsBounded ? sums.QualifiedChance / sums.Quality : RunResult.Empty,
            isSampled ? RunResult.Empty : sums.PassedOver / count,
            isSampled ? RunResult.Empty : sums.Favoured / count,
            sums.Victim / count,
            sums.Beneficiary / count,
        ];
    }

    private struct Sums
    {
        public long Applicants, PassedOver, Favoured;
        public double Quality, Chance, QualifiedChance, Victim, Beneficiary;
    }
}
