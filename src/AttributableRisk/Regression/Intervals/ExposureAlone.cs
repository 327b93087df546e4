namespace AttributableRisk;

/// <summary>A model with the exposure alone, and a coefficient for each of its levels, is only a table.</summary>
internal static class ExposureAlone
{
    /// <summary>Which rows are exposed, if the changes move everyone in such a model to one level; else null.</summary>
    public static Predicate<int>? IsExposed(FittedModel model, Change[] changes)
    {
        if (OnlyCovariate(model) is not int covariate)
        {
            return null;
        }

        double[] observed = model.Fit.Rows.Values[covariate];
        double[] changed = Change.Apply(model.Fit.Rows.Values, changes)[covariate];
        double reference = changed[0];
        bool movesAllToOneLevel = changed.All(value => value == reference) && observed.Contains(reference);
        return movesAllToOneLevel ? row => observed[row] != reference : null;
    }

    private static int? OnlyCovariate(FittedModel model)
    {
        ModelMatrix matrix = model.Fit.Matrix;
        bool variesAsTable = !model.Setup.HasDesign && model.Sampling.VarianceFactor == 1;
        if (!variesAsTable || matrix.Factors is not [ModelFactor only])
        {
            return null;
        }

        int levels = model.Fit.Rows.Values[only.Column].Distinct().Take(matrix.Width + 1).Count();
        return levels == matrix.Width ? only.Column : null;
    }
}
