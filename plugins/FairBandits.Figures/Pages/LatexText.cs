using System.Text;
using FairBandits.Figures.Fonts;

namespace FairBandits.Figures.Pages;

/// <summary>Turns any text into LaTeX that prints it, under any engine and with no package.</summary>
internal static class LatexText
{
    public const string Fallback = @"\unicodechar";

    /// <summary>XeLaTeX and LuaLaTeX get the character. pdfLaTeX would stop at it, and gets its code point.</summary>
    public const string FallbackDefinition =
        $@"\providecommand{{{Fallback}}}[2]{{\ifdefined\Umathchar#2\else[U+#1]\fi}}%";

    // The letters from À to ž that LaTeX's default font encoding lacks.
    private const string LatinWithoutGlyph = "ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų";

    // Pairs of these would join into a dash, a quotation mark or an inverted sign.
    private const string Joining = "-'`,!?";

    private const string MathSymbols = "αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ±×÷∞≤≥≈≠·→∝∑";

    private static readonly string[] MathNames =
    [
        "alpha", "beta", "gamma", "delta", "varepsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
        "nu", "xi", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "varphi", "chi", "psi", "omega",
        "Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Upsilon", "Phi", "Psi", "Omega",
        "pm", "times", "div", "infty", "le", "ge", "approx", "ne", "cdot", "to", "propto", "Sigma",
    ];

    public static string Escape(string text)
    {
        Rune[] runes = [.. TextLine.Printable(text).Trim().EnumerateRunes()];
        var latex = new StringBuilder();
        foreach (var (index, rune) in runes.Index())
        {
            if (index > 0 && IsAmong(Joining, rune) && IsAmong(Joining, runes[index - 1]))
                latex.Append(@"\kern0pt ");
            latex.Append(
                (rune.IsBmp ? Spelling((char)rune.Value) : null) ?? $"{Fallback}{{{rune.Value:X4}}}{{{rune}}}");
        }

        // At the start of a row, these would be read as arguments of the line break before it.
        return runes is [{ Value: '[' or '*' }, ..] ? $"{{}}{latex}" : latex.ToString();
    }

    private static bool IsAmong(string letters, Rune rune) => rune.IsBmp && letters.Contains((char)rune.Value);

    private static string? Spelling(char letter) => letter switch
    {
        '#' or '$' or '%' or '&' or '_' or '{' or '}' => $@"\{letter}",
        '\\' => @"\textbackslash{}",
        '^' => @"\textasciicircum{}",
        '~' => @"\textasciitilde{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '"' => @"\texttt{\char34}",
        <= '~' => $"{letter}",
        '–' => @"\textendash{}",
        '—' => @"\textemdash{}",
        '‘' => @"\textquoteleft{}",
        '’' => @"\textquoteright{}",
        '“' => @"\textquotedblleft{}",
        '”' => @"\textquotedblright{}",
        '…' => @"\dots{}",
        '−' => "$-$",
        '√' => @"$\surd$",
        '½' => @"$\frac12$",
        _ when "⁰¹²³⁴⁵⁶⁷⁸⁹".IndexOf(letter) is var power and >= 0 => $"$^{power}$",
        _ when MathSymbols.IndexOf(letter) is var symbol and >= 0 => $@"$\{MathNames[symbol]}$",
        >= 'À' and <= 'ž' when !LatinWithoutGlyph.Contains(letter) => $"{letter}",
        _ => null,
    };
}
