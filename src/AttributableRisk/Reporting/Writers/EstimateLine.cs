namespace AttributableRisk;

/// <summary>A report of one estimate, whose title, caption and row would all say the same.</summary>
internal sealed record EstimateLine(string Name, Cell Cell)
{
    /// <summary>Such as "39.5% (95% interval 30.7% to 47.2%)".</summary>
    public string Numbers => $"{Cell.Shown} ({Limits})";

    public string Limits =>
        Cell.Interval is { HasLimits: true } interval
            ? $"{Show.Share(interval.Level)} interval {Show.Range(interval.Lower, interval.Upper, Cell.Style)}"
                + OnPValue(interval.PValue)
            : "no interval: see notes";

    /// <summary>Null for any other report.</summary>
    public static EstimateLine? Of(Report report) =>
        report.Blocks is [ReportTable { IsOneEstimate: true, Rows: [[_, Cell cell]] }, ..]
            ? new(Show.OneLine(report.Title), cell)
            : null;

    private static string OnPValue(double pValue) => double.IsNaN(pValue) ? "" : $"; {Show.PValue(pValue)}";
}
