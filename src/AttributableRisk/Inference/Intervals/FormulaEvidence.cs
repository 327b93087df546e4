namespace AttributableRisk;

/// <summary>A formula in counts and figures, and what else says the same as it does.</summary>
internal sealed record FormulaEvidence(Uncertain Formula) : IFormulaEvidence, ISimplerStudyEvidence, IOneRatioEvidence
{
    /// <summary>The same fraction in a simpler study, by an interval method and a level.</summary>
    public Func<IntervalMethod, double, Estimate>? Simpler { get; init; }

    /// <summary>The limits of the ratio whose sign it has, by the level.</summary>
    public Func<double, ConfidenceLimits>? RatioAt { get; init; }

    public Estimate? SimplerPaf(IntervalMethod interval, double level) => Simpler?.Invoke(interval, level);

    public ConfidenceLimits RatioLimits(double level) => RatioAt?.Invoke(level) ?? ConfidenceLimits.Unknown;
}
