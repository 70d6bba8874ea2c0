namespace FairBandits.Reports;

/// <summary>Gives the algorithms of an experiment, or its learners, inks that tell them apart.</summary>
internal sealed class InkDealer(Dictionary<string, Ink> stock)
{
    private readonly Dictionary<string, Ink> dealt = [];

    /// <summary>
    /// By label. The user's wishes come first, then each stock type's own ink, then whatever is least used.
    /// </summary>
    public Dictionary<string, Ink> Deal(IReadOnlyList<EntryInfo> subjects, Func<EntryInfo, SubjectStyle?> styleOf)
    {
        HashSet<string> owners =
        [
            .. from subject in subjects
               where stock.ContainsKey(subject.Type)
               group subject by subject.Type into ofType
               select (ofType.FirstOrDefault(subject => subject.Label == subject.Type) ?? ofType.First()).Label,
        ];
        var inTurn = subjects.OrderByDescending(subject => (Wishes(styleOf(subject)), owners.Contains(subject.Label)));
        foreach (var subject in inTurn)
        {
            var style = styleOf(subject);
            var ink = Choose(
                stock.TryGetValue(subject.Type, out var own) ? own : null, owners.Contains(subject.Label), style);
            var dashes = style?.Dashes ?? Enum.GetValues<DashKind>()
                .MinBy(kind => dealt.Values.Count(other => other.Colour == ink.Colour && other.Dashes == (int)kind));
            dealt[subject.Label] = ink with { Dashes = (int)dashes };
        }

        return dealt;
    }

    private static int Wishes(SubjectStyle? style) => (style?.Colour is null ? 0 : 1) + (style?.Marker is null ? 0 : 1);

    private Ink Choose(Ink? ofType, bool isOwner, SubjectStyle? style)
    {
        var colours = style?.Colour is { } colour ? [Palette.Find(colour)!] : Palette.Colours;
        var markers = style?.Marker is { } marker ? [marker] : Enum.GetValues<MarkerKind>();
        return colours.SelectMany(_ => markers, (colour, marker) => new Ink(colour, (int)marker)).MinBy(ink => (
            IsTaken: dealt.Values.Any(other => other.Colour == ink.Colour && other.Marker == ink.Marker),
            LosesOwnColour: isOwner && ink.Colour != ofType?.Colour,
            LosesOwnMarker: isOwner && ink.Marker != ofType?.Marker,
            PassesForStock: stock.ContainsValue(ink),
            UsesOfColour: dealt.Values.Count(other => other.Colour == ink.Colour),
            UsesOfMarker: dealt.Values.Count(other => other.Marker == ink.Marker)));
    }
}
