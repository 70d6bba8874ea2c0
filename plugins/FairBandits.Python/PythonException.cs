namespace FairBandits.Python;

/// <summary>
/// Python code failed. The message has its file and line, and Python's traceback stands in for this process's stack.
/// </summary>
internal sealed class PythonException(string message, string trace = "") : Exception(message)
{
    public string Trace => trace;

    /// <summary>Before anything runs, a failure is a reason to refuse the input.</summary>
    public static T AsRefusal<T>(Func<T> ask)
    {
        try
        {
            return ask();
        }
        catch (PythonException error)
        {
            throw new RefusalException(error.ToString());
        }
    }

    public override string ToString() => $"{Message}\n{trace}".TrimEnd();
}
