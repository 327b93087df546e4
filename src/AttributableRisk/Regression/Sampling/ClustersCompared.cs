using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>
/// The clusters on the scarcer side of a comparison, such as those with anyone exposed. Only they show how much that
/// side varies between clusters, so they limit the degrees of freedom (after Bell and McCaffrey), and one alone shows
/// nothing.
/// </summary>
/// <param name="Term">What is compared, for a note.</param>
/// <param name="Count">The clusters with anyone on that side.</param>
/// <param name="EffectiveCount">Kish's (Σ m)²/Σ m², where m is a cluster's weight on that side.</param>
internal sealed record ClustersCompared(string Term, int Count, double EffectiveCount)
{
    /// <summary>Below this share of their count, a few of the clusters hold most of that side.</summary>
    private const double EvenShare = 0.75;

    /// <summary>With fewer degrees of freedom than this, Student's t is over a quarter wider than the normal.</summary>
    private const double FewDegrees = 6;

    /// <summary>For a study with no clusters, or a comparison with nobody on one side.</summary>
    public static ClustersCompared NoLimit { get; } = new("", int.MaxValue, double.PositiveInfinity);

    public bool IsOneCluster => Count == 1;

    public double DegreesOfFreedom => Math.Max(1, (IsUneven ? EffectiveCount : Count) - 1);

    public string WhyNoInterval =>
        $"One side of the comparison by {Show.Quoted(Term)}, such as everyone exposed, lies in a single cluster. Its "
        + "effect cannot be told from that cluster's own, so there is no standard error and no interval. "
        + "Each side needs at least two clusters.";

    private bool IsUneven => EffectiveCount < EvenShare * Count;

    /// <summary>The people at the higher values of a term against the rest, split at the term's mean.</summary>
    public static ClustersCompared ByValue(string term, double[] values, ModelRows rows, SamplingUnits clusters)
    {
        double mean = TensorPrimitives.Dot<double>(values, rows.Weights) / TensorPrimitives.Sum<double>(rows.Weights);
        return Of(term, row => values[row] > mean, rows, clusters);
    }

    /// <summary>The rows that pass a test against the rest.</summary>
    public static ClustersCompared Of(string term, Predicate<int> isExposed, ModelRows rows, SamplingUnits clusters)
    {
        double[] exposed = new double[clusters.Count];
        double[] unexposed = new double[clusters.Count];
        for (int row = 0; row < rows.Length; row++)
        {
            double[] side = isExposed(row) ? exposed : unexposed;
            side[clusters.OfRow[row]] += rows.Weights[row];
        }

        ClustersCompared Side(double[] weights) =>
            new(
                term,
                Count: weights.Count(weight => weight > 0),
                EffectiveCount: Math.Pow(weights.Sum(), 2) / TensorPrimitives.SumOfSquares<double>(weights)
            );

        ClustersCompared[] sides = [Side(exposed), Side(unexposed)];
        return sides.Any(side => side.Count == 0) ? NoLimit : Scarcest(sides);
    }

    public static ClustersCompared Scarcest(IEnumerable<ClustersCompared> comparisons) =>
        comparisons.Append(NoLimit).MinBy(each => each.IsOneCluster ? 0 : each.DegreesOfFreedom)!;

    /// <summary>
    /// A warning where they leave few degrees of freedom, and fewer than the whole design has; else null.
    /// </summary>
    public string? Warning(double degreesOfDesign)
    {
        if (IsOneCluster || DegreesOfFreedom >= Math.Min(FewDegrees, Math.Floor(degreesOfDesign)))
        {
            return null;
        }

        string clusters = IsUneven
            ? $"mostly in {Show.Fixed(EffectiveCount, 0)} of the"
            : $"in only {Show.Count(Count)}";
        return $"One side of the comparison by {Show.Quoted(Term)}, such as everyone exposed, "
            + $"lies {clusters} clusters. "
            + $"So its default interval uses Student's t on {Show.Count(DegreesOfFreedom, "degree", "degrees")} of "
            + "freedom, and one that does not would be too narrow.";
    }
}
