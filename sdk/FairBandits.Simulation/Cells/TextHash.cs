using System.Security.Cryptography;
using System.Text;

namespace FairBandits.Simulation;

/// <summary>SHA-256 in hexadecimal.</summary>
internal static class TextHash
{
    public static string Of(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
