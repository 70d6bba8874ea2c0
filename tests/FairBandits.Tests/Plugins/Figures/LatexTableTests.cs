using System.Text;
using FairBandits.Figures;
using FairBandits.Figures.Pages;
using FairBandits.Reports;

namespace FairBandits.Tests.Plugins.Figures;

public class LatexTableTests
{
    [Theory]
    [InlineData(@"a_b & 50% #1 $x$ {y}", @"a\_b \& 50\% \#1 \$x\$ \{y\}")]
    [InlineData(@"\input{x}^~", @"\textbackslash{}input\{x\}\textasciicircum{}\textasciitilde{}")]
    [InlineData("[c=2]\n--", @"{}[c=2] -\kern0pt -")]
    [InlineData("δ ± é中", @"$\delta$ $\pm$ é\unicodechar{4E2D}{中}")]
    public void A_label_stays_text(string label, string latex) => Assert.Equal(latex, LatexText.Escape(label));

    [Fact]
    public void A_table_is_set_with_booktabs_and_true_minus_signs() => Assert.Equal(
        """
        % Needs \usepackage{booktabs}.
        % A note.
        \begin{tabular}{lr}
        \toprule
        name & gap \\
        \midrule
        a-1 & \textbf{$-$1 to 2} \\
        \bottomrule
        \end{tabular}

        """,
        Encoding.UTF8.GetString(LatexTable.Of(
            new Table("t", ["name", ">gap"], [["a-1", new("-1 to 2", Tone.Good)]]) { Notes = ["A\nnote."] })));

    [Fact]
    public void TeX_compiles_every_table_of_a_report_and_any_character()
    {
        string tex = Programs.Find("pdflatex");
        Assert.SkipWhen(tex is null, "pdflatex is not on the PATH.");
        using var scratch = new Scratch();
        string[] labels = [@"[x] \undefined{ % & # _ $ ^^M ~", "*\n\n\\end{tabular}", "größe 中 😀"];
        string algorithms = string.Join(',', labels.Zip(["ucb1", "thompson", "uniform"], (label, type) =>
            $$"""{ "type": "{{type}}", "label": {{Sim.Json(label)}} }"""));
        string more = $$"""
            "learners": ["coin"], "notions": [{ "type": "merit", "label": {{Sim.Json(labels[0])}} }],
            "metrics": ["arm-reward", { "type": "active-arms", "label": {{Sim.Json(labels[1])}} }]
            """;
        string experiment =
            Sim.Experiment("""{ "type": "lower-bound", "arms": { "sweep": [2, 3] } }""", algorithms, 50, 2, more);
        var results = Sim.Run(experiment);
        new HtmlReportOptions { Environments = 0 }.Write(results with { Directory = scratch.Path });
        var letters = Enumerable.Range(0, 0x530).Concat(Enumerable.Range(0x2000, 0x300)).Select(code => (char)code)
            .Chunk(30);
        Table alphabet = new("all", ["letters"], [.. letters.Select(row => (TableCell[])[new string(row)])]);
        File.WriteAllBytes(scratch["tables/alphabet.tex"], LatexTable.Of(alphabet));

        string[] tables = [.. Directory.GetFiles(scratch["tables"], "*.tex").Select(Path.GetFileName)];
        Assert.Equal(scratch.Read("report.html").Split("<table>").Length - 1, tables.Length - 1);
        scratch.Write("paper.tex", $$"""
            \documentclass{article}\usepackage{booktabs}\begin{document}
            {{string.Concat(tables.Select(table => $"\\input{{tables/{table}}}\\par\n"))}}\end{document}
            """);
        Assert.DoesNotContain("Missing character", Compile());

        string Compile()
        {
            string[] arguments = ["-interaction=nonstopmode", "-halt-on-error", "paper.tex"];
            Launch.Run(tex, scratch.Path, arguments, ("TEXMFVAR", scratch["cache"])).Expect(0);
            return scratch.Read("paper.log");
        }
    }
}
