using MathNet.Numerics.Distributions;

namespace AttributableRisk;

/// <summary>From a number with derivatives to an estimate with limits.</summary>
internal static partial class Estimates
{
    public const string PafName = "Population attributable fraction";
    public const string ExposedName = "Exposed attributable fraction";
    public const string PopulationPreventedName = "Population prevented fraction";

    /// <summary>
    /// Any choice of method that looks at limits looks at those of this level, whatever level was asked for. So one
    /// study has one method, and its 95% interval holds its 90% one.
    /// </summary>
    public const double UsualLevel = 0.95;

    /// <summary>Below this count, the normal approximation is in doubt.</summary>
    public const double SparseCount = 10;

    public const string SparseNote =
        "Some counts are below 10, so large-sample intervals may cover less often than they claim.";

    public const string ExactNote =
        "Every input was given as exact, so the interval has no width. "
        + "Give the inputs standard errors to see the real uncertainty.";

    public const string ZeroCountNote = "A count of zero has no standard error; its interval does not need one.";

    private const double Z95 = 1.959963984540054;

    // A standard error below either of these is the rounding error of one that is truly 0.
    private const double LeastRelativeError = 1e-14;
    private const double LeastErrorOfFraction = 1e-15;

    /// <summary>The normal quantile for two-sided limits at this level.</summary>
    public static double Z(double level)
    {
        Check.Inside(level, nameof(level));
        return level == UsualLevel ? Z95 : Normal.InvCDF(0, 1, 0.5 + level / 2);
    }

    /// <summary>
    /// The value and its standard error, with no limits yet. <paramref name="samples"/> overrides how its counts are
    /// resampled, and <paramref name="laidOut"/> is its tape, where the caller needs that too.
    /// </summary>
    public static Estimate Point(
        string name,
        Uncertain quantity,
        NumberStyle style,
        IntervalMethod interval,
        double level,
        Func<Sample[]>? samples = null,
        Tape? laidOut = null
    )
    {
        Check.Inside(level, nameof(level));

        List<string> caveats = [];
        Tape tape = laidOut ?? new Tape(quantity);
        double error = StandardErrorOf(quantity, tape, style, caveats);

        // The bootstrap would draw estimates from the same people apart.
        Replicates Resample(int count, int seed) => Resampling.Replay(quantity, samples?.Invoke() ?? [], count, seed);
        return new Estimate(name, quantity, error, style, interval, level)
            .WithNotes(caveats)
            .WithResampling(tape.Dependence == Dependence.Correlated ? null : Resample);
    }

    /// <summary>Adds limits by a method's rule, from the estimate alone.</summary>
    public static Estimate Limits(Estimate estimate, IntervalMethod interval) =>
        interval.AddLimits(estimate, evidence: null);

    public static Estimate Undefined(
        string name,
        string reason,
        double level,
        NumberStyle style = NumberStyle.Percent,
        IntervalMethod interval = IntervalMethod.LogComplement
    )
    {
        Check.Inside(level, nameof(level));

        IntervalMethod method = interval == IntervalMethod.Default ? IntervalMethod.LogComplement : interval;
        var estimate = new Estimate(name, quantity: double.NaN, standardError: double.NaN, style, method, level);
        return estimate.WithNotes(reason);
    }

    /// <summary>An attributable fraction: at most 1, and possibly negative.</summary>
    public static Estimate Fraction(
        string name,
        Uncertain quantity,
        IntervalMethod interval,
        double level,
        Func<Sample[]>? samples = null,
        IIntervalEvidence? evidence = null
    )
    {
        if (!double.IsFinite(quantity.Value))
        {
            return UndefinedFraction(name, Notes.DividesByZero(name), interval, level, evidence);
        }

        Estimate point = Point(name, quantity, NumberStyle.Percent, interval, level, samples);
        return interval.AddLimits(point, evidence);
    }

    /// <summary>Data that give a fraction no value may still rule some values out.</summary>
    public static Estimate UndefinedFraction(
        string name,
        string reason,
        IntervalMethod interval,
        double level,
        IIntervalEvidence? evidence
    )
    {
        Estimate undefined = Undefined(name, reason, level, interval: interval);
        if (evidence is null || !interval.Rule().HoldsForFewCases)
        {
            return undefined;
        }

        Estimate limited = interval.AddLimits(undefined, evidence);
        return limited.HasLimits ? limited : undefined;
    }

    public static Estimate Wald(string name, Uncertain quantity, NumberStyle style, double level) =>
        Limits(Point(name, quantity, style, IntervalMethod.Wald, level), IntervalMethod.Wald);

    public static Estimate Log(string name, Uncertain quantity, double level, NumberStyle style = NumberStyle.Ratio) =>
        Limits(Point(name, quantity, style, IntervalMethod.Log, level), IntervalMethod.Log);

    /// <summary>A risk that is not a simple proportion, with logit limits.</summary>
    public static Estimate Risk(string name, Uncertain risk, double level, Func<Sample[]>? samples = null)
    {
        Estimate point = Point(name, risk, NumberStyle.Risk, IntervalMethod.Logit, level, samples);
        Estimate logit = Limits(point, IntervalMethod.Logit);
        if (risk.Value is not (> 0 and < 1) || !logit.HasLimits)
        {
            return point.WithoutError(Notes.CertainRisk);
        }

        // The limits without the rule's note: that they exclude 0 is no caveat for a risk.
        return point.WithLimits(IntervalMethod.Logit, logit.Lower, logit.Upper);
    }

    /// <summary>A proportion of <paramref name="total"/> people.</summary>
    public static Estimate Wilson(string name, Uncertain proportion, double total, double level)
    {
        if (total == 0)
        {
            return Undefined(name, Notes.EmptyGroup(name), level, NumberStyle.Risk, IntervalMethod.Wilson);
        }

        Estimate point = Point(name, proportion, NumberStyle.Risk, IntervalMethod.Wilson, level);
        return IntervalMethod.Wilson.AddLimits(point, new BinomialEvidence(total));
    }

    /// <summary>A Poisson count over a fixed denominator.</summary>
    public static Estimate ExactPoisson(
        string name,
        Uncertain count,
        double denominator,
        NumberStyle style,
        double level
    )
    {
        if (denominator == 0)
        {
            return Undefined(name, Notes.NoPersonTime(name), level, style, IntervalMethod.ExactPoisson);
        }

        Estimate point = Point(name, count / denominator, style, IntervalMethod.ExactPoisson, level);
        return IntervalMethod.ExactPoisson.AddLimits(point, new PoissonEvidence(count.Value, denominator));
    }

    /// <summary>The delta method's standard error, or NaN where that would mislead.</summary>
    private static double StandardErrorOf(Uncertain quantity, Tape tape, NumberStyle style, List<string> caveats)
    {
        double error = Math.Sqrt(tape.Variance(caveats));
        if (!double.IsFinite(quantity.Value))
        {
            return double.NaN;
        }

        bool aboveRounding =
            error > LeastRelativeError * Math.Abs(quantity.Value)
            && (style != NumberStyle.Percent || error > LeastErrorOfFraction);
        if (aboveRounding && double.IsFinite(error))
        {
            return error;
        }

        // At a zero cell the delta method can give 0, which would claim certainty. Only exact inputs may claim that.
        bool everyInputIsExact = tape.Sources.All(source => source.AsSource.IsNote);
        return everyInputIsExact ? error : double.NaN;
    }

    private static class Notes
    {
        public const string CertainRisk = "A risk of 0 or 1 has no standard error and no interval.";

        public const string UncertainTotal =
            "The uncertainty of the case total was added to each limit in quadrature, as independent of the fraction.";

        public const string CorrelatedTotal =
            "The uncertainty of the case total was added to each limit in quadrature, allowing for its correlation "
            + "with the fraction.";

        public static string DividesByZero(string name) =>
            $"{name} is undefined, because its formula divides by a count or a risk of zero.";

        public static string EmptyGroup(string name) => $"{name} is undefined, because the group is empty.";

        public static string NoPersonTime(string name) => $"{name} is undefined, because the group has no person-time.";
    }
}
