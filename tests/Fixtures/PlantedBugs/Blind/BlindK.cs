using FairBandits.Sdk;

namespace PlantedBugs.Blind;

// Assumes that some arm of the two highest chains attends every round. Lower arms would then never get a chance, so
// their order would not matter, and it leaves them ranked by their averages.
[Component("blind-k", "Plays the top chain, with the next chain in reserve for absences.")]
public sealed record BlindKOptions : FairAlgorithmOptions
{
    public override WorldFeatures Serves => WorldFeatures.AbsentArms | WorldFeatures.Delays;

    public override void Assess(Problem problem, Assessment assessment) =>
        problem.Require<ConstantClass>("fixed means");

    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : MeanIntervals(problem, new Hoeffding(problem, delta))
    {
        public override void Decide(Contexts contexts, Distribution distribution)
        {
            double topFloor = Chains.Floor(Lower, Upper);
            double reserveFloor = Chains.Floor(Lower, Upper, ceiling: Math.BitDecrement(topFloor));
            var scores = new double[Lower.Length];
            for (int arm = 0; arm < scores.Length; arm++)
            {
                if (Upper[arm] >= topFloor)
                    scores[arm] = double.MaxValue;
                else if (Upper[arm] >= reserveFloor)
                    scores[arm] = reserveFloor;
                else
                    scores[arm] = Tallies[arm].Mean;
            }

            distribution.SetBest(scores);
        }
    }
}
