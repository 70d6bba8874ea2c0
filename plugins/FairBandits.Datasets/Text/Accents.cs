namespace FairBandits.Datasets.Text;

/// <summary>
/// Joins a letter and a separate accent, as macOS may store them, for the alphabets of Europe. The runtime's own
/// normalisation does nothing under invariant globalisation.
/// </summary>
internal static class Accents
{
    public static char? Join(char letter, char accent)
    {
        var (plain, accented) = Letters(accent);
        return plain.IndexOf(letter) is >= 0 and int at ? accented[at] : null;
    }

    private static (string Plain, string Accented) Letters(char accent) => accent switch
    {
        '\u0300' => ("AEIOUaeiouЕИеи", "ÀÈÌÒÙàèìòùЀЍѐѝ"),
        '\u0301' => ("AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙΟΥΩϊαεηιϋουωГКгк", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊΌΎΏΐάέήίΰόύώЃЌѓќ"),
        '\u0302' => ("AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"),
        '\u0303' => ("ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"),
        '\u0304' => ("AaEeIiOoUu", "ĀāĒēĪīŌōŪū"),
        '\u0306' => ("AaEeGgIiOoUuУИиу", "ĂăĔĕĞğĬĭŎŏŬŭЎЙйў"),
        '\u0307' => ("CcEeGgIZz", "ĊċĖėĠġİŻż"),
        '\u0308' => ("AEIOUaeiouyYΙΥιυЕІеі", "ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёї"),
        '\u030A' => ("AaUu", "ÅåŮů"),
        '\u030B' => ("OoUu", "ŐőŰű"),
        '\u030C' => ("CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"),
        '\u0326' => ("SsTt", "ȘșȚț"),
        '\u0327' => ("CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"),
        '\u0328' => ("AaEeIiUu", "ĄąĘęĮįŲų"),
        _ => ("", ""),
    };
}
