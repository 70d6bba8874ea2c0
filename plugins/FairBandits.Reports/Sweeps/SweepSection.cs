namespace FairBandits.Reports;

/// <summary>Shows outcomes against each swept parameter.</summary>
internal static class SweepSection
{
    private const int MostSweeps = 8;

    public static void AddTo(Page page, Results results, Cast cast, Scales scales)
    {
        var sweeps = Sweep.In(results.Cells).FindAll(sweep => sweep.Lines.Any(HasPoints));
        if (sweeps.Count == 0)
            return;
        page.Heading("Sweeps");
        foreach (var figure in sweeps.Take(MostSweeps).Select(sweep => new SweepFigure(sweep, results, cast)))
        {
            page.Add(figure.Draw(scales));
            if (figure.Slopes() is { } slopes)
                page.Add(slopes);
        }

        if (sweeps.Count > MostSweeps)
        {
            string leftOut = Plural.Count(sweeps.Count - MostSweeps, "more sweep");
            page.Paragraph(
                $"Not drawn: {leftOut}. Every swept parameter has a column in the CSV files of runs.", Tone.Aside);
        }

        bool HasPoints(SweepLine line) =>
            cast.Shows(line.First) && line.Steps.Any(step => step.Cell.Summary.Completed > 0);
    }
}
