namespace MyComponent

open System
open FairBandits.Sdk

// A component is an abstract class, which the engine completes.
// LearnerOptions brings the parameters "epsilon" and "delta", which a reducer sets for you.
[<AbstractClass; Component("my-component", "Learns one mean to within ε by averaging enough labels.")>]
type MyComponentOptions() =
    inherit LearnerOptions()

    // The most times it says "I don't know". By Hoeffding's inequality, this many labels suffice.
    override this.Bound problem =
        if problem.Rewards.IsNoiseless then 1.0
        else ceil (2.0 * (problem.Rewards.Scale / this.Epsilon) ** 2.0 * log (2.0 / this.Delta))

    override _.Assess(problem, _) =
        if not (problem.Class :? ConstantClass) then
            raise (RefusalException "it ignores contexts, so it needs arms with fixed means.")

    override this.Create(problem, _) =
        let needed = this.Bound problem
        let labels = ref 0.0
        let sum = ref 0.0

        { new ILearner with
            // An empty value means "I don't know". Predicting must change no state.
            member _.Predict _ = if labels.Value < needed then Nullable() else Nullable(sum.Value / labels.Value)

            member _.Learn(_, label) =
                labels.Value <- labels.Value + 1.0
                sum.Value <- sum.Value + label }

type MyComponentPlugin() =
    interface IPlugin with
        member _.Register services = services.AddComponent<MyComponentOptions>() |> ignore
