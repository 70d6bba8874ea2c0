namespace FairBandits.Tests.Support;

internal static class Replays
{
    public static Frame FrameAt(this Replayer replayer, long round) => (Frame)replayer.At(round);
}
