namespace FairBandits.Sdk;

/// <summary>
/// Marks an environment's state whose contexts and means never change after round 1, and whose rewards are independent
/// of each other. If its world declares <see cref="RewardModel.Bernoulli"/>, an experiment with <c>"leap": true</c> may
/// then observe it once, and draw the rewards from the means without asking it.
/// </summary>
public interface ILeapingEnvironment : IEnvironment;
