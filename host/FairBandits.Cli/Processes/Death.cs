namespace FairBandits.Cli.Processes;

/// <summary>How a process ended.</summary>
/// <param name="ExitCode">Its exit code; on Unix, 128 plus the signal's number if a signal ended it.</param>
/// <param name="Trace">What the runtime wrote as it died, if anything.</param>
internal sealed record Death(int ExitCode, string Trace)
{
    private const int Signalled = 128;
    private const int Interrupt = 2, Kill = 9, Terminate = 15;

    /// <summary>Whether a person or the system may have ended it, rather than its own code.</summary>
    public bool MayComeFromOutside => ExitCode - Signalled is Interrupt or Kill or Terminate;

    /// <summary>Completes "it killed the process with".</summary>
    public string Cause => CauseIn(Trace) ?? (ExitCode - Signalled) switch
    {
        4 => "a native crash (SIGILL)",
        6 => "an abort (SIGABRT)",
        7 => "a native crash (SIGBUS)",
        8 => "a native crash (SIGFPE)",
        Kill => "SIGKILL, which the system also sends when memory runs out",
        11 => "a native crash (SIGSEGV)",
        _ => $"the exit code {ExitCode}",
    };

    /// <summary>The cause that the runtime announces at the start of this text, if it does.</summary>
    public static string? CauseIn(string text)
    {
        return Says("Stack overflow.") ? "a stack overflow"
            : Says("Fatal error.") ? "a native crash"
            : Says("Process terminated.") ? "Environment.FailFast or a failed assertion"
            : Says("Unhandled exception.") ? "an exception on a thread of its own"
            : null;

        bool Says(string words) => text.StartsWith(words, StringComparison.Ordinal);
    }
}
