using FairBandits.Benchmarks;

// Arguments pick sections by name; any other word keeps only the rows that contain it.
(string Name, Action<Workbench> Run)[] timings =
[
    ("ticks", TickBenchmarks.BesideYardstick),
    ("release", ReleaseBenchmarks.Beside),
    ("rivals", TickBenchmarks.BesideRivals),
    ("leaps", LeapBenchmarks.Speed),
    ("leap-all", PeerBenchmarks.LeapingEverywhere),
    ("peers", PeerBenchmarks.Beside),
    ("growth", TickBenchmarks.Growth),
    ("many-arms", ManyArmsBenchmarks.Tenfold),
    ("worlds", WorldBenchmarks.Costs),
    ("accepting", AcceptanceBenchmarks.BesideCohort),
    ("logs", LogBenchmarks.Rows),
    ("attributes", LogBenchmarks.Attributes),
    ("tables", TableBenchmarks.Load),
    ("logistic-cost", LogisticBenchmarks.Cost),
    ("python", PythonBenchmarks.Round),
    ("start-up", ProcessBenchmarks.StartUp),
    ("threads", ProcessBenchmarks.Threads),
    ("memory", ProcessBenchmarks.Memory),
];
// These take hours together, so they run only by name.
(string Name, Action<Workbench> Run)[] sweeps =
[
    ("leap-law", LeapBenchmarks.Law),
    ("world-claims", WorldBenchmarks.Claims),
    ("applicants", ApplicantBenchmarks.Regret),
    ("claims", ApplicantBenchmarks.Claims),
    ("logistic-regret", LogisticBenchmarks.Regret),
    ("logistic-claims", LogisticBenchmarks.Claims),
    ("python-ucb1", PythonBenchmarks.Ucb1),
    ("planted-bugs", SearchBenchmarks.PlantedBugs),
    ("stock-search", SearchBenchmarks.Stock),
];
var chosen = timings.Concat(sweeps).Where(section => args.Contains(section.Name)).ToArray();
using var bench = new Workbench([.. args.Except(chosen.Select(section => section.Name))]);
foreach (var section in chosen.Length > 0 ? chosen : timings)
    section.Run(bench);
