using FairBandits.Python.Processes;

namespace FairBandits.Python.Components;

/// <summary>
/// The state of a Python learner. Reducers repeat their questions, and predicting changes no state, so a repeat is
/// answered from memory. The first repeats and a sample of later ones are still put, so that `check` sees a learner
/// that breaks the rule; after one different answer, all are.
/// </summary>
internal sealed class PythonLearner(PythonClass source, LearnerOptions options, Problem problem, RandomStream random)
    : RemoteState(source, source.Command("start", options, problem), problem.Dimension, random.NextUInt64()),
        ILearner
{
    private const int FirstRepeats = 50, LaterSpacing = 200;

    private double? answer;
    private bool hasAnswer;
    private bool isSteady = true;
    private long repeats;

    public double? Predict(ReadOnlySpan<double> context)
    {
        bool isRepeat = hasAnswer && context.SequenceEqual(Asked);
        if (isRepeat && isSteady && ++repeats > FirstRepeats && repeats % LaterSpacing != 0)
            return answer;

        var reply = AskAbout(context, Question.Predict, Seed);
        double? fresh = reply.Kind == ReplyKind.Nothing ? null : reply.Numbers[0];
        if (!double.IsFinite(fresh.GetValueOrDefault()))
        {
            throw Source.Mistake(
                "predict", $"returned {fresh}. A prediction is a finite number, or None for \"I don't know\".");
        }

        isSteady &= !isRepeat || fresh == answer;
        hasAnswer = true;
        return answer = fresh;
    }

    public void Learn(ReadOnlySpan<double> context, double label)
    {
        hasAnswer = false;
        Teach(context, 0, label);
    }
}
