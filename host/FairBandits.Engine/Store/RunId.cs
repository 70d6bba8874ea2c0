namespace FairBandits.Engine.Store;

/// <summary>Names a run by content: its cell's key and its replicate, from 1.</summary>
internal readonly record struct RunId(string Key, int Replicate);
