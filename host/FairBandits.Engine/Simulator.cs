using FairBandits.Engine.Planning;
using FairBandits.Engine.Plugins;
using FairBandits.Engine.Running;
using FairBandits.Engine.Store;
using FairBandits.Engine.Tables;
using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Engine;

/// <summary>The engine as a library: load plugins, plan an experiment, run it.</summary>
public sealed class Simulator : IDisposable
{
    private readonly ServiceProvider services;

    private Simulator(ServiceProvider services) => (this.services, Catalog) = (services, services.GetRequiredService<Catalog>());

    /// <summary>Stock components that others have replaced, and types that plugins could not share.</summary>
    public IReadOnlyList<string> Warnings => [.. Catalog.Warnings];

    internal Catalog Catalog { get; }

    /// <summary>
    /// Loads plugins. Each path is a DLL, a script, a folder or a manifest, such as the stock <c>plugins.json</c>.
    /// </summary>
    /// <exception cref="BadInputException">A plugin cannot be loaded.</exception>
    public static Simulator Load(params IEnumerable<string> pluginPaths) => Load(pluginPaths, []);

    /// <summary>Loads plugins from disk, and adds plugins that the calling program holds itself.</summary>
    /// <exception cref="BadInputException">A plugin cannot be loaded.</exception>
    public static Simulator Load(IEnumerable<string> pluginPaths, IEnumerable<IPlugin> ownPlugins)
    {
        using var culture = new InvariantCultureScope();
        var services = new ServiceCollection();
        services.AddLogging().AddPlugins(pluginPaths, ownPlugins);
        var provider = services.BuildServiceProvider();
        try
        {
            return new Simulator(provider);
        }
        catch (BadInputException)
        {
            // A script that was refused may have started an interpreter.
            provider.Dispose();
            throw;
        }
    }

    /// <summary>Reads and validates an experiment file without running it.</summary>
    /// <exception cref="BadInputException">The experiment is not valid.</exception>
    public Plan Plan(string experimentFile) => new Planner(Catalog).FromFile(experimentFile);

    /// <summary>Validates an experiment given as JSON. Paths in it are relative to the current folder.</summary>
    /// <exception cref="BadInputException">The experiment is not valid.</exception>
    public Plan PlanJson(string experimentJson) => new Planner(Catalog).FromText(experimentJson, "experiment");

    /// <summary>Runs a plan into a results folder. Runs that fail are counted in each cell's summary.</summary>
    /// <exception cref="BadInputException">The folder cannot be used.</exception>
    /// <exception cref="IOException">The results could not be written; finished runs are kept.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled; finished runs are kept.</exception>
    public static Results Run(Plan plan, RunSettings settings, CancellationToken cancellation = default)
    {
        using (var session = RunSession.Open(plan, settings))
        {
            session.Execute(null, cancellation);
            ResultsWriter.Write(session.Folder, plan.Manifest, cancellation);
        }

        return ReadResults(settings.Directory);
    }

    /// <summary>Reads a results folder. No plugin is needed.</summary>
    /// <exception cref="BadInputException">The folder holds no readable results.</exception>
    public static Results ReadResults(string directory) => ResultsReader.Read(new ResultsFolder(directory));

    /// <summary>Writes the reports that the experiment listed, or else all that are loaded.</summary>
    /// <returns>For each report, the file to open first.</returns>
    public IReadOnlyList<string> WriteReports(Results results)
    {
        using var culture = new InvariantCultureScope();
        return [.. ReportSelection.For(results, Catalog).Select(report => report.Write(results))];
    }

    /// <summary>Disposes the services that plugins registered.</summary>
    public void Dispose() => services.Dispose();
}
