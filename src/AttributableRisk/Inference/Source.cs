namespace AttributableRisk;

/// <summary>An independent origin of uncertainty: a count, or an outside figure.</summary>
internal sealed class Source(double variance)
{
    public double Variance { get; } = variance;

    /// <summary>How a count was sampled; null for a normal figure.</summary>
    public Sample? Sample { get; init; }

    /// <summary>A note for every result that depends on this source.</summary>
    public string? Caveat { get; init; }
}
