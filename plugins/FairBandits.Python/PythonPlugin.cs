using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Python;

public sealed class PythonPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services.AddSingleton<IScriptLoader, PythonLoader>();
}
