namespace FairBandits.Sdk;

/// <summary>The state of a sampling-only algorithm in one run.</summary>
public interface ISampler
{
    /// <summary>Draws an arm, using only <paramref name="random"/> and changing no state: the audit draws many times.</summary>
    int Draw(Contexts contexts, RandomStream random);

    /// <summary>
    /// Takes the place of <see cref="Draw"/> with cohorts, absent arms or delays. It usually draws a score for each
    /// arm, and passes them to <see cref="Distribution.SetBest"/>.
    /// </summary>
    void DrawCohort(Contexts contexts, RandomStream random, Distribution drawn) => drawn.SetArm(Draw(contexts, random));

    /// <summary>Learns the reward of the arm pulled.</summary>
    void Learn(Contexts contexts, int arm, double reward);
}
