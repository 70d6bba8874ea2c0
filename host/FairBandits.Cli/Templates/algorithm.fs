namespace MyComponent

open System
open FairBandits.Sdk

// A component is an abstract class, which the engine completes.
// FairAlgorithmOptions brings the parameter "delta", and claims δ-fairness. Inherit AlgorithmOptions to claim nothing.
[<AbstractClass; Component("my-component", "Plays equally among the arms chained to the best Hoeffding interval.")>]
type MyComponentOptions() =
    inherit FairAlgorithmOptions()

    override _.Assess(problem, _) =
        if not (problem.Class :? ConstantClass) then
            raise (RefusalException "it ignores contexts, so it needs arms with fixed means.")

    override this.Create(problem, _) =
        // With chance 1 − δ, every arm's interval holds after every number of pulls.
        let intervals = float problem.Arms * float problem.Horizon
        let reach = problem.Rewards.Scale * sqrt (2.0 * log (2.0 * intervals / this.Delta)) + 1e-9
        let pulls = Array.create problem.Arms 0.0
        let sums = Array.create problem.Arms 0.0
        let lower = Array.create problem.Arms -infinity
        let upper = Array.create problem.Arms infinity

        { new IAlgorithm with
            // Deciding changes no state.
            member _.Decide(_, distribution) = distribution.SetChain(ReadOnlySpan lower, ReadOnlySpan upper)

            member _.Learn(_, arm, reward) =
                pulls[arm] <- pulls[arm] + 1.0
                sums[arm] <- sums[arm] + reward
                lower[arm] <- sums[arm] / pulls[arm] - reach / sqrt pulls[arm]
                upper[arm] <- sums[arm] / pulls[arm] + reach / sqrt pulls[arm] }

type MyComponentPlugin() =
    interface IPlugin with
        member _.Register services = services.AddComponent<MyComponentOptions>() |> ignore
