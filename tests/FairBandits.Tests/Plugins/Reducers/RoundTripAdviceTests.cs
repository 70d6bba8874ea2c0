using System.Text.RegularExpressions;
using static FairBandits.Tests.Plugins.Contextual;

namespace FairBandits.Tests.Plugins.Reducers;

public class RoundTripAdviceTests
{
    private const string Coin = """{ "type": "stochastic", "means": [0.55] }""";

    [Theory]
    [InlineData(Coin, "\"tabular\"", 0.4, null, 2000)]
    [InlineData(Coin, "\"tabular\"", 0.4, 0.2, 1e6)]
    [InlineData(Coin, "\"tabular\"", 0.1, 0.001, 1e4)]
    [InlineData(Coin, "\"tabular\", \"doubling\": true", 0.4, 0.2, 1e4)]
    [InlineData(Linear, "\"ellipsoid\"", 0.4, null, 1e4)]
    public void Each_remedy_ends_every_warning(
        string environment, string learner, double outer, double? inner, double rounds)
    {
        string warning = Assert.Single(Assess(RoundTrip(environment, learner, outer, inner, rounds)).Warnings);
        var remedies = Remedies(warning, outer, rounds);
        Assert.NotEmpty(remedies);
        Assert.All(remedies, remedy =>
            Assert.Empty(Assess(RoundTrip(environment, learner, remedy.Outer, remedy.Inner, remedy.Rounds)).Warnings));
    }

    [Fact]
    public void After_each_remedy_the_learner_predicts_within_its_epsilon()
    {
        string warning = Assess(RoundTrip(Coin, "\"tabular\"", 0.4, null, 50_000)).Warnings.Single();
        var remedies = Remedies(warning, 0.4, 50_000);
        Assert.Equal(2, remedies.Count);
        Assert.All(remedies, remedy => Assert.InRange(
            Sim.Run(RoundTrip(Coin, "\"tabular\"", remedy.Outer, remedy.Inner, remedy.Rounds))
                .Cells[0].Summary.MaxError ?? double.NaN,
            0,
            remedy.Outer));
    }

    private static List<(double Inner, double Outer, double Rounds)> Remedies(
        string warning, double outer, double rounds) =>
    [
        .. from match in Regex.Matches(
            warning, """inner "epsilon" of (0\.\d+)(?: with ([\d,]+) rounds| with an outer "epsilon" of (0\.\d+))?""")
           let values = match.Groups.Values.Skip(1)
               .Select(part => part.Success ? double.Parse(part.Value) : (double?)null)
               .ToArray()
           select (values[0].Value, values[2] ?? outer, values[1] ?? rounds),
    ];

    private static string RoundTrip(string environment, string learner, double outer, double? inner, double rounds)
    {
        string epsilon = inner is null ? "" : $", \"epsilon\": {inner}";
        string algorithm = $$"""{ "type": "kwik-to-fair", "learner": {{learner}}{{epsilon}} }""";
        return Learning(
            environment, $$"""{ "type": "fair-to-kwik", "epsilon": {{outer}}, "algorithm": {{algorithm}} }""", rounds);
    }
}
