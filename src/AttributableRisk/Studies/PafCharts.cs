namespace AttributableRisk;

/// <summary>Charts that need no more than a few numbers.</summary>
public static class PafCharts
{
    /// <summary>A forest plot of estimates in the same units.</summary>
    public static Figure Forest(params IEnumerable<Estimate> estimates)
    {
        Estimate[] all = [.. estimates];
        return all.DistinctBy(estimate => estimate.Style).Count() == 1 ? EstimateList.Forest("Forest plot", all)
            : throw new ArgumentException("estimates must be one or more estimates in the same units, to share an axis. Plot fractions and ratios apart, or use new EstimateList(estimates).", nameof(estimates));
    }

    /// <summary>The PAF against the exposure prevalence, by Levin's formula, for each risk ratio.</summary>
    public static Figure AgainstPrevalence(params double[] riskRatios)
    {
        double[] ratios = riskRatios.Length > 0 ? [.. riskRatios.Select(ratio => Check.Positive(ratio, nameof(riskRatios)))] : [1.5, 2, 5, 10];
        static double Paf(double prevalence, double ratio) => Formulae.Paf(Formulae.Levin(prevalence, (ratio, 1))).Value;
        return new("The PAF depends on how common the exposure is",
            $"PAF against exposure prevalence. With a quarter of the population exposed, the PAF is {Show.List(ratios.Select(ratio => $"{Show.Percent(Paf(0.25, ratio))} at RR {Show.Number(ratio)}"))}.",
            FigureAxis.Percents("Exposure prevalence", 0, 1), FigureAxis.Percents("PAF", ratios.Min() < 1 ? double.NaN : 0, 1),
            ratios.Select((ratio, index) => Curve.Of($"RR {Show.Number(ratio)}", index, 0, 1, prevalence => Paf(prevalence, ratio))));
    }

    internal static Figure Cases(TwoByTwoStudy study)
    {
        // The prevalence at which Levin's formula gives the study's PAF, so that the areas agree with it.
        Estimate paf = study.Paf(), relative = study.RelativeRisk(0.95);
        double ratio = relative.Value, prevalence = study.Outside.Count == 0 || ratio == 1 ? study.Cells.ExposedShare(study.Design).Value : paf.Value / ((1 - paf.Value) * (ratio - 1));
        if (!(prevalence is >= 0 and <= 1 + 1e-9 && double.IsFinite(ratio)))
        {
            return new("The population's cases as areas", "An empty chart: the ratio or the exposure prevalence is undefined.", FigureAxis.Percents("Share of the population", 0, 1), new("Risk"), [], 120)
            { Remarks = ["The areas cannot be drawn, because the ratio is not finite or the outside figures contradict it.", .. paf.Notes] };
        }

        double edge = 1 - prevalence, top = Math.Max(1, ratio);
        string excess = ratio >= 1 ? $"Excess cases: {Show.Percent(paf.Value)} of all (the PAF)" : $"Prevented cases: {Show.Percent(1 - (1 / (1 - paf.Value)))} of those expected";
        string background = ratio >= 1 ? $"Background cases: {Show.Percent(1 - paf.Value)}" : "Cases that occur";
        return new("The population's cases as areas",
            $"Width is the share of the population and height is risk, so area is cases. {Show.Percent(prevalence)} are exposed, at {Show.Ratio(ratio)} times the risk. {background}. {excess}.",
            FigureAxis.Percents("Share of the population", 0, 1), new("Risk relative to the unexposed") { Min = 0, Max = 1.12 * top },
            [
                new Boxes(background, Palette.Blue, [new(0, 0, edge, 1, "Unexposed: background cases"), new(edge, 0, 1, Math.Min(1, ratio), "Exposed: background cases")]),
                new Boxes(excess, Palette.Orange, [new(edge, Math.Min(1, ratio), 1, top, excess)], ratio >= 1 ? 0.85 : 0.35),
                Curve.Segments(null, Palette.Ink, [(edge, 0, edge, top), (edge, Math.Min(1, ratio), 1, Math.Min(1, ratio))], 1),
                new Labels([(0, 1 + (0.05 * top), $"Unexposed, {Show.Percent(edge, 0)}")], Side: 1),
                new Labels([(1, 1.05 * top, $"Exposed, {Show.Percent(prevalence, 0)}")], Side: -1),
            ])
        { Remarks = paf.Notes };
    }
}
