namespace AttributableRisk;

/// <summary>What the interval of one of a model's PAFs can draw on.</summary>
internal sealed class ModelEvidence(FittedModel model, Period period, Func<ExpectedCases, Linearised> answer)
    : IModelEvidence,
        IClusterEvidence,
        ISimplerStudyEvidence,
        IOneRatioEvidence
{
    /// <summary>The estimate; NaN where it does not converge.</summary>
    public required double Paf { get; init; }

    /// <summary>Its value in another fit.</summary>
    public required Func<ModelFit, double> PafOf { get; init; }

    /// <summary>Each row's influence on it; null where it has no standard error.</summary>
    public required double[]? Influences { get; init; }

    /// <summary>The changes whose effect it is.</summary>
    public required Change[] Changes { get; init; }

    /// <summary>The clusters that those changes compare.</summary>
    public required ClustersCompared Clusters { get; init; }

    /// <summary>Whether it is all of their effect, and in everyone.</summary>
    public required bool IsWholeEffect { get; init; }

    public required bool IsShare { get; init; }

    public required bool IsSequential { get; init; }

    public double EffectiveCount =>
        Influences is null || IsOverdispersed
            ? 0
            : EffectiveCounts.Of(Fit.Rows.Counts, Influences, Fit.Rows.SamplingWeights);

    public IntervalMethod? ClusterMethod => model.Replication?.Method;

    public JackknifeError ErrorOfLogRemaining
    {
        get
        {
            double Change(ModelFit other) => Math.Log((1 - PafOf(other)) / (1 - Paf));

            double[] influences = Influences ?? new double[Fit.Rows.Length];
            return model.Replication!.Error(
                Change,
                Array.ConvertAll(influences, influence => -influence / (1 - Paf)),
                Clusters
            );
        }
    }

    public bool RatioDecidesSign => OnlyColumnChanged() is int column && MovesOneWay(column);

    private ModelFit Fit => model.Fit;

    private bool IsOverdispersed => model.Sampling.VarianceFactor > 1;

    public ConfidenceLimits? ScoreLimits(double level)
    {
        Linearised FittedPaf(ModelFit fit) => answer(model.Family.FittedCases(fit, period));

        var search = new ModelScoreSearch(model, FittedPaf, isAtMostOne: !IsShare);
        ConfidenceLimits? limits = search.Limits(Reach(search, level));
        if (model.Family.CorrectsFittedPaf && double.IsFinite(Paf))
        {
            limits = limits?.Map(MoveToEstimate(from: FittedPaf(Fit).Value));
        }

        // A PAF with no value under separation may have none because it is unbounded.
        return double.IsNaN(Paf) ? limits?.Enclosing(Unbounded()) : limits?.Enclosing(Paf);
    }

    public Estimate? SimplerPaf(IntervalMethod interval, double level)
    {
        if (!IsWholeEffect || ExposureAlone.IsExposed(model, Changes) is not Predicate<int> isExposed)
        {
            return null;
        }

        return model.Family.SimplerPaf(Fit, isExposed, interval, level);
    }

    public ConfidenceLimits RatioLimits(double level)
    {
        if (Fit.Likelihood is JointLikelihood || OnlyColumnChanged() is not int column)
        {
            return ConfidenceLimits.Unknown;
        }

        return ModelCoefficients.Coefficient(model, column, level).Limits.Map(Math.Exp);
    }

    /// <summary>
    /// With no exposed case, matched sets cannot rule out that the exposure prevents any number of cases.
    /// </summary>
    private double Unbounded() =>
        Changes.All(change => change.AltersAnyCase(Fit.Rows)) ? double.NaN : double.NegativeInfinity;

    /// <summary>The shift that takes the fitted PAF to the estimate: of ln(1 − PAF), unless it is a share.</summary>
    private Func<double, double> MoveToEstimate(double from)
    {
        // Under separation both may be 1 but for rounding, and have no ratio.
        if (IsShare || Fit.IsSeparated || Paf >= 1 || from >= 1)
        {
            return limit => limit + Paf - from;
        }

        return limit => 1 - (1 - limit) * (1 - Paf) / (1 - from);
    }

    /// <summary>
    /// How many of the model's own standard errors the limits reach: z, or more where clusters, weights or a model that
    /// fits badly make the estimate vary more than the model allows.
    /// </summary>
    private double Reach(ModelScoreSearch search, double level)
    {
        double z = Estimates.Z(level);
        if (Influences is null)
        {
            double degrees = model.Replication?.DegreesFor(Clusters) ?? double.PositiveInfinity;
            double designEffect = Fit.Rows.DesignEffectOfWeights * model.Sampling.VarianceFactor;
            return JackknifeError.StudentsT(degrees, level) * Math.Sqrt(designEffect);
        }

        double margin = model.Replication is not null
            ? ErrorOfLogRemaining.Margin(level) * (1 - Paf)
            : z * Math.Sqrt(model.Sampling.Variance(Influences));
        if (model.Weights is UnequalWeights weights)
        {
            margin = Math.Max(margin, z * Math.Sqrt(weights.SmoothedVariance(Influences)));
        }

        if (IsOverdispersed)
        {
            double[] gradient = answer(model.Family.ExpectedCases(Fit, period)).Gradient;
            margin = Math.Max(margin, model.Sampling.MarginFromResiduals(Fit, gradient, level));
        }

        double least = z * Math.Sqrt(model.Family.DesignEffectOfCorrection(Fit));
        return double.MaxNumber(least, margin / search.ErrorAtEstimate());
    }

    /// <summary>The one coefficient through which the changes act, if there is only one.</summary>
    private int? OnlyColumnChanged()
    {
        HashSet<int> covariates = [.. Changes.SelectMany(change => change.Columns.Keys)];
        bool IsChanged(ModelColumn column) => column.Parts.Any(part => covariates.Contains(part.Factor.Column));

        ModelColumn[] columns = Fit.Matrix.Columns;
        int first = Array.FindIndex(columns, IsChanged);
        return first >= 0 && first == Array.FindLastIndex(columns, IsChanged) ? first : null;
    }

    /// <summary>Whether the changes raise a column in nobody, or lower it in nobody.</summary>
    private bool MovesOneWay(int column)
    {
        double[] before = Fit.Matrix.Columns[column].Entries(Fit.Rows.Values);
        double[] after = Fit.Matrix.Columns[column].Entries(Change.Apply(Fit.Rows.Values, Changes));
        double[] moves = [.. after.Zip(before, (changed, observed) => changed - observed)];
        return moves.All(move => move <= 0) || moves.All(move => move >= 0);
    }
}
