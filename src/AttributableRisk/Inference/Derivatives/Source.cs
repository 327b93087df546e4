namespace AttributableRisk;

/// <summary>How far a figure's limits lie below and above it, each over z.</summary>
internal sealed record Spreads(double Below, double Above)
{
    public double OnSide(double direction) => direction < 0 ? Below : Above;
}

/// <summary>An independent origin of uncertainty: a count, or an outside figure.</summary>
internal sealed class Source(double variance)
{
    public double Variance { get; } = variance;

    /// <summary>The standard error on both sides, unless the figure was quoted with limits.</summary>
    public Spreads Spreads => QuotedSpreads ?? new(Math.Sqrt(Variance), Math.Sqrt(Variance));

    public Spreads? QuotedSpreads { get; init; }

    /// <summary>How a count was sampled; null for a normal figure.</summary>
    public Sample? Sample { get; init; }

    /// <summary>Draws a figure that is not normal.</summary>
    public Func<Generator, double>? Draw { get; init; }

    /// <summary>The quantile function of such a figure.</summary>
    public Func<double, double>? Quantile { get; init; }

    /// <summary>The model or the table that it came from, where that is of rows of data.</summary>
    public RowAnalysis? Analysis { get; set; }

    /// <summary>For a count of such a table, which of its cells it is.</summary>
    public int Cell { get; set; }

    /// <summary>
    /// For an estimate of such a model, each row's influence on it, or how far each replicate moves it.
    /// </summary>
    public Lazy<double[]>? Influences { get; init; }

    /// <summary>Those of its variance, where that rests on clusters.</summary>
    public double DegreesOfFreedom { get; init; } = double.PositiveInfinity;

    /// <summary>A note for every result that depends on this source.</summary>
    public string? Caveat { get; init; }

    /// <summary>Whether the source is there only to carry its caveat.</summary>
    public bool IsNote { get; init; }
}
