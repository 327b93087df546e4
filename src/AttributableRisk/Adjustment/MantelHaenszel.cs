namespace AttributableRisk;

/// <summary>
/// The pooled ratio R/S and its PAF. This is the one estimator with variance formulae of its own, because the delta
/// method fails in sparse strata such as matched sets. Corrected counts do go through the delta method.
/// </summary>
internal sealed class MantelHaenszel
{
    private readonly StratifiedStudy study;
    private readonly MantelHaenszelSums sums;
    private readonly string[] notes;

    /// <summary>Null for corrected counts.</summary>
    private readonly MantelHaenszelEvidence? evidence;

    /// <summary>The same sums as formulae in the counts. With many strata they are costly, and seldom needed.</summary>
    private readonly Lazy<MantelHaenszelSums> overCounts;
    private readonly Lazy<Uncertain> ratioOverCounts;
    private readonly Lazy<Uncertain> pafOverCounts;
    private readonly Lazy<string?> warningOnRatios;

    public MantelHaenszel(StratifiedStudy study)
    {
        this.study = study;
        sums = new MantelHaenszelSums(study, withDerivatives: study.IsCorrected);
        notes = [.. NotesOn(study, sums)];
        evidence = study.IsCorrected ? null : new(study, this, sums);
        VarianceOfLogRatio = sums.Variance.OfLogRatio(sums.R.Value, sums.S.Value);
        VarianceOfPaf = FindVarianceOfPaf();

        warningOnRatios = new(() => Homogeneity.Warning(study, PooledRatio));
        overCounts = new(() => new MantelHaenszelSums(study, withDerivatives: true));
        ratioOverCounts = new(() =>
            Uncertain.Exp(WithVariance(Uncertain.Log(overCounts.Value.Ratio), VarianceOfLogRatio), PooledRatio)
        );
        pafOverCounts = new(() => WithVariance(overCounts.Value.Paf, VarianceOfPaf));
    }

    public double PooledRatio => sums.Ratio.Value;

    public double VarianceOfLogRatio { get; }

    public double VarianceOfPaf { get; }

    /// <summary>Null unless the strata's ratios clearly differ.</summary>
    public string? WarningOnRatios => warningOnRatios.Value;

    /// <summary>Words to follow "The variance of the ratio is".</summary>
    public string VarianceName =>
        study.IsCorrected ? "the delta method's, from the observed counts" : sums.Variance.Name;

    public Estimate Ratio(double level)
    {
        string name = $"{study.Design.RatioName()}, Mantel–Haenszel";
        if (evidence is null)
        {
            return Estimates.Log(name, sums.Ratio, level).WithNotes(notes);
        }

        double rr = PooledRatio;
        Uncertain ratio = Uncertain.WithVariance(rr, rr * rr * VarianceOfLogRatio);
        Estimate point = Estimates.Point(name, ratio, NumberStyle.Ratio, IntervalMethod.Log, level);
        return WithRatioLimits(Linked(point, ratioOverCounts, each => each.Ratio), evidence).WithNotes(notes);
    }

    public Estimate Paf(IntervalMethod interval, double level)
    {
        Estimate paf = evidence is null ? CorrectedPaf(interval, level) : ObservedPaf(interval, level, evidence);
        double fewestCases = Math.Min(sums.ExposedCases.Value, sums.Cases.Value - sums.ExposedCases.Value);
        return paf.WithNotes(notes).WithSparseNote(fewestCases < Estimates.SparseCount);
    }

    /// <summary>
    /// The formula, with its deviations from its value stretched to have this variance. So it keeps its correlation
    /// with every other estimate from the same counts.
    /// </summary>
    private static Uncertain WithVariance(Uncertain formula, double variance)
    {
        double stretch = Math.Sqrt(variance) / formula.StandardError;
        return double.IsFinite(stretch)
            ? formula.Value + stretch * (formula - formula.Value)
            : Uncertain.WithVariance(formula.Value, variance);
    }

    private static Estimate WithRatioLimits(Estimate point, MantelHaenszelEvidence evidence)
    {
        if (evidence.OnlyTable()?.Ratio(point.Level) is { HasLimits: true } ofTable)
        {
            return point.WithLimits(ofTable.Interval, ofTable.Limits);
        }

        bool isExtreme = point.Value is 0 or double.PositiveInfinity;
        return isExtreme
            ? point.WithLimits(IntervalMethod.Score, evidence.LimitsOfExtremeRatio(point.Level))
            : Estimates.Limits(point, IntervalMethod.Log);
    }

    private static IEnumerable<string> NotesOn(StratifiedStudy study, MantelHaenszelSums sums)
    {
        if (sums.SilentStrata.Count > 0)
        {
            yield return Notes.Silent(sums.SilentStrata.Count, study.Table.Named(sums.SilentStrata));
        }

        if (sums.R.Value == 0)
        {
            yield return Notes.NothingToCompare(caseGroup: "exposed", otherGroup: "unexposed");
        }
        else if (sums.S.Value == 0)
        {
            yield return Notes.NothingToCompare(caseGroup: "unexposed", otherGroup: "exposed");
        }

        if (study.IsCorrected)
        {
            yield return Notes.Corrected;
        }
    }

    private Estimate CorrectedPaf(IntervalMethod interval, double level)
    {
        var oneRatio = new FormulaEvidence(sums.Paf) { RatioAt = at => Ratio(at).Limits };
        return Estimates.Fraction(Estimates.PafName, sums.Paf, interval, level, evidence: oneRatio);
    }

    private Estimate ObservedPaf(IntervalMethod interval, double level, MantelHaenszelEvidence observed)
    {
        Uncertain paf = Uncertain.WithVariance(sums.Paf.Value, VarianceOfPaf);
        if (!double.IsFinite(paf.Value))
        {
            return Estimates.Fraction(
                Estimates.PafName,
                paf,
                interval,
                level,
                evidence: sums.Cases.Value > 0 ? observed : null
            );
        }

        Estimate point = Estimates.Point(Estimates.PafName, paf, NumberStyle.Percent, interval, level);
        return interval.AddLimits(Linked(point, pafOverCounts, each => each.Paf), observed);
    }

    /// <summary>Ties an estimate to the counts, for arithmetic with other estimates and for the bootstrap.</summary>
    private Estimate Linked(Estimate point, Lazy<Uncertain> quantity, Func<MantelHaenszelSums, Uncertain> statistic)
    {
        Replicates Resample(int count, int seed) =>
            new StrataBootstrap(study, statistic).Replicate(statistic(overCounts.Value), count, seed);

        return point.WithQuantity(quantity).WithResampling(Resample);
    }

    /// <summary>
    /// PAF = p·f, with p the exposed share of all M cases and f = 1 − 1/RR. With V the variance of ln RR, its variance
    /// is f²p(1 − p)/M + (p/RR)²V + 2f(p/RR)κ/M.
    /// </summary>
    private double FindVarianceOfPaf()
    {
        double rr = PooledRatio;
        double cases = sums.Cases.Value;
        double p = sums.ExposedCases.Value / cases;
        double f = 1 - 1 / rr;
        double kappa = sums.Variance.Kappa(p, rr, sums.R.Value);

        double fromShare = f * f * p * (1 - p) / cases;
        double fromRatio = p * p * VarianceOfLogRatio / (rr * rr);
        double fromCovariance = 2 * f * p * kappa / (rr * cases);
        return fromShare + fromRatio + fromCovariance;
    }

    private static class Notes
    {
        public const string Corrected =
            "With corrected counts the Mantel–Haenszel variance is the delta method's, which needs large strata.";

        public static string Silent(int count, string strata) =>
            $"{Show.Count(count, "stratum says", "strata say")} nothing about the ratio, "
            + $"for want of cases or of a group to compare: {strata}. "
            + "Any cases there still count in the PAF, at the pooled ratio.";

        public static string NothingToCompare(string caseGroup, string otherGroup) =>
            $"No stratum has both an {caseGroup} case and an {otherGroup} person to compare with it, "
            + "so the pooled ratio has no standard error.";
    }
}
