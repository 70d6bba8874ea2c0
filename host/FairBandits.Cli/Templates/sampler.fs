namespace MyComponent

open FairBandits.Sdk

// A component is an abstract class, which the engine completes.
[<AbstractClass; Component("my-component", "Thompson sampling with a Beta prior.")>]
type MyComponentOptions() =
    inherit SamplerOptions()

    [<Parameter("The successes, and the failures, that each arm starts with.", Above = 0.0)>]
    member val Prior = 1.0 with get, set

    override _.Assess(problem, _) =
        if not problem.Rewards.IsBounded then
            raise (RefusalException "it needs rewards in [0,1].")

    override this.Create(problem, _) =
        let wins = Array.create problem.Arms this.Prior
        let losses = Array.create problem.Arms this.Prior
        let arms = [| 0 .. problem.Arms - 1 |]

        { new ISampler with
            // The audit draws many times, so drawing must change no state.
            member _.Draw(_, random) = arms |> Array.maxBy (fun arm -> random.NextBeta(wins[arm], losses[arm]))

            member _.Learn(_, arm, reward) =
                wins[arm] <- wins[arm] + reward
                losses[arm] <- losses[arm] + 1.0 - reward }

type MyComponentPlugin() =
    interface IPlugin with
        member _.Register services = services.AddComponent<MyComponentOptions>() |> ignore
