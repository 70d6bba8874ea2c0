using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using FairBandits.Python.Processes;

namespace FairBandits.Python.Components;

/// <summary>
/// An instance of a Python class that lives for one run. What it is to learn waits, and goes with the next question.
/// </summary>
internal abstract class RemoteState : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.2);
    private static uint created;

    private readonly uint key = Interlocked.Increment(ref created);
    private readonly Lock talking = new();
    private readonly ProcessPool.Lease lease;
    private readonly List<(RandomStream Stream, ulong Seed)> seeds = [];
    private readonly double[] asked;
    private readonly List<double> taught = [];
    private Request pending;
    private bool hasAsked;
    private bool isDisposed;

    /// <param name="source">The class.</param>
    /// <param name="command">The command that starts the instance, so far.</param>
    /// <param name="roundLength">How many numbers a question about contexts has.</param>
    /// <param name="seed">The seed of the instance's own generator.</param>
    protected RemoteState(PythonClass source, JsonObject command, int roundLength, ulong seed)
    {
        Source = source;
        Seed = seed;
        asked = new double[roundLength];
        lease = source.Pool.Rent();
        try
        {
            var forgotten = new JsonArray();
            while (lease.Process.Dropped.TryDequeue(out uint dropped))
                forgotten.Add((JsonNode)dropped);
            command["forget"] = forgotten;
            lease.Process.Command(command.ToJsonString(), key, Seed);
        }
        catch
        {
            lease.Dispose();
            throw;
        }
    }

    // A reducer that predates disposal drops its states without a word.
    ~RemoteState() => lease?.Process.Dropped.Enqueue(key);

    protected PythonClass Source { get; }

    /// <summary>The seed of the instance's own generator.</summary>
    protected ulong Seed { get; }

    /// <summary>The contexts of the last question that had any.</summary>
    protected ReadOnlySpan<double> Asked => asked;

    /// <summary>If another thread is waiting for an answer, this is how a hung run is ended.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref isDisposed, true))
            return;
        GC.SuppressFinalize(this);
        bool isQuiet = talking.TryEnter(Patience);
        try
        {
            if (!isQuiet || !lease.Process.IsUsable)
                lease.Process.Dispose();
            else if (Send(Question.Close, Seed, default, "") is { Kind: ReplyKind.Json } opened)
                Source.Pool.Opened.Check(JsonNode.Parse(opened.Body)!);
        }
        finally
        {
            if (isQuiet)
                talking.Exit();
            lease.Dispose();
        }
    }

    /// <summary>
    /// Python has a generator for each of the engine's streams, so that draws from one never move another.
    /// </summary>
    protected ulong SeedOf(RandomStream stream, bool firstIsOwn = false)
    {
        foreach (var known in seeds)
        {
            if (known.Stream == stream)
                return known.Seed;
        }

        seeds.Add((stream, firstIsOwn && seeds.Count == 0 ? Seed : stream.NextUInt64()));
        return seeds[^1].Seed;
    }

    protected void Teach(ReadOnlySpan<double> contexts, int arm, double reward)
    {
        Flush();
        bool isKnown = contexts.Length == 0 || (hasAsked && contexts.SequenceEqual(asked));
        if (!isKnown)
            taught.AddRange(contexts);
        pending =
            new Request { Lesson = isKnown ? Lesson.AtLastContexts : Lesson.WithContexts, Arm = arm, Value = reward };
    }

    /// <summary>Takes a whole round's feedback, as <see cref="Lessons"/> writes it.</summary>
    protected void Teach(ReadOnlySpan<double> feedback)
    {
        Flush();
        taught.AddRange(feedback);
        pending = new Request { Lesson = Lesson.Feedback, Arm = feedback.Length };
    }

    protected Reply AskAbout(ReadOnlySpan<double> contexts, Question question, ulong seed)
    {
        contexts.CopyTo(asked);
        hasAsked = true;
        return Ask(question, seed, asked);
    }

    /// <summary>For questions that carry an arm or a count, and so have no room for a lesson.</summary>
    protected Reply AskOf(
        int arm, double mean, Question question, ulong seed, ReadOnlySpan<double> numbers = default, string text = "")
    {
        Flush();
        pending = new Request { Arm = arm, Value = mean };
        return Ask(question, seed, numbers, text);
    }

    protected Reply Ask(Question question, ulong seed, ReadOnlySpan<double> numbers = default, string text = "")
    {
        lock (talking)
        {
            ObjectDisposedException.ThrowIf(isDisposed, this);
            return Send(question, seed, numbers, text);
        }
    }

    /// <summary>Shows a judge a round. Until it has answered, it may ask back what its tick can be asked.</summary>
    protected Reply AskAbout(Tick tick, Ticks ticks, Question question, ulong seed, string text = "")
    {
        var numbers = ticks.Write(tick);
        var reply = AskOf(numbers.Length, 0, question, seed, numbers, text);
        while (reply.Kind is ReplyKind.AskPolicy or ReplyKind.AskMean)
        {
            ReadOnlySpan<double> result;
            try
            {
                result = ticks.Answer(tick, reply);
            }
            catch when (lease.Process.IsUsable)
            {
                Unwind(seed);
                throw;
            }

            reply = AskOf(0, 0, Question.Result, seed, result);
        }

        return reply;
    }

    // Python is still inside its call, which must end before the process can serve another run.
    private void Unwind(ulong seed)
    {
        const int failed = 1;
        try
        {
            if (AskOf(failed, 0, Question.Result, seed).Kind is ReplyKind.AskPolicy or ReplyKind.AskMean)
                lease.Process.Dispose();
        }
        catch (PythonException)
        {
            // It only repeats that there was no result. The cause is the one to report.
        }
    }

    private void Flush()
    {
        if (pending.Lesson != Lesson.None)
            Ask(Question.Flush, Seed);
    }

    private Reply Send(Question question, ulong seed, ReadOnlySpan<double> numbers, string text)
    {
        var request = pending with { Question = question, State = key, Seed = seed };
        pending = default;
        try
        {
            var lesson = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(taught));
            return text.Length == 0
                ? lease.Process.Exchange(request, lesson, MemoryMarshal.AsBytes(numbers))
                : lease.Process.Exchange(request, MemoryMarshal.AsBytes(numbers), Encoding.UTF8.GetBytes(text));
        }
        finally
        {
            taught.Clear();
        }
    }
}
