namespace MyComponent

open FairBandits.Sdk

// A component is an abstract class, which the engine completes.
[<AbstractClass>]
[<Component("my-component", "Equal arms with mean ½, but for one, drawn in each replicate, that is better by a gap.")>]
type MyComponentOptions() =
    inherit EnvironmentOptions()

    [<Parameter("The number of arms.", Min = 2.0, Max = 100000.0)>]
    member val Arms = 4 with get, set

    [<Parameter("How much better the best arm is.", Min = 0.0, Max = 0.5)>]
    member val Gap = 0.3 with get, set

    // Runs once, so read files here. The class and the reward model are all that algorithms are told.
    override this.Prepare _ =
        let create (instance: RandomStream) =
            let best = instance.NextInt this.Arms
            let isWritten = ref false

            { new IEnvironment with
                // The spans keep their numbers between rounds. Returning false, for "nothing changed", spares the audit work.
                member _.Observe(_, means, _) =
                    let isFirst = not isWritten.Value
                    if isFirst then
                        means.Fill 0.5
                        means[best] <- 0.5 + this.Gap
                        isWritten.Value <- true
                    isFirst

                member _.Reward(_, mean, random) = random.NextBernoulli mean }

        World(this.Arms, ConstantClass(), RewardModel.Bernoulli, create)

type MyComponentPlugin() =
    interface IPlugin with
        member _.Register services = services.AddComponent<MyComponentOptions>() |> ignore
