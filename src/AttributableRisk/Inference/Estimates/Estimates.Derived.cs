namespace AttributableRisk;

// Estimates that are functions of another, and take their limits from it.
internal static partial class Estimates
{
    /// <summary>A correlation below this is the rounding error of one that is truly 0.</summary>
    private const double LeastCorrelation = 1e-6;

    /// <summary>1 − 1/RR, with the ratio's own limits.</summary>
    public static Estimate Exposed(Estimate ratio) =>
        ratio.Map(ExposedName, NumberStyle.Percent, rr => 1 - 1 / rr).Described(null, sentence: Sentences.Exposed);

    /// <summary>
    /// 1 − 1/(1 − AF): the share of the cases that there would otherwise be which the exposure prevents.
    /// </summary>
    public static Estimate Prevented(string name, Estimate fraction) =>
        fraction.Map(name, NumberStyle.Percent, value => 1 - 1 / (1 - value));

    /// <summary>
    /// The PAF times a number of cases. An uncertain total widens the limits: its error is added to each side in
    /// quadrature, with any correlation that it has with the PAF.
    /// </summary>
    public static Estimate AttributableCases(Estimate paf, Uncertain totalCases)
    {
        Check.NotNegative(totalCases.Value, nameof(totalCases));

        Estimate cases = paf.Map("Attributable cases", NumberStyle.Count, fraction => fraction * totalCases);
        if (totalCases.IsExact)
        {
            return cases;
        }

        // What is left of the variance, beyond that from each alone, is twice their covariance.
        double fromFraction = totalCases.Value * paf.Quantity.StandardError;
        double fromTotal = paf.Value * totalCases.StandardError;
        double left = Math.Pow(cases.StandardError, 2) - fromFraction * fromFraction - fromTotal * fromTotal;
        double correlation = left / (2 * fromFraction * fromTotal);
        bool isCorrelated = double.IsFinite(correlation) && Math.Abs(correlation) > LeastCorrelation;

        double marginFromTotal = Z(paf.Level) * fromTotal;
        double Widened(double margin)
        {
            double together = isCorrelated ? 2 * correlation * margin * marginFromTotal : 0;
            return double.IsInfinity(margin)
                ? margin
                : Math.Sqrt(margin * margin + marginFromTotal * marginFromTotal + together);
        }

        return cases
            .WithLimits(
                cases.Interval,
                cases.Value - Widened(cases.Value - cases.Lower),
                cases.Value + Widened(cases.Upper - cases.Value)
            )
            .WithResampling(null)
            .WithNotes(isCorrelated ? Notes.CorrelatedTotal : Notes.UncertainTotal);
    }
}
