using System.Text.RegularExpressions;
using static FairBandits.Reports.MarkerKind;

namespace FairBandits.Reports;

/// <summary>The report's colours, and the colour and marker that belong to each stock algorithm and learner.</summary>
internal static class Palette
{
    // Okabe and Ito's colour-blind safe set less its yellow, three of Tol's muted colours, and a grey.
    private static readonly (string Name, string Colour)[] Named =
    [
        ("blue", "#0072b2"), ("red", "#d55e00"), ("green", "#009e73"), ("pink", "#cc79a7"), ("orange", "#e69f00"),
        ("sky", "#56b4e9"), ("black", "#000000"), ("wine", "#882255"), ("olive", "#999933"), ("indigo", "#332288"),
        ("grey", "#8c8c8c"),
    ];

    // Readers compare figures across papers, so a row never changes.
    // A contextual algorithm has its classic kin's colour.
    private static readonly Dictionary<string, (string Colour, MarkerKind Marker)> Algorithms = new()
    {
        ["fair-bandits"] = ("blue", Circle),
        ["pairwise-fair"] = ("green", Square),
        ["ucb1"] = ("red", Triangle),
        ["thompson"] = ("pink", Diamond),
        ["kl-ucb"] = ("wine", TriangleDown),
        ["epsilon-greedy"] = ("olive", OpenSquare),
        ["uniform"] = ("grey", OpenCircle),
        ["sliding-ucb"] = ("black", OpenTriangle),
        ["exposure-ucb"] = ("indigo", Diamond),
        ["calibrated-thompson"] = ("sky", Circle),
        ["with-quota"] = ("orange", TriangleDown),
        ["interval-chaining"] = ("blue", Diamond),
        ["pairwise-linear"] = ("green", Circle),
        ["linucb"] = ("red", Square),
        ["lin-thompson"] = ("pink", TriangleDown),
        ["kwik-to-fair"] = ("indigo", OpenDiamond),
        ["kwik-ladder"] = ("orange", Triangle),
        ["conjunction-bandit"] = ("wine", Square),
        ["logistic-chaining"] = ("blue", Square),
        ["logistic-ucb"] = ("red", Diamond),
        ["accept-chained"] = ("blue", Triangle),
        ["chained"] = ("sky", Square),
        ["oful"] = ("red", TriangleDown),
        ["fair-greedy"] = ("olive", Circle),
        ["fair-ftrl"] = ("indigo", Triangle),
    };

    private static readonly Dictionary<string, (string Colour, MarkerKind Marker)> Learners = new()
    {
        ["coin"] = ("blue", Circle),
        ["tabular"] = ("green", Square),
        ["ellipsoid"] = ("red", Triangle),
        ["span"] = ("pink", Diamond),
        ["strehl-littman"] = ("orange", TriangleDown),
        ["conjunction"] = ("wine", OpenSquare),
        ["fair-to-kwik"] = ("sky", OpenCircle),
        ["enumeration"] = ("olive", OpenTriangle),
        ["union"] = ("indigo", OpenDiamond),
        ["noisy-union"] = ("indigo", Circle),
        ["partition"] = ("black", Square),
    };

    public static IEnumerable<string> Names => Named.Select(entry => entry.Name);

    public static IEnumerable<string> Colours => Named.Select(entry => entry.Colour);

    /// <summary>A name or <c>#rrggbb</c> as the latter; null if it is neither.</summary>
    public static string? Find(string colour)
    {
        string folded = colour.Trim().ToLowerInvariant().Replace("gray", "grey", StringComparison.Ordinal);
        return Regex.IsMatch(folded, "^#[0-9a-f]{6}$")
            ? folded
            : Array.Find(Named, entry => entry.Name == folded).Colour;
    }

    /// <summary>By component type.</summary>
    public static Dictionary<string, Ink> Stock(string subject) =>
        (subject == "learner" ? Learners : Algorithms)
            .ToDictionary(row => row.Key, row => new Ink(Find(row.Value.Colour)!, (int)row.Value.Marker));
}
