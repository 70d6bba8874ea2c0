using FairBandits.Benchmarks;

// Arguments pick sections by name; any other word keeps only the rows that contain it.
(string Name, Action<Workbench> Run)[] sections =
[
    ("leaps", LeapBenchmarks.Speed), ("leap-law", LeapBenchmarks.Law), ("release", ReleaseBenchmarks.Beside),
    ("ticks", TickBenchmarks.BesideYardstick), ("growth", TickBenchmarks.Growth), ("many-arms", ManyArmsBenchmarks.Tenfold),
    ("worlds", WorldBenchmarks.Costs), ("world-claims", WorldBenchmarks.Claims),
    ("start-up", ProcessBenchmarks.StartUp), ("threads", ProcessBenchmarks.Threads), ("memory", ProcessBenchmarks.Memory),
    ("applicants", ApplicantBenchmarks.Regret), ("claims", ApplicantBenchmarks.Claims), ("rivals", TickBenchmarks.BesideRivals),
    ("python", PythonBenchmarks.Round), ("python-ucb1", PythonBenchmarks.Ucb1),
];
string[] chosen = [.. args.Intersect(sections.Select(section => section.Name))];
using var bench = new Workbench([.. args.Except(chosen)]);
foreach (var section in sections.Where(section => chosen.Length == 0 || chosen.Contains(section.Name)))
    section.Run(bench);
