namespace AttributableRisk;

/// <summary>What a reader sees of a model and of its PAFs.</summary>
internal static class ModelReports
{
    public static Report Ratios(ModelFits fits)
    {
        FittedModel model = fits.First;
        EstimateList ratios = ModelCoefficients.Ratios(fits, level: 0.95);
        string axis = model.Family.RatioName + " (log scale)";
        Figure? forest = ratios.Count > 0 ? EstimateList.Forest("Forest plot", ratios, axis) : null;
        return new Report(
            "Fitted model",
            model.Describe(),
            [RatioTable(model, ratios).WithoutBars(), forest],
            fits.Notes,
            OnErrors(model)
        );
    }

    public static Report AveragePafs(FittedModel model, Period period, Estimate[] shares)
    {
        var table = EstimateList.Table("Each exposure's share of the joint PAF", "Exposure", shares, "Average PAF");
        Figure? chart = AveragePafChart.Of(shares);
        return new Report(
            "Average PAFs",
            model.Describe() + period.Sentence,
            [table, chart],
            method: model.Sampling.VarianceMethod
        );
    }

    /// <summary>The first of the PAFs is the headline. </summary>
    public static Report Summary(
        ModelFits fits,
        Period period,
        Estimate[] pafs,
        string? sentence,
        Figure? chart,
        double level
    )
    {
        FittedModel model = fits.First;
        Estimate headline = pafs[0];
        Cell[][] rows = [headline.ToRow("paf"), .. pafs.Skip(1).Select(paf => paf.ToRow())];
        var table = new ReportTable("PAFs", ["Measure", "PAF"], rows) { DrawIntervals = true };
        ReportTable ratios = RatioTable(model, ModelCoefficients.Ratios(fits, level));
        return new Report(
            "Attributable risk, adjusted by regression",
            model.Describe() + period.Sentence,
            [table, sentence, chart, ratios],
            method: $"{headline.Method} {model.Sampling.VarianceMethod}"
        );
    }

    /// <summary>What a PAF means, in plain words. </summary>
    public static string? Sentence(Estimate paf, Counterfactual[] exposures, Period period)
    {
        bool isRemoval = exposures.All(exposure => exposure.Removes);
        if (period.IsAsObserved)
        {
            return Sentences.OfObservedCases(
                paf,
                period.Cases,
                isRemoval ? "the exposure" : "what this change removes"
            );
        }

        string removal = exposures.Length > 1 ? "without any of these exposures" : "without the exposure";
        return Sentences.Of(paf, period.Cases, isRemoval ? removal : "after this change");
    }

    private static string OnErrors(FittedModel model) =>
        model.Replication switch
        {
            ReplicateFits => model.Sampling.VarianceMethod + " The intervals use Student's t.",
            ClusterJackknife =>
                "Sandwich standard errors. The intervals leave out one cluster at a time, and use Student's t.",
            _ when model.NeedsSandwich => "Sandwich standard errors.",
            _ => "The model's own standard errors.",
        };

    private static ReportTable RatioTable(FittedModel model, EstimateList ratios)
    {
        bool hasSplines = model.Fit.Matrix.OwnColumns.Any(column => column.HasSpline);
        string caption = hasSplines ? "The model's ratios, splines aside" : "The model's ratios";
        return EstimateList.Table(caption, "Term", ratios, model.Family.RatioName);
    }
}
