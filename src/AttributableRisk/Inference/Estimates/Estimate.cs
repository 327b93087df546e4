namespace AttributableRisk;

/// <summary>
/// A point estimate with its standard error and confidence limits, never rounded or clamped. Fractions are proportions.
/// A number that the data do not define is NaN, and <see cref="Notes"/> says why.
/// </summary>
public sealed partial class Estimate : Result
{
    private string[] notes = [];
    private Uncertain? quantity;
    private Lazy<Uncertain>? laterQuantity;
    private Func<ConfidenceLimits>? findUsualLimits;

    /// <summary>
    /// An estimate of your own, to plot or simulate beside ours. Pass NaN for what it does not define.
    /// </summary>
    public Estimate(
        double value,
        double standardError,
        double lower,
        double upper,
        double level = 0.95,
        string name = "Estimate"
    )
    {
        if (lower > upper)
        {
            throw Check.Wrong(nameof(lower), lower, $"upper is {Show.Exact(upper)}", "Give the lower limit first.");
        }

        Check.Inside(level, nameof(level));

        Name = name;
        Value = value;
        StandardError = standardError;
        Lower = lower;
        Upper = upper;
        Level = level;
        Interval = IntervalMethod.Custom;
        Style = NumberStyle.Percent;
    }

    /// <summary>An estimate with no limits yet.</summary>
    internal Estimate(
        string name,
        Uncertain quantity,
        double standardError,
        NumberStyle style,
        IntervalMethod interval,
        double level
    )
    {
        this.quantity = quantity;
        Name = name;
        Value = quantity.Value;
        StandardError = standardError;
        Lower = double.NaN;
        Upper = double.NaN;
        Level = level;
        Interval = interval;
        Style = style;
    }

    /// <summary>What is estimated.</summary>
    public string Name { get; private set; }

    /// <summary>The point estimate.</summary>
    public double Value { get; }

    /// <summary>
    /// The standard error of <see cref="Value"/> itself. For a ratio, divide by the value to get that of its logarithm.
    /// </summary>
    public double StandardError { get; private set; }

    /// <summary>The lower confidence limit.</summary>
    public double Lower { get; private set; }

    /// <summary>The upper confidence limit.</summary>
    public double Upper { get; private set; }

    /// <summary>The confidence level, such as 0.95.</summary>
    public double Level { get; private set; }

    /// <summary>The interval method that was used; never <see cref="IntervalMethod.Default"/>.</summary>
    public IntervalMethod Interval { get; private set; }

    /// <summary>The formula or estimator that was used, in words, where there is a choice.</summary>
    public string? Formula { get; private set; }

    /// <summary>
    /// For an estimate pooled over imputations, the share of its variance that is due to the missing values. Else NaN.
    /// </summary>
    public double MissingInformation { get; internal init; } = double.NaN;

    /// <summary>
    /// For a difference from <see cref="Minus"/>, the two-sided p-value of the test that it is 0. For any other
    /// estimate, NaN.
    /// </summary>
    public double PValue { get; private set; } = double.NaN;

    /// <inheritdoc/>
    public override IReadOnlyList<string> Notes => notes;

    internal NumberStyle Style { get; }

    /// <summary>The value with its derivatives. A user's own estimate is independent of every other.</summary>
    internal Uncertain Quantity => laterQuantity?.Value ?? OwnQuantity;

    /// <summary>
    /// Draws bootstrap replicates from their number and a seed; null where the estimator has no valid bootstrap.
    /// </summary>
    internal Func<int, int, Replicates>? Resample { get; private set; }

    internal PafBasis? Basis { get; private set; }

    /// <summary>The estimates that it was pooled from; null unless it was pooled over imputations.</summary>
    internal Estimate[]? Imputed { get; init; }

    /// <summary>Those of the Student's t behind the limits of a difference or of a pooled estimate.</summary>
    internal double DegreesOfFreedom { get; private set; } = double.PositiveInfinity;

    internal ConfidenceLimits Limits => new(Lower, Upper);

    internal bool HasLimits => Limits.Exist;

    /// <summary>Its 95% limits by the same method, where that method can be run again; else its own limits.</summary>
    internal (ConfidenceLimits Limits, double Level) UsualInterval =>
        findUsualLimits is null ? (Limits, Level) : (findUsualLimits(), Estimates.UsualLevel);

    /// <summary>Whether its limits hold with small counts and at a zero cell.</summary>
    internal bool HoldsForFewCases => HasLimits && Interval.Rule().HoldsForFewCases;

    private Uncertain OwnQuantity => quantity ??= Uncertain.WithVariance(Value, StandardError * StandardError);

    /// <summary>
    /// The estimate as a number that keeps its derivatives, so arithmetic on estimates from one study allows for their
    /// covariance.
    /// </summary>
    public static implicit operator Uncertain(Estimate estimate) => estimate.Quantity;

    /// <summary>The same estimate under another name, as for a forest plot.</summary>
    public Estimate WithName(string name)
    {
        Estimate copy = Copy();
        copy.Name = name;
        return copy;
    }

    /// <summary>
    /// This estimate less another, such as an adjusted PAF less the crude one. Where both come from the same data, by
    /// models or by tables, the standard error allows for the people that they share.
    /// </summary>
    /// <param name="other">An estimate in the same units.</param>
    /// <returns>The difference, with Wald's interval at this estimate's level, and its <see cref="PValue"/>.</returns>
    /// <example><c>adjusted.Paf("smoke").Minus(crude.Paf("smoke"))</c></example>
    public Estimate Minus(Estimate other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Difference.Of(this, other);
    }

    /// <summary>
    /// The same estimate with the standard error and limits of a seeded bootstrap. Undefined resamples are counted in
    /// a note.
    /// </summary>
    public Estimate Bootstrap(
        int replicates = 4000,
        int seed = 1,
        IntervalMethod interval = IntervalMethod.Bootstrap,
        double? level = null
    )
    {
        Check.Inside(level ?? Level, nameof(level));
        Check.AtLeast(replicates, BootstrapInterval.FewestReplicates, nameof(replicates));
        if (interval.Rule() is not BootstrapInterval bootstrap)
        {
            throw new ArgumentException(Errors.NotABootstrap(interval), nameof(interval));
        }

        return bootstrap.AddLimits(AtLevel(level ?? Level), replicates, seed);
    }

    private static class Errors
    {
        public static string NotABootstrap(IntervalMethod interval) =>
            $"interval is {interval}, which is not a bootstrap. "
            + "Pass IntervalMethod.Bootstrap or IntervalMethod.BootstrapBca.";
    }
}
