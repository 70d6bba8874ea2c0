using System.Buffers.Binary;

namespace FairBandits.Cli.Processes;

/// <summary>Whole messages between two processes, over a pipe each way. Plugins keep the standard streams.</summary>
internal sealed class Channel(Stream incoming, Stream outgoing) : IDisposable
{
    private readonly Lock sending = new();

    /// <summary>Sends a message. If the other side has gone, that shows in what is received.</summary>
    public void Send(Action<BinaryWriter> write)
    {
        using var message = new MemoryStream();
        using var writer = new BinaryWriter(message);
        writer.Write(0);
        write(writer);
        byte[] bytes = message.ToArray();
        BinaryPrimitives.WriteInt32LittleEndian(bytes, bytes.Length - sizeof(int));
        try
        {
            lock (sending)
                outgoing.Write(bytes);
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
        }
    }

    /// <summary>Hands each message to <paramref name="receive"/> on a thread of its own, and null at the end.</summary>
    public Thread Listen(Action<BinaryReader?> receive)
    {
        var listener = new Thread(() =>
        {
            while (Read() is { } message)
                receive(message);
            incoming.Dispose();
            receive(null);
        });
        listener.IsBackground = true;
        listener.Start();
        return listener;
    }

    /// <summary>Tells the other side that this one has gone.</summary>
    public void Dispose() => outgoing.Dispose();

    private BinaryReader? Read()
    {
        try
        {
            Span<byte> length = stackalloc byte[sizeof(int)];
            incoming.ReadExactly(length);
            byte[] bytes = new byte[BinaryPrimitives.ReadInt32LittleEndian(length)];
            incoming.ReadExactly(bytes);
            return new BinaryReader(new MemoryStream(bytes));
        }
        catch (IOException)
        {
            return null;
        }
    }
}
