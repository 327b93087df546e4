namespace AttributableRisk;

/// <summary>The formula of an estimate that is undefined as it stands, but may still have limits.</summary>
internal interface IFormulaEvidence : IIntervalEvidence
{
    Uncertain Formula { get; }
}

/// <summary>
/// The least and the greatest value of a formula over all inputs whose squared distances from their estimates sum to
/// at most z². With one uncertain input, that is its own limits put into the formula. It needs no standard error.
/// </summary>
internal sealed class ProfileInterval() : IntervalRule(IntervalMethod.Profile, "profile")
{
    /// <summary>A limit this near to 0 or 1 got there by a count of 0, for which a tiny one stood in.</summary>
    private const double NearEdge = 1e-7;

    public override bool IsCompared => false;

    public override bool HoldsForFewCases => true;

    public override string Explanation =>
        "Its limits are the least and the greatest value that the counts and figures allow together.";

    public override Estimate AddLimits(Estimate point, IIntervalEvidence? evidence)
    {
        if (evidence is IEffectiveTableEvidence or IModelEvidence)
        {
            return Agreement.WithSimplerStudy(point, evidence, Method)
                ?? point.WithoutLimits(Method, Notes.NeedsIndependentInputs);
        }

        var formula = new Tape((evidence as IFormulaEvidence)?.Formula ?? point.Quantity);
        if (HasCorrelatedInputs(formula))
        {
            return point.WithoutLimits(Method, Notes.NeedsIndependentInputs);
        }

        ConfidenceLimits limits = new ProfileSearch(formula, Estimates.Z(point.Level)).Limits();
        if (!limits.Exist)
        {
            return point.WithoutLimits(Method, Notes.NoValue);
        }

        return point.WithLimits(Method, limits.Map(Tidied).Enclosing(point.Value));
    }

    /// <summary>Whether two of the inputs are estimates from the same people.</summary>
    public static bool HasCorrelatedInputs(Tape tape) => tape.Dependence == Dependence.Correlated;

    private static double Tidied(double limit)
    {
        double whole = Math.Round(limit);
        return whole is 0 or 1 && Math.Abs(limit - whole) < NearEdge ? Math.Abs(whole) : limit;
    }

    private static class Notes
    {
        public const string NeedsIndependentInputs =
            "The profile interval is for a formula in independent counts and figures, which this estimate is not. "
            + "Use its default interval.";

        public const string NoValue = "There is no profile interval, because the formula has no value near these data.";
    }
}
