namespace AttributableRisk;

/// <summary>
/// A bias that was undone: the figures that describe it, the table afterwards, and the numbers that must not be
/// negative for it to be possible.
/// </summary>
internal sealed record Correction(string Name, Uncertain[] Figures, Cells After, Uncertain[] Guards);

/// <summary>What a study carries beside its counts.</summary>
internal sealed record StudyContext
{
    public static readonly StudyContext None = new();

    public string? Exposure { get; init; }

    public string? Outcome { get; init; }

    /// <summary>The columns that the strata came from.</summary>
    public string? Strata { get; init; }

    public OutsideFigures Outside { get; init; } = OutsideFigures.None;

    public IReadOnlyList<Correction> Corrections { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The rows that the counts came from, for a study that cannot say which row is in which count.</summary>
    public RowAnalysis? Rows { get; init; }

    public bool IsCorrected => Corrections.Count > 0;

    /// <summary>"Exposure: smoking. Outcome: lung cancer.", after a space, or nothing.</summary>
    public string Labels
    {
        get
        {
            string exposure = Exposure is null ? "" : $" Exposure: {Exposure}.";
            string outcome = Outcome is null ? "" : $" Outcome: {Outcome}.";
            string strata = Strata is null ? "" : $" Strata: {Strata}.";
            return exposure + outcome + strata;
        }
    }

    /// <summary>
    /// Marks counts as those of these rows, so that another analysis of them is not taken as independent.
    /// </summary>
    public void Claim(IEnumerable<Uncertain> counts)
    {
        foreach (Uncertain count in counts)
        {
            Rows?.Claim(count);
        }
    }

    /// <summary>A report's subtitle: the study's size, then its corrections and its labels.</summary>
    public string Subtitle(string size)
    {
        if (!IsCorrected)
        {
            return $"{size}.{Labels}";
        }

        return $"{size}, corrected for {Show.List(Corrections.Select(correction => correction.Name))}.{Labels}";
    }
}
