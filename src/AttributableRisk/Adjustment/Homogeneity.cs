namespace AttributableRisk;

/// <summary>Tests that the strata share the Mantel–Haenszel ratio.</summary>
internal static class Homogeneity
{
    // After Cochran's rule: the test is unreliable where more than one stratum in five has under 5 cases.
    private const double FewCases = 5;
    private const int OneIn = 5;

    public static ChiSquareTest Test(StratifiedStudy study, double pooledRatio)
    {
        ChiSquareTest test = Test(study, pooledRatio, fewestCases: 0);
        return test.WithNotes(study.Pooled.WarningOnRatios);
    }

    /// <summary>
    /// For the pooled estimates, where the strata's ratios clearly differ; else null. Where many strata are too small
    /// for the test, it goes by the others.
    /// </summary>
    public static string? Warning(StratifiedStudy study, double pooledRatio)
    {
        ChiSquareTest test = Test(study, pooledRatio, fewestCases: HasManySmallStrata(study) ? FewCases : 0);
        return test.Rejects ? Notes.RatiosDiffer(test.PValue, CaseWeightedPaf(study)) : null;
    }

    private static double CaseWeightedPaf(StratifiedStudy study) =>
        study.Table.WhyUnidentified() is null ? study.Table.Paf().Value : double.NaN;

    private static ChiSquareTest Test(StratifiedStudy study, double pooledRatio, double fewestCases)
    {
        bool ofOdds = study.Design == StudyDesign.CaseControl;
        string name = ofOdds ? "Homogeneity of the odds ratios (Breslow–Day–Tarone)" : "Homogeneity of the ratios";
        if (study.IsCorrected)
        {
            return new(name, double.NaN, 0, Notes.NeedsObservedCounts);
        }

        Func<TwoByTwoStudy, double, Term> termOf = ofOdds ? BreslowDay : LogRatio;
        Term TermOf(TwoByTwoStudy table) =>
            table.ExposedCases + table.UnexposedCases < fewestCases ? default : termOf(table, pooledRatio);
        Term[] terms = [.. study.Strata.Select(stratum => TermOf(stratum.Study))];
        Term[] used = [.. terms.Where(term => term.IsUsable)];
        if (used.Length < 2 || !double.IsFinite(Math.Log(pooledRatio)))
        {
            return new(name, double.NaN, 0, Notes.NotTestable);
        }

        double sumOfSquares = used.Sum(term => term.Residual * term.Residual / term.Variance);
        double correction = ofOdds ? Tarone(used) : 0;
        var test = new ChiSquareTest(name, Math.Max(0, sumOfSquares - correction), used.Length - 1);
        return test.WithNotes(LeftOut(study, terms), HasManySmallStrata(study) ? Notes.ManySmallStrata : null);
    }

    /// <summary>ln RR less its pooled value.</summary>
    private static Term LogRatio(TwoByTwoStudy stratum, double pooledRatio)
    {
        Uncertain logRatio = Uncertain.Log(Formulae.Ratio(stratum).Value);
        return new(logRatio.Value - Math.Log(pooledRatio), Math.Pow(logRatio.StandardError, 2));
    }

    /// <summary>The exposed cases less those expected from the margins at the pooled odds ratio.</summary>
    private static Term BreslowDay(TwoByTwoStudy stratum, double oddsRatio)
    {
        var (a, b, c, d, total) = stratum.Cells;
        double cases = a + c;
        double exposed = a + b;
        bool hasEmptyMargin = cases * exposed * (b + d) * (c + d) == 0;
        if (hasEmptyMargin)
        {
            return new(0, 0);
        }

        // With E exposed cases the margins leave rest + E unexposed controls, so E solves the quadratic
        // E·(rest + E) = OR·(cases − E)(exposed − E). This form of its root holds at OR = 1 too.
        double rest = total - cases - exposed;
        double linear = rest + oddsRatio * (cases + exposed);
        double constant = oddsRatio * cases * exposed;
        double expected = 2 * constant / (linear + Math.Sqrt(linear * linear + 4 * (1 - oddsRatio) * constant));

        double information = 1 / expected + 1 / (cases - expected) + 1 / (exposed - expected) + 1 / (rest + expected);
        return new(a - expected, 1 / information);
    }

    /// <summary>(Σ residual)²/Σ variance, because the pooled ratio is not the maximum-likelihood one.</summary>
    private static double Tarone(Term[] terms) =>
        Math.Pow(terms.Sum(term => term.Residual), 2) / terms.Sum(term => term.Variance);

    private static string? LeftOut(StratifiedStudy study, Term[] terms)
    {
        int[] strata = [.. Enumerable.Range(0, terms.Length).Where(stratum => !terms[stratum].IsUsable)];
        return strata.Length == 0 ? null : Notes.LeftOut(study.Table.Named(strata));
    }

    private static bool HasManySmallStrata(StratifiedStudy study)
    {
        int small = study.Strata.Count(stratum => stratum.Study.ExposedCases + stratum.Study.UnexposedCases < FewCases);
        return small > study.Strata.Count / OneIn;
    }

    /// <summary>A stratum's departure from the pooled ratio, and the variance of that.</summary>
    private readonly record struct Term(double Residual, double Variance)
    {
        public bool IsUsable => Variance > 0 && double.IsFinite(Residual + Variance);
    }

    private static class Notes
    {
        public const string NeedsObservedCounts =
            "The homogeneity test needs observed counts, and these are corrected.";

        public const string NotTestable =
            "Homogeneity cannot be tested: it needs a finite pooled ratio, and two strata with no zero in the way.";

        public const string ManySmallStrata = "Many strata have under 5 cases, so the homogeneity test is unreliable.";

        public static string LeftOut(string strata) => $"The homogeneity test leaves out {strata}, because of a zero.";

        public static string RatiosDiffer(double pValue, double caseWeighted) =>
            $"The ratio differs between strata ({Show.PValue(pValue)}), and Mantel–Haenszel assumes that it does not. "
            + (
                double.IsNaN(caseWeighted)
                    ? "Look at the strata, or fit a model with the interaction."
                    : $"Prefer the case-weighted PAF, {Show.Percent(caseWeighted)}, and look at the strata."
            );
    }
}
