using FairBandits.Engine.Tables;

namespace FairBandits.Engine.Replay;

/// <summary>Writes rounds as tidy CSV, with a row for every arm in every round.</summary>
internal static class FrameCsv
{
    public static void Write(Stream stream, Replayer replayer, long first, long last, CancellationToken cancellation)
    {
        var (csv, info) = (new CsvWriter(stream), replayer.Info);
        csv.Row(
        [
            "round", "arm", "name", "mean", "lower", "upper", "probability", "pulled", "reward", "audit", "passed_over", "unfair", "regret",
            .. Enumerable.Range(1, info.Dimension).Select(number => $"context_{number}"),
            .. info.Features.HasFlag(WorldFeatures.AbsentArms) ? ["present"] : Array.Empty<string>(),
            .. info.Notions.Where(notion => notion.WhyEmpty is null)
                .SelectMany(notion => new[] { $"{notion.Entry.Label}.amount", $"{notion.Entry.Label}.violated" }),
        ]);
        for (long round = first; round <= last; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            var frame = replayer.At(round, cancellation);
            double? unfair = Verdict(frame.IsUnfair);
            foreach (var arm in frame.Arms)
            {
                csv.Number(round).Number(arm.Index + 1).Text(info.ArmName(arm.Index)).Number(arm.Mean).Number(arm.Interval?.Lower).Number(arm.Interval?.Upper);
                csv.Number(arm.Probability).Number(arm.IsPulled ? 1 : 0).Number(arm.Reward);
                csv.Text(RunTable.AuditOf(info)).Number(Verdict(arm.IsPassedOver)).Number(unfair).Number(frame.Regret);
                foreach (double value in arm.Context)
                    csv.Number(value);
                if (info.Features.HasFlag(WorldFeatures.AbsentArms))
                    csv.Number(arm.IsPresent ? 1 : 0);
                foreach (var (notion, judgement, _, _) in frame.Notions)
                    csv.Number(judgement.Amount).Number(notion.IsRule ? Convert.ToInt32(judgement.IsViolated) : null);
                csv.EndRow();
            }

            double? Verdict(bool found) => frame.IsAudited ? (found ? 1 : 0) : null;
        }

        csv.Flush();
    }
}
