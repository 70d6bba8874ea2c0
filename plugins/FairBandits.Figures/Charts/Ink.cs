namespace FairBandits.Figures;

/// <summary>How one subject is told from the others: by colour, and for print and colour blindness by marker and dashes too.</summary>
/// <param name="Colour">As <c>#rrggbb</c>.</param>
/// <param name="Marker">Which of the nine markers.</param>
/// <param name="Dashes">Which of the four dash patterns; 0 is solid.</param>
public readonly record struct Ink(string Colour, int Marker = 0, int Dashes = 0)
{
    private const int Markers = 6, DashPatterns = 4;

    // Okabe and Ito's colour-blind safe set, less its yellow, which is faint on white.
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

    public static Ink Grey { get; } = new("#666666");

    /// <summary>The first 28 all differ in their lines, and the first 42 in their markers.</summary>
    public static Ink Nth(int index) => new(Colours[index % Colours.Length], index % Markers, index / Colours.Length % DashPatterns);

    /// <summary>For things in order, from 0 to 1: viridis, short of its palest end.</summary>
    public static Ink Ranked(double position) => new(new ScottPlot.Colormaps.Viridis().GetColor(0.88 * position).ToStringRGB());
}
