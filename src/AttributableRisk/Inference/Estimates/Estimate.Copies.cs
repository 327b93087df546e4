namespace AttributableRisk;

// An estimate never changes. The library builds one up through these, each of which gives a changed copy.
public sealed partial class Estimate
{
    /// <summary>The same estimate, to be given limits at another level.</summary>
    internal Estimate AtLevel(double level)
    {
        Estimate copy = Copy();
        copy.Level = level;
        return copy;
    }

    internal Estimate WithUsualLimits(Func<ConfidenceLimits> find)
    {
        Estimate copy = Copy();
        copy.findUsualLimits = find;
        return copy;
    }

    internal Estimate WithLimits(IntervalMethod interval, double lower, double upper, double? standardError = null)
    {
        Estimate copy = Copy();
        copy.Interval = interval;
        copy.Lower = lower;
        copy.Upper = upper;
        copy.StandardError = standardError ?? StandardError;
        copy.findUsualLimits = null;
        return copy;
    }

    internal Estimate WithLimits(IntervalMethod interval, ConfidenceLimits limits) =>
        WithLimits(interval, limits.Lower, limits.Upper);

    internal Estimate WithoutLimits(IntervalMethod interval, string reason) =>
        WithLimits(interval, double.NaN, double.NaN).WithNotes(reason);

    /// <summary>
    /// For a value whose standard error rests on an empty group, and would claim too much. Limits that need no standard
    /// error stay; any others go, with this reason.
    /// </summary>
    internal Estimate WithoutError(string reason)
    {
        ConfidenceLimits kept = HoldsForFewCases ? Limits : ConfidenceLimits.Unknown;
        return WithLimits(Interval, kept.Lower, kept.Upper, standardError: double.NaN)
            .WithResampling(null)
            .WithNotes(HoldsForFewCases ? Estimates.ZeroCountNote : reason);
    }

    /// <summary>Warns of small counts, unless the interval holds for them.</summary>
    internal Estimate WithSparseNote(bool isSparse) =>
        isSparse && !HoldsForFewCases ? WithNotes(Estimates.SparseNote) : this;

    /// <summary>The same estimate as a formula that is laid out only if someone computes with it.</summary>
    internal Estimate WithQuantity(Lazy<Uncertain> formula)
    {
        Estimate copy = Copy();
        copy.laterQuantity = formula;
        return copy;
    }

    /// <summary>Adds notes after those that it has, leaving out nulls and repeats.</summary>
    internal Estimate WithNotes(params IEnumerable<string?> more)
    {
        if (more.All(note => note is null))
        {
            return this;
        }

        Estimate copy = Copy();
        copy.notes = [.. notes.Union(more.OfType<string>())];
        return copy;
    }

    internal Estimate WithBasis(PafBasis? basis)
    {
        Estimate copy = Copy();
        copy.Basis = basis;
        return copy;
    }

    internal Estimate WithPValue(double pValue)
    {
        Estimate copy = Copy();
        copy.PValue = pValue;
        return copy;
    }

    internal Estimate WithDegreesOfFreedom(double degrees)
    {
        Estimate copy = Copy();
        copy.DegreesOfFreedom = degrees;
        return copy;
    }

    internal Estimate WithResampling(Func<int, int, Replicates>? resample)
    {
        Estimate copy = Copy();
        copy.Resample = resample;
        return copy;
    }

    /// <summary>
    /// A monotone function of the estimate. Its limits are the function of these limits, so the two never disagree.
    /// </summary>
    internal Estimate Map(string name, NumberStyle style, Func<Uncertain, Uncertain> function)
    {
        double At(double value) => function(value).Value;

        Uncertain mapped = function(Quantity);
        bool hasError = !double.IsNaN(StandardError) && double.IsFinite(mapped.Value);
        double error = hasError ? mapped.StandardError : double.NaN;
        double atLower = At(Lower);
        double atUpper = At(Upper);
        return new(name, mapped, error, style, Interval, Level)
        {
            Lower = Math.Min(atLower, atUpper),
            Upper = Math.Max(atLower, atUpper),
            notes = notes,
            findUsualLimits = findUsualLimits is null ? null : () => findUsualLimits().Map(At),
            MissingInformation = MissingInformation,
            Formula = Formula,
            Context = Context,
            Resample = Resample is null ? null : (count, seed) => Resample(count, seed).Map(At),
        };
    }

    /// <summary>An exact, positive multiple of the estimate, which needs no new derivatives.</summary>
    internal Estimate Times(double factor, string name, NumberStyle style) =>
        new(name, factor * Quantity, factor * StandardError, style, Interval, Level)
        {
            Lower = factor * Lower,
            Upper = factor * Upper,
            notes = notes,
            Formula = Formula,
            Resample = Resample is null ? null : (count, seed) => Resample(count, seed).Map(value => factor * value),
        };

    private Estimate Copy()
    {
        // The quantity is made first, so that the copy and the original are one random quantity.
        _ = OwnQuantity;
        return (Estimate)MemberwiseClone();
    }
}
