using FairBandits.Engine.Json;
using FairBandits.Engine.Plugins;

namespace FairBandits.Engine.Planning;

/// <summary>An experiment's notions: those that it lists, and the rules that its algorithms claim.</summary>
internal sealed class NotionList(Catalog catalog, ComponentBinder binder, List<Entry> listed)
{
    private readonly List<Entry> unlisted = [];
    private readonly Dictionary<string, Entry> byJson =
        listed.DistinctBy(entry => entry.Json).ToDictionary(entry => entry.Json);

    /// <summary>The entry of a claimed rule: a listed one if it has the same parameters.</summary>
    /// <exception cref="RefusalException">No such rule is loaded, or it has no such parameters.</exception>
    public Entry Claimed(RuleClaim claim, Entry claimant)
    {
        var rule = claim.Rule ?? Bind(claim);
        var entry = new Entry(new Variant(claimant.Source, []), listed.Count + unlisted.Count, rule, null, []);
        if (byJson.TryAdd(entry.Json, entry))
            unlisted.Add(entry);
        return byJson[entry.Json];
    }

    /// <summary>Once all claims are in, labels each by its type, with its parameters if it has a namesake.</summary>
    public void LabelClaims()
    {
        HashSet<string> taken = [.. listed.Select(entry => entry.Label)];
        var ofType = listed.Concat(unlisted).CountBy(entry => entry.Type).ToDictionary();
        foreach (var entry in unlisted)
        {
            string label = ofType[entry.Type] == 1 ? entry.Type : SenseOf(entry);
            entry.Label = label;
            for (int number = 1; !taken.Add(entry.Label); number++)
                entry.Label = number == 1 ? $"{label} as claimed" : $"{label} as claimed #{number}";
        }
    }

    public string SenseOf(Entry notion) => NotionSense.Of(notion.Options, catalog.DefaultsOf(notion.Options.GetType()));

    private ComponentOptions Bind(RuleClaim claim)
    {
        var entry = claim.Parameters.Prepend((Name: "type", Value: (object)claim.Type))
            .Select(parameter => $"{ComponentJson.Quote(parameter.Name)}:{ComponentJson.Resolved(parameter.Value)}");
        try
        {
            var source = SourceParser.Parse($"{{{string.Join(',', entry)}}}", "the rule that it claims");
            return binder.Bind(source, typeof(NotionOptions));
        }
        catch (BadInputException error)
        {
            throw new RefusalException(error.Message);
        }
    }
}
