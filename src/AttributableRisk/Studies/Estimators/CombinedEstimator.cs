namespace AttributableRisk;

/// <summary>
/// The PAF of the 2×2 population that fits a study and its outside figures best, and the test that they agree.
/// </summary>
internal sealed class CombinedEstimator
{
    private const string TestName = "Consistency of the study and the outside figures";

    private readonly TwoByTwoStudy study;
    private readonly PopulationModel model;
    private readonly PopulationFitter fitter;
    private readonly PopulationFit? fit;
    private Refitted? lastRefit;

    public CombinedEstimator(TwoByTwoStudy study)
    {
        this.study = study;
        model = PopulationModel.Of(study);
        fitter = new PopulationFitter(model);
        fit = study.HasZeroCell ? null : fitter.Fit(Array.ConvertAll(model.Observed, figure => figure.Value));
    }

    /// <summary>The residual chi-square.</summary>
    public ChiSquareTest Test()
    {
        int degreesOfFreedom = model.Observed.Length - model.Start.Length;
        if (fit is null)
        {
            return new(TestName, double.NaN, degreesOfFreedom, WhyNoFit());
        }

        var test = new ChiSquareTest(TestName, fit.ChiSquare, degreesOfFreedom);
        return test.Rejects ? test.WithNotes(Notes.Conflict(test)) : test;
    }

    public Estimate Paf(IntervalMethod interval, double level)
    {
        if (fit is null)
        {
            return Undefined(interval, level);
        }
        Uncertain paf = Uncertain.FromFit(fit.Paf, new Fitted(model.Observed, fit.Derivatives, Refit));
        Estimate point = Estimates.Point(Estimates.PafName, paf, NumberStyle.Percent, interval, level, study.Samples);
        Estimate estimate = interval.Rule().NeedsOneFormula
            ? point.WithoutLimits(interval, Notes.NeedsSingleFormula(interval))
            : Estimates.Limits(point, interval);

        // With P(E|D) alone from outside, the controls still stand for the population.
        bool assumesRareDisease = study.Design == StudyDesign.CaseControl && study.Outside.Count == 1;
        string? assumption = assumesRareDisease ? study.Design.Assumption() : null;
        return estimate.WithNotes(Test().Notes).WithSparseNote(study.IsSparse).WithNotes(assumption);
    }

    /// <summary>At a zero cell there is no fit, but the best single formula still has limits.</summary>
    private Estimate Undefined(IntervalMethod interval, double level)
    {
        Estimate undefined = Estimates.Undefined(Estimates.PafName, WhyNoFit(), level, interval: interval);
        if (!interval.Rule().HoldsForFewCases || !study.HasZeroCell)
        {
            return undefined;
        }

        TableFormula single = Formulae.Of(Formulae.BestSingle(study));
        Estimate other = single.Paf(study, interval, level);
        return other.HasLimits
            ? undefined.WithLimits(other.Interval, other.Limits).WithNotes(Notes.LimitsOf(single.Name))
            : undefined;
    }

    /// <summary>A search asks for the value and then the slopes at one point, so the last fit is kept.</summary>
    private FittedValue? Refit(double[] figures)
    {
        Refitted? known = lastRefit;
        if (known is null || !known.Figures.SequenceEqual(figures))
        {
            known = new([.. figures], fitter.Fit(figures));
            lastRefit = known;
        }

        return known.Fit is { } again ? new(again.Paf, again.Derivatives) : null;
    }

    private string WhyNoFit() => study.HasZeroCell ? Notes.ZeroCell : Notes.NoPopulationFits;

    private sealed record Refitted(double[] Figures, PopulationFit? Fit);

    private static class Notes
    {
        public const string ZeroCell =
            "The combined estimator is undefined, because a zero cell has no variance to weight by. "
            + "Use a single formula with the score interval.";

        public const string NoPopulationFits =
            "No population fits both the study and the outside figures, so the combined estimator is undefined. "
            + "Check that they describe the same people and period, or choose one formula.";

        public static string LimitsOf(string formula) => $"The limits are those of the {formula} formula.";

        public static string Conflict(ChiSquareTest test) =>
            $"The study and the outside figures disagree ({test.Shown}), "
            + "so the combined estimate may describe no real population. "
            + "Check their sources, or choose the one formula whose inputs you trust.";

        public static string NeedsSingleFormula(IntervalMethod interval) =>
            $"The {interval.Name()} interval is defined for a single formula, not for the combined estimator.";
    }
}
