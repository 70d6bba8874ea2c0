using System.Text;
using FairBandits.Cli;
using FairBandits.Cli.Commands;
using FairBandits.Cli.Hosting;
using FairBandits.Cli.Processes;

ParentProcess.Connect();
// A supervisor costs the start of a second process, which the stock plugins have no need of.
bool isSupervisor = ParentProcess.Current is null && args.Contains("run") && PluginPaths.MayBeAdded(args)
    && (Watcher.IsChild || !args.Contains("--watch"));
if (args is ["run", ..] && !isSupervisor)
    HeadStart.Begin();

Console.OutputEncoding = new UTF8Encoding(false);
return isSupervisor ? Supervisor.Run(args) : Supervisor.Finish(AllCommands.Invoke(args));
