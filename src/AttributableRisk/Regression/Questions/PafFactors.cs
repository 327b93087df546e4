namespace AttributableRisk;

/// <summary>A model's PAF as p·(1 − 1/RR), where the exposed are those whom the changes alter.</summary>
internal static class PafFactors
{
    private const double SameRatio = 1e-7;

    public static AmongExposed Of(FittedModel model, Period period, Change[] changes, double[]? subgroup, double level)
    {
        ModelRows rows = model.Fit.Rows;
        double Part(int row) => changes.Any(change => change.Alters(rows, row)) ? subgroup?[row] ?? 1 : 0;

        double[] exposed = Vectors.Of(rows.Length, Part);
        ExpectedCases expected = model.Family.ExpectedCases(model.Fit, period);
        if (expected is RiskWithChanges)
        {
            // Nobody is exposed once and for all, so RR is that of the cases as observed, and p is what the PAF
            // implies.
            Estimate ofObserved = Of(model, period with { IsAsObserved = true }, changes, subgroup, level).Fraction;
            return AmongExposed.Behind(expected.Paf(changes, subgroup).Value, ofObserved);
        }

        double share = expected.Total(rows.Values, exposed).Value / expected.Total(rows.Values, subgroup).Value;

        // The log complement of 1 − 1/RR is the log interval of RR.
        Linearised[] Answer(ExpectedCases cases) => [cases.ShareOfCasesIn(exposed, changes, subgroup)];
        IntervalMethod interval = model.Replication?.Method ?? IntervalMethod.LogComplement;
        Estimate fraction = new PafQuestion(model, period, [Estimates.ExposedName], Answer).Ask(
            changes,
            interval,
            level
        )[0];
        return new(share, WithLimitsOfOwnRatio(model, fraction));
    }

    /// <summary>Where RR is one of the model's own ratios, it keeps that ratio's limits.</summary>
    private static Estimate WithLimitsOfOwnRatio(FittedModel model, Estimate fraction)
    {
        double logRatio = -Math.Log(1 - fraction.Value);
        int column = Array.FindIndex(model.Fit.Beta, 1, model.Fit.Matrix.OwnWidth - 1, beta =>
            Math.Abs(beta - logRatio) < SameRatio
        );
        if (column < 0)
        {
            return fraction;
        }

        ConfidenceLimits limits = ModelCoefficients.Coefficient(model, column, fraction.Level).Limits;
        return fraction.WithLimits(fraction.Interval, limits.Map(beta => 1 - Math.Exp(-beta)));
    }
}
