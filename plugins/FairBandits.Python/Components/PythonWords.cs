namespace FairBandits.Python.Components;

/// <summary>The engine's advice, in Python's names. Whole phrases are matched, to spare users' text.</summary>
internal static class PythonWords
{
    private static readonly (string CSharp, string Python)[] Phrases =
    [
        ("see \"Serves\" in the manual's page on worlds",
            "make it handle that and say so in its attribute \"worlds\", with the flags of fairbandits.Worlds"),
        ("the RandomStream that you are given", "self.rng, a method's rng or the global generators"),
        ("in static fields or in the options", "in the module or the class"),
        ("in the object that Create returns", "on self"),
        ("the stream passed to it", "its rng or the global generators"),
        ("set DrawChangesState (in Python, derive from Policy)", "derive from Policy, and set estimate_audit = True"),
        ("Decide must", "decide() must"),
        ("Draw must", "draw() must"),
        ("Predict must", "predict() must"),
        ("Explain must", "explain() must"),
        ("Learn must", "learn() must"),
        ("only in Learn", "only in learn()"),
        ("Reading Value must", "value() must"),
        ("Bound must", "bound() must"),
        ("Bound states", "bound() states"),
        ("Remove IsMemoryless", "Remove is_memoryless"),
        ("Remove NeedsDistribution", "Remove needs_chances"),
    ];

    public static string For(string message) => Phrases.Aggregate(
        message, (text, phrase) => text.Replace(phrase.CSharp, phrase.Python, StringComparison.Ordinal));
}
