using MathNet.Numerics.LinearAlgebra;

namespace AttributableRisk;

/// <summary>
/// The ratios of an exposure's levels all divide by one reference group, so their errors go together. Papers print each
/// ratio's limits, and not that correlation. This gives quoted ratios a correlation, and keeps each one's own limits.
/// </summary>
internal static class SharedReference
{
    /// <summary>An eigenvalue this little below 0 is rounding.</summary>
    private const double Rounding = 1e-9;

    /// <summary>
    /// Whether the ratios were each quoted with an error of their own. Those that were computed from counts or by a
    /// model carry their covariance already.
    /// </summary>
    public static bool AreQuotedApart(Uncertain[] ratios)
    {
        Uncertain?[] figures = [.. ratios.Where(ratio => !ratio.IsExact).Select(FigureBehind)];
        return !figures.Contains(null) && figures.Distinct().Count() > 1;
    }

    /// <summary>
    /// corr(ln RRᵢ, ln RRⱼ) = v₀/√((v₀ + vᵢ)(v₀ + vⱼ)), where v is what each group adds to the variance of a log ratio,
    /// the reference first. With v = 1/cases that is 1/√((1 + c₀/cᵢ)(1 + c₀/cⱼ)), after Greenland and Longnecker.
    /// </summary>
    public static double[,] Correlation(double[] variances)
    {
        // An empty reference group is all of every ratio's error.
        double Loading(int level) =>
            double.IsInfinity(variances[0]) ? 1 : 1 / Math.Sqrt(1 + variances[level + 1] / variances[0]);

        int levels = variances.Length - 1;
        return Matrix<double>.Build.Dense(levels, levels, (i, j) => i == j ? 1 : Loading(i) * Loading(j)).ToArray();
    }

    /// <summary>
    /// The same ratios, correlated. Each quoted figure's distance from its estimate is a standard normal deviate, and
    /// the symmetric square root of the correlation matrix mixes those. No new random quantity enters, so groups that
    /// cite the same ratios still share them.
    /// </summary>
    public static Uncertain[] Correlated(Uncertain[] ratios, double[,] correlation)
    {
        Uncertain?[] figures = Array.ConvertAll(ratios, FigureBehind);
        int[] quoted =
        [
            .. Enumerable
                .Range(0, ratios.Length)
                .Where(level => figures[level] is not null)
                .DistinctBy(level => figures[level]),
        ];
        Matrix<double> root = SquareRoot(
            Matrix<double>.Build.Dense(quoted.Length, quoted.Length, (i, j) => correlation[quoted[i], quoted[j]])
        );
        Uncertain[] deviates = Array.ConvertAll(quoted, level => DeviateOf(figures[level]!));

        Uncertain Moved(Uncertain ratio, int level)
        {
            if (figures[level] is not Uncertain figure)
            {
                return ratio;
            }

            int row = Array.FindIndex(quoted, other => figures[other] == figure);
            return AtDeviate(
                ratio,
                figure,
                Uncertain.Sum(deviates.Select((deviate, column) => root[row, column] * deviate))
            );
        }

        return [.. ratios.Select(Moved)];
    }

    /// <summary>Refuses a matrix that no ratios could have as their correlations.</summary>
    public static void CheckCorrelation(double[,] correlation, int levels)
    {
        Check.SameLength(correlation.GetLength(0), nameof(correlation), levels, "the list of ratios");
        Check.SameLength(correlation.GetLength(1), nameof(correlation), levels, "the list of ratios");
        var matrix = Matrix<double>.Build.DenseOfArray(correlation);
        bool isCorrelation =
            matrix.ForAll(double.IsFinite)
            && (matrix - matrix.Transpose()).ForAll(gap => Math.Abs(gap) < Rounding)
            && matrix.Diagonal().ForAll(own => Math.Abs(own - 1) < Rounding)
            && matrix.Evd(Symmetricity.Symmetric).D.Diagonal().Minimum() > -Rounding;
        if (!isCorrelation)
        {
            throw new ArgumentException(
                "correlation is not a correlation matrix: it must be symmetric, have 1 on its diagonal, and have no "
                    + "negative eigenvalue. From a covariance, divide each entry by its two standard errors.",
                nameof(correlation)
            );
        }
    }

    /// <summary>
    /// The one quoted figure that a ratio is a function of; null where it is exact, or is anything else.
    /// </summary>
    private static Uncertain? FigureBehind(Uncertain ratio) =>
        new Tape(ratio).Sources.Where(source => !source.AsSource.IsNote).ToArray()
            is [{ AsSource: { Sample: null, Analysis: null, Draw: null, Variance: > 0 } } only]
            ? only
            : null;

    private static Matrix<double> SquareRoot(Matrix<double> correlation)
    {
        var parts = correlation.Evd(Symmetricity.Symmetric);
        return parts.EigenVectors
            * parts.D.Map(eigenvalue => Math.Sqrt(Math.Max(0, eigenvalue)))
            * parts.EigenVectors.Transpose();
    }

    /// <summary>A figure's distance from its estimate, over the spread on that side.</summary>
    private static Uncertain DeviateOf(Uncertain figure)
    {
        Spreads spreads = figure.AsSource.Spreads;
        double Deviate(double x) => x == figure.Value ? 0 : (x - figure.Value) / spreads.OnSide(x - figure.Value);
        return figure.Transform(0, new(Deviate, Slope: 1 / Math.Sqrt(figure.AsSource.Variance)));
    }

    /// <summary>The ratio with its figure that many spreads from its estimate. No ratio is below 0.</summary>
    private static Uncertain AtDeviate(Uncertain ratio, Uncertain figure, Uncertain deviate)
    {
        var formula = new Tape(ratio);
        double RatioAt(double distance)
        {
            double[] values = formula.Lanes(1);
            values[formula[figure]] = figure.Value + distance * figure.AsSource.Spreads.OnSide(distance);
            return Math.Max(0, formula.ValueAt(values));
        }

        double slope = formula.Gradient(ratio)[formula[figure]] * Math.Sqrt(figure.AsSource.Variance);
        IEnumerable<string?> caveats = formula.Sources.Select(source => source.AsSource.Caveat);
        return deviate.Transform(ratio.Value, new(RatioAt, slope)).WithCaveats(caveats);
    }
}
