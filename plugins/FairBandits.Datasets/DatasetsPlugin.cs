using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Datasets;

public sealed class DatasetsPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services.AddComponent<DatasetOptions>().AddComponent<Logs.LogOptions>();
}
