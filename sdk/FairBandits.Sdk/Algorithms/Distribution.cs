using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace FairBandits.Sdk;

/// <summary>
/// A distribution over arms, reused from round to round. Every setter checks its input, and notices when the
/// distribution stays as it was.
/// </summary>
/// <remarks>
/// In a cohort, an arm's probability is its chance of a place, and they sum to <see cref="Contexts.Places"/>. An absent
/// arm must have none. <see cref="SetUniform()"/>, <see cref="SetBest"/> and <see cref="SetChain"/> see to both
/// themselves. Where any subset may be accepted, chances have any sum: a set of arms is accepted for certain, and those
/// two accept what is above the cost.
/// </remarks>
public sealed partial class Distribution
{
    /// <summary>Probabilities that differ by no more than this count as equal.</summary>
    public const double Tolerance = 1e-12;

    private const double SumTolerance = 1e-9;

    private readonly int[] support;
    private readonly int[] candidates;
    // An arm is in the support if its stamp is the current revision, so nothing needs clearing.
    private readonly long[] stamps;
    private double[] weights = [];
    private double[] cumulative = [];
    private int count;
    private double places = 1;
    private ArmSet? source;
    private long sourceRevision;

    /// <summary>A distribution over this many arms, not yet set.</summary>
    public Distribution(int arms)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(arms);
        (support, candidates, stamps) = (new int[arms], new int[arms], new long[arms]);
    }

    /// <summary>The number of arms.</summary>
    public int Arms => support.Length;

    /// <summary>The arms whose probability is not zero.</summary>
    public ReadOnlySpan<int> Support => new(support, 0, count);

    /// <summary>Rises whenever the distribution changes.</summary>
    internal long Revision { get; private set; } = 1;

    /// <summary>Whether it was set from probabilities, rather than as uniform over <see cref="Support"/>.</summary>
    internal bool IsWeighted { get; private set; }

    /// <summary>The probability of an arm.</summary>
    public double this[int arm] => !Supports(arm) ? 0 : IsWeighted ? weights[arm] : double.MinNative(1, places / count);

    /// <summary>Plays one arm for certain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetArm(int arm)
    {
        if (SetArmUnchecked(arm) && attendance is not null)
            RequirePossible();
    }

    /// <summary>Plays all arms equally.</summary>
    public void SetUniform()
    {
        if (count == Arms && !IsWeighted)
            return;
        if (attendance is not null)
        {
            SetUniformUnchecked(attendance.Present);
            return;
        }

        BeginChange();
        for (int arm = 0; arm < Arms; arm++)
            Add(arm);
    }

    /// <summary>Plays these arms equally.</summary>
    public void SetUniform(ReadOnlySpan<int> arms)
    {
        if (arms.IsEmpty && !AcceptsAny)
            Reject("The set of arms to play is empty.");
        if (SetUniformUnchecked(arms) && attendance is not null)
            RequirePossible();
    }

    /// <summary>Plays the arms of a kept set equally, in constant time while the set is unchanged.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetUniform(ArmSet arms)
    {
        if (arms != source || arms.Revision != sourceRevision)
            Adopt(arms);
    }

    /// <summary>
    /// Plays the arm with the highest score, or in a cohort of m the m highest; ties share the probability equally.
    /// </summary>
    public void SetBest(ReadOnlySpan<double> scores)
    {
        RequireOnePerArm(scores.Length);
        if (attendance is not null)
        {
            SetBestPresent(scores);
            return;
        }

        double best = double.NegativeInfinity;
        foreach (double score in scores)
        {
            if (double.IsNaN(score))
                Reject("A score is not a number.");
            best = double.MaxNative(best, score);
        }

        int tied = 0;
        for (int arm = 0; arm < scores.Length; arm++)
        {
            candidates[tied] = arm;
            tied += scores[arm] == best ? 1 : 0;
        }

        SetCandidates(tied);
    }

    /// <summary>Plays equally all arms chained to the highest interval. See <see cref="Chain"/>.</summary>
    /// <remarks>
    /// A cohort takes whole chains from the top while they fit, and the next chain shares the places left.
    /// </remarks>
    public void SetChain(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        RequireOnePerArm(lower.Length);
        if (attendance is null)
            SetCandidates(Chain.Find(lower, upper, candidates));
        else
            SetRanked(lower, upper);
    }

    /// <summary>
    /// Sets every arm's probability. They must be non-negative and sum to 1, or to the number of places.
    /// </summary>
    public void SetProbabilities(ReadOnlySpan<double> probabilities)
    {
        RequireOnePerArm(probabilities.Length);
        if (IsWeighted && tieredRevision != Revision && probabilities.SequenceEqual(weights))
            return;

        BeginWeights();
        double total = 0;
        for (int arm = 0; arm < probabilities.Length; arm++)
        {
            double probability = weights[arm] = probabilities[arm];
            if (!(probability >= 0))
                Reject($"Arm {arm + 1} has probability {probability}; probabilities must be non-negative numbers.");
            if (probability == 0)
                continue;
            cumulative[count] = total += probability;
            Add(arm);
        }

        if (!(Math.Abs(total - places) <= SumTolerance * places) && !AcceptsAny)
            Reject($"The probabilities sum to {total}, not to {places}.");
        IsWeighted = true;
        if (attendance is not null)
            RequirePossible();
    }

    /// <summary>Draws an arm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Sample(RandomStream random)
    {
        int place = count == 1 ? 0 : IsWeighted ? SampleWeighted(random) : random.NextInt(count);
        return support[place];
    }

    internal bool Supports(int arm) => stamps[arm] == Revision;

    private int SampleWeighted(RandomStream random)
    {
        int position = new ReadOnlySpan<double>(cumulative, 0, count - 1).BinarySearch(random.NextDouble() * cumulative[count - 1]);
        return position < 0 ? ~position : position + 1;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Adopt(ArmSet arms)
    {
        SetUniform(arms.Members);
        (source, sourceRevision) = (arms, arms.Revision);
    }

    private void SetCandidates(int length)
    {
        if (length == 1)
            SetArm(candidates[0]);
        else
            SetUniform(new ReadOnlySpan<int>(candidates, 0, length));
    }

    /// <summary>Does not ask whether these arms are present, or enough for the places.</summary>
    /// <returns>Whether the distribution changed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SetUniformUnchecked(ReadOnlySpan<int> arms)
    {
        if (!IsWeighted && arms.SequenceEqual(Support))
            return false;
        BeginChange();
        AddAll(arms);
        return true;
    }

    /// <inheritdoc cref="SetUniformUnchecked"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SetArmUnchecked(int arm)
    {
        if (count == 1 && support[0] == arm && !(IsWeighted && AcceptsAny))
            return false;
        BeginChange();
        Add(arm);
        return true;
    }

    // Add, with the fields in registers.
    private void AddAll(ReadOnlySpan<int> arms)
    {
        Span<long> stamped = stamps;
        Span<int> listed = support;
        long revision = Revision;
        for (int index = 0; index < arms.Length; index++)
        {
            int arm = arms[index];
            if ((uint)arm >= (uint)stamped.Length || stamped[arm] == revision)
                RejectArm(arm);
            stamped[arm] = revision;
            listed[index] = arm;
        }

        count = arms.Length;
    }

    private void BeginWeights()
    {
        if (weights.Length == 0)
            (weights, cumulative) = (new double[Arms], new double[Arms]);
        BeginChange();
    }

    private void BeginChange()
    {
        Revision++;
        (count, source, IsWeighted) = (0, null, false);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int arm)
    {
        if ((uint)arm >= (uint)stamps.Length || Supports(arm))
            RejectArm(arm);
        stamps[arm] = Revision;
        support[count++] = arm;
    }

    private void RequireOnePerArm(int length)
    {
        if (length != Arms)
            RejectLength(length);
    }

    private void RejectLength(int length) => Reject($"{length} numbers were given for {Arms} arms.");

    private void RejectArm(int arm) =>
        Reject((uint)arm < (uint)Arms ? $"Arm index {arm} is listed twice." : $"Arm index {arm} is outside 0 to {Arms - 1}.");

    [DoesNotReturn]
    private static void Reject(string reason) => throw new ArgumentException(reason);
}
