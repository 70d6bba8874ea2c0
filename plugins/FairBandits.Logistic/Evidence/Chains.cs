using FairBandits.Logistic.Fitting;

namespace FairBandits.Logistic.Evidence;

/// <summary>Turns comparisons into chances: an arm is favoured over another only if it beats that one.</summary>
internal sealed class Chains(Comparisons comparisons, int arms)
{
    // The arms present. The first few are chosen, and each of those beats all the rest once the chain is closed.
    private readonly int[] order = new int[arms];
    private readonly double[] ranks = new double[arms];
    private int present, chosen;

    /// <summary>Gives places to whole chains from the top. The first that does not fit shares what is left.</summary>
    public void Fill(Contexts contexts, Distribution distribution)
    {
        Begin(contexts);
        ChooseNextChain();
        if (chosen >= contexts.Places)
        {
            distribution.SetUniform(order.AsSpan(0, chosen));
            return;
        }

        // An arm's rank is higher the sooner its chain was chosen.
        Array.Fill(ranks, 0);
        for (int first = 0; ; ChooseNextChain())
        {
            foreach (int arm in order.AsSpan(first..chosen))
                ranks[arm] = arms - first;
            if (chosen >= contexts.Places)
                break;
            first = chosen;
        }

        distribution.SetBest(ranks);
    }

    /// <summary>Accepts all whose mean may be above the cost, and all who are chained to them.</summary>
    public void Accept(Contexts contexts, double cost, Distribution distribution)
    {
        Begin(contexts);
        for (int place = 0; place < present; place++)
        {
            if (Sigmoid.Mean(comparisons.Upper(order[place])) > cost)
                Choose(place);
        }

        Close(0);
        distribution.SetUniform(order.AsSpan(0, chosen));
    }

    private void Begin(Contexts contexts)
    {
        contexts.Present.CopyTo(order);
        present = contexts.Present.Length;
        chosen = 0;
    }

    private void ChooseNextChain()
    {
        if (chosen == present)
            return;
        int first = chosen, top = chosen;
        for (int place = first + 1; place < present; place++)
            top = comparisons.Score(order[place]) > comparisons.Score(order[top]) ? place : top;
        Choose(top);
        Close(first);
    }

    private void Close(int first)
    {
        for (int member = first; member < chosen; member++)
        {
            for (int place = chosen; place < present; place++)
            {
                if (!comparisons.Beats(order[member], order[place]))
                    Choose(place);
            }
        }
    }

    private void Choose(int place)
    {
        (order[chosen], order[place]) = (order[place], order[chosen]);
        chosen++;
    }
}
