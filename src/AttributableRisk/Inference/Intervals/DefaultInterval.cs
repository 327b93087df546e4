namespace AttributableRisk;

/// <summary>What the default interval of one 2×2 table depends on.</summary>
internal interface ITableEvidence : IIntervalEvidence
{
    double SmallestCell { get; }

    /// <summary>Whether the counts are as observed, and the figures independent, as a score test needs.</summary>
    bool HasLikelihood { get; }

    /// <summary>Whether the formula joins the table's risks or rates to a P(E) from outside.</summary>
    bool JoinsRisksToOutsidePrevalence { get; }

    /// <summary>Whether it uses an outside figure that a standard error describes badly.</summary>
    bool HasSkewedFigure { get; }
}

/// <summary>
/// The one place where a fraction's interval is chosen for a user who names none. It is the log complement where data
/// are ample, and otherwise the rule that suits the estimator. The choice rests on the data and never on the level,
/// and the limits are then those of that rule, as if it had been named. The thresholds come from the coverage grid.
/// </summary>
internal sealed class DefaultInterval() : IntervalRule(IntervalMethod.Default, "default")
{
    /// <summary>From this cell up, one table's ln(1 − PAF) is near enough to normal.</summary>
    private const double AmpleCell = 10;

    /// <summary>With P(E) from outside, ln(1 − PAF) stays skewed up to larger counts.</summary>
    private const double AmpleCellWithOutsidePrevalence = 25;

    /// <summary>Below this a cell can expect under one case, where the plain score interval's coverage dips.</summary>
    private const double TinyCell = 3;

    /// <summary>Any other estimate is near enough to normal once its variance rests on this many cases.</summary>
    private const double AmpleCount = 50;

    /// <summary>Past this standard error of ln(1 − PAF), a formula's curvature tells.</summary>
    private const double WideLogError = 0.2;

    /// <summary>A share of a joint PAF also bends with the other exposures' ratios, so it needs less error.</summary>
    private const double WideErrorOfShare = 0.015;

    /// <summary>One that comes after the others bends with them most.</summary>
    private const double WideErrorOfSequentialShare = 0.01;

    public override bool IsCompared => false;

    public override bool HoldsForFewCases => true;

    /// <summary>The rule for one observed table, before any check of what it says about an effect.</summary>
    public static IntervalMethod ForObservedTable(ITableEvidence table)
    {
        if (table.HasSkewedFigure)
        {
            return IntervalMethod.Profile;
        }

        if (table.SmallestCell >= AmpleCellOf(table))
        {
            return IntervalMethod.LogComplement;
        }

        if (table.JoinsRisksToOutsidePrevalence && table.SmallestCell is > 0 and < TinyCell)
        {
            return IntervalMethod.ContinuityScore;
        }

        return IntervalMethod.Score;
    }

    /// <summary>The smallest cell with which such a table gets the log complement.</summary>
    public static double AmpleCellOf(ITableEvidence table) =>
        table.JoinsRisksToOutsidePrevalence ? AmpleCellWithOutsidePrevalence : AmpleCell;

    public override Estimate AddLimits(Estimate point, IIntervalEvidence? evidence)
    {
        Estimate estimate = Choose(point, evidence).Rule().AddLimits(point, evidence);
        return estimate.WithNotes(Agreement.NoteOnRatio(estimate, evidence));
    }

    private static IntervalMethod Choose(Estimate point, IIntervalEvidence? evidence)
    {
        Estimate? simpler = (evidence as ISimplerStudyEvidence)?.SimplerPaf(
            IntervalMethod.Default,
            Estimates.UsualLevel
        );
        if (simpler is { HasLimits: true })
        {
            return simpler.Interval;
        }

        IntervalMethod bySize = BySize(point, evidence);
        bool isBorderline = bySize == IntervalMethod.LogComplement && Agreement.IsBorderline(point, evidence);
        return isBorderline ? ScoreMethodOf(evidence) : bySize;
    }

    private static IntervalMethod BySize(Estimate point, IIntervalEvidence? evidence) =>
        evidence switch
        {
            ITableEvidence { HasLikelihood: true } table => ForObservedTable(table),
            IEffectiveTableEvidence { SmallestEffectiveCell: >= AmpleCount } => IntervalMethod.LogComplement,
            IEffectiveTableEvidence => IntervalMethod.EffectiveTable,
            IModelEvidence model => ForModel(point, model),
            _ => ForFormula(point, evidence),
        };

    /// <summary>The rule that inverts a score test, and so mostly agrees with the ratio on an effect.</summary>
    private static IntervalMethod ScoreMethodOf(IIntervalEvidence? evidence) =>
        evidence switch
        {
            ITableEvidence { HasLikelihood: true } => IntervalMethod.Score,
            IEffectiveTableEvidence => IntervalMethod.EffectiveTable,
            IModelEvidence => IntervalMethod.ModelScore,
            _ => IntervalMethod.Profile,
        };

    private static IntervalMethod ForModel(Estimate point, IModelEvidence model)
    {
        if (point.StandardError == 0)
        {
            return IntervalMethod.LogComplement;
        }

        double wideForShare = model.IsSequential ? WideErrorOfSequentialShare : WideErrorOfShare;
        bool isNarrow = model.IsShare ? point.StandardError <= wideForShare : IsNarrow(point);
        bool isAmple = isNarrow && model.EffectiveCount >= AmpleCount;
        if (!isAmple)
        {
            return IntervalMethod.ModelScore;
        }

        return (model as IClusterEvidence)?.ClusterMethod ?? IntervalMethod.LogComplement;
    }

    private static IntervalMethod ForFormula(Estimate point, IIntervalEvidence? evidence)
    {
        if (point.StandardError == 0)
        {
            return IntervalMethod.LogComplement;
        }

        var tape = new Tape((evidence as IFormulaEvidence)?.Formula ?? point.Quantity);
        if (ProfileInterval.HasCorrelatedInputs(tape))
        {
            return IntervalMethod.LogComplement;
        }

        bool isAmple = IsNarrow(point) && EffectiveCounts.Of(tape) >= AmpleCount;
        return isAmple ? IntervalMethod.LogComplement : IntervalMethod.Profile;
    }

    private static bool IsNarrow(Estimate point) => point.StandardError <= WideLogError * (1 - point.Value);
}
