using System.Text;
using FairBandits.Cli.Commands;
using FairBandits.Cli.Processes;

ParentProcess.Connect();
Console.OutputEncoding = new UTF8Encoding(false);
return Supervisor.Finish(AllCommands.Invoke(args));
