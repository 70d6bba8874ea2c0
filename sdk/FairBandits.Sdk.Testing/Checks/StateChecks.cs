using System.Reflection;

namespace FairBandits.Sdk.Testing;

/// <summary>Plays one run in several ways that must all give the same answers.</summary>
internal static class StateChecks
{
    private const string Valid = "valid answers";
    private const string Repeatable = "same seed, same result";
    private const string Isolated = "no state shared between runs";
    private const string Pure = "queries change no state";
    private const int FewestRounds = 3, MostRounds = 3000;
    // A slow component plays fewer rounds and problems, so as to leave the rest of the time to the search.
    private const double ShareOfTime = 0.5, PlaysOfProblem = 6;

    /// <summary>The first result says whether the component can be played at all.</summary>
    public static List<CheckResult> Run(IReadOnlyList<Probe> probes, Lookout lookout)
    {
        string[] names = probes[0].Component is EnvironmentOptions or SamplerOptions { DrawChangesState: true }
            ? [Valid, Repeatable, Isolated]
            : [Valid, Repeatable, Isolated, Pure];
        var found = new Dictionary<string, CheckResult>();
        long rounds = 0;
        int tried = 0;
        foreach (var probe in probes.TakeWhile(_ => tried == 0 || lookout.Deadline.ShareUsed < ShareOfTime))
        {
            double used = lookout.Deadline.ShareUsed;
            double until = used + (ShareOfTime - used) / (probes.Count - tried++) / PlaysOfProblem;
            foreach (var (name, detail) in Findings(probe, lookout, until, ref rounds))
                found.TryAdd(name, probe.Fail(name, detail));
            if (found.ContainsKey(Valid) || found.ContainsKey(Repeatable))
                return [.. names.Select(name => found.GetValueOrDefault(name) ?? Untried(name))];
        }

        return [.. names.Select(name => found.GetValueOrDefault(name) ?? Passed(name))];

        CheckResult Untried(string name) =>
            name == Valid ? Passed(name) : CheckResult.Skip(name, "it needs a run that can be repeated");

        CheckResult Passed(string name) => CheckResult.Pass(
            name, $"in {Plural.Count(rounds, "round")} of {Plural.Count(tried, "problem")}");
    }

    public static string Explain(Exception error) => error is NonsenseException ? error.Message : $"it threw {error}";

    private static List<(string Check, string Detail)> Findings(
        Probe probe, Lookout lookout, double until, ref long rounds)
    {
        using var post = lookout.Enter(probe with { Replicates = 2 });
        var component = probe.Component;
        var cell = probe.ToCell();
        Trial? current = null;
        List<Trial> started = [];
        try
        {
            List<ulong> first = [.. Play(Start(1))
                .TakeWhile((_, round) => round < FewestRounds || lookout.Deadline.ShareUsed <= until)];
            rounds += first.Count;
            string statics = StaticFields(component.GetType(), current!.State.GetType());
            if (Departure(Play(Start(1))) is { } again)
            {
                List<(string, string)> findings =
                [
                    (Repeatable, $"two runs with one seed part in round {again}. Draw only from the RandomStream that "
                        + "you are given, and keep no state in static fields or in the options."),
                ];
                if (statics.Length > 0)
                    findings.Add((Isolated, $"a second run differs from the first.{statics}"));
                return findings;
            }

            var found = new List<(string, string)>();
            if (Departure(Play(Start(1), beside: Start(2))) is { } together)
                found.Add((Isolated, $"a run changes in round {together} when another is played beside it, as "
                    + $"happens on every core. Keep all state in the object that Create returns.{statics}"));
            var queried = Start(1);
            queried.IsQueried = !cell.Info.IsUnaudited;
            if (Departure(Play(queried)) is { } asked)
                found.Add((Pure, $"extra queries change its answers from round {asked} on. {Rule(component)}"));
            return found;

            int? Departure(IEnumerable<ulong> other)
            {
                int same = first.Zip(other).TakeWhile(pair => pair.First == pair.Second).Count();
                return same < first.Count ? same + 1 : null;
            }
        }
        catch (Exception error) when (!lookout.Deadline.Token.IsCancellationRequested)
        {
            string when = current is { Run.Round: > 0 } ? $"in round {current.Run.Round}" : "before round 1";
            return [(Valid, $"{when}: {Explain(error)}")];
        }
        finally
        {
            started.ForEach(trial => trial.Dispose());
        }

        Trial Start(int replicate)
        {
            started.Add(current = Trial.For(component, cell, replicate));
            post.Follow(current.Run);
            current.Start();
            return current;
        }

        void Step(Trial trial) => post.Follow(trial.Run).AdvanceTo(trial.Run.Round + 1, lookout.Deadline.Token);

        IEnumerable<ulong> Play(Trial trial, Trial? beside = null)
        {
            for (current = trial; trial.Run.Round < Math.Min(probe.Rounds, MostRounds);)
            {
                if (beside is not null)
                    Step(beside);
                Step(trial);
                yield return trial.History;
            }
        }
    }

    private static string Rule(ComponentOptions component) => component switch
    {
        LearnerOptions => "Predict must change no state: learn and count only in Learn.",
        MetricOptions => "Reading Value must change no state.",
        NotionOptions => "Explain must change no state.",
        SamplerOptions => "Draw must change no state, and use only the stream passed to it. "
            + "If it cannot, set DrawChangesState (in Python, derive from Policy).",
        _ => "Decide and Report must change no state, and Learn must use the contexts passed to it.",
    };

    private static string StaticFields(params Type[] types)
    {
        const BindingFlags statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        string[] names = [.. types.Distinct().SelectMany(type => type.GetFields(statics))
            .Where(field => !field.IsLiteral)
            .Where(field => !(field.IsInitOnly && (field.FieldType.IsValueType || field.FieldType == typeof(string))))
            .Select(field => $"{field.DeclaringType!.Name}.{field.Name.TrimStart('<').Split('>')[0]}")];
        return names.Length == 0 ? "" : $" Static state is shared by all runs: look at {string.Join(", ", names)}.";
    }
}
