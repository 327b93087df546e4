using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>
/// The coefficients on the scale of the data, with the model's own standard errors, or the sandwich for clusters and
/// surveys.
/// </summary>
internal static class ModelCoefficients
{
    private const string NoFiniteValue = "A term under separation has no finite coefficient or ratio.";

    private static readonly string FromResiduals = StandingNote.Detail(
        "Where the rows' own residuals, with Student's t, give a ratio wider limits than the quasi-Poisson variance "
            + "does, the limits are those."
    );

    public static EstimateList All(ModelFits fits, double level)
    {
        ModelFit fit = fits.First.Fit;
        int first = fit.Likelihood.HasIntercept ? 0 : 1;
        IEnumerable<int> columns = Enumerable.Range(first, fit.Matrix.OwnWidth - first);
        Estimate Pooled(int column) => fits.Pooled(model => Coefficient(model, column, level));

        return new EstimateList(columns.Select(Pooled), "Coefficients");
    }

    /// <summary>exp(coefficient) of each term. A spline's coefficients have no such meaning.</summary>
    public static EstimateList Ratios(ModelFits fits, double level)
    {
        List<Estimate> ratios = [];
        foreach (var (index, column) in fits.First.Fit.Matrix.OwnColumns.Index())
        {
            if (!column.IsIntercept && !column.HasSpline)
            {
                ratios.Add(Ratio(fits, index, level));
            }
        }

        return new EstimateList(ratios, fits.First.Family.RatioName + "s");
    }

    public static Estimate Ratio(ModelFits fits, int index, double level)
    {
        string name = fits.First.Fit.Matrix.Columns[index].Name;
        return fits.Pooled(model => Coefficient(model, index, level).Map(name, NumberStyle.Ratio, Uncertain.Exp));
    }

    public static Estimate Coefficient(FittedModel model, int index, double level)
    {
        ModelFit fit = model.Fit;
        ModelColumn column = fit.Matrix.Columns[index];
        double[] contrast = Contrast(fit.Matrix, index);
        double value = TensorPrimitives.Dot<double>(contrast, fit.Beta);
        double drift = fit.IsSeparated ? TensorPrimitives.Dot<double>(contrast, fit.Drift) : 0;
        if (double.IsNaN(value) || Math.Abs(drift) * column.Scale > ModelMatrix.RunawayStep)
        {
            return Estimates.Undefined(column.Name, NoFiniteValue, level, NumberStyle.Number, IntervalMethod.Wald);
        }

        double Change(ModelFit other) => TensorPrimitives.Dot<double>(contrast, other.Beta) - value;

        double ownVariance =
            model.Sampling.VarianceFactor * TensorPrimitives.Dot<double>(contrast, fit.Information.Solve(contrast));
        double[]? influences = model.NeedsSandwich ? Influences(model, contrast) : null;
        ClustersCompared clusters = model.ClustersComparedBy(column);
        Source source = influences is null
            ? model.SourceOf(ownVariance, () => Influences(model, contrast))
            : model.SourceOf(influences, Change, clusters);

        var coefficient = new Uncertain(value, source);
        Estimate point = Estimates
            .Point(column.Name, coefficient, NumberStyle.Number, IntervalMethod.Wald, level)
            .WithResampling(null);
        if (clusters.IsOneCluster)
        {
            return point.WithoutLimits(IntervalMethod.Jackknife, clusters.WhyNoInterval);
        }

        Estimate wald = Estimates.Limits(point, IntervalMethod.Wald);
        if (model.Replication is Replication replication)
        {
            double margin = replication.Error(Change, influences!, clusters).Margin(level);
            return wald.WithLimits(replication.Method, value - margin, value + margin)
                .WithNotes(clusters.Warning(replication.DegreesOfFreedom));
        }

        if (model.Sampling.MarginFromResiduals(fit, contrast, level) is double least && least > wald.Upper - value)
        {
            return wald.WithLimits(IntervalMethod.Wald, value - least, value + least).WithNotes(FromResiduals);
        }

        if (influences is not null && ownVariance > source.Variance && SandwichIsInDoubt(model, influences))
        {
            double margin = Estimates.Z(level) * Math.Sqrt(ownVariance);
            return wald.WithLimits(IntervalMethod.Wald, value - margin, value + margin).WithNotes(FewPeople(column));
        }

        return wald;
    }

    /// <summary>
    /// A sandwich from a handful of people is too small. With one term it is a table's, and stays so.
    /// </summary>
    private static bool SandwichIsInDoubt(FittedModel model, double[] influences) =>
        !model.Setup.HasDesign
        && model.Fit.Matrix.OwnWidth > 2
        && EffectiveCounts.Of(model.Fit.Rows.Counts, influences, weights: null) < Estimates.SparseCount;

    private static string FewPeople(ModelColumn column) =>
        $"The sandwich variance of {Show.Quoted(column.Name)} rests on under 10 people, so its limits use the model's "
        + "own variance, which is larger.";

    private static double[] Influences(FittedModel model, double[] contrast) =>
        model.Sampling.Influence(model.Fit, contrast, direct: new double[model.Fit.Rows.Length]);

    /// <summary>
    /// The c for which c·β is a coefficient. The intercept has to undo the centring: β₀ − Σ β·centre.
    /// </summary>
    private static double[] Contrast(ModelMatrix matrix, int index)
    {
        bool UndoesCentre(int column) => index == 0 && column < matrix.OwnWidth;

        double[] contrast = Vectors.Of(matrix.Width, column =>
            UndoesCentre(column) ? -matrix.Columns[column].Centre : 0
        );
        contrast[index] = 1;
        return contrast;
    }
}
