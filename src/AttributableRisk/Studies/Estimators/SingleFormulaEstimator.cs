namespace AttributableRisk;

/// <summary>
/// The PAF of one table by one of the six formulae, and the evidence that its interval rules ask for.
/// </summary>
internal sealed class SingleFormulaEstimator : ITableEvidence, IScoreEvidence, IRiskRatioEvidence, IOneRatioEvidence
{
    private readonly TwoByTwoStudy study;
    private readonly SingleFormula formula;
    private readonly Contrast remaining;
    private readonly Uncertain paf;

    public SingleFormulaEstimator(TwoByTwoStudy study, SingleFormula formula)
    {
        this.study = study;
        this.formula = formula;
        remaining = formula.Remaining(study);
        paf = 1 - remaining.Value;
    }

    public double SmallestCell => study.Cells.Smallest(study.Design);

    public bool HasLikelihood => !study.IsCorrected && !OutsideFiguresShareASource();

    public bool JoinsRisksToOutsidePrevalence =>
        study.Design != StudyDesign.CaseControl
        && formula.WeightsRisksByPrevalence
        && study.Outside.ExposurePrevalence is not null;

    public bool HasSkewedFigure =>
        !formula.UsesNoFigure(study) && ProfileInput.Of(new Tape(paf)).Any(input => input.IsSkewedFigure);

    public string FormulaName => formula.Name;

    public bool HasSignOfRatio => formula.IsZeroWithRatio || formula.UsesNoFigure(study);

    public Estimate Paf(IntervalMethod interval, double level)
    {
        if (!double.IsFinite(paf.Value))
        {
            bool isByDefault = interval == IntervalMethod.Default && HasLikelihood;
            return Undefined((isByDefault ? DefaultInterval.ForObservedTable(this) : interval).Rule(), level);
        }

        Estimate point = Estimates.Point(Estimates.PafName, paf, NumberStyle.Percent, interval, level, study.Samples);
        Estimate estimate = interval.AddLimits(point, evidence: this);

        // A rule that looks inside the formula has its own notes for small counts.
        return estimate.WithSparseNote(study.IsSparse && !estimate.Interval.Rule().NeedsOneFormula);
    }

    public ConfidenceLimits RatioLimits(double level) =>
        HasSignOfRatio ? study.Ratio(level).Limits : ConfidenceLimits.Unknown;

    public RatioForm? InTermsOfRatio() => (formula as RatioFormula)?.InTermsOfRatio(study);

    public string? WhyNoScoreTest()
    {
        if (study.IsCorrected)
        {
            return Notes.ScoreNeedsObservedCounts;
        }

        if (remaining.Inputs.Any(input => double.IsNaN(input.Value.Value)))
        {
            return Measures.WhyEmpty(study);
        }

        return OutsideFiguresShareASource() ? Notes.ScoreNeedsIndependentFigures : null;
    }

    public ScoreTest TestOfRemaining(double continuity)
    {
        bool isOneMultinomial = study.Design.CountsPeople() && formula.UsesNoFigure(study);
        if (!isOneMultinomial)
        {
            return ScoreTest.Of(remaining, continuity);
        }

        return new(value => MultinomialScore.ChiSquare(study.Cells, value, continuity), 1 - paf, signed: false);
    }

    private bool OutsideFiguresShareASource()
    {
        if (formula.UsesNoFigure(study) || remaining.Inputs is not [_, _, Input first, Input second])
        {
            return false;
        }

        return Tape.Covariances(first.Value, second.Value)[0, 1] != 0;
    }

    /// <summary>A PAF of −∞ has no value to show, but a score interval still gives it an upper limit.</summary>
    private Estimate Undefined(IntervalRule rule, double level)
    {
        string reason = Measures.WhyEmpty(study) ?? Notes.DividesByZero;
        Estimate undefined = Estimates.Undefined(Estimates.PafName, reason, level, interval: rule.Method);

        if (rule is ProfileInterval && Measures.WhyEmpty(study) is null)
        {
            return Estimates.UndefinedFraction(Estimates.PafName, reason, rule.Method, level, new FormulaEvidence(paf));
        }

        bool hasUpperLimit = double.IsNegativeInfinity(paf.Value) && !study.IsCorrected && !remaining.Signed;
        if (!hasUpperLimit || rule is not ScoreInterval score)
        {
            return undefined;
        }

        double leastRemaining = ScoreTest.Limits(remaining, level, score.Continuity).Lower;
        return undefined.WithLimits(rule.Method, double.NegativeInfinity, 1 - leastRemaining);
    }

    private static class Notes
    {
        public const string DividesByZero =
            "The PAF is undefined: its formula divides by zero, "
            + "because of an empty cell or an outside figure of 0 or 1.";

        public const string ScoreNeedsObservedCounts =
            "The score interval needs observed counts, and these are corrected. "
            + "Use the default interval or the bootstrap.";

        public const string ScoreNeedsIndependentFigures =
            "The score interval needs independent outside figures, and these share a source. "
            + "Use the default interval.";
    }
}
