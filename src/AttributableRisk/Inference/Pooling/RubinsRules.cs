using MathNet.Numerics.Statistics;

namespace AttributableRisk;

/// <summary>
/// One estimate from those of m imputations. On its <see cref="PoolingScale"/> it is their mean, with the variance
/// T = Ū + (1 + 1/m)·B, where Ū is the mean of their own variances and B the variance between them. With
/// r = (1 + 1/m)·B/Ū, Student's t has (m − 1)(1 + 1/r)² degrees of freedom.
/// </summary>
internal sealed class RubinsRules
{
    /// <summary>
    /// Limits that reach this much further than z standard errors show that cases are too few for those.
    /// </summary>
    private const double MostReach = 1.2;

    private readonly Estimate[] each;
    private readonly PoolingScale scale;
    private readonly double[] values;

    private RubinsRules(Estimate[] each, PoolingScale scale)
    {
        this.each = each;
        this.scale = scale;
        values = Array.ConvertAll(each, estimate => scale.To(estimate.Value));
    }

    private double Level => each[0].Level;

    /// <summary>(1 + 1/m)·B.</summary>
    private double Between => (1 + 1.0 / each.Length) * values.Variance();

    /// <summary>The estimate has none of the imputations' notes.</summary>
    public static Estimate Pool(Estimate[] each)
    {
        var rules = new RubinsRules(each, PoolingScale.Of(each[0]));
        Estimate pooled = rules.values.All(double.IsFinite) ? rules.Pooled() : AtEndOfRange(each);
        return pooled.DescribedAs(each[0]).WithNotes(DiffersFromRatio(pooled) ? Notes.Marginal : null);
    }

    /// <summary>They are pooled on different scales, so they can part where a limit is near 0.</summary>
    private static bool DiffersFromRatio(Estimate paf)
    {
        bool isMarginal = Math.Min(Math.Abs(paf.Lower), Math.Abs(paf.Upper)) < paf.StandardError;
        return isMarginal
            && paf.Basis?.Factors?.Invoke(paf.Level).Fraction is { HasLimits: true } exposed
            && exposed.Limits.Exclude(0) != paf.Limits.Exclude(0);
    }

    /// <summary>A PAF of 1 or a ratio of 0 has no logarithm, so the estimates are pooled as they are.</summary>
    private static Estimate AtEndOfRange(Estimate[] each)
    {
        var rules = new RubinsRules(each, PoolingScale.Own);
        if (!rules.values.All(double.IsFinite))
        {
            return rules.Undefined();
        }

        Estimate pooled = rules.Pooled();
        PoolingScale usual = PoolingScale.Of(each[0]);
        double lower = Math.Max(pooled.Lower, usual.Back(double.NegativeInfinity));
        double upper = Math.Min(pooled.Upper, usual.Back(double.PositiveInfinity));
        return pooled.WithLimits(pooled.Interval, lower, upper).WithNotes(Notes.OnOwnScale);
    }

    private Estimate Undefined()
    {
        string reason = Notes.NotFinite(each[0].Name, values.Count(value => !double.IsFinite(value)));
        return Estimates.Undefined(each[0].Name, reason, Level, each[0].Style, IntervalMethod.RubinsRules);
    }

    private Estimate Pooled()
    {
        double mean = values.Average();
        double within = each.Average(estimate => Math.Pow(estimate.StandardError / scale.Stretch(estimate.Value), 2));

        bool usesOwnLimits =
            each.All(estimate => estimate.HasLimits) && (each.Any(AllowsForFewClusters) || HasFewCases(within));
        var (below, above) = usesOwnLimits
            ? VariancesImpliedBy(estimate => (estimate.Limits, estimate.Level))
            : (within, within);

        double lower = scale.Back(mean - Margin(below));
        double upper = scale.Back(mean + Margin(above));

        double value = scale.Back(mean);
        double error = scale.Stretch(value) * Math.Sqrt(within + Between);
        var quantity = new Uncertain(value, new Source(error * error) { Caveat = Notes.Independent });
        var pooled = new Estimate(each[0].Name, quantity, error, each[0].Style, IntervalMethod.RubinsRules, Level)
        {
            MissingInformation = MissingInformation(within),
            Imputed = each,
        };
        return pooled
            .WithLimits(IntervalMethod.RubinsRules, lower, upper)
            .WithDegreesOfFreedom(DegreesOfFreedom(below))
            .WithBasis(MeanBasis())
            .WithNotes(
                usesOwnLimits ? Notes.OwnLimits : null,
                each[0].Basis is { IsShare: true } ? Notes.Shares : null
            );
    }

    private static bool AllowsForFewClusters(Estimate estimate) =>
        estimate
            is { Basis.HasClusters: true }
                or { Interval: IntervalMethod.Jackknife or IntervalMethod.ReplicateWeights };

    /// <summary>It goes by the 95% limits, so that the answer is the same at every level.</summary>
    private bool HasFewCases(double within)
    {
        if (double.IsNaN(within))
        {
            return true;
        }

        var (below, above) = VariancesImpliedBy(estimate => estimate.UsualInterval);
        return Math.Max(below, above) > MostReach * MostReach * within;
    }

    /// <summary>
    /// On each side, the Ū for which z standard errors reach as far as the imputations' own limits do.
    /// </summary>
    private (double Below, double Above) VariancesImpliedBy(Func<Estimate, (ConfidenceLimits, double)> intervalOf)
    {
        double below = 0;
        double above = 0;
        foreach (var (estimate, value) in each.Zip(values))
        {
            var (limits, level) = intervalOf(estimate);
            below += Math.Pow((scale.To(limits.Lower) - value) / Estimates.Z(level), 2);
            above += Math.Pow((scale.To(limits.Upper) - value) / Estimates.Z(level), 2);
        }

        return (below / each.Length, above / each.Length);
    }

    private double DegreesOfFreedom(double within) => (each.Length - 1) * Math.Pow(1 + within / Between, 2);

    private double Margin(double within) =>
        JackknifeError.StudentsT(DegreesOfFreedom(within), Level) * Math.Sqrt(within + Between);

    /// <summary>(r + 2/(degrees of freedom + 3))/(r + 1).</summary>
    private double MissingInformation(double within)
    {
        double r = Between / within;
        return (r + 2 / (DegreesOfFreedom(within) + 3)) / (r + 1);
    }

    private PafBasis? MeanBasis()
    {
        PafBasis? first = each[0].Basis;
        AmongExposed Factors(double level)
        {
            AmongExposed[] all = Array.ConvertAll(each, estimate => estimate.Basis!.Factors!(level));
            return new(all.Average(one => one.ShareOfCases), Pool(Array.ConvertAll(all, one => one.Fraction)));
        }

        return first?.Factors is null ? first : first with { Factors = Factors };
    }

    private static class Notes
    {
        public const string OwnLimits =
            "With few cases or with clusters, the variance within imputations is taken to be the one that "
            + "their own limits imply on each side.";

        public const string Marginal =
            "The pooled PAF's interval and that of its ratio differ on whether there is an effect, so the evidence of "
            + "one is marginal.";

        public const string Shares =
            "Shares of a joint PAF are pooled as they are, and the joint PAF as ln(1 − PAF), "
            + "so they add up to it only nearly.";

        public const string OnOwnScale =
            "An imputation has an estimate at the end of its range, such as a PAF of 100%. So they were pooled on "
            + "their own scale, and the limits stop at that end.";

        public const string Independent =
            "An estimate pooled over imputations counts as independent of every other. "
            + "To allow for a covariance, use Minus, or do the arithmetic inside Pool.";

        public static string NotFinite(string name, int count) =>
            $"{Show.Quoted(name)} cannot be pooled: it has no finite value in "
            + $"{Show.Count(count, "imputation")}. Look at each with Imputation.";
    }
}
